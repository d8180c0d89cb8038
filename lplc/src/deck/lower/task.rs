//! The statements of one task, and the order in which they may come.

use crate::deck::cards::Card;
use crate::deck::keyword::Keyword;
use crate::deck::matrix::{self, Layout};
use crate::deck::reader::Reader;
use crate::deck::symbols::Scope;
use crate::deck::syntax::{Node, Nodes, Rule};
use crate::deck::{hints, spelling, strict};
use lpl_ir::{Fault, Form, Model, Release, Sense, Subtask, Task, Variable};
use std::ops::Range;

pub(super) struct TaskBuilder<'a, 'r> {
    pub reader: &'r mut Reader<'a>,
    pub scope: Scope<'a>,
    /// The variables, until the matrix completes the model.
    pub variables: Vec<Variable>,
    pub layout: Option<Layout>,
    pub constant: Option<lpl_ir::Number>,
    pub model: Option<Model>,
    /// The edits and options in force.
    pub current: Subtask,
    /// Whether the present `PARAMETRIC` list has been used, so that the next one replaces it.
    pub parametric_used: bool,
    label: String,
    subtasks: Vec<Subtask>,
    solves: Vec<Range<usize>>,
    previous: Option<Keyword>,
    /// The first statement since the last solve.
    pending: Option<Card<'a>>,
    /// The edit statements since then.
    unused_edits: Vec<Rule>,
}

pub(super) fn label(mut parts: Nodes<'_>) -> Result<String, Fault> {
    let text = parts.required()?.card().text.trim();
    Ok(text.strip_prefix(',').unwrap_or(text).trim_start().replace('\t', " "))
}

impl<'a, 'r> TaskBuilder<'a, 'r> {
    /// Reads from a `TASKNAME` to the end of its task. Also returns where each subtask is solved.
    pub fn read(reader: &'r mut Reader<'a>) -> (Task, Vec<Range<usize>>) {
        let mut task = TaskBuilder {
            reader,
            scope: Scope::new(),
            variables: Vec::new(),
            layout: None,
            constant: None,
            model: None,
            current: Subtask::new("", Sense::Minimize),
            parametric_used: false,
            label: String::new(),
            subtasks: Vec::new(),
            solves: Vec::new(),
            previous: None,
            pending: None,
            unused_edits: Vec::new(),
        };
        if let Err(fault) = task.statements() {
            task.reader.messages.error(fault);
            task.skip_rest();
        }
        let model = task.model.unwrap_or_default().with_constant(task.constant.unwrap_or_default());
        (Task::new(task.label, model, task.subtasks), task.solves)
    }

    fn skip_rest(&mut self) {
        let scope = &self.scope;
        let keyword = |card: &Card<'_>| card.keyword().filter(|_| !matrix::is_item(scope, *card));
        let goes_on =
            |card: &Card<'_>| !matches!(keyword(card), Some(Keyword::Taskname | Keyword::Stoprun));
        while self.previous != Some(Keyword::Taskend)
            && let Some(card) = self.reader.cards.take_if(goes_on)
        {
            self.previous = keyword(&card);
        }
        self.reader.checked = self.reader.cards.at;
    }

