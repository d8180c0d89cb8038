//! Checking answers: against other solvers, and against the model alone.

pub(crate) mod crosscheck;
pub(crate) mod verify;
