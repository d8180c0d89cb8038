//! MPS files, fixed and free.

mod fields;
mod read;
mod sections;
mod write;

pub use read::read;
pub use write::{write, write_fixed};
