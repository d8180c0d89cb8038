//! The habits by which the notations that open with an objective can be told apart.

use lpl_ir::formats::shared::{Kind, Notation, Relation, Token, Tokens, Word};

/// Tokens of a line that are looked at. No habit takes more to show.
const LOOKED_AT: usize = 8;

const DIRECTIONS: [&str; 8] =
    ["max", "maximize", "maximise", "maximum", "min", "minimize", "minimise", "minimum"];
const HEADINGS: [&str; 8] =
    ["bound", "bounds", "general", "generals", "gen", "binary", "binaries", "semi"];

/// How the line with `max` or `min` goes on.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Opening {
    #[default]
    Absent,
    /// `max: 3x`
    Colon,
    /// `max Z = 3x`
    Equation,
    /// `Maximize` on a line of its own, above `name:`, as programs write CPLEX LP.
    AboveLabel,
    Alone,
    Formula,
}

#[derive(Default)]
pub(super) struct Marks {
    pub opening: Opening,
    pub subject_to: bool,
    pub end: bool,
    /// `x, y >= 0`
    pub sign_list: bool,
    /// `\` comments, or a heading such as `Bounds`.
    pub cplex_parts: bool,
    /// `name)` labels, `!` comments or a `TITLE`.
    pub lindo_parts: bool,
    /// `FREE X` and its like, after `END`.
    pub lindo_statements: bool,
    pub colon_labels: usize,
    pub relations: usize,
    pub semicolons: bool,
    pub block_comments: bool,
}

fn opening(after_direction: &[Token<'_>]) -> Opening {
    let is_in_title =
        |token: &&Token<'_>| matches!(token.kind, Kind::Name | Kind::Colon | Kind::Comma);
    match (after_direction.first(), after_direction.iter().find(|token| !is_in_title(token))) {
        (None, _) => Opening::Alone,
        (_, Some(token)) if token.kind == Kind::Relation(Relation::Equal) => Opening::Equation,
        (Some(first), _) if first.kind == Kind::Colon => Opening::Colon,
        _ => Opening::Formula,
    }
}

impl Marks {
    pub fn of(text: &str) -> Marks {
        let mut marks = Marks { block_comments: text.contains("/*"), ..Marks::default() };
        let mut is_in_comment = false;
        for line in text.lines().map(str::trim) {
            let opens_comment = line.starts_with("/*");
            let line = match line.split_once("*/") {
                Some((_, rest)) if is_in_comment || opens_comment => rest,
                None if is_in_comment || opens_comment => {
                    is_in_comment = true;
                    continue;
                }
                _ => line,
            };
            is_in_comment = false;
            marks.line(line);
        }
        marks
    }

    fn line(&mut self, line: &str) {
        self.cplex_parts |= line.starts_with('\\');
        self.lindo_parts |= line.contains('!') && !line.contains("!=");
        let tokens = Tokens::new(Word { text: line, start: 0 }, Notation::Algebra);
        let tokens: Vec<Token<'_>> = tokens.take(LOOKED_AT).collect();
        let Some(first) = tokens.first().map(|token| token.word) else { return };
        let kinds: Vec<Kind> = tokens.iter().map(|token| token.kind).collect();
        let is_alone = kinds.len() == 1 || kinds[1..] == [Kind::Colon];
        self.semicolons |= line.contains(';');
        self.relations += usize::from(line.contains(['<', '=', '>']));
        match (self.opening, &kinds[..]) {
            (Opening::Absent, _) if first.is_any(&DIRECTIONS) => {
                self.opening = opening(&tokens[1..])
            }
            (Opening::Alone, [_, Kind::Colon, ..]) => self.opening = Opening::AboveLabel,
            (Opening::Alone, _) if opening(&tokens) == Opening::Equation => {
                self.opening = Opening::Equation
            }
            (Opening::Alone, _) => self.opening = Opening::Formula,
            _ => {}
        }
        self.lindo_statements |= self.end
            && match kinds[1..] {
                [Kind::Name | Kind::Number]
                    if first.is_any(&["free", "gin", "int", "inte", "integer"]) =>
                {
                    true
                }
                [Kind::Name, _, ..] if first.is_any(&["slb", "sub", "free", "gin", "int"]) => {
                    kinds[2] != Kind::Name
                        || tokens[2].word.is_any(&["slb", "sub", "free", "gin", "int"])
                }
                _ => first.is_any(&["title"]),
            };
        let last = line.split('!').next().and_then(|code| code.split_whitespace().next_back());
        self.end |= last.is_some_and(|word| word.eq_ignore_ascii_case("end"));
        self.subject_to |= (first.is_any(&["st"]) && is_alone)
            || first.is_any(&["s.t"])
            || (first.is_any(&["subject", "such"])
                && tokens.get(1).is_some_and(|second| second.word.is_any(&["to", "that"])));
        self.cplex_parts |= is_alone && first.is_any(&HEADINGS);
        self.lindo_parts |= kinds.get(1) == Some(&Kind::Close)
            || (first.is_any(&["title"]) && self.opening == Opening::Absent);
        self.colon_labels += usize::from(kinds.get(1) == Some(&Kind::Colon));
        let listed = kinds.strip_prefix(&[Kind::Name][..]).map(|rest| {
            rest.strip_prefix(&[Kind::Name][..]).filter(|_| first.is_any(&["and"])).unwrap_or(rest)
        });
        self.sign_list |=
            matches!(listed, Some([Kind::Comma, Kind::Name, ..])) && line.contains(['>', '≥']);
    }
}
