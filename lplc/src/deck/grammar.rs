//! The parser and the rules that pest makes of `lpl.pest` and `algebra.pest`.

#[derive(pest_derive::Parser)]
#[grammar = "deck/lpl.pest"]
#[grammar = "deck/algebra.pest"]
pub(super) struct Grammar;
