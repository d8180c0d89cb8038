//! Linear expressions and relations in text: one parser for every notation that has them.

mod comparison;
mod complaints;
mod expression;
pub(super) mod keywords;
mod kinds;
mod product;
mod scan;
mod tokens;

pub use comparison::Comparison;
pub(super) use expression::check_size;
pub use expression::{Expression, Extent, Term};
pub use kinds::{Kind, Notation, Relation};
pub(super) use scan::is_cplex_name_byte;
pub use scan::plain_digit;
pub use tokens::{Token, Tokens};
