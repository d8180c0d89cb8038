//! Reading and writing MPS, CPLEX LP and the JSON form of a run.
//!
//! Readers take text whose lines end in `\n`. Writers stream to any [`std::io::Write`].

mod draft;
mod export;
pub mod ir;
#[doc(hidden)]
pub mod json;
mod linear;
pub mod lp;
pub mod mps;

use crate::{Diagnostic, Run};
pub use export::{Dialect, Export};

/// What a reader made of a text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// The run. It has no tasks if there was an error.
    pub run: Run,
    /// Warnings, and the error if there was one.
    pub diagnostics: Vec<Diagnostic>,
}

/// What to do with integer variables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Integers {
    /// Give an error that names one.
    #[default]
    Refuse,
    /// Treat them as continuous.
    Relax,
}
