//! Linear expressions and relations in text.

pub(super) mod expression;
pub(super) mod tokens;
