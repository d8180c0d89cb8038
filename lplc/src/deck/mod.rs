//! The compiler: cards → grammar → tasks and subtasks. And the way back, from a run to a deck.

mod cards;
mod fortran;
mod hints;
mod keyword;
mod lower;
mod matrix;
mod strict;
mod symbols;
mod syntax;
mod write;

pub(crate) use lower::{TaskSource, compile, tableau_choice};
pub(crate) use write::write;
