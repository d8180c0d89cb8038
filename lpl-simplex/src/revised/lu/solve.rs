//! Solves with the factors: `Bx = b` (FTRAN) and `Bᵀy = c` (BTRAN).

use super::work::{Work, matters};
use super::{Factors, effort};
use crate::revised::sparse::SparseVector;
use crate::revised::tolerances::DROP;

/// Results denser than this are not worth a sweep by bits: marking each slot touched costs more
/// than skipping the zeros saves.
const HYPERSPARSE: f64 = 0.15;
/// The weight of the last result in the expected density, so that one odd solve changes little.
const DENSITY_SMOOTHING: f64 = 0.1;

/// Whether a solve is one that the next update builds on.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::revised) enum Purpose {
    Pivot,
    Other,
}

impl Factors {
    /// Solves `Bx = b` for each of up to two `x` at once. `rhs` gives entries of the `b` as which one,
    /// row and value, and may repeat a row. Each `x` is by position in the basis. Only the first is
    /// for `purpose`.
    pub fn ftran<const N: usize>(
        &mut self,
        rhs: impl Iterator<Item = (usize, usize, f64)>,
        mut results: [&mut SparseVector; N],
        purpose: Purpose,
    ) {
        let (mut lanes, mut touched) =
            (std::mem::take(&mut self.lanes), std::mem::take(&mut self.touched));
        let x = lanes.as_chunks_mut::<N>().0;
        rhs.for_each(|(lane, row, value)| {
            let slot = self.slot_of_row[row] as usize;
            x[slot][lane] += value;
            touched[slot / 64] |= 1 << (slot % 64);
        });
        if results.iter().all(|result| result.density < HYPERSPARSE) {
            self.forward(Work::<N, true> { x, touched: &mut touched }, &mut results, purpose);
        } else {
            self.forward(Work::<N, false> { x, touched: &mut touched }, &mut results, purpose);
        }
        self.end_solve(lanes, touched, results);
    }

    /// Solves `Bᵀy = rhs`. `rhs` is by position in the basis, and `y` by row.
    pub fn btran(
        &mut self,
        rhs: impl Iterator<Item = (usize, f64)>,
        y: &mut SparseVector,
        purpose: Purpose,
    ) {
        let (mut lanes, mut touched) =
            (std::mem::take(&mut self.lanes), std::mem::take(&mut self.touched));
        let x = lanes.as_chunks_mut::<1>().0;
        let mut first = self.reciprocal.len();
        for (position, value) in rhs {
            let slot = self.slot_of_position[position] as usize;
            (x[slot][0], first) = (value, first.min(slot));
            touched[slot / 64] |= 1 << (slot % 64);
        }
        if y.density < HYPERSPARSE {
            self.backward(Work::<1, true> { x, touched: &mut touched }, first, y, purpose);
        } else {
            self.backward(Work::<1, false> { x, touched: &mut touched }, first, y, purpose);
        }
        self.end_solve(lanes, touched, [y]);
    }

    fn end_solve<const N: usize>(
        &mut self,
        lanes: Vec<f64>,
        mut touched: Vec<u64>,
        results: [&mut SparseVector; N],
    ) {
        touched.fill(0);
        (self.lanes, self.touched) = (lanes, touched);
        let mut densest = 0f64;
        for result in results {
            let density = result.len() as f64 / self.size.max(1) as f64;
            result.density += DENSITY_SMOOTHING * (density - result.density);
            densest = densest.max(density);
        }
        let added = self.u_columns.nonzeros() - self.u_fresh;
        self.update_effort += effort::updates(self.updates(), self.etas.nonzeros(), added, densest);
    }

    #[inline(never)]
    fn forward<const N: usize, const SPARSE: bool>(
        &mut self,
        mut work: Work<'_, N, SPARSE>,
        results: &mut [&mut SparseVector; N],
        purpose: Purpose,
    ) {
        let slots = self.reciprocal.len();
        work.sweep_set::<true>(&self.l_column_slots, |work, slot| {
            if matters(work.x[slot]) {
                work.subtract(self.l_columns.slices(slot), work.x[slot]);
            }
        });
        for (update, &retired) in self.retired.iter().enumerate() {
            let value = work.dot(self.etas.slices(update));
            work.take(retired as usize);
            if matters(value) {
                work.x[self.size + update] = value;
                work.touch(self.size + update);
            }
        }
        if purpose == Purpose::Pivot {
            let mut spike = self.spike.restart();
            work.sweep::<true>(0..slots, |work, slot| spike.offer(slot, work.x[slot][0]));
        }
        let mut outputs = results.each_mut().map(|result| result.restart());
        let mut output = |slot: usize, value: [f64; N]| {
            outputs.iter_mut().zip(value).for_each(|(output, value)| {
                output.offer(self.position_of_slot[slot] as usize, value)
            });
        };
        work.sweep::<false>(self.logicals..slots, |work, slot| {
            let value = work.take(slot).map(|lane| lane * self.reciprocal[slot]);
            if matters(value) {
                output(slot, value);
                work.subtract(self.u_columns.slices(slot), value);
            }
        });
        // A logical's column of `U` is empty, so these need no test.
        work.sweep::<false>(0..self.logicals, |work, slot| {
            output(slot, work.take(slot).map(|lane| lane * self.reciprocal[slot]))
        });
    }

    /// No slot below `first` is non-zero at the start.
    #[inline(never)]
    fn backward<const SPARSE: bool>(
        &mut self,
        mut work: Work<'_, 1, SPARSE>,
        first: usize,
        y: &mut SparseVector,
        purpose: Purpose,
    ) {
        let mut inverse_row = (purpose == Purpose::Pivot).then(|| self.inverse_row.restart());
        work.sweep::<true>(first..self.reciprocal.len(), |work, slot| {
            let value = work.take(slot)[0] * self.reciprocal[slot];
            if value.abs() > DROP {
                work.x[slot] = [value];
                work.subtract(self.u_rows.slices(slot), [value]);
                inverse_row.iter_mut().for_each(|row| row.offer(slot, value));
            }
        });
        for update in (0..self.retired.len()).rev() {
            let [value] = work.take(self.size + update);
            if value.abs() > DROP {
                work.subtract(self.etas.slices(update), [-value]);
            }
        }
        work.sweep_set::<false>(&self.l_row_slots, |work, slot| {
            if matters(work.x[slot]) {
                work.subtract(self.l_rows.slices(slot), work.x[slot]);
            }
        });
        let mut output = y.restart();
        work.sweep::<true>(0..self.size, |work, slot| {
            output.offer(self.row_of_slot[slot] as usize, work.take(slot)[0])
        });
    }
}

/// `entries` as those of the right-hand side number `lane` of an FTRAN.
pub(in crate::revised) fn in_lane(
    lane: usize,
    entries: impl Iterator<Item = (usize, f64)>,
) -> impl Iterator<Item = (usize, usize, f64)> {
    entries.map(move |(row, value)| (lane, row, value))
}