    fn statements(&mut self) -> Result<(), Fault> {
        let end = loop {
            let card = self.reader.cards.peek();
            let starts_next = |card: &Card<'_>| {
                matches!(card.keyword(), Some(Keyword::Taskname | Keyword::Stoprun))
                    && self.previous.is_some()
            };
            let Some(card) = card.filter(|card| !starts_next(card)) else {
                break self.last_card();
            };
            let keyword =
                card.keyword().ok_or_else(|| hints::unknown_statement(card, self.previous))?;
            let ordered = self.check_order(keyword, card.first_word());
            self.previous = Some(keyword);
            let statement = self.reader.statement(keyword);
            ordered?;
            if keyword == Keyword::Taskend {
                break statement?.card();
            }
            self.statement(statement?, card.first_word())?;
        };
        if self.subtasks.is_empty() {
            let fault = end.fault("this task has no MAXIMIZE or MINIMIZE, so nothing is solved");
            return Err(
                fault.help("add `MAXIMIZE PRIMAL Z` or `MINIMIZE PRIMAL Z` before `TASKEND`")
            );
        } else if let Some(word) = self.pending {
            let fault = word.fault(format!(
                "{} has no effect, for no MAXIMIZE or MINIMIZE follows it",
                word.quoted()
            ));
            self.reader.messages.warn(
                fault.help("move it above the `MAXIMIZE` or `MINIMIZE` that it is meant for"),
            );
        }
        if self.previous != Some(Keyword::Taskend) {
            self.reader.tolerate(
                end.fault("TASKEND is missing").help("add a `TASKEND` card after this one"),
            );
        }
        Ok(())
    }

    fn last_card(&self) -> Card<'a> {
        crate::deck::cards::Cards { text: &self.reader.cards.text[..self.reader.cards.at], at: 0 }
            .last()
    }

    fn check_order(&self, keyword: Keyword, at: Card<'_>) -> Result<(), Fault> {
        use Keyword::*;
        let word = keyword.word();
        let (message, fix) = match keyword {
            Taskname => return Ok(()),
            Variables if self.previous == Some(Taskname) => return Ok(()),
            _ if self.previous == Some(Taskname) => (
                format!("VARIABLES must directly follow TASKNAME, but here is {word}"),
                "put the `VARIABLES` card first",
            ),
            Variables => (
                "a task has only one VARIABLES statement".into(),
                "continue a list with `*` in column 1",
            ),
            Constraints if self.model.is_some() => (
                "a task has only one CONSTRAINTS statement".into(),
                "continue a list with `*` in column 1",
            ),
            Format if self.model.is_some() => (
                "FORMAT comes too late: the matrix has been read".into(),
                "move it above `CONSTRAINTS`",
            ),
            Format if self.layout.is_some() => {
                ("a task has only one FORMAT statement".into(), "remove one of them")
            }
            Constant if self.constant.is_some() => {
                ("a task has only one CONSTANT statement".into(), "add the constants together")
            }
            Bounds | Constant if !self.subtasks.is_empty() => (
                format!("{word} is part of the data, which is complete once it is solved"),
                "move it above the first `MAXIMIZE` or `MINIMIZE`",
            ),
            Bounds | Delete | Modify | Parametric | Maximize | Minimize if self.model.is_none() => {
                (
                    format!("{word} must come after CONSTRAINTS and the activity matrix"),
                    "move it below the matrix",
                )
            }
            _ => return Ok(()),
        };
        Err(at.fault(message).help(fix))
    }

    fn statement(&mut self, statement: Node<'a>, word: Card<'a>) -> Result<(), Fault> {
        let (rule, parts) = (statement.rule(), statement.parts());
        if rule != Rule::nolist {
            self.pending.get_or_insert(word);
        }
        if matches!(rule, Rule::delete | Rule::modify) {
            let is_repeat = self.unused_edits.contains(&rule) && !parts.has(Rule::no);
            self.unused_edits.retain(|other| *other != rule);
            self.unused_edits.extend((!parts.has(Rule::no)).then_some(rule));
            if is_repeat {
                let fault = word.fault(format!(
                    "this replaces the {} above it, which no subtask has used",
                    word.quoted()
                ));
                self.reader.messages.warn(fault.help("to have both, continue the first with `*`"));
            }
        }
        match rule {
            Rule::taskname => self.label = label(parts)?,
            Rule::nolist => {
                self.reader.is_listed = false;
                self.reader.messages.warn(
                    word.fault("NOLIST takes effect from the next task")
                        .help("move it above `TASKNAME`"),
                );
            }
            Rule::variables => self.declare_variables(parts)?,
            Rule::format => self.layout = Some(Layout::read(self.reader, parts)?),
            Rule::constraints if self.reader.strict && self.layout.is_none() => {
                return Err(strict::extension(word, "leaving out FORMAT"));
            }
            Rule::constraints => self.declare_constraints(parts, word)?,
            Rule::bounds => self.bounds(parts)?,
            Rule::constant => self.constant = Some(parts.clone().required()?.number()?),
            Rule::delete => self.delete(parts, word)?,
            Rule::modify => self.modify(parts)?,
            Rule::scalefactor => self.scale(parts)?,
            Rule::solve => self.solve(parts, word)?,
            _ => self.option(rule, parts)?,
        }
        Ok(())
    }

    fn solve(&mut self, parts: Nodes<'a>, word: Card<'a>) -> Result<(), Fault> {
        let mut subtask = self.current.clone();
        subtask.name = "Z".into();
        let lone_name = parts
            .find_rule(Rule::objective)
            .filter(|_| !parts.has(Rule::problem))
            .map(|name| name.card());
        if let Some(name) =
            lone_name.filter(|name| name.text.bytes().all(|byte| byte.is_ascii_alphabetic()))
            && let Some(meant) = spelling::closest(name.text, ["DUAL"])
        {
            let fault = name.fault(format!(
                "{} is taken for the objective's name, and the primal is solved",
                name.quoted()
            ));
            self.reader.messages.warn(fault.help(spelling::did_you_mean(meant)));
        }
        if let Some(name) = parts.find_rule(Rule::objective).map(|name| name.card())
            && hints::is_formula(name.text, &self.scope)
        {
            let fault = name
                .fault(format!("{} is only the objective's name, not its formula", name.quoted()));
            let help = "the prices in the task's data are what is optimised; MODIFY changes them";
            self.reader.messages.warn(fault.help(help).since(Release::SECOND));
        }
        for part in parts {
            match part.rule() {
                Rule::sense => {
                    subtask.sense =
                        if part.is("MAXIMIZE") { Sense::Maximize } else { Sense::Minimize }
                }
                Rule::problem => {
                    subtask.problem = if part.is("DUAL") { Form::Dual } else { Form::Primal }
                }
                _ => subtask.name = part.name()?.text.into(),
            }
        }
        let task = || Task::new("", self.model.clone().unwrap_or_default(), Vec::new());
        if self.reader.strict && task().dualises_an_equation(&subtask) {
            return Err(strict::extension(word, "the dual of a problem with an equation"));
        }
        self.subtasks.push(subtask);
        self.solves.push(word.span());
        self.unused_edits.clear();
        (self.pending, self.parametric_used) = (None, true);
        Ok(())
    }
}
