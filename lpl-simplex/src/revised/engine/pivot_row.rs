//! The pivot row `α = ρᵀN`, summed over the rows where `ρ` is not 0.
//!
//! A copy of the matrix by rows holds just the members that can enter, so no time goes to basic or
//! fixed ones.

use super::{Freedom, Simplex};
use crate::revised::lp::Lp;
use crate::revised::sparse::{Listed, Pool, pairs};

pub(super) struct PivotRow {
    candidates: Pool,
    is_current: bool,
    /// All 0 between uses.
    sums: Vec<f64>,
    /// The members met while summing.
    met: Vec<u32>,
    pub alpha: Listed,
}

impl PivotRow {
    pub fn new(members: usize) -> PivotRow {
        PivotRow {
            candidates: Pool::default(),
            is_current: false,
            sums: vec![0.0; members],
            met: vec![0; members + 1],
            alpha: Listed::new(members),
        }
    }

    /// Notes that the set of members that can enter has changed wholesale.
    pub fn invalidate(&mut self) {
        self.is_current = false;
    }

    pub fn exchange(&mut self, lp: &Lp, entered: usize, left: Option<usize>) {
        lp.matrix.line(entered).for_each(|(row, _)| self.candidates.remove(row, entered));
        if let Some(left) = left {
            lp.matrix.line(left).for_each(|(row, a)| self.candidates.push(row, left, a));
        }
    }
}

impl Simplex<'_> {
    #[inline(never)]
    pub(super) fn compute_row(&mut self) {
        let PivotRow { candidates, is_current, sums, met, alpha } = &mut self.row;
        if !std::mem::replace(is_current, true) {
            candidates.transpose(&self.lp.matrix, self.lp.rows, 0, |member| {
                self.freedom[member] != Freedom::None
            });
        }
        let (sums, met) = (&mut sums[..], &mut met[..]);
        let work = self.rho.entries().map(|(row, _)| candidates.slices(row).0.len()).sum::<usize>();
        let mut alpha = alpha.restart();
        if 2 * work > sums.len() {
            for (row, rho) in self.rho.entries() {
                pairs(candidates.slices(row)).for_each(|(member, a)| sums[member] += rho * a);
            }
            sums.iter_mut()
                .enumerate()
                .for_each(|(member, sum)| alpha.offer(member, std::mem::take(sum)));
            return;
        }
        let mut count = 0;
        for (row, rho) in self.rho.entries() {
            for (member, a) in pairs(candidates.slices(row)) {
                met[count] = member as u32;
                count += usize::from(sums[member].to_bits() == 0);
                // A sum that cancels keeps a speck, which shows that it has been met.
                sums[member] = sums[member] + rho * a + 1e-300;
            }
        }
        met[..count].iter().for_each(|&member| {
            alpha.offer(member as usize, std::mem::take(&mut sums[member as usize]))
        });
    }
}
