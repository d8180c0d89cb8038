//! The results of a run, as the library gives them.

use super::Settings;
use super::page::Page;
use super::subtask::limited;
use lpl_ir::{Answer, Checked, Diagnostic, Problem};
use lpl_report::{Format, Results};
use std::io;
use std::time::Duration;

/// What came of solving a [`Program`](crate::Program).
#[derive(Clone, Debug)]
pub struct Report {
    pub(crate) results: Results,
    /// Whether the results hold all that an HTML page shows.
    is_page: bool,
    /// For work that is done only when it is asked for.
    time_limit: Option<Duration>,
}

/// The checked answer to one subtask.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Solution<'a> {
    /// The problem that was solved, with its edits applied.
    pub problem: &'a Problem,
    /// The name of the backend that solved it.
    pub backend: &'a str,
    /// The answer. One that failed its check has become [`Answer::Failed`].
    pub answer: &'a Answer,
    /// The objective, activities and reduced costs, as the checker computed them.
    pub checked: &'a Checked,
}

impl Report {
    pub(super) fn new(results: Results, settings: &Settings) -> Report {
        Report { results, is_page: settings.interactive, time_limit: settings.time_limit }
    }

    /// One for each subtask, in order.
    pub fn solutions(&self) -> impl Iterator<Item = Solution<'_>> {
        self.results.subtasks().map(|solved| Solution {
            problem: &solved.problem,
            backend: &solved.backend,
            answer: &solved.outcome.answer,
            checked: &solved.checked,
        })
    }

    /// The messages about the input, then any about options that could not be honoured.
    pub fn diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        self.results.messages()
    }

    /// Writes the report, byte for byte as the command line does.
    pub fn write(&self, format: Format, out: &mut dyn io::Write) -> io::Result<()> {
        if format != Format::Html || self.is_page {
            return lpl_report::write(&self.results, format, out);
        }
        let (mut results, page) = (self.results.clone(), Page::shared_by(self.solutions().count()));
        for solved in results.tasks.iter_mut().flat_map(|task| &mut task.subtasks) {
            page.complete(solved, limited(self.time_limit));
        }
        lpl_report::write(&results, format, out)
    }

    /// The report as a string.
    pub fn render(&self, format: Format) -> String {
        let mut bytes = Vec::new();
        self.write(format, &mut bytes).expect("writing to memory cannot fail");
        String::from_utf8_lossy(&bytes).into_owned()
    }
}
