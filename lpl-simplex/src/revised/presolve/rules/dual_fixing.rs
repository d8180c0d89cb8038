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
