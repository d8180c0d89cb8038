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

#[cfg(test)]
mod tests {
    use super::apply;
    use crate::revised::presolve::testing::{Removed, assert_sound, example, on_rows};

    #[test]
    fn turns_rows_into_bounds() {
        let text = "
            max 2 x + y
            subject to
            binding: -2 x >= -6
            loose: 3 y <= 30
            long: x + y <= 5
            end";
        assert_eq!(example(text, on_rows(apply)), Removed { rows: 2, cols: 0 });
    }

    #[test]
    fn postsolve_is_optimal() {
        assert_sound(on_rows(apply));
    }
}
