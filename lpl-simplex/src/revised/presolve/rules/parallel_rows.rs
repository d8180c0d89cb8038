//! Rows that are multiples of each other: one takes the limits of both.

use crate::revised::index::{Idx, Row};
use crate::revised::presolve::Presolver;
use crate::revised::presolve::bound_transfer::{BoundTransfer, tightened};
use crate::revised::presolve::reduced_lp::ReducedLp;
use crate::revised::tolerances::presolve::CANCELLATION;
use foldhash::HashMap;

pub(super) fn apply(presolver: &mut Presolver) {
    let mut seen = HashMap::default();
    for row in presolver.lp.rows() {
        let lp = &mut presolver.lp;
        let Some((_, lead)) = lp.line(row).min_by_key(|entry| entry.0) else { continue };
        let key = (fingerprint(lp, row, lead), lp.counts[row]);
        let (kept, kept_lead) = *seen.entry(key).or_insert((row, lead));
        let rate = lead / kept_lead;
        if kept == row || !is_multiple(lp, row, rate, kept) {
            continue;
        }
        let implied = lp.bounds[row].map(|limit| limit / rate);
        if let Some((limits, taken)) = tightened(lp.bounds[kept], implied) {
            lp.set_limits(kept, limits);
            lp.remove(row);
            presolver.record(BoundTransfer { from: row, to: kept, rate, taken });
        }
    }
}

/// A hash of `row` over `lead`. Single precision hides rounding error, and a sum of hashes does not
/// depend on the order of the entries. The multipliers are those of SplitMix64.
fn fingerprint(lp: &ReducedLp, row: Row, lead: f64) -> u64 {
    let hashes = lp.line(row).map(|(col, a)| {
        let entry = (col.index() as u64) << 32 | u64::from(((a / lead) as f32).to_bits());
        let mixed = entry.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
    });
    hashes.fold(0, u64::wrapping_add)
}

fn is_multiple(lp: &ReducedLp, row: Row, rate: f64, of: Row) -> bool {
    let [this, other] = [row, of].map(|row| {
        let mut entries = lp.saved(row);
        entries.sort_unstable_by_key(|entry| entry.0);
        entries
    });
    let mut pairs = this.into_iter().zip(other);
    pairs.all(|(a, b)| a.0 == b.0 && (a.1 - rate * b.1).abs() <= CANCELLATION * a.1.abs())
}

#[cfg(test)]
mod tests {
    use super::apply;
    use crate::revised::presolve::testing::{Removed, assert_sound, example};

    #[test]
    fn merges_multiples_but_not_near_multiples() {
        let text = "
            max x + y
            subject to
            first: x + 2 y <= 8
            multiple: -3 x - 6 y >= -18
            near: x + 2.00000001 y <= 9
            end";
        assert_eq!(example(text, apply), Removed { rows: 1, cols: 0 });
    }

    #[test]
    fn postsolve_is_optimal() {
        assert_sound(apply);
    }
}
