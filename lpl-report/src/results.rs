//! Everything that a report is made from.
#![allow(missing_docs)]

use lpl_ir::analysis::{Curve, Explanation, Ranges};
use lpl_ir::{
    Capabilities, Checked, Conclusion, Diagnostic, Interval, Model, Outcome, Problem, Side,
    Standing, Status, Subtask, Value,
};
use std::sync::Arc;

#[derive(Clone, Debug, Default)]
pub struct Results {
    /// The messages about the input, in order of line.
    pub diagnostics: Vec<Diagnostic>,
    pub tasks: Vec<TaskResults>,
}

#[derive(Clone, Debug)]
pub struct TaskResults {
    pub label: String,
    /// The original data.
    pub model: Arc<Model>,
    pub listing: Option<Listing>,
    pub subtasks: Vec<Solved>,
}

/// The cards of one task, with the comments around it.
#[derive(Clone, Debug)]
pub struct Listing {
    /// The numbers of its lines.
    pub lines: std::ops::Range<usize>,
    /// `None` under `NOLIST`.
    pub cards: Option<String>,
}

/// A subtask and what came of it.
#[derive(Clone, Debug)]
pub struct Solved {
    pub subtask: Subtask,
    /// The primal, with the edits applied. Curves refer to it.
    pub primal: Problem,
    /// What was solved: the primal, or its dual.
    pub problem: Problem,
    pub backend: String,
    /// What that backend can do.
    pub capabilities: Capabilities,
    /// An answer that failed its check has been replaced by `Answer::Failed`.
    pub outcome: Outcome,
    /// Whether what follows from the answer is to be exact, whatever that costs.
    pub insists_on_exact: bool,
    pub checked: Checked,
    pub ranges: Option<Ranges>,
    pub curves: Vec<Curve>,
    pub explanation: Option<Explanation>,
    /// What was asked for and could not be done.
    pub warnings: Vec<Diagnostic>,
    /// Whether the solve began at the basis of the subtask before.
    pub warm: bool,
}

impl Results {
    pub fn subtasks(&self) -> impl Iterator<Item = &Solved> {
        self.tasks.iter().flat_map(|task| &task.subtasks)
    }

    /// The messages about the input, then those about the solves.
    pub fn messages(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().chain(self.subtasks().flat_map(|solved| &solved.warnings))
    }
}

impl Solved {
    pub fn conclusion(&self) -> Conclusion {
        Conclusion::new(self.status(), &self.checked)
    }

    pub fn status(&self) -> Status {
        self.outcome.answer.status()
    }

    /// The standing, bounds, value and reduced cost of each variable and row of an optimum.
    fn members(&self) -> impl Iterator<Item = (Standing, &Interval, &Value, &Value)> {
        let (model, answer) = (&self.problem.model, &self.outcome.answer);
        let bounds = model
            .variables()
            .iter()
            .map(|v| &v.bounds)
            .chain(model.constraints().iter().map(|c| &c.limits));
        let values = answer.point().unwrap_or(&[]).iter().chain(&self.checked.activities);
        let rates = self.checked.reduced_costs.iter().chain(answer.duals().unwrap_or(&[]));
        let standings = self.outcome.basis.iter().flat_map(|basis| basis.standings());
        standings
            .zip(bounds)
            .zip(values.zip(rates))
            .map(|((standing, bounds), (value, rate))| (standing, bounds, value, rate))
    }

    /// Whether a basic variable or slack of the optimum is at a bound.
    pub fn is_degenerate(&self) -> bool {
        self.members().any(|(standing, bounds, value, _)| {
            standing == Standing::Basic && bound_met(bounds, value).is_some()
        })
    }

    /// Whether a nonbasic variable or slack of the optimum could move at no cost.
    pub fn may_have_other_optima(&self) -> bool {
        self.members().any(|(standing, bounds, _, rate)| {
            standing != Standing::Basic && rate.is_zero() && !bounds.is_point()
        })
    }
}

/// The end of `bounds` at which `value` is, if it is at one.
pub(crate) fn bound_met(bounds: &Interval, value: &Value) -> Option<Side> {
    bounds.finite_ends().find(|(_, bound)| (value - *bound).is_zero()).map(|end| end.0)
}
