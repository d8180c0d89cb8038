//! Linear expressions in an LP file.

use super::tokens::{Keyword, Kind, Token, Tokens};
use crate::formats::draft::{Draft, Word, unsupported};
use crate::{Col, Fault, Number, Side};

#[derive(Default)]
pub(crate) struct Expression {
    /// A variable may come more than once.
    pub terms: Vec<(Col, Number)>,
    pub constant: Number,
    /// If the expression is an infinity, which one.
    pub infinity: Option<Side>,
}

/// Where an expression ends, if no token ends it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Extent {
    AnyLines,
    /// A right-hand side ends with its line, for the next row may start with a sign or a name.
    OneLine,
}

/// The complaint that `token` is not the `wanted` thing.
pub(crate) fn unexpected(token: Token<'_>, wanted: &str) -> Fault {
    let word = token.word;
    match (token.kind, word.text) {
        (Kind::End, _) => {
            word.fault(format!("the file ends where {wanted} was expected: it may be cut short"))
        }
        (Kind::Arrow, _) => unsupported(word, "indicator constraints"),
        (Kind::Other, "[" | "^") => unsupported(word, "quadratic terms"),
        (Kind::Other, "*") => {
            word.fault("`*` has no place in a linear term").help("write `3 x` for 3 times x")
        }
        _ => word.fault(format!("{wanted} was expected, not {}", word.quoted())),
    }
}

/// Takes any signs, and says whether there were some and whether they negate.
pub(crate) fn signs(tokens: &mut Tokens<'_>) -> Option<bool> {
    let mut negated = None;
    while let Kind::Sign { negative } = tokens.this.kind {
        negated = Some(negated.unwrap_or(false) != negative);
        tokens.take();
    }
    negated
}

/// Takes the name that the number just read multiplies, if there is one.
fn multiplied_name<'a>(tokens: &mut Tokens<'a>, extent: Extent) -> Option<Word<'a>> {
    let Token { kind, starts_line, .. } = tokens.this;
    let is_section = match tokens.keyword() {
        Some((Keyword::Constraints, 2)) => true,
        Some(_) => starts_line || (extent == Extent::OneLine && tokens.next.kind == Kind::End),
        None => false,
    };
    let ends =
        is_section || tokens.next.kind == Kind::Colon || (starts_line && extent == Extent::OneLine);
    (kind == Kind::Name && !ends).then(|| tokens.take().word)
}

/// Reads one or more terms.
pub(crate) fn read<'a>(
    tokens: &mut Tokens<'a>,
    draft: &mut Draft<'a>,
    extent: Extent,
) -> Result<Expression, Fault> {
    let mut expression = Expression::default();
    let mut negative = signs(tokens).unwrap_or(false);
    if tokens.this.word.is_infinity() {
        tokens.take();
        let infinity = Some(if negative { Side::Lower } else { Side::Upper });
        return Ok(Expression { infinity, ..expression });
    }
    loop {
        let token = tokens.take();
        let (coefficient, name) = match token.kind {
            Kind::Number => (token.word.number()?, multiplied_name(tokens, extent)),
            Kind::Name if tokens.this.kind != Kind::Colon && !token.word.is_infinity() => {
                (Number::ONE, Some(token.word))
            }
            _ => return Err(unexpected(token, "a number or a variable")),
        };
        let coefficient = coefficient.negated_if(negative);
        match name {
            Some(name) => expression.terms.push((draft.column(name)?, coefficient)),
            None => expression.constant += &coefficient,
        }
        if extent == Extent::OneLine && tokens.this.starts_line {
            return Ok(expression);
        }
        match signs(tokens) {
            Some(sign) => negative = sign,
            None => return Ok(expression),
        }
    }
}
