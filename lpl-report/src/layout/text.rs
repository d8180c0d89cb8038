//! Plain text, for a terminal or a handout.

use super::panels::fold;
use crate::document::{Block, Formula, Mark, Page, Table, Text};
use crate::numbers;
use lpl_ir::{NumberStyle, printable};
use std::io;
use unicode_width::UnicodeWidthStr;

/// Columns in a line of prose.
const WIDTH: usize = 100;
/// Columns in a panel of a tableau.
const PANEL_WIDTH: usize = 120;
/// Other tables fold only past this width, so that a row usually stays on one line.
const TABLE_WIDTH: usize = 132;
/// A cell wider than this sticks out of its column, rather than widening every row.
const WIDEST_CELL: usize = 60;

pub(crate) fn write(pages: impl Iterator<Item = Page>, out: &mut dyn io::Write) -> io::Result<()> {
    for (page, number) in pages.zip(1..) {
        let mut printer = Printer { style: page.style.unwrap_or_default(), out: String::new() };
        printer.page(&page, number);
        out.write_all(printer.out.as_bytes())?;
    }
    Ok(())
}

/// `text` on one line. Words other than the user's are plain, so this suits other layouts too.
pub(super) fn flat(text: &Text, style: NumberStyle) -> String {
    match text {
        Text::Plain(plain) => printable(plain).into(),
        Text::Number(value) => numbers::format(value, style),
        Text::Indexed(letter, index) => [*letter, *index].iter().collect(),
        Text::Marked(Mark::Pivot, inner) => format!("[{}]", flat(inner, style)),
        Text::Marked(Mark::Entering, inner) => format!("↓{}", flat(inner, style)),
        Text::Marked(Mark::Leaving, inner) => format!("{} →", flat(inner, style)),
        Text::Bar(_) => String::new(),
        Text::Run(parts) => parts.iter().map(|part| flat(part, style)).collect(),
    }
}

pub(super) fn width(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.width() }
}

pub(crate) struct Printer {
    style: NumberStyle,
    out: String,
}

impl Printer {
    /// Some blocks by themselves.
    pub fn render(style: NumberStyle, blocks: impl IntoIterator<Item = Block>) -> String {
        let mut printer = Printer { style, out: String::new() };
        printer.blocks(&blocks.into_iter().collect::<Vec<_>>());
        printer.out
    }

    fn line(&mut self, line: &str) {
        self.out.push_str(line);
        self.end_line();
    }

    fn end_line(&mut self) {
        self.out.truncate(self.out.trim_end_matches(' ').len());
        self.out.push('\n');
    }

    fn pad(&mut self, count: usize) {
        self.out.extend(std::iter::repeat_n(' ', count));
    }

    fn page(&mut self, page: &Page, number: usize) {
        let (heading, folio, rule) =
            (printable(&page.heading), format!("Page {number}"), "=".repeat(WIDTH));
        self.out.push_str(if number > 1 { "\n" } else { "" });
        self.line(&rule);
        self.out.push_str(&heading);
        self.pad(WIDTH.saturating_sub(width(&heading) + folio.len()).max(2));
        self.line(&folio);
        self.line(&printable(&page.title));
        self.line(&rule);
        if let Some((status, verdict)) = &page.verdict {
            self.end_line();
            self.wrap(
                &format!(">>> {}. ", status.to_string().to_uppercase()),
                4,
                flat(verdict, self.style).split(' '),
            );
        }
        for section in &page.sections {
            self.end_line();
            if !section.title.is_empty() {
                let title = printable(&section.title);
                self.line(&title);
                self.line(&"~".repeat(width(&title).min(WIDTH)));
            }
            self.blocks(&section.blocks);
        }
    }

    /// Fills lines with `pieces`, the first line after `lead` and the others after `indent` blanks.
    fn wrap(&mut self, lead: &str, indent: usize, pieces: impl Iterator<Item = impl AsRef<str>>) {
        self.out.push_str(lead);
        let mut used = width(lead);
        for (index, piece) in pieces.enumerate() {
            let piece = piece.as_ref();
            if index > 0 && used + width(piece) > WIDTH {
                self.end_line();
                self.pad(indent);
                used = indent;
            }
            self.out.extend([piece, " "]);
            used += width(piece) + 1;
        }
        self.end_line();
    }

