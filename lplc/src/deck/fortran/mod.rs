//! FORTRAN formatted input, as gfortran does it.

mod format;
mod record;

pub(super) use format::{Field, Format, Step};
pub(super) use record::Record;
