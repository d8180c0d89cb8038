//! A direct scanner for plain data cards, which are nearly all of a large deck.
//!
//! It accepts only blanks, ASCII names and decimal numbers, and hands every other card to the
//! grammar. The grammar is the definition; a property test holds the two together.

use crate::deck::cards::Card;
use lpl_ir::Number;

/// The state of a scan along one card.
struct Scanner<'a> {
    card: Card<'a>,
    at: usize,
}

impl<'a> Scanner<'a> {
    #[inline]
    fn peek(&mut self) -> Option<u8> {
        let bytes = self.card.text.as_bytes();
        while bytes.get(self.at) == Some(&b' ') {
            self.at += 1;
        }
        bytes.get(self.at).copied()
    }

    #[inline]
    fn run(&mut self, accepts: impl Fn(u8) -> bool) -> Card<'a> {
        let start = self.at;
        self.at +=
            self.card.text.as_bytes()[start..].iter().take_while(|&&byte| accepts(byte)).count();
        self.card.part(start..self.at)
    }

    #[inline]
    fn name(&mut self) -> Option<Card<'a>> {
        self.peek()?
            .is_ascii_alphabetic()
            .then(|| self.run(|byte| byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'.'))
    }

    #[inline]
    fn number(&mut self) -> Option<Number> {
        self.peek()?;
        let field = self
            .run(|byte| byte.is_ascii_digit() || matches!(byte, b'.' | b'-' | b'+' | b'E' | b'e'));
        let ends = matches!(self.card.text.as_bytes().get(self.at), None | Some(b' ' | b')'));
        field.text.parse().ok().filter(|_| ends)
    }

    #[inline]
    fn symbol(&mut self, symbol: u8) -> bool {
        let found = self.peek() == Some(symbol);
        self.at += usize::from(found);
        found
    }
}

/// Appends the numbers of a `MATRIX` card. After `None`, what was appended must be discarded.
#[inline]
pub(super) fn numbers(card: Card<'_>, out: &mut Vec<Number>) -> Option<()> {
    let mut scanner = Scanner { card, at: 0 };
    while scanner.peek().is_some() {
        out.push(scanner.number()?);
    }
    Some(())
}

/// Hands `take` each item of a `LIST` card. After `None`, what it took must be discarded.
#[inline]
pub(super) fn items<'a>(
    card: Card<'a>,
    mut take: impl FnMut(Card<'a>, Card<'a>, Number) -> Option<()>,
) -> Option<()> {
    let mut scanner = Scanner { card, at: 0 };
    while scanner.peek().is_some() {
        let (row, col) = (scanner.name()?, scanner.name()?);
        let opened = scanner.symbol(b'(');
        let value = scanner.number()?;
        (!opened || scanner.symbol(b')')).then_some(())?;
        take(row, col, value)?;
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::deck::syntax::{Rule, parse};

    /// Every field of `card` as the grammar reads it.
    fn by_grammar(rule: Rule, card: Card<'_>) -> Option<Vec<String>> {
        let field = |node: crate::deck::syntax::Node<'_>| match node.rule() {
            Rule::number => node.number().ok().map(|number| number.to_string()),
            _ => Some(node.card().text.into()),
        };
        parse(rule, card).ok()?.map(field).collect()
    }

    #[test]
    fn whatever_the_scanner_accepts_the_grammar_reads_alike() {
        const ODD: [&str; 22] = [
            "", " ", ",", "(", ")", "-", "+", ".", "E", "e5", "/3", "\t", "é", "_", "#", "1", "X",
            "\"", "D2", ";", "*", "E9999",
        ];
        const NUMBERS: [&str; 8] =
            ["3", "-.5", "4.", "+1.5E3", "0", "12345678901234567890.5", "1e-2", "007"];
        let mut random = fastrand::Rng::with_seed(6);
        let mut accepted = [0; 2];
        for round in 0..40_000 {
            let is_list = round % 2 == 0;
            let mut pieces = Vec::new();
            for _ in 0..random.usize(1..3) {
                let number = NUMBERS[random.usize(..NUMBERS.len())];
                match (is_list, random.bool()) {
                    (false, _) => pieces.extend([number, " "]),
                    (true, false) => pieces.extend(["C1", " ", "x_2.a", " ", number, " "]),
                    (true, true) => pieces.extend(["E1", " ", "X", "(", number, ")"]),
                }
            }
            for _ in 0..random.usize(0..3) {
                let at = random.usize(..pieces.len());
                pieces.splice(at..at + random.usize(0..2), [ODD[random.usize(..ODD.len())]]);
            }
            let text = pieces.concat();
            let card = Card { text: &text, start: 0 };
            let (mut fields, mut values) = (Vec::new(), Vec::new());
            let scanned = match is_list {
                true => items(card, |row, col, value| {
                    fields.extend([row.text.into(), col.text.into(), value.to_string()]);
                    Some(())
                }),
                false => numbers(card, &mut values),
            };
            fields.extend(values.iter().map(Number::to_string));
            if scanned.is_some() {
                accepted[usize::from(is_list)] += 1;
                assert_eq!(
                    Some(fields),
                    by_grammar(if is_list { Rule::list_card } else { Rule::matrix_card }, card),
                    "{text:?}"
                );
            }
        }
        assert!(accepted.iter().all(|count| (5_000..19_000).contains(count)), "{accepted:?}");
    }
}