    fn paragraph(&mut self, text: &Text) {
        self.wrap("", 0, flat(text, self.style).split(' '));
    }

    fn blocks(&mut self, blocks: &[Block]) {
        for (index, block) in blocks.iter().enumerate() {
            if index > 0
                && !matches!(
                    (&blocks[index - 1], block),
                    (Block::Paragraph(_), Block::Paragraph(_))
                )
            {
                self.end_line();
            }
            match block {
                Block::Paragraph(text) => self.paragraph(text),
                Block::Verbatim(lines) => lines.iter().for_each(|line| self.line(line)),
                Block::Formulas(formulas) => self.formulas(formulas),
                Block::Table(table) => self.table(table),
                Block::Steps(steps, _) => {
                    for (index, step) in steps.iter().enumerate() {
                        self.out.push_str(if index > 0 { "\n" } else { "" });
                        self.line(&step.title);
                        self.end_line();
                        self.table(&step.table);
                        self.end_line();
                        self.paragraph(&step.why);
                    }
                }
                Block::Figure(_) | Block::Beside(_) => {}
            }
        }
    }

    fn formulas(&mut self, formulas: &[Formula]) {
        let column =
            formulas.iter().map(|formula| width(&formula.0)).max().unwrap_or(0).min(WIDTH / 3) + 2;
        let style = self.style;
        for (name, pieces) in formulas {
            let lead = format!(
                "{}{}",
                printable(name),
                " ".repeat(column.saturating_sub(width(name)).max(2))
            );
            self.wrap(&lead, column + 2, pieces.iter().map(|piece| flat(piece, style)));
        }
    }

    fn table(&mut self, table: &Table) {
        let columns = table.numeric.len();
        let is_tableau = !table.foot.is_empty();
        // In a tableau, numbers stand one blank in from the edge, where a pivot's bracket goes.
        let inset = |cell: &Text, column: usize| {
            usize::from(is_tableau && table.numeric[column] && !cell.is_pivot())
        };
        let cells: Vec<String> =
            table.rows().flatten().map(|cell| flat(cell, self.style)).collect();
        let mut widths = vec![0; columns];
        for (index, (text, cell)) in cells.iter().zip(table.rows().flatten()).enumerate() {
            let column = index % columns;
            let needed = width(text) + inset(cell, column) + if is_tableau { 1 } else { 2 };
            if is_tableau || needed <= WIDEST_CELL {
                widths[column] = widths[column].max(needed);
            }
        }
        let is_ratios = |column: usize| table.ends_in_ratios && column + 1 == columns;
        let panels = fold(table, &widths, if is_tableau { PANEL_WIDTH - 2 } else { TABLE_WIDTH });
        for (number, panel) in panels.iter().enumerate() {
            self.out.push_str(if number > 0 { "\n" } else { "" });
            let bars =
                |place: usize| is_tableau && (place == table.stub || is_ratios(panel[place]));
            let rule = panel.iter().enumerate().map(|(place, &column)| {
                format!("{}{}", if bars(place) { "+" } else { "" }, "-".repeat(widths[column]))
            });
            let rule = rule.collect::<String>();
            for (index, (texts, row)) in cells.chunks(columns).zip(table.rows()).enumerate() {
                if index == table.head.len()
                    || (is_tableau && index == table.head.len() + table.body.len())
                {
                    self.line(&rule[if is_tableau { 0 } else { 2 }..]);
                }
                for (place, &column) in panel.iter().enumerate() {
                    let (text, inset) = (&texts[column], inset(&row[column], column));
                    let gap = if is_tableau { 1 } else { 2 };
                    let spare = widths[column].saturating_sub(width(text) + inset + gap);
                    self.out.push_str(if bars(place) { "|" } else { "" });
                    self.pad(
                        if place == 0 && !is_tableau { 0 } else { gap }
                            + if table.numeric[column] { spare } else { 0 },
                    );
                    self.out.push_str(text);
                    self.pad(inset + if table.numeric[column] { 0 } else { spare });
                }
                self.end_line();
            }
        }
    }
}
