//! Presolve: removing the rows and columns whose part in the optimum is known beforehand
//! (Andersen and Andersen; Achterberg and others).
//!
//! Postsolve turns an optimal basis of the smaller problem into one of the original. The values,
//! duals and certificates are then computed from that basis, so no rounding error of presolve
//! reaches an answer. If presolve suspects infeasibility it just stops, and leaves the proof to the
//! simplex method.

mod columns;
mod dominance;
mod parallel;
mod postsolve;
mod reduced_lp;
mod rows;
mod substitution;

use super::lp::Lp;
pub(super) use postsolve::Postsolve;
use reduced_lp::ReducedLp;

const ROUNDS: usize = 40;

struct Presolver {
    lp: ReducedLp,
    history: Postsolve,
}

/// A smaller problem and the way back from it, if any reduction applies.
pub(super) fn presolve(lp: &Lp) -> Option<(Lp, Postsolve)> {
    let mut presolver = Presolver { lp: ReducedLp::new(lp), history: Postsolve::new(lp) };
    let mut thorough_rounds = 0;
    for _ in 0..ROUNDS {
        let before = presolver.lp.size();
        presolver.reduce_rows();
        presolver.reduce_columns();
        let little = |presolver: &Presolver| (before - presolver.lp.size()) * 100 <= before;
        if little(&presolver) {
            presolver.fix_dominated_columns();
            presolver.substitute_free_columns();
            if thorough_rounds == 0 {
                presolver.merge_parallel_rows();
            }
            thorough_rounds += 1;
            if little(&presolver) {
                break;
            }
        }
    }
    presolver.reduce_rows();
    let Presolver { lp: left, mut history } = presolver;
    (left.size() < lp.variables()).then(|| {
        let (reduced, kept) = left.into_lp();
        history.kept = kept;
        (reduced, history)
    })
}
