//! Lowering a deck to a run. This file follows tasks; `task` follows the statements within one.

mod data;
mod edits;
pub(super) mod options;
mod task;

use super::cards::{Card, Cards};
use super::keyword::Keyword;
use super::reader::Reader;
use super::syntax::{self, Node, Rule};
use super::{field_hints, hints, strict};
use lpl_ir::{Diagnostic, Fault, Messages, Run};
use std::ops::Range;
use task::TaskBuilder;

/// Where a task stands in its deck.
#[derive(Clone, Debug)]
pub(crate) struct TaskSource {
    /// Its cards, and those since the task before.
    pub bytes: Range<usize>,
    pub lines: Range<usize>,
    pub is_listed: bool,
    /// The keyword of each `MAXIMIZE` and `MINIMIZE`.
    pub solves: Vec<Range<usize>>,
}

/// Compiles a deck. Whatever is wrong with one task, the next is still compiled.
pub(crate) fn compile(text: &str, strict: bool) -> (Run, Vec<Diagnostic>, Vec<TaskSource>) {
    let mut reader = Reader {
        cards: Cards { text, at: 0 },
        messages: Messages::new(text),
        strict,
        checked: 0,
        is_listed: true,
    };
    let (mut run, mut sources) = (Run::default(), Vec::<TaskSource>::new());
    let (mut stopped, mut refused) = (false, false);
    while let (false, Some(card)) = (stopped, reader.cards.peek()) {
        let done = match card.keyword() {
            Some(Keyword::Taskname) => {
                let (start, is_listed) =
                    (sources.last().map_or(0, |source| source.bytes.end), reader.is_listed);
                let (task, solves) = TaskBuilder::read(&mut reader);
                run.tasks.push(task);
                sources.push(TaskSource {
                    bytes: start..reader.cards.at,
                    lines: 0..0,
                    is_listed,
                    solves,
                });
                Ok(())
            }
            Some(keyword @ (Keyword::Nolist | Keyword::Stoprun)) => {
                (stopped, reader.is_listed) =
                    (keyword == Keyword::Stoprun, reader.is_listed && keyword != Keyword::Nolist);
                reader.statement(keyword).map(drop)
            }
            _ => Err(reader.outside_task(card, run.tasks.is_empty())),
        };
        if let Err(fault) = done {
            refused = true;
            reader.messages.error(fault);
        }
    }

    let last = reader.cards.last();
    match reader.cards.peek() {
        Some(card) => reader.tolerate(card.trimmed().fault("cards after STOPRUN are ignored")),
        None if run.tasks.is_empty() => {}
        None if !stopped => reader
            .tolerate(last.fault("STOPRUN is missing").help("end the deck with a `STOPRUN` card")),
        None => {}
    }
    if run.tasks.is_empty() && !refused {
        reader.messages.error(
            last.fault("the deck holds no task")
                .help("a task starts with `TASKNAME`; `lplc example` lists sample decks"),
        );
    }
    if let Some(source) = sources.last_mut() {
        source.bytes.end = text.trim_end().len().max(source.bytes.start);
    }
    for source in &mut sources {
        let last_byte = source.bytes.end.saturating_sub(1).max(source.bytes.start);
        source.lines =
            reader.messages.line_of(source.bytes.start)..reader.messages.line_of(last_byte) + 1;
    }
    (run, reader.messages.finish(), sources)
}

impl<'a> Reader<'a> {
    /// Takes and parses the next statement, which starts with `keyword`.
    fn statement(&mut self, keyword: Keyword) -> Result<Node<'a>, Fault> {
        let first = self.cards.take().unwrap_or(self.cards.last());
        let card = if keyword.continues() { self.cards.continued(first) } else { first };
        self.check_layout()?;
        let mut nodes = syntax::parse(Rule::statement, card)?;
        if self.strict {
            strict::check(nodes.clone())?;
        }
        let statement = nodes.required()?;
        if let Some(extra) = nodes.next().map(|extra| extra.card()) {
            let at = extra.start - card.start;
            if let Some(fault) = field_hints::comma_in_number(card, at)
                .or_else(|| options::misspelt(&statement, extra))
            {
                return Err(fault);
            }
            self.superfluous(card, at);
        }
        Ok(statement)
    }

    /// Skips up to the next card that can stand between tasks, and complains of the first skipped.
    fn outside_task(&mut self, card: Card<'a>, is_first: bool) -> Fault {
        let belongs = |card: &Card<'_>| {
            matches!(card.keyword(), Some(Keyword::Taskname | Keyword::Nolist | Keyword::Stoprun))
        };
        while self.cards.take_if(|card| !belongs(card)).is_some() {}
        self.checked = self.cards.at;
        let (word, has_task) = (
            card.first_word(),
            self.cards.peek().is_some_and(|card| card.keyword() != Some(Keyword::Stoprun)),
        );
        match (card.keyword(), hints::intended_keyword(card)) {
            (Some(keyword), _) => {
                let fix = if is_first || keyword == Keyword::Variables {
                    "start the task with a `TASKNAME` card"
                } else {
                    "move it above `TASKEND`"
                };
                word.fault(format!("{} stands outside any task", keyword.word())).help(fix)
            }
            (None, Some("TASKNAME" | "NOLIST" | "STOPRUN")) => hints::unknown_statement(card, None),
            _ if has_task => card.trimmed().fault("this looks like a title above TASKNAME").help(
                "start it with `:` to make it a comment, or move it onto the `TASKNAME` card",
            ),
            _ if is_first => card
                .trimmed()
                .fault("this is no deck: it has no TASKNAME card")
                .help("a model is an LPL deck, or an MPS, LP or IR file"),
            _ => card
                .trimmed()
                .fault("this card stands outside any task")
                .help("a comment starts with `:`"),
        }
    }
}
