//! Comparing solvers on one problem, and saying who is wrong when they differ.
//!
//! The native answer is the reference, because it comes with a certificate. If anyone disagrees
//! with one that is only checked in floating point, it is first proved in exact arithmetic.

use crate::Settings;
use crate::driver::subtask::{automatic, request};
use lpl_ir::{
    Answer, Backend, Options, Outcome, Problem, Rejection, Status, Tolerances, Value, check,
};
use lpl_report::terminal::number;
use serde::Serialize;
use std::sync::Arc;

/// Optima this close, relative to their size or to 1, agree.
const AGREEMENT: f64 = Tolerances::STANDARD.violation;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Verdict {
    Agree,
    /// Fewer than two solvers answered.
    Unconfirmed,
    Disagree,
}

/// One solver's line of the table.
#[derive(Serialize)]
pub(crate) struct Line {
    pub solver: String,
    pub status: Status,
    pub objective: Option<f64>,
    /// The objective less the reference's.
    pub difference: Option<f64>,
    /// That of the solver's point in the model.
    pub worst_violation: Option<f64>,
    /// `None` for a solver that gave no answer.
    pub agrees: Option<bool>,
    /// Why it is wrong, or why it gave no answer.
    pub note: Option<String>,
    #[serde(skip)]
    rejection: Option<Rejection>,
    #[serde(skip)]
    certified: bool,
    #[serde(skip)]
    proved: bool,
    #[serde(skip)]
    native: bool,
}

#[derive(Serialize)]
pub(crate) struct Comparison {
    pub verdict: Verdict,
    /// Whether the reference answer is proved in exact arithmetic.
    pub proved: bool,
    /// The reference comes first.
    pub solvers: Vec<Line>,
}

impl Line {
    fn new(solver: &dyn Backend, problem: &Problem, outcome: Outcome) -> Line {
        let whole = check(problem, &outcome.answer);
        // Only the point is held against a solver. Its duals may be rough and its optimum right.
        let point_alone = outcome
            .answer
            .point()
            .map(|point| Answer::Optimal { point: point.to_vec(), duals: None });
        let measured = point_alone.map(|answer| check(problem, &answer));
        let at_point = |point: &[Value]| {
            let terms = point.iter().zip(problem.model.variables());
            terms
                .fold(Value::from(problem.model.constant()), |sum, (x, variable)| {
                    &sum + &(x * &variable.price)
                })
                .to_f64()
        };
        let status = outcome.answer.status();
        let objective =
            whole.as_ref().ok().and_then(|checked| checked.objective.as_ref()).map(Value::to_f64);
        Line {
            solver: solver.name().into(),
            native: solver.capabilities().native,
            status,
            objective: outcome
                .claimed_objective
                .or(objective)
                .or_else(|| outcome.answer.point().map(at_point))
                .filter(|_| status == Status::Optimal),
            difference: None,
            worst_violation: measured.as_ref().and_then(|measured| {
                measured
                    .as_ref()
                    .map_or_else(Rejection::violation, |checked| Some(checked.worst_violation))
            }),
            agrees: None,
            note: match outcome.answer {
                Answer::Failed(reason) => Some(reason),
                Answer::TimeLimit => Some("the time limit was reached".into()),
                _ => None,
            },
            rejection: measured.and_then(Result::err),
            certified: whole.as_ref().is_ok_and(|checked| checked.certified),
            proved: whole.is_ok_and(|checked| checked.proved),
        }
    }

    /// Why this answer cannot be right if `reference` is.
    fn fault(&self, reference: &Line, maximize: bool) -> Option<String> {
        let proof = match (reference.proved, reference.certified) {
            (true, _) => "an exact certificate proves",
            (_, true) => "a checked certificate shows",
            _ => "the first solver, without a certificate, says",
        };
        let truth = match reference.objective {
            Some(optimum) => format!("that the optimum is {}", number(&optimum.into())),
            None => format!("that the problem is {}", reference.status),
        };
        let finding = match (&self.rejection, self.objective.zip(reference.objective)) {
            (Some(rejection), _) => rejection.to_string(),
            (None, Some((ours, theirs)))
                if (ours - theirs).abs() <= AGREEMENT * theirs.abs().max(1.0) =>
            {
                return None;
            }
            (None, Some((ours, theirs))) if (ours < theirs) == maximize => {
                "its point is feasible, but its objective falls short".into()
            }
            (None, Some(_)) => "its objective is better than any feasible point allows".into(),
            (None, None) if self.status == reference.status => return None,
            (None, None) => format!("it says {}", self.status),
        };
        Some(format!("{finding}, and {proof} {truth}"))
    }
}

/// Solves `problem` natively and with each of `others`.
pub(crate) fn compare(
    problem: &Problem,
    others: &[Arc<dyn Backend>],
    all: bool,
    settings: &Settings,
) -> Comparison {
    let run = |backend: &dyn Backend, exact: bool| {
        let mut request = request(settings);
        request.exact |= exact;
        Line::new(backend, problem, backend.solve(problem, &request))
    };
    let native = automatic(problem, &Options::default());
    // Unless it is asked for by name, `tableau` takes only the problems that it would by default.
    let wanted = others
        .iter()
        .filter(|other| other.name() != native.name() && !(all && other.capabilities().tableaux));
    let mut lines: Vec<Line> =
        [&native].into_iter().chain(wanted).map(|backend| run(&**backend, false)).collect();

    let maximize = problem.sense.is_max();
    let answered = |line: &&Line| line.status.is_answer();
    if !lines[0].proved
        && lines.iter().filter(answered).any(|line| line.fault(&lines[0], maximize).is_some())
    {
        let settled = run(&lpl_simplex::Revised::default(), true);
        if settled.proved {
            lines.insert(0, Line { solver: "revised --exact".into(), ..settled });
        }
    }
    let reference = lines
        .iter()
        .position(|line| line.certified)
        .or_else(|| lines.iter().position(|line| line.status.is_answer()))
        .unwrap_or(0);
    lines[..=reference].rotate_right(1);
    for index in 0..lines.len() {
        if lines[index].status.is_answer() {
            let fault = lines[index].fault(&lines[0], maximize);
            lines[index].difference =
                lines[index].objective.zip(lines[0].objective).map(|(ours, theirs)| ours - theirs);
            (lines[index].agrees, lines[index].note) = (Some(fault.is_none()), fault);
        }
    }
    // Unless the user chose them, a second answer of our own confirms nothing: it tests no export.
    let is_own = |line: &&Line| all && line.native;
    let own = lines.iter().filter(answered).filter(is_own).count();
    let verdict = match lines.iter().filter(answered).count() - own.saturating_sub(1) {
        _ if lines.iter().any(|line| line.agrees == Some(false)) => Verdict::Disagree,
        0 | 1 => Verdict::Unconfirmed,
        _ => Verdict::Agree,
    };
    Comparison { verdict, proved: lines[0].proved, solvers: lines }
}
