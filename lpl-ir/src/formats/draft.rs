//! A model under construction: what the MPS and LP readers share.

use super::{Integers, Reading};
use crate::{
    Col, Constraint, Entry, Fault, Interval, Messages, Model, ModelError, NameMap, Number, Problem,
    Row, Run, Sense, Side, Variable, quote,
};
use std::ops::Range;

/// A piece of the text, and the byte at which it starts.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Word<'a> {
    pub text: &'a str,
    pub start: usize,
}

impl Word<'_> {
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    pub fn fault(&self, message: impl ToString) -> Fault {
        Fault::new(self.span(), message)
    }

    pub fn quoted(&self) -> String {
        quote(self.text)
    }

    pub fn is_any(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.text.eq_ignore_ascii_case(word))
    }

    pub fn is_infinity(&self) -> bool {
        let text = self.text.strip_prefix(['+', '-']).unwrap_or(self.text);
        Word { text, ..*self }.is_any(&["inf", "infinity"])
    }

    #[inline]
    pub fn number(&self) -> Result<Number, Fault> {
        self.text.parse().map_err(|error: crate::NumberError| {
            let fault = self.fault(error.about(self.text));
            if self.text.contains(',') {
                return fault.help("write a decimal point, and no thousands separator");
            }
            fault
        })
    }
}

/// A bound as written.
#[derive(Clone)]
pub(super) enum Bound {
    Finite(Number),
    /// −∞ or +∞.
    Infinite(Side),
}

impl Bound {
    /// Both formats take a bound of 1e30 or more in size for an infinite one.
    pub fn new(number: Number) -> Bound {
        if is_huge(&number) {
            return Bound::Infinite(Side::towards(number.signum()));
        }
        Bound::Finite(number)
    }
}

pub(super) fn is_huge(bound: &Number) -> bool {
    bound.to_f64().abs() >= 1e30
}

/// Whether `limits` leave a row free: none is set, or the only one is infinite by that convention.
fn is_boundless(limits: &Interval) -> bool {
    limits.finite_ends().all(|(side, limit)| is_huge(limit) && limit.signum() == side.sign())
}

pub(super) struct Draft<'a> {
    pub messages: Messages<'a>,
    pub label: &'a str,
    pub objective: &'a str,
    pub sense: Sense,
    pub constant: Number,
    pub variables: Vec<Variable>,
    pub constraints: Vec<Constraint>,
    pub entries: Vec<Entry>,
    /// The byte at which each entry was given, where one could repeat another.
    pub places: Vec<u32>,
    pub columns: NameMap<Col>,
    integers: Integers,
    relaxed: bool,
}

impl<'a> Draft<'a> {
    pub fn new(text: &'a str, integers: Integers) -> Draft<'a> {
        Draft {
            messages: Messages::new(text),
            label: "",
            objective: "OBJ",
            sense: Sense::Minimize,
            constant: Number::ZERO,
            variables: Vec::new(),
            constraints: Vec::new(),
            entries: Vec::new(),
            places: Vec::new(),
            columns: NameMap::default(),
            integers,
            relaxed: false,
        }
    }

    /// The variable of this name, declared now if it is new.
    pub fn column(&mut self, name: Word<'a>) -> Result<Col, Fault> {
        if let Some(col) = self.columns.get(name.text) {
            return Ok(col);
        }
        Fault::check_name(name.text, name.span())?;
        let col = Col::new(self.variables.len());
        self.variables.push(Variable::new(name.text, Number::ZERO));
        self.columns.insert(name.text, col);
        Ok(col)
    }

    pub fn set_bound(
        &mut self,
        col: Col,
        side: Side,
        bound: Bound,
        at: Word<'_>,
    ) -> Result<(), Fault> {
        let Variable { name, bounds, .. } = &mut self.variables[col];
        *bounds.at_mut(side) = match bound {
            Bound::Finite(number) => Some(number),
            Bound::Infinite(end) if end == side => None,
            Bound::Infinite(_) => {
                let message = format!("this infinite bound leaves {} no value at all", quote(name));
                return Err(at.fault(message));
            }
        };
        Ok(())
    }

    /// Refuses or relaxes the integer variable `name`.
    pub fn integer(&mut self, name: Word<'_>) -> Result<(), Fault> {
        if self.integers == Integers::Refuse {
            let message = format!(
                "{} is an integer variable, and LPL solves only linear programs",
                name.quoted()
            );
            return Err(name
                .fault(message)
                .help("pass --relax to treat integer variables as continuous"));
        }
        if !std::mem::replace(&mut self.relaxed, true) {
            let message = format!(
                "{} and any other integer variable are relaxed to continuous",
                name.quoted()
            );
            let help = "one without an upper bound stays so; some solvers give it 1 in MPS";
            self.messages.warn(name.fault(message).help(help));
        }
        Ok(())
    }

    pub fn binary(&mut self, col: Col, name: Word<'_>) -> Result<(), Fault> {
        self.variables[col].bounds = Interval::between(Number::ZERO, Number::ONE);
        self.integer(name)
    }

    /// Whether the row at `place` has no finite limit, in which case the user is told that it goes.
    pub fn drops_row(&mut self, limits: &Interval, place: Range<usize>) -> bool {
        let drops = is_boundless(limits);
        if drops {
            self.messages.warn(Fault::new(place, "this row has no finite limit, and is dropped"));
        }
        drops
    }

    pub fn drop_free_rows(&mut self) {
        let is_kept = |row: &Constraint| row.limits != Interval::FREE;
        if self.constraints.iter().all(is_kept) {
            return;
        }
        let mut count = 0..;
        let new_rows: Vec<Option<Row>> = self
            .constraints
            .iter()
            .map(|row| is_kept(row).then(|| count.next().map(Row::new))?)
            .collect();
        let all =
            std::mem::take(&mut self.entries).into_iter().zip(std::mem::take(&mut self.places));
        (self.entries, self.places) = all
            .filter_map(|((row, col, a), place)| Some(((new_rows[row]?, col, a), place)))
            .unzip();
        self.constraints.retain(is_kept);
    }

    /// Builds the model if `parsed` went well. Otherwise the fault is the reading's error.
    pub fn finish(mut self, parsed: Result<(), Fault>) -> Reading {
        let built = parsed.and_then(|()| self.build());
        let run = built.unwrap_or_else(|fault| {
            self.messages.error(fault);
            Run::default()
        });
        Reading { run, diagnostics: self.messages.finish() }
    }

    fn build(&mut self) -> Result<Run, Fault> {
        use std::mem::take;
        if self.variables.is_empty() {
            return Err(Fault::new(0..0, "the model has no variables"));
        }
        let model = Model::new(
            take(&mut self.variables),
            take(&mut self.constraints),
            take(&mut self.entries),
        );
        let model = model.map_err(|error| match error {
            ModelError::RepeatedEntry(entry) => {
                let place = self.places.get(entry).map_or(0, |&place| place as usize);
                Fault::new(place..place + 1, "this column already has an entry in this row")
            }
            other => Fault::new(0..0, other),
        })?;
        let problem =
            Problem::new(self.objective, self.sense, model.with_constant(take(&mut self.constant)));
        Ok(Run::of_problem(self.label, problem))
    }
}

/// The refusal of a part that makes a model more than a linear program.
pub(super) fn unsupported(at: Word<'_>, what: &str) -> Fault {
    at.fault(format!("{what} are not supported: LPL solves only linear programs"))
}
