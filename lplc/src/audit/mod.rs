//! Checking answers: against other solvers, against earlier ones, and against the model alone.

pub(crate) mod crosscheck;
pub(crate) mod snapshot;
pub(crate) mod verify;
