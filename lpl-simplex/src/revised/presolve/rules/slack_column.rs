//! A column without cost, whose one entry is in an equation. It is that row's slack, so the row
//! takes over its range.

use crate::revised::bounds::{Bounds, side_times};
use crate::revised::index::Row;
use crate::revised::presolve::Presolver;
use crate::revised::presolve::line::Col;
use crate::revised::presolve::postsolve::{DualSolution, Undo};
use lpl_ir::Standing;

pub(super) fn apply(presolver: &mut Presolver, col: Col) -> bool {
    let lp = &mut presolver.lp;
    let is_slack = |&(row, _): &(Row, f64)| lp.bounds[row].is_fixed() && lp.cost[col] == 0.0;
    let Some((row, a)) = lp.singleton(col).filter(is_slack) else { return false };
    let (limits, term) = (lp.bounds[row], lp.bounds[col].times(a));
    lp.remove(col);
    lp.set_limits(
        row,
        Bounds { lower: limits.lower - term.upper, upper: limits.upper - term.lower },
    );
    presolver.record(SlackColumn { row, col, a });
    true
}

struct SlackColumn {
    row: Row,
    col: Col,
    a: f64,
}

impl Undo for SlackColumn {
    /// The column takes the row's standing, and the row is an equation again.
    fn undo(&self, solution: &mut DualSolution) {
        let (standing, dual) = (solution.standings[self.row], solution.reduced_costs[self.row]);
        let at_bound = standing.side().map(|side| Standing::at(side_times(side, -self.a)));
        solution.standings[self.col] = at_bound.unwrap_or(standing);
        solution.reduced_costs[self.col] = -self.a * dual;
        solution.make_nonbasic(self.row, None, dual);
    }
}

#[cfg(test)]
mod tests {
    use super::apply;
    use crate::revised::presolve::testing::{Removed, assert_sound, example, on_columns};

    #[test]
    fn removes_only_a_costless_column_of_an_equation() {
        let text = "
            max x + priced
            subject to
            first: x + 2 slack = 8
            second: x + priced = 9
            third: x + spare <= 20
            bounds
            1 <= slack <= 3
            end";
        assert_eq!(example(text, on_columns(apply)), Removed { rows: 0, cols: 1 });
    }

    #[test]
    fn postsolve_is_optimal() {
        assert_sound(on_columns(apply));
    }
}
