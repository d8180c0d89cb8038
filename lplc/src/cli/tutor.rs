//! `lplc tutor`: the student chooses the pivots.

use super::args::TutorArgs;
use super::{Error, Exit, describe, diagnose, read, selected, subtasks};
use crate::driver::subtask::checked;
use lpl_ir::trace::{Step, Tableau};
use lpl_ir::{NumberStyle, Problem, Subtask, printable, quote};
use lpl_report::terminal::Lesson;
use lpl_simplex::Walk;
use std::io::{self, BufRead, IsTerminal, Write};
use std::path::Path;

const HELP: &str = "\
Type the entering variable, then the leaving one, such as `X1 s[C2]`. Or:
  hint   what the rule would do, and why     undo   take back a move
  step   make the rule's pivot               auto   let the rule finish
  show   print the tableau again             quit   stop
";

pub(super) fn run(args: &TutorArgs) -> Result<Exit, Error> {
    if args.file == Path::new("-") {
        return Err(Error::Usage(
            "the tutor reads your moves from standard input, so the model must be a file".into(),
        ));
    }
    let program = read(&args.file, &args.reading)?;
    let exit = diagnose(&args.file, program.diagnostics());
    let Some(number) = args.select.or_else(|| Some(subtasks(&program).next()?.0)) else {
        return Ok(Exit::Failed);
    };
    let (task, subtask) = selected(&program, number)?;
    let mut subtask = subtask.clone();
    // Pivoting by hand is done in fractions, whatever style the deck prints its report in.
    subtask.options.numbers = Some(NumberStyle::Fraction);
    args.pivoting.apply(&mut subtask);
    let problem = task.problem(&subtask);
    if let Some(reason) = lpl_simplex::Tableau::refusal(&problem) {
        return Err(Error::Usage(reason));
    }

    let walk = Walk::new(&problem, &subtask.options);
    let layout = walk.layout().clone();
    let lesson = Lesson { layout: &layout, style: subtask.options.numbers.unwrap_or_default() };
    let tableau = walk.snapshot(walk.step());
    let mut tutor = Tutor {
        out: io::stdout().lock(),
        lesson,
        problem,
        subtask,
        walk,
        tableau,
        history: Vec::new(),
        entering: None,
    };
    match tutor.converse(&describe(number, &tutor.subtask)) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::Write("standard output".into(), error))
        }
        _ => Ok(exit),
    }
}

struct Tutor<'a> {
    out: io::StdoutLock<'static>,
    lesson: Lesson<'a>,
    problem: Problem,
    subtask: Subtask,
    walk: Walk,
    tableau: Tableau,
    /// The state before each move.
    history: Vec<Walk>,
    /// An entering variable that was given alone, and waits for a leaving one.
    entering: Option<usize>,
}

