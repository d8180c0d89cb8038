//! Problems for tests, and oracles that share no arithmetic with the engine.

pub(super) mod dense;
pub(super) mod planted;

use super::lp::Lp;
use lpl_ir::formats::{Integers, lp};

/// The unscaled problem that `text` gives in CPLEX LP format. Columns are numbered as they appear.
pub(super) fn parse(text: &str) -> Lp {
    let reading = lp::read(text, Integers::Refuse);
    assert_eq!(reading.diagnostics, []);
    let task = &reading.run.tasks[0];
    Lp::new(&task.problem(&task.subtasks[0])).unwrap()
}

#[track_caller]
pub(super) fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-8 * (1.0 + expected.abs()), "{found} is not {expected}");
}
