//! MPS files, fixed and free.

mod bounds;
mod data;
mod fields;
mod read;
mod section;
mod write;

pub use read::read;
pub use write::{write, write_fixed};
