//! A column that can move to one of its bounds at no cost, and without breaking any row.

use super::fixed_column::fix;
use crate::revised::bounds::side_times;
use crate::revised::presolve::Presolver;
use crate::revised::presolve::line::Col;
use lpl_ir::Side;

pub(super) fn apply(presolver: &mut Presolver, col: Col) -> bool {
    let lp = &presolver.lp;
    let is_harmless = |&side: &Side| {
        lp.cost[col] * f64::from(side.sign()) <= 0.0
            && lp.bounds[col][side].is_finite()
            && lp.line(col).all(|(row, a)| lp.bounds[row][side_times(side, a)].is_infinite())
    };
    let Some(side) = Side::BOTH.into_iter().find(is_harmless) else { return false };
    fix(presolver, col, side);
    true
}

#[cfg(test)]
mod tests {
    use super::apply;
    use crate::revised::presolve::testing::{Removed, assert_sound, example, on_columns};

    #[test]
    fn fixes_columns_that_no_row_or_cost_holds_back() {
        let text = "
            min down - up - held
            subject to
            row: down - up + held <= 9
            bounds
            up <= 3
            held <= 20
            end";
        assert_eq!(example(text, on_columns(apply)), Removed { rows: 0, cols: 2 });
    }

    #[test]
    fn postsolve_is_optimal() {
        assert_sound(on_columns(apply));
    }
}
