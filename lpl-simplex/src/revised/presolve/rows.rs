//! Reductions that one row allows by itself.

use super::Presolver;
use super::postsolve::Undo;
use crate::revised::tolerances::presolve::{FEASIBILITY, PIVOT_THRESHOLD};

impl Presolver {
    pub(super) fn reduce_rows(&mut self) {
        for row in self.lp.rows() {
            if self.lp.alive[row] && std::mem::take(&mut self.lp.changed[row]) {
                self.lp.refresh(row);
                self.reduce_row(row);
            }
        }
    }

    fn reduce_row(&mut self, row: usize) {
        let lp = &self.lp;
        let [least, greatest] = lp.activity(row);
        let (least, greatest) =
            (least.value().unwrap_or(f64::NEG_INFINITY), greatest.value().unwrap_or(f64::INFINITY));
        let (lower, upper) = (lp.lower[row], lp.upper[row]);
        let mut entries = lp.line(row);
        let (first, second) = (entries.next(), entries.next());
        drop(entries);
        if least > upper + FEASIBILITY || greatest < lower - FEASIBILITY {
            // Infeasible: the row stays, for the simplex method to prove it.
        } else if least >= lower - FEASIBILITY && greatest <= upper + FEASIBILITY {
            self.lp.remove(row);
        } else if let (Some((col, a)), None) = (first, second) {
            if let Some(taken) = self.tighten(col, [lower / a, upper / a]) {
                self.history.push(Undo::Transfer {
                    from: row,
                    to: col,
                    rate: a,
                    taken,
                    through: None,
                });
                self.lp.remove(row);
            }
        } else if least >= upper - FEASIBILITY || greatest <= lower + FEASIBILITY {
            self.force(row, least >= upper - FEASIBILITY);
        } else if let (Some(first), Some(second), 2, true) =
            (first, second, lp.counts[row], lower == upper)
        {
            self.doubleton(row, first, second);
        }
    }

    /// Narrows the bounds of `var` to between `ends`. Says which bounds changed, or `None` if
    /// they would cross.
    pub(super) fn tighten(&mut self, var: usize, ends: [f64; 2]) -> Option<[bool; 2]> {
        let (old_lower, old_upper) = (self.lp.lower[var], self.lp.upper[var]);
        let (lower, upper) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
        let taken = [lower > old_lower + FEASIBILITY, upper < old_upper - FEASIBILITY];
        let (mut lower, mut upper) =
            (if taken[0] { lower } else { old_lower }, if taken[1] { upper } else { old_upper });
        if lower > upper + FEASIBILITY {
            return None;
        } else if upper - lower <= FEASIBILITY {
            if taken[0] { lower = upper } else { upper = lower }
        }
        if var < self.lp.structurals {
            self.lp.set_bounds(var, lower, upper);
        } else {
            (self.lp.lower[var], self.lp.upper[var], self.lp.changed[var]) = (lower, upper, true);
        }
        Some(taken)
    }

    /// The row can meet its upper limit (or its lower) only with every column at one bound.
    fn force(&mut self, row: usize, at_upper: bool) {
        let fixed: Vec<_> = self.lp.line(row).filter(|entry| self.lp.is_fixed(entry.0)).collect();
        fixed.into_iter().for_each(|(col, _)| self.fix(col, false));
        let entries: Vec<_> = self.lp.line(row).collect();
        let saved = self.history.save(entries.iter().copied());
        self.history.push(Undo::Forcing { row, at_upper, entries: saved });
        self.lp.remove(row);
        entries.into_iter().for_each(|(col, a)| self.fix(col, (a > 0.0) != at_upper));
    }

    /// An equation in two columns: one hands its bounds to the other, and is substituted away.
    fn doubleton(&mut self, row: usize, first: (usize, f64), second: (usize, f64)) {
        let is_sound = |this: (usize, f64), other: (usize, f64)| {
            this.1.abs() >= PIVOT_THRESHOLD * other.1.abs()
        };
        let prefers_first = self.lp.counts[first.0] <= self.lp.counts[second.0];
        let goes_first = (prefers_first && is_sound(first, second)) || !is_sound(second, first);
        let ((gone, a), (kept, b)) = if goes_first { (first, second) } else { (second, first) };
        let rhs = self.lp.lower[row];
        if let Some(taken) = self.tighten(kept, self.lp.terms(gone, a).map(|term| (rhs - term) / b))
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
