//! Splitting text into rows of cells.

use crate::formats::word::Word;
use csv_core::{ReadFieldResult, ReaderBuilder};
use std::borrow::Cow;

/// What may separate cells. The comma is last, for it may also stand inside a number.
pub(super) const SEPARATORS: [u8; 4] = *b"\t;|,";

/// A cell's text, without its quotes and the blanks around it.
pub(super) struct Cell<'a> {
    text: Cow<'a, str>,
    start: usize,
}

impl<'a> Cell<'a> {
    /// The cell that is `written` so, with its quotes and separator, and has this `content`.
    fn new(written: Word<'a>, content: &str) -> Cell<'a> {
        let blank_lines = written.text.len() - written.text.trim_start_matches('\n').len();
        let found = written.text.find(content).filter(|_| !content.is_empty());
        let text = match found {
            // A spreadsheet may wrap a heading over lines.
            Some(at) if !content.contains('\n') => written.text[at..at + content.len()].into(),
            _ => content.replace('\n', " ").into(),
        };
        Cell { text, start: written.start + found.unwrap_or(blank_lines) }
    }

    pub fn word(&self) -> Word<'_> {
        Word { text: &self.text, start: self.start }
    }
}

/// A row that is not blank.
pub(super) struct Line<'a> {
    cells: Vec<Cell<'a>>,
}

impl Line<'_> {
    /// A cell past the end of the row is empty.
    pub fn cell(&self, column: usize) -> Word<'_> {
        let end =
            || Word { text: "", start: self.cells.last().map_or(0, |cell| cell.word().span().end) };
        self.cells.get(column).map_or_else(end, Cell::word)
    }

    /// The cells that hold something, with their columns.
    pub fn filled(&self) -> impl Iterator<Item = (usize, Word<'_>)> {
        self.cells.iter().map(Cell::word).enumerate().filter(|cell| !cell.1.text.is_empty())
    }

    pub fn first(&self) -> (usize, Word<'_>) {
        self.filled().next().unwrap_or_default()
    }

    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// Blank, or the rule under the header of a Markdown table.
    fn is_empty(&self) -> bool {
        self.filled().all(|(_, cell)| {
            cell.text.contains("--") && cell.text.trim_matches(['-', ':']).is_empty()
        })
    }
}

/// The rows of `text` that are not blank.
pub(super) fn lines(text: &str, separator: u8) -> impl Iterator<Item = Line<'_>> {
    let mut reader = ReaderBuilder::new().delimiter(separator).build();
    let (mut at, mut buffer) = (0, [0; 256]);
    let mut next_cell = move || {
        let (from, mut unquoted) = (at, Vec::new());
        loop {
            let (result, read, written) = reader.read_field(&text.as_bytes()[at..], &mut buffer);
            at += read;
            unquoted.extend_from_slice(&buffer[..written]);
            let ends_line = match result {
                ReadFieldResult::Field { record_end } => record_end,
                ReadFieldResult::End => return None,
                _ => continue,
            };
            let written = Word { text: text.get(from..at).unwrap_or(""), start: from };
            return Some((
                Cell::new(written, String::from_utf8_lossy(&unquoted).trim()),
                ends_line,
            ));
        }
    };
    let next_line = move || {
        let mut cells = Vec::new();
        loop {
            let (cell, ends_line) = next_cell()?;
            cells.push(cell);
            if ends_line {
                return Some(Line { cells });
            }
        }
    };
    std::iter::from_fn(next_line).filter(|line| !line.is_empty())
}
