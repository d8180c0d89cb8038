//! Guessing what the user meant.

use super::cards::Card;
use super::keyword::Keyword;
use super::syntax::{self, Rule};
use lpl_ir::Fault;

/// `a, b or c`
pub(super) fn listed(items: &[&str], conjunction: &str) -> String {
    match items {
        [] => "something more".into(),
        [only] => (*only).into(),
        [most @ .., last] => format!("{} {conjunction} {last}", most.join(", ")),
    }
}

/// The candidate that `word` is most likely a slip for.
pub(super) fn closest<'c>(
    word: &str,
    candidates: impl IntoIterator<Item = &'c str>,
) -> Option<&'c str> {
    let word: String =
        word.chars().take(lpl_ir::limits::NAME_LENGTH).flat_map(char::to_uppercase).collect();
    let allowed = 1 + word.chars().count() / 5;
    let near =
        candidates.into_iter().filter(|candidate| candidate.len().abs_diff(word.len()) <= allowed);
    let scored = near
        .take(100_000)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_uppercase()), candidate));
    scored
        .filter(|&(distance, _)| distance <= allowed && (distance == 0 || word.len() > 1))
        .min_by_key(|pair| pair.0)
        .map(|pair| pair.1)
}

pub(super) fn did_you_mean(word: &str) -> String {
    format!("did you mean {}?", lpl_ir::quote(word))
}

/// The keyword that a card was meant to start with: one misspelt, cut short or split in two.
pub(super) fn intended_keyword(card: Card<'_>) -> Option<&'static str> {
    let words = || Keyword::ALL.iter().map(|keyword| keyword.word());
    let mut fields = card.fields().map(|field| field.text.replace(['-', '_'], ""));
    let first = fields.next()?;
    let joined = first.clone() + &fields.next().unwrap_or_default();
    let starts = |word: &&str| {
        first.len() >= 3
            && word.get(..first.len()).is_some_and(|start| start.eq_ignore_ascii_case(&first))
    };
    Keyword::from_word(&joined)
        .map(Keyword::word)
        .or_else(|| closest(&first, words()))
        .or_else(|| words().find(starts))
}

/// The complaint about a card that starts with no keyword. `before` is the statement above it.
pub(super) fn unknown_statement(card: Card<'_>, before: Option<Keyword>) -> Fault {
    let word = card.fields().next().unwrap_or(card);
    if card.is_continuation() {
        let fault =
            card.trimmed().part(0..1).fault("this `*` card has no list above it to continue");
        return fault.help("a comment starts with `:`, and a label must fit on one card");
    }
    let forgot = before.filter(|before| continues(*before, card));
    match (forgot, intended_keyword(card)) {
        (Some(list), meant)
            if meant.is_none() || matches!(list, Keyword::Variables | Keyword::Constraints) =>
        {
            word.fault(format!("this card seems to go on with {}, but has no `*`", list.word()))
                .help("put `*` in column 1")
        }
        (_, Some(meant)) => {
            word.fault(format!("{} is not a statement", word.quoted())).help(did_you_mean(meant))
        }
        _ if word.text.parse::<lpl_ir::Number>().is_ok() => word
            .fault("these numbers belong to no statement")
            .help("the activity matrix goes directly after CONSTRAINTS"),
        _ => word
            .fault(format!("{} is not a statement", word.quoted()))
            .help("a comment starts with `:`"),
    }
}

/// Whether `card` would be right as part of the list of `keyword`.
pub(super) fn continues(keyword: Keyword, card: Card<'_>) -> bool {
    let text = format!("{} {}", keyword.word(), card.text);
    keyword.continues()
        && syntax::parse(Rule::statement, Card { text: &text, start: 0 })
            .is_ok_and(|nodes| !nodes.has(Rule::superfluous))
}

/// Reading stopped at `at`. If that is just after the comma of `22,5` or `129,000`, says so.
pub(super) fn comma_in_number(card: Card<'_>, at: usize) -> Option<Fault> {
    let (before, after) = card.text.split_at(at);
    let whole = before.strip_suffix(',')?;
    let start = whole.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.').len();
    let length = after.len()
        - after.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == ',').len();
    let is_number = start < whole.len()
        && !whole[..start].ends_with(char::is_alphabetic)
        && after.starts_with(|c: char| c.is_ascii_digit());
    is_number.then(|| comma(card.part(start..at + after[..length].trim_end_matches(',').len())))
}

