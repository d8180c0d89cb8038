//! An equation in two columns. One hands its bounds to the other, and is substituted away.

use super::free_column::substitute;
use crate::revised::index::Row;
use crate::revised::presolve::Presolver;
use crate::revised::presolve::bound_transfer::{BoundTransfer, tightened};
use crate::revised::presolve::line::Col;
use crate::revised::presolve::postsolve::{DualSolution, Undo};
use crate::revised::tolerances::presolve::PIVOT_THRESHOLD;

pub(super) fn apply(presolver: &mut Presolver, row: Row) -> bool {
    let lp = &mut presolver.lp;
    if lp.counts[row] != 2 || !lp.bounds[row].is_fixed() {
        return false;
    }
    let (Some(first), Some(second)) = (lp.line(row).next(), lp.line(row).last()) else {
        return false;
    };
    // The shorter column goes, which makes less fill, unless it is too poor a pivot.
    let is_sound =
        |this: (Col, f64), other: (Col, f64)| this.1.abs() >= PIVOT_THRESHOLD * other.1.abs();
    let prefers_first = lp.counts[first.0] <= lp.counts[second.0];
    let goes_first = (prefers_first && is_sound(first, second)) || !is_sound(second, first);
    let ((gone, a), (kept, b)) = if goes_first { (first, second) } else { (second, first) };
    let rhs = lp.bounds[row].lower;
    let implied = lp.bounds[gone].times(a).map(|term| (rhs - term) / b);
    if let Some((bounds, taken)) = tightened(lp.bounds[kept], implied) {
        lp.set_bounds(kept, bounds);
        let transfer = BoundTransfer { from: gone, to: kept, rate: -b / a, taken };
        presolver.record(DoubletonEquation { row, kept_entry: b, transfer });
        substitute(presolver, row, gone, a, None);
    }
    true
}

struct DoubletonEquation {
    row: Row,
    kept_entry: f64,
    transfer: BoundTransfer<Col, Col>,
}

impl Undo for DoubletonEquation {
    /// If the two columns change places, the row's dual moves the reduced cost between them.
    fn undo(&self, solution: &mut DualSolution) {
        if self.transfer.binding_side(solution).is_some() {
            let change = solution.reduced_costs[self.transfer.to] / self.kept_entry;
            solution.make_nonbasic(self.row, None, solution.reduced_costs[self.row] + change);
            self.transfer.undo(solution);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::apply;
    use crate::revised::presolve::testing::{Removed, assert_sound, example, on_rows};

    #[test]
    fn keeps_the_bound_of_the_column_that_goes() {
        let text = "
            max x + z
            subject to
            doubleton: x - 2 y = 1
            inequality: y + z <= 9
            bounds
            x <= 5
            z <= 3
            end";
        assert_eq!(example(text, on_rows(apply)), Removed { rows: 1, cols: 1 });
    }

    #[test]
    fn postsolve_is_optimal() {
        assert_sound(on_rows(apply));
    }
}
