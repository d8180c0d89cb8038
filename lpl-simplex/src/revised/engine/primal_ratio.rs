//! The primal ratio test, in Harris's two passes.
//!
//! The first finds the longest step that breaks no bound by more than the tolerance. The second
//! takes, among the variables that reach a bound within that step, the one with the largest pivot.

use super::Simplex;
use crate::revised::index::{Position, Var};
use crate::revised::tolerances::pivot;

pub(super) enum Block {
    /// The variable at `position` reaches its upper or lower bound.
    Basic {
        position: Position,
        upper: bool,
    },
    /// The entering variable reaches its own other bound.
    Flip,
    Nothing,
}

impl Simplex<'_> {
    /// What stops `entering`, whose column is solved, as it moves in `direction`.
    pub(super) fn primal_ratio_test(&self, entering: Var, direction: f64) -> Block {
        let least_pivot = pivot::least_in_column(self.basis.factors.updates());
        let candidates =
            self.tableau.column.entries().filter(|entry| entry.1.abs() > least_pivot).map(
                |(position, alpha)| {
                    let (basic, upper) = (&self.solution.basic[position], alpha * direction < 0.0);
                    let room =
                        if upper { basic.upper - basic.value } else { basic.value - basic.lower };
                    (position, upper, room, alpha.abs())
                },
            );
        let relaxed = candidates
            .clone()
            .map(|(.., room, rate)| (room.max(0.0) + self.tolerances.primal) / rate);
        let longest = relaxed.fold(f64::INFINITY, f64::min);
        let range = self.working.upper[entering] - self.working.lower[entering];
        if range <= longest {
            return if range.is_finite() { Block::Flip } else { Block::Nothing };
        }
        let reached = candidates.filter(|&(.., room, rate)| room <= longest * rate);
        let best = reached.max_by(|a, b| a.3.total_cmp(&b.3));
        best.map_or(Block::Nothing, |(position, upper, ..)| Block::Basic { position, upper })
    }
}