/// Whether the first comma in `number` could be a thousands separator.
pub(super) fn may_group_thousands(number: &str) -> bool {
    let Some((head, tail)) = number.trim_start_matches(['+', '-']).split_once(',') else {
        return false;
    };
    let group = tail.bytes().take_while(u8::is_ascii_digit).count();
    (1..=3).contains(&head.len()) && !head.starts_with('0') && !head.contains('.') && group == 3
}

/// The complaint about a number with a comma in it.
pub(super) fn comma(number: Card<'_>) -> Fault {
    let quote = |text: String| lpl_ir::quote(&text);
    let (joined, decimal) = (
        quote(number.text.replace(',', "")),
        quote(number.text.replace('.', "").replace(',', ".")),
    );
    let (kind, fix) =
        match (may_group_thousands(number.text), number.text.matches([',', '.']).count()) {
            (true, 1) => {
                ("a thousands separator or a decimal comma", format!("{joined} or {decimal}"))
            }
            (true, _) => ("a thousands separator", joined),
            (false, _) => ("a decimal comma", decimal),
        };
    let fault = number.fault(format!(
        "{} is ambiguous: a comma separates fields, but this looks like {kind}",
        number.quoted()
    ));
    fault.help(format!("write {fix}; if two numbers are meant, put a blank after the comma"))
}

/// A fix for a `field` of `card` that is none of `choices`.
pub(super) fn for_field(
    card: Card<'_>,
    field: Card<'_>,
    wanted: &[Rule],
    choices: &[&str],
) -> Option<String> {
    let keywords = || choices.iter().copied().filter(|choice| !choice.contains(' '));
    let with_next: String = card
        .from(field.start - card.start)
        .fields()
        .take(2)
        .map(|field| field.text)
        .collect::<Vec<_>>()
        .join("-");
    let is_number = |text: &str| text.parse::<lpl_ir::Number>().is_ok();
    let before = &card.text[..field.start - card.start];
    let is_joined = before.ends_with(char::is_alphanumeric);
    let is_group = field.text.len() == 3
        && is_number(field.text)
        && before.trim_end().ends_with(|c: char| c.is_ascii_digit())
        && !wanted.contains(&Rule::open);
    let figures = field.text.replace(['O', 'o'], "0").replace(['l', 'I'], "1");
    Some(match closest(field.text, keywords()).or_else(|| closest(&with_next, keywords())) {
        Some(meant) => did_you_mean(meant),
        None if is_joined && field.text.starts_with('-') => {
            "a name with `-` in it goes in double quotes".into()
        }
        None if field.text.starts_with([':', '#', '!', '%']) && !is_joined => {
            "a comment is a card of its own that starts with `:`".into()
        }
        None if is_joined && field.text.starts_with(['\u{2009}', '\u{202f}']) || is_group => {
            "write a number without a thousands separator".into()
        }
        None if field.text.starts_with('"') && choices == ["a number"] => {
            "a number takes no quotes".into()
        }
        None if wanted.contains(&Rule::open) && is_number(field.text) => {
            format!("write {}", lpl_ir::quote(&format!("({})", field.text)))
        }
        None if wanted.contains(&Rule::number)
            && is_number(&figures)
            && field.text.contains(|c: char| c.is_ascii_digit()) =>
        {
            did_you_mean(&figures)
        }
        None if wanted.contains(&Rule::number) && field.text.is_empty() => {
            "this number takes no parentheses".into()
        }
        None if field.text.starts_with('"') => {
            "a quoted name needs a closing quote on the same card".into()
        }
        None if wanted.contains(&Rule::sign) => {
            "write a name, a sign and a number, such as `C1 < 10`".into()
        }
        None if choices.contains(&"a name") => {
            "a name starts with a letter; any other name goes in double quotes".into()
        }
        None => return None,
    })
}
