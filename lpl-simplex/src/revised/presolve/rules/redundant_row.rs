//! A row that holds wherever its columns lie within their bounds, as an empty one does.
//!
//! It is dropped, and comes back basic.

use crate::revised::index::Row;
use crate::revised::presolve::Presolver;
use crate::revised::tolerances::presolve::FEASIBILITY;

pub(super) fn apply(presolver: &mut Presolver, row: Row) -> bool {
    let lp = &mut presolver.lp;
    let (activity, limits) = (lp.activity[row].range(), lp.bounds[row]);
    let is_redundant = activity.lower >= limits.lower - FEASIBILITY
        && activity.upper <= limits.upper + FEASIBILITY;
    if is_redundant {
        lp.remove(row);
    }
    is_redundant
}
