//! Algebra: a task's data as a textbook prints it.
//!
//! `lines` gathers cards into lines, `tree` parses each, and `lower` and `clauses` add what it says to
//! the `problem`. `signs` applies what is said of each variable, and `slips` finds what may have been mistyped.

mod asides;
mod clauses;
mod lines;
mod lower;
mod problem;
mod signs;
mod slips;
mod tree;
pub(super) mod write;

pub(super) use lines::{Place, has_relation, is_statement, starts_problem};
pub(super) use lower::{Goal, read};
