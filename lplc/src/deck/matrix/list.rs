//! `FREE LIST`: the non-zeros, each with its constraint and variable.

use super::{Cells, Target, scan, sheet};
use crate::deck::cards::Card;
use crate::deck::reader::Reader;
use crate::deck::strict;
use crate::deck::symbols::Scope;
use crate::deck::syntax::{self, Name, Rule};
use lpl_ir::{Col, Fault, Number, Row};

/// Whether `card` starts with a constraint, a variable and a number. That makes it data even if the
/// constraint is named like a keyword.
pub(in crate::deck) fn is_item(scope: &Scope<'_>, card: Card<'_>) -> bool {
    let first = card.first_word();
    let rest = card.from(first.span().end - card.start).trimmed();
    let mut fields = rest.fields();
    scope.constraints.find_plain(first.text).is_some()
        && (rest.text.starts_with('"') && syntax::parse(Rule::list_card, card).is_ok()
            || fields
                .next()
                .is_some_and(|second| scope.variables.find(&Name::plain(second)).is_some())
                && fields.next().is_some_and(|third| third.text.parse::<Number>().is_ok()))
}

pub(super) fn read<'a>(reader: &mut Reader<'a>, target: &Target<'_, 'a>) -> Result<Cells, Fault> {
    let (scope, mut cells) = (target.scope, Cells::default());
    // A list usually goes by rows or by columns, so one of the two names repeats.
    let (mut last_row, mut last_col) = (("", 0), ("", 0));
    while let Some(card) =
        reader.cards.take_if(|card| card.keyword().is_none() || is_item(scope, *card))
    {
        let before = cells.entries.len();
        let take = |row: Card<'a>, col: Card<'a>, value| {
            if row.text != last_row.0 {
                last_row = (row.text, scope.constraints.find_plain(row.text)?);
            }
            if col.text != last_col.0 {
                last_col = (col.text, scope.variables.find_plain(col.text)?);
            }
            cells.push_item(row.start, Row::new(last_row.1), Col::new(last_col.1), value);
            Some(())
        };
        if scan::items(card, take).is_none() {
            cells.entries.truncate(before);
            cells.places.truncate(before);
            by_grammar(card, reader.strict, scope, &mut cells)
                .map_err(|fault| explain(target, card, before == 0).unwrap_or(fault))?;
        }
    }
    Ok(cells)
}

fn by_grammar(
    card: Card<'_>,
    strict: bool,
    scope: &Scope<'_>,
    cells: &mut Cells,
) -> Result<(), Fault> {
    let text = sheet::normalised(card, strict)?;
    let mut nodes = syntax::parse(Rule::list_card, Card { text: &text, ..card })?;
    if strict {
        strict::check(nodes.clone())?;
    }
    while let Some(first) = nodes.next() {
        let (row, col) = (scope.row(&first.name()?)?, scope.col(&nodes.required()?.name()?)?);
        cells.push_item(first.card().start, row, col, nodes.required()?.number()?);
    }
    Ok(())
}

fn explain(target: &Target<'_, '_>, card: Card<'_>, is_first: bool) -> Option<Fault> {
    if card.fields().all(|field| field.text.parse::<Number>().is_ok()) {
        return Some(
            card.trimmed()
                .fault("this card is a row of numbers, but the format is LIST")
                .help("use `FORMAT FREE MATRIX`"),
        );
    }
    target.stray(card, is_first).filter(|_| syntax::parse(Rule::list_card, card).is_err())
}
