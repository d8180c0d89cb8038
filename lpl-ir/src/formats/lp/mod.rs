//! CPLEX LP files.

mod expression;
mod read;
mod tokens;
mod write;

pub use read::read;
pub use write::write;
