//! A row with one entry, which is only a pair of bounds on its column.

use crate::revised::index::Row;
use crate::revised::presolve::Presolver;
use crate::revised::presolve::bound_transfer::{BoundTransfer, tightened};

pub(super) fn apply(presolver: &mut Presolver, row: Row) -> bool {
    let lp = &mut presolver.lp;
    let Some((col, a)) = lp.singleton(row) else { return false };
    if let Some((bounds, taken)) = tightened(lp.bounds[col], lp.bounds[row].map(|limit| limit / a))
    {
        lp.set_bounds(col, bounds);
        lp.remove(row);
        presolver.record(BoundTransfer { from: row, to: col, rate: a, taken });
    }
    true
}