impl Tutor<'_> {
    fn converse(&mut self, title: &str) -> io::Result<()> {
        write!(self.out, "{title}\n\n{HELP}\n{}", self.lesson.standard_form(&self.problem.model))?;
        self.show()?;
        let stdin = io::stdin();
        loop {
            write!(self.out, "{}> ", if self.entering.is_some() { "leaving" } else { "pivot" })?;
            self.out.flush()?;
            let mut line = Vec::new();
            if stdin.lock().read_until(b'\n', &mut line)? == 0 {
                return writeln!(self.out);
            }
            let line = String::from_utf8_lossy(&line);
            let line = line.trim().trim_start_matches('\u{feff}');
            if !stdin.is_terminal() {
                writeln!(self.out, "{}", printable(line))?;
            }
            let waiting = self.entering.take();
            match line.to_lowercase().as_str() {
                "quit" | "exit" => return Ok(()),
                "" => self.entering = waiting,
                "help" | "?" => write!(self.out, "{HELP}")?,
                "show" => self.show()?,
                "hint" => write!(self.out, "{}", self.lesson.advice(&self.tableau))?,
                "undo" => self.undo()?,
                "step" => self.follow_rule(1)?,
                "auto" => self.follow_rule(usize::MAX)?,
                _ => self.student_move(line, waiting)?,
            }
        }
    }

    /// Prints the tableau, goes on to phase 2 if phase 1 is over, and gives the answer at the end.
    fn show(&mut self) -> io::Result<()> {
        self.tableau = self.walk.snapshot(self.walk.step());
        write!(self.out, "\n{}\n", self.lesson.tableau(&self.tableau))?;
        match self.tableau.next {
            Step::Pivot(_) => Ok(()),
            Step::Feasible => {
                write!(self.out, "{}", self.lesson.advice(&self.tableau))?;
                self.walk.begin_phase_two();
                self.show()
            }
            end => {
                let solved = checked(
                    &self.subtask,
                    self.problem.clone(),
                    self.problem.clone(),
                    "tableau",
                    self.walk.outcome(end),
                );
                write!(
                    self.out,
                    "{}{}",
                    self.lesson.advice(&self.tableau),
                    self.lesson.answer(&solved)
                )
            }
        }
    }

    fn undo(&mut self) -> io::Result<()> {
        let Some(earlier) = self.history.pop() else {
            return writeln!(self.out, "There is no move to undo.");
        };
        self.walk = earlier;
        self.show()
    }

    fn follow_rule(&mut self, most: usize) -> io::Result<()> {
        if !matches!(self.tableau.next, Step::Pivot(_)) {
            return writeln!(self.out, "The rule has no pivot left to make.");
        }
        self.history.push(self.walk.clone());
        for _ in 0..most {
            let Step::Pivot(pivot) = self.tableau.next else { break };
            write!(self.out, "{}", self.lesson.advice(&self.tableau))?;
            self.walk.pivot(pivot.row, pivot.column);
            self.show()?;
        }
        Ok(())
    }

    /// The column that `text` names: as the tableau spells it, in any case, or by its row's name.
    fn column(&self, text: &str, is_basic: bool) -> Option<usize> {
        let text = text.trim_matches([' ', '\t', ',']);
        let text = text.strip_prefix('"').and_then(|text| text.strip_suffix('"')).unwrap_or(text);
        let names = &self.lesson.layout.columns;
        let like = |wanted: String| {
            (0..names.len())
                .filter(move |&column| names[column].to_lowercase() == wanted.to_lowercase())
        };
        let all = names.iter().position(|name| name == text).into_iter().chain(
            [text.into(), format!("s[{text}]"), format!("a[{text}]")].into_iter().flat_map(like),
        );
        all.clone()
            .find(|column| self.tableau.basis.contains(column) == is_basic)
            .or_else(|| all.clone().next())
    }

    fn student_move(&mut self, line: &str, waiting: Option<usize>) -> io::Result<()> {
        let cuts = line
            .match_indices([' ', '\t', ','])
            .map(|cut| cut.0)
            .take(2 * lpl_ir::limits::NAME_LENGTH);
        let pair = cuts
            .into_iter()
            .find_map(|cut| self.column(&line[..cut], false).zip(self.column(&line[cut..], true)));
        let Some((entering, leaving)) = waiting.zip(self.column(line, true)).or(pair) else {
            self.entering = self.column(line, false);
            let unknown = line
                .split([' ', '\t', ','])
                .find(|word| !word.is_empty() && self.column(word, false).is_none());
            return match (self.entering, unknown) {
                (Some(_), _) => Ok(()),
                (None, Some(word)) => writeln!(
                    self.out,
                    "{} is neither a command nor a column as the tableau names it. Try `help`.",
                    quote(word)
                ),
                (None, None) => writeln!(
                    self.out,
                    "Name two variables: the one that enters, then the one that leaves."
                ),
            };
        };
        let Some(row) = self.tableau.basis.iter().position(|&basic| basic == leaving) else {
            return writeln!(
                self.out,
                "Illegal move. {} is not in the basis, so it cannot leave.",
                printable(&self.lesson.layout.columns[leaving])
            );
        };
        let (is_legal, words) = self.lesson.critique(&self.tableau, row, entering);
        if !is_legal {
            return write!(self.out, "Illegal move. {words}");
        }
        write!(self.out, "{words}")?;
        self.history.push(self.walk.clone());
        self.walk.pivot(row, entering);
        if !matches!(self.tableau.next, Step::Pivot(pivot) if (pivot.row, pivot.column) == (row, entering))
        {
            self.walk.forget();
        }
        self.show()
    }
}
