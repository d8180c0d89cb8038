//! Reductions that one row allows by itself.

use super::postsolve::Undo;
use super::{EPSILON, Presolver};

/// Below this ratio of a row's two coefficients, the smaller is too poor a pivot.
const DOUBLETON_PIVOT: f64 = 1e-2;

impl Presolver {
    pub(super) fn reduce_rows(&mut self) {
        for row in self.table.rows() {
            if self.table.alive[row] && std::mem::take(&mut self.table.changed[row]) {
                self.table.refresh(row);
                self.reduce_row(row);
            }
        }
    }

    fn reduce_row(&mut self, row: usize) {
        let table = &self.table;
        let [least, greatest] = table.activity(row);
        let (least, greatest) =
            (least.value().unwrap_or(f64::NEG_INFINITY), greatest.value().unwrap_or(f64::INFINITY));
        let (lower, upper) = (table.lower[row], table.upper[row]);
        let mut entries = table.line(row);
        let (first, second) = (entries.next(), entries.next());
        drop(entries);
        if least > upper + EPSILON || greatest < lower - EPSILON {
            // Infeasible: the row stays, for the simplex method to prove it.
        } else if least >= lower - EPSILON && greatest <= upper + EPSILON {
            self.table.remove(row);
        } else if let (Some((col, a)), None) = (first, second) {
            if let Some(taken) = self.tighten(col, [lower / a, upper / a]) {
                self.history.push(Undo::Transfer {
                    from: row,
                    to: col,
                    rate: a,
                    taken,
                    through: None,
                });
                self.table.remove(row);
            }
        } else if least >= upper - EPSILON || greatest <= lower + EPSILON {
            self.force(row, least >= upper - EPSILON);
        } else if let (Some(first), Some(second), 2, true) =
            (first, second, table.counts[row], lower == upper)
        {
            self.doubleton(row, first, second);
        }
    }

    /// Narrows the bounds of `member` to between `ends`. Says which bounds changed, or `None` if
    /// they would cross.
    pub(super) fn tighten(&mut self, member: usize, ends: [f64; 2]) -> Option<[bool; 2]> {
        let (old_lower, old_upper) = (self.table.lower[member], self.table.upper[member]);
        let (lower, upper) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
        let taken = [lower > old_lower + EPSILON, upper < old_upper - EPSILON];
        let (mut lower, mut upper) =
            (if taken[0] { lower } else { old_lower }, if taken[1] { upper } else { old_upper });
        if lower > upper + EPSILON {
            return None;
        } else if upper - lower <= EPSILON {
            if taken[0] { lower = upper } else { upper = lower }
        }
        if member < self.table.variables {
            self.table.set_bounds(member, lower, upper);
        } else {
            (self.table.lower[member], self.table.upper[member], self.table.changed[member]) =
                (lower, upper, true);
        }
        Some(taken)
    }

    /// The row can meet its upper limit (or its lower) only with every column at one bound.
    fn force(&mut self, row: usize, at_upper: bool) {
        let fixed: Vec<_> =
            self.table.line(row).filter(|entry| self.table.is_fixed(entry.0)).collect();
        fixed.into_iter().for_each(|(col, _)| self.fix(col, false));
        let entries: Vec<_> = self.table.line(row).collect();
        let saved = self.history.save(entries.iter().copied());
        self.history.push(Undo::Forcing { row, at_upper, entries: saved });
        self.table.remove(row);
        entries.into_iter().for_each(|(col, a)| self.fix(col, (a > 0.0) != at_upper));
    }

    /// An equation in two columns: one hands its bounds to the other, and is substituted away.
    fn doubleton(&mut self, row: usize, first: (usize, f64), second: (usize, f64)) {
        let is_sound = |this: (usize, f64), other: (usize, f64)| {
            this.1.abs() >= DOUBLETON_PIVOT * other.1.abs()
        };
        let prefers_first = self.table.counts[first.0] <= self.table.counts[second.0];
        let goes_first = (prefers_first && is_sound(first, second)) || !is_sound(second, first);
        let ((gone, a), (kept, b)) = if goes_first { (first, second) } else { (second, first) };
        let rhs = self.table.lower[row];
        if let Some(taken) =
            self.tighten(kept, self.table.terms(gone, a).map(|term| (rhs - term) / b))
        {
            self.history.push(Undo::Transfer {
                from: gone,
                to: kept,
                rate: -b / a,
                taken,
                through: Some((row, b)),
            });
            self.substitute(row, gone, a, None);
        }
    }
}
