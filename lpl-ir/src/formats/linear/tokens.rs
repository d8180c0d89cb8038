//! The tokens and keywords of an LP file.

use crate::Sense;
use crate::formats::draft::Word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    AtMost,
    Equal,
    AtLeast,
}

impl Relation {
    pub fn mirrored(self) -> Relation {
        match self {
            Relation::AtMost => Relation::AtLeast,
            Relation::Equal => Relation::Equal,
            Relation::AtLeast => Relation::AtMost,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Name,
    Number,
    Sign {
        negative: bool,
    },
    Relation(Relation),
    Colon,
    /// `->`, which marks an indicator constraint.
    Arrow,
    /// One character that starts no other token.
    Other,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub kind: Kind,
    pub word: Word<'a>,
    pub starts_line: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keyword {
    Objective(Sense),
    Constraints,
    Bounds,
    Integers,
    Binaries,
    Unsupported(&'static str),
    End,
}

/// The section that `word` opens by itself.
pub(crate) fn keyword(word: &str) -> Option<Keyword> {
    let mut buffer = [0; 12];
    let lower = buffer.get_mut(..word.len())?;
    lower.copy_from_slice(word.as_bytes());
    lower.make_ascii_lowercase();
    Some(match &*lower {
        b"max" | b"maximize" | b"maximise" | b"maximum" => Keyword::Objective(Sense::Maximize),
        b"min" | b"minimize" | b"minimise" | b"minimum" => Keyword::Objective(Sense::Minimize),
        b"st" | b"st." | b"s.t." | b"s.t" | b"subjectto" => Keyword::Constraints,
        b"bound" | b"bounds" => Keyword::Bounds,
        b"gen" | b"general" | b"generals" | b"int" | b"integer" | b"integers" => Keyword::Integers,
        b"bin" | b"binary" | b"binaries" => Keyword::Binaries,
        b"semi" | b"semis" => Keyword::Unsupported("semi-continuous variables"),
        b"sos" | b"sos1" | b"sos2" => Keyword::Unsupported("special ordered sets (SOS)"),
        b"end" => Keyword::End,
        _ => return None,
    })
}

/// Whether `byte` may stand in a name. A name starts with no digit, point or bracket.
pub(crate) fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || !byte.is_ascii() || b"_.!\"#$%&()/,;?@`'{}|~[]".contains(&byte)
}

/// A stream of tokens, with two of lookahead.
#[derive(Clone)]
pub(crate) struct Tokens<'a> {
    text: &'a str,
    at: usize,
    pub this: Token<'a>,
    pub next: Token<'a>,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Tokens<'a> {
        let none = Token { kind: Kind::End, word: Word::default(), starts_line: true };
        let mut tokens = Tokens { text, at: 0, this: none, next: none };
        tokens.take();
        tokens.take();
        tokens
    }

    /// Returns the current token and moves on.
    pub fn take(&mut self) -> Token<'a> {
        let scanned = self.scan();
        std::mem::replace(&mut self.this, std::mem::replace(&mut self.next, scanned))
    }

    /// The section that starts here and its length in tokens, if the words spell one.
    pub fn keyword(&self) -> Option<(Keyword, usize)> {
        let (this, next) = (self.this.word, self.next.word);
        if self.this.kind != Kind::Name || (self.next.kind == Kind::Colon && !self.next.starts_line)
        {
            return None;
        }
        let spells = |first, second| this.is_any(&[first]) && next.is_any(&[second]);
        if spells("subject", "to") || spells("such", "that") {
            Some((Keyword::Constraints, 2))
        } else if spells("general", "constraints") {
            Some((Keyword::Unsupported("general constraints"), 2))
        } else if spells("lazy", "constraints") || spells("user", "cuts") {
            Some((Keyword::Unsupported("lazy constraints and user cuts"), 2))
        } else if this.is_any(&["semi"]) && next.text == "-" {
            keyword(this.text).map(|keyword| (keyword, 3))
        } else {
            keyword(this.text).map(|keyword| (keyword, 1))
        }
    }

    /// Skips blanks and comments, and says whether a line ended among them.
    fn skip(&mut self) -> bool {
        let mut new_line = self.at == 0;
        loop {
            match self.text.as_bytes().get(self.at) {
                Some(b'\\') => {
                    let rest = &self.text[self.at..];
                    self.at += rest.find('\n').unwrap_or(rest.len());
                }
                Some(byte) if byte.is_ascii_whitespace() => {
                    new_line |= *byte == b'\n';
                    self.at += 1;
                }
                _ => return new_line,
            }
        }
    }

    fn scan(&mut self) -> Token<'a> {
        let before = self.at;
        let starts_line = self.skip();
        let rest = &self.text.as_bytes()[self.at..];
        let (kind, length) = match rest {
            [] => {
                return Token {
                    kind: Kind::End,
                    word: Word { text: "", start: before },
                    starts_line: true,
                };
            }
            [b'<', b'=', ..] | [b'=', b'<', ..] => (Kind::Relation(Relation::AtMost), 2),
            [b'>', b'=', ..] | [b'=', b'>', ..] => (Kind::Relation(Relation::AtLeast), 2),
            [b'=', b'=', ..] => (Kind::Relation(Relation::Equal), 2),
            [b'<', ..] => (Kind::Relation(Relation::AtMost), 1),
            [b'>', ..] => (Kind::Relation(Relation::AtLeast), 1),
            [b'=', ..] => (Kind::Relation(Relation::Equal), 1),
            [b'-', b'>', ..] => (Kind::Arrow, 2),
            [sign @ (b'+' | b'-'), ..] => (Kind::Sign { negative: *sign == b'-' }, 1),
            [b':', ..] => (Kind::Colon, 1),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (Kind::Number, number_length(rest)),
            _ if rest.starts_with("≤".as_bytes()) => (Kind::Relation(Relation::AtMost), 3),
            _ if rest.starts_with("≥".as_bytes()) => (Kind::Relation(Relation::AtLeast), 3),
            _ if rest.starts_with("−".as_bytes()) => (Kind::Sign { negative: true }, 3),
            [first, ..] if is_name_byte(*first) && !b"[].,;/".contains(first) => {
                (Kind::Name, name_length(rest))
            }
            _ => (Kind::Other, 1),
        };
        let word = Word { text: &self.text[self.at..self.at + length], start: self.at };
        self.at += length;
        Token { kind, word, starts_line }
    }
}

fn name_length(text: &[u8]) -> usize {
    let is_operator =
        |rest: &[u8]| ["≤", "≥", "−"].iter().any(|sign| rest.starts_with(sign.as_bytes()));
    let ends =
        |&at: &usize| !is_name_byte(text[at]) || (!text[at].is_ascii() && is_operator(&text[at..]));
    (0..text.len()).find(ends).unwrap_or(text.len())
}

/// A comma between digits stays in the number, which is then refused rather than misread.
fn number_length(text: &[u8]) -> usize {
    let run = |from: usize, extra: &[u8]| {
        from + text[from..]
            .iter()
            .take_while(|byte| byte.is_ascii_digit() || extra.contains(byte))
            .count()
    };
    let end = run(0, b".,");
    match text[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => run(end + 1, b""),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => run(end + 2, b""),
        _ => end,
    }
}
