//! CPLEX LP files.

mod doubts;
mod read;
mod write;

pub use read::read;
pub use write::write;
