//! Replacing the names that a format, or one of its readers, cannot take.

use super::{NameList, Sink};
use crate::{Problem, UniqueNames};
use std::borrow::Cow;
use std::io;

pub(in crate::formats) struct NameRules {
    /// The most bytes in a name.
    pub width: usize,
    /// Whether a name within the width may stay.
    pub allows: fn(&str) -> bool,
}

/// The names to write.
pub(in crate::formats) struct Names<'a> {
    pub objective: Cow<'a, str>,
    pub rows: NameList,
    pub cols: NameList,
    problem: &'a Problem,
    rules: NameRules,
    /// Every name in use. It is built when first needed, which for most models is never.
    unique: Option<UniqueNames<'a>>,
}

impl<'a> Names<'a> {
    pub fn new(problem: &'a Problem, rules: NameRules) -> Names<'a> {
        let mut names = Names {
            objective: "".into(),
            rows: NameList::default(),
            cols: NameList::default(),
            problem,
            rules,
            unique: None,
        };
        let model = &problem.model;
        names.rows = model.constraints().iter().map(|row| names.safe(&row.name, 'R')).collect();
        names.cols =
            model.variables().iter().map(|variable| names.safe(&variable.name, 'C')).collect();
        names.objective = match model.constraints().iter().any(|row| row.name == problem.name) {
            true => names.fresh(&problem.name, 'Z').into(),
            false => names.safe(&problem.name, 'Z'),
        };
        names
    }

    fn safe(&mut self, name: &'a str, prefix: char) -> Cow<'a, str> {
        let stays = name.len() <= self.rules.width && (self.rules.allows)(name);
        if stays { name.into() } else { self.fresh(name, prefix).into() }
    }

    /// A safe name like `wanted` that nothing else has.
    pub fn fresh(&mut self, wanted: &str, prefix: char) -> String {
        let plain = |c: char| if c.is_ascii_alphanumeric() { c } else { '_' };
        let mut name: String = wanted.chars().map(plain).take(self.rules.width).collect();
        if !(self.rules.allows)(&name) {
            name.insert_str(0, &format!("{prefix}_"));
        }
        let Problem { name: objective, model, .. } = self.problem;
        let unique = self.unique.get_or_insert_with(|| {
            let rows = model.constraints().iter().map(|row| &*row.name);
            let cols = model.variables().iter().map(|variable| &*variable.name);
            UniqueNames::new(rows.chain(cols).chain([&**objective])).within(self.rules.width)
        });
        unique.fresh(&name)
    }

    /// `wanted`, unless a row or column has that name.
    pub fn unused(&mut self, wanted: &str) -> String {
        let taken = self
            .rows
            .iter()
            .chain(self.cols.iter())
            .chain([&*self.objective])
            .any(|name| name == wanted);
        if taken { self.fresh(wanted, 'S') } else { wanted.into() }
    }

    /// Writes a comment for each replaced name.
    pub fn write_mapping(&self, sink: &mut Sink<'_>, mark: char) -> io::Result<()> {
        let model = &self.problem.model;
        let rows =
            self.rows.iter().zip(model.constraints()).map(|(new, row)| ("Row", new, &row.name));
        let cols =
            self.cols.iter().zip(model.variables()).map(|(new, col)| ("Column", new, &col.name));
        let all = [("Objective", &*self.objective, &self.problem.name)]
            .into_iter()
            .chain(rows)
            .chain(cols);
        all.filter(|(_, new, old)| new != old).try_for_each(|(kind, new, old)| {
            sink.comment(mark, &format!("{kind} {new} is \"{old}\""))
        })
    }
}
