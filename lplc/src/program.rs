//! A compiled input.

use crate::deck::{self, TaskSource};
use crate::input::{self, Decoded, Kind};
use lpl_ir::formats::{self, Integers};
use lpl_ir::{Diagnostic, Fault, Form, Messages, Release, Run, Sense, quote};
use std::io;
use std::path::Path;

/// How to read an input.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The kind of input. By default it is told from the file's name, and else from its content.
    pub kind: Option<Kind>,
    /// Allow only the language of the paper, within its limits.
    pub strict: bool,
    /// Treat integer variables as continuous.
    pub relax: bool,
    /// The direction of every primal problem, whatever the input says.
    pub sense: Option<Sense>,
}

/// A deck, MPS, LP or IR file, compiled. One with errors still holds whatever could be compiled.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub(crate) run: Run,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// The text of a deck and the place of each task in it, for the listing.
    pub(crate) deck: Option<(String, Vec<TaskSource>)>,
}

impl Program {
    /// Compiles text or bytes, in any encoding that `lplc` reads.
    pub fn compile(source: impl Into<Vec<u8>>, options: &ReadOptions) -> Program {
        let Decoded { text, doubt } = match input::decode(source.into()) {
            Ok(decoded) => decoded,
            Err(error) => return Program::refused(error),
        };
        let integers = if options.relax { Integers::Relax } else { Integers::Refuse };
        let read = |reading: formats::Reading| Program {
            run: reading.run,
            diagnostics: reading.diagnostics,
            deck: None,
        };
        let told = input::by_content(&text);
        let kind = options.kind.or(told).unwrap_or(Kind::Deck);
        let mut program = match kind {
            Kind::Ir => read(formats::ir::read(&text)),
            Kind::Mps => read(formats::mps::read(&input::plain(text), integers)),
            Kind::Lp => read(formats::lp::read(&input::plain(text), integers)),
            Kind::Deck => {
                let text = input::plain(text);
                let (run, diagnostics, sources) = deck::compile(&text, options.strict, integers);
                Program { run, diagnostics, deck: Some((text, sources)) }
            }
        };
        if let (Some(told), Some(first)) = (
            told.filter(|&told| told != kind && program.run.tasks.is_empty()),
            program.diagnostics.first_mut(),
        ) {
            first.help = Some(format!(
                "the content looks like a `.{}` file; give it that extension",
                told.extension()
            ));
        }
        for subtask in program.run.tasks.iter_mut().flat_map(|task| &mut task.subtasks) {
            let of_form =
                |sense: Sense| if subtask.problem == Form::Dual { sense.opposite() } else { sense };
            subtask.sense = options.sense.map_or(subtask.sense, of_form);
        }
        program.diagnostics.extend(doubt);
        program.with_idle_options_noted()
    }

    /// Warns of each `PARAMETRIC` number that its subtask has deleted.
    fn with_idle_options_noted(mut self) -> Program {
        let mut messages = Messages::new(self.deck.as_ref().map_or("", |deck| &deck.0));
        for (number, task) in self.run.tasks.iter().enumerate() {
            for (index, subtask) in task.subtasks.iter().enumerate() {
                let span =
                    self.deck.as_ref().map_or(0..0, |deck| deck.1[number].solves[index].clone());
                for parameter in subtask
                    .options
                    .parametric
                    .iter()
                    .filter(|&&each| subtask.edits.delete.holds(each))
                {
                    let message = format!(
                        "PARAMETRIC names {}, which is deleted",
                        quote(parameter.name(&task.model))
                    );
                    messages.warn(Fault::new(span.clone(), message).since(Release::SECOND));
                }
            }
        }
        self.diagnostics.extend(messages.finish());
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.line);
        self
    }

    /// Reads and compiles a file, plain or gzipped. `-` is standard input.
    pub fn read(path: impl AsRef<Path>, options: &ReadOptions) -> io::Result<Program> {
        let path = path.as_ref();
        let options =
            ReadOptions { kind: options.kind.or_else(|| input::by_name(path)), ..*options };
        Ok(input::load(path)?
            .map_or_else(Program::refused, |bytes| Program::compile(bytes, &options)))
    }

    fn refused(error: Diagnostic) -> Program {
        Program { diagnostics: vec![error], ..Program::default() }
    }

    /// The tasks and their subtasks.
    pub fn run(&self) -> &Run {
        &self.run
    }

    /// The warnings and errors, in order of line.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether any diagnostic is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Writes the run as a deck.
    pub fn write_deck(&self, out: &mut dyn io::Write) -> io::Result<()> {
        deck::write(&self.run, deck::Style::Cards, out)
    }
}

/// A run that was built in code. It fails if a task does not pass [`lpl_ir::Task::validate`].
impl TryFrom<Run> for Program {
    type Error = lpl_ir::ModelError;

    fn try_from(run: Run) -> Result<Program, lpl_ir::ModelError> {
        run.tasks.iter().try_for_each(lpl_ir::Task::validate)?;
        Ok(Program { run, ..Program::default() }.with_idle_options_noted())
    }
}
