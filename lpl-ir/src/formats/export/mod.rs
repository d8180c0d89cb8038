//! What the MPS and LP writers share: dialects, safe names, numbers and comments.

#[allow(missing_docs, reason = "hidden")]
mod name_list;
mod names;
mod portable;

use super::draft::is_huge;
use crate::{Model, Number, printable};
pub use name_list::NameList;
pub(super) use names::{NameRules, Names};
pub(super) use portable::portable;
use std::io::{self, Write};

/// Whom a file is written for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// Only what glpsol, Clp, lp_solve and HiGHS all read alike.
    #[default]
    Portable,
    /// The model as it is, for readers that know the common extensions.
    Extended,
}

/// How a written file differs from its problem.
///
/// Variables keep their order, and any that the file adds come last. In MPS the same holds for
/// constraints.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Export {
    /// Whether the file minimises the negated objective of a maximum.
    pub negated: bool,
    /// Where the file does not mean exactly the same.
    pub warnings: Vec<String>,
}

/// Characters in a line of comment, which a fixed MPS card must hold.
const COMMENT_WIDTH: usize = 76;

/// A text file being streamed out.
pub(super) struct Sink<'a> {
    out: &'a mut dyn Write,
    /// Text not yet written, which starts at the start of a line.
    pub text: String,
    line_start: usize,
    /// The most characters that a number may take.
    number_width: usize,
    rounded: usize,
}

impl<'a> Sink<'a> {
    pub fn new(out: &'a mut dyn Write, number_width: usize) -> Sink<'a> {
        Sink { out, text: String::new(), line_start: 0, number_width, rounded: 0 }
    }

    /// Bytes in the line so far.
    pub fn column(&self) -> usize {
        self.text.len() - self.line_start
    }

    pub fn end_line(&mut self) -> io::Result<()> {
        self.text.push('\n');
        if self.text.len() >= 1 << 16 {
            self.out.write_all(self.text.as_bytes())?;
            self.text.clear();
        }
        self.line_start = self.text.len();
        Ok(())
    }

    pub fn line(&mut self, text: &str) -> io::Result<()> {
        self.text.push_str(text);
        self.end_line()
    }

    pub fn comment(&mut self, mark: char, text: &str) -> io::Result<()> {
        self.text.extend([mark, ' ']);
        for character in printable(text).chars() {
            if self.column() >= COMMENT_WIDTH {
                self.end_line()?;
                self.text.extend([mark, ' ']);
            }
            self.text.push(character);
        }
        self.end_line()
    }

    /// Appends `number`, exactly if it can.
    pub fn number(&mut self, number: &Number) {
        let start = self.text.len();
        if !number.push_decimal(&mut self.text) || self.text.len() - start > self.number_width {
            self.text.truncate(start);
            let (closest, exact) = number.closest_within(self.number_width);
            self.text.push_str(&closest);
            self.rounded += usize::from(!exact);
        }
    }

    pub fn finish(self, model: &Model, negated: bool) -> io::Result<Export> {
        self.out.write_all(self.text.as_bytes())?;
        let rows = model.constraints().iter().map(|row| &row.limits);
        let intervals = model.variables().iter().map(|variable| &variable.bounds).chain(rows);
        let bounds = intervals.flat_map(|interval| [&interval.lower, &interval.upper]);
        let huge = bounds.flatten().filter(|bound| is_huge(bound)).count();
        let mut warnings = Vec::new();
        let mut count = |count: usize, one: &str, many: &str, what: &str| match count {
            0 => {}
            1 => warnings.push(format!("1 {one} {what}")),
            _ => warnings.push(format!("{count} {many} {what}")),
        };
        count(self.rounded, "number is", "numbers are", "rounded to the closest decimal that fits");
        count(
            huge,
            "bound or limit is",
            "bounds or limits are",
            "1e30 or more in size, which readers take for infinite",
        );
        Ok(Export { negated, warnings })
    }
}
