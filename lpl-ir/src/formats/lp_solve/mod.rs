//! The LP format of lp_solve, as version 5.5 reads it.

mod bounds;
mod read;

pub use read::read;
