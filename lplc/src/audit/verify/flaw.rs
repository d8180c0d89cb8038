//! What can be wrong with a saved result.

use lpl_ir::NumberError;

/// Why a saved subtask is not accepted.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Flaw {
    #[error("{0}")]
    Rejected(String),
    #[error("{0} does not match the model")]
    Mismatch(String),
    #[error("{what} is given as {saved}, but is {actual}")]
    Wrong { what: String, saved: String, actual: String },
    #[error("an `exact` field is wrong: {0}")]
    Number(#[from] NumberError),
    #[error("it has no certificate, so it cannot be verified")]
    Uncertified,
}

pub(super) fn require(holds: bool, what: impl FnOnce() -> String) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(Flaw::Mismatch(what())) }
}
