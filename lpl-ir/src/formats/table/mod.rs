//! A linear program as a spreadsheet holds it: a column for each variable, and a row for the
//! objective and for each constraint.

mod cells;
mod layout;
mod numbers;
mod read;

#[doc(hidden)]
pub use layout::is_table;
pub use read::read;
