//! Telling what kind of file this is.

use std::path::Path;

/// A kind of input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// An LPL deck.
    Deck,
    /// Fixed or free MPS.
    Mps,
    /// CPLEX LP.
    Lp,
    /// LPL's own IR, in JSON.
    Ir,
}

impl Kind {
    pub(crate) fn extension(self) -> &'static str {
        match self {
            Kind::Deck => "lpl",
            Kind::Mps => "mps",
            Kind::Lp => "lp",
            Kind::Ir => "json",
        }
    }
}

/// The extension in lower case, looking past `.gz`.
pub(crate) fn extension(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_string_lossy().to_lowercase();
    Some(name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?.1.into())
}

pub(crate) fn by_name(path: &Path) -> Option<Kind> {
    match &*extension(path)? {
        "lpl" => Some(Kind::Deck),
        "mps" | "fmps" => Some(Kind::Mps),
        "lp" => Some(Kind::Lp),
        "json" | "ir" => Some(Kind::Ir),
        _ => None,
    }
}

/// The first line that can only start one kind decides.
pub(crate) fn by_content(text: &str) -> Option<Kind> {
    let mut lines =
        text.lines().map(str::trim_start).filter(|line| !line.is_empty() && !line.starts_with('*'));
    let kind = |line: &str| {
        let word: String = line.chars().take_while(char::is_ascii_alphabetic).take(12).collect();
        match word.to_ascii_uppercase().as_str() {
            _ if line.starts_with('{') => Some(Kind::Ir),
            _ if line.starts_with('\\') => Some(Kind::Lp),
            _ if line.starts_with(':') => Some(Kind::Deck),
            "TASKNAME" | "NOLIST" | "VARIABLES" => Some(Kind::Deck),
            "NAME" | "ROWS" | "OBJSENSE" => Some(Kind::Mps),
            "MAX" | "MAXIMIZE" | "MAXIMISE" | "MAXIMUM" | "MIN" | "MINIMIZE" | "MINIMISE"
            | "MINIMUM" | "SUBJECT" => Some(Kind::Lp),
            _ => None,
        }
    };
    lines.by_ref().take(10).find_map(kind)
}
