//! Rows that are multiples of each other: one takes the limits of both.

use super::Presolver;
use super::postsolve::Undo;
use crate::revised::tolerances::presolve::CANCELLATION;
use foldhash::HashMap;

impl Presolver {
    pub(super) fn merge_parallel_rows(&mut self) {
        let mut seen = HashMap::default();
        for row in self.lp.rows() {
            let lp = &self.lp;
            let Some((_, lead)) = lp.line(row).min_by_key(|entry| entry.0) else { continue };
            // A sum of hashes does not depend on the order of the entries.
            let hash = |(col, a): (usize, f64)| {
                let mixed = ((col as u64) << 32 | u64::from(((a / lead) as f32).to_bits()))
                    .wrapping_mul(0x9e37_79b9_7f4a_7c15);
                (mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
            };
            let key = lp.line(row).map(hash).fold(0, u64::wrapping_add);
            let (kept, kept_lead) = *seen.entry((key, lp.counts[row])).or_insert((row, lead));
            let rate = lead / kept_lead;
            if kept == row || !self.is_multiple(row, rate, kept) {
                continue;
            }
            if let Some(taken) = self.tighten(kept, [lp.lower[row] / rate, lp.upper[row] / rate]) {
                self.history.push(Undo::Transfer {
                    from: row,
                    to: kept,
                    rate,
                    taken,
                    through: None,
                });
                self.lp.remove(row);
            }
        }
    }

    fn is_multiple(&self, row: usize, rate: f64, of: usize) -> bool {
        let [this, other] = [row, of].map(|row| {
            let mut entries: Vec<_> = self.lp.line(row).collect();
            entries.sort_unstable_by_key(|entry| entry.0);
            entries
        });
        this.iter()
            .zip(other)
            .all(|(a, b)| a.0 == b.0 && (a.1 - rate * b.1).abs() <= CANCELLATION * a.1.abs())
    }
}
