//! The model files of Classic LINDO.

mod read;

pub use read::read;
