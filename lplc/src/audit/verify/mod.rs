//! Checking a saved result against its model, without solving.
//!
//! Only the point and the certificate are taken from the file. Everything else is recomputed from
//! them, and must match what the file says.

mod basis;
mod conflict;
mod flaw;
mod numbers;

use crate::driver::subtask::checked;
use basis::add_basis;
use conflict::check_conflict;
use flaw::{Flaw, require};
use lpl_ir::{Answer, Outcome, Status, Subtask, Task, Value, check, quote};
use lpl_report::Solved;
use lpl_report::json::{self, Amount};
use numbers::{ROUNDING, same, values};

fn claim(saved: &json::Subtask) -> Result<Answer, Flaw> {
    let point = || values(saved.variables.iter().map(|variable| &variable.value));
    let list = |amounts: &Option<Vec<Amount>>| {
        values(amounts.as_ref().ok_or(Flaw::Uncertified)?).map(Some)
    };
    Ok(match saved.status {
        Status::Optimal => {
            let duals: Option<Vec<&Amount>> =
                saved.constraints.iter().map(|row| row.dual.as_ref()).collect();
            Answer::Optimal {
                point: point()?,
                duals: Some(values(duals.ok_or(Flaw::Uncertified)?)?),
            }
        }
        Status::Infeasible => Answer::Infeasible { farkas: list(&saved.farkas)? },
        Status::Unbounded => Answer::Unbounded { ray: list(&saved.ray)?, point: Some(point()?) },
        _ => Answer::TimeLimit,
    })
}

/// Verifies `saved` as the result of `subtask`, or of its dual if it says so. Returns it recomputed.
pub(crate) fn subtask(
    task: &Task,
    subtask: &Subtask,
    saved: &json::Subtask,
) -> Result<Solved, Flaw> {
    let primal = task.primal(subtask);
    require(saved.problem == subtask.problem || saved.problem == lpl_ir::Form::Dual, || {
        "`problem`".into()
    })?;
    let problem = saved.problem.of(primal.clone());
    require(saved.name == problem.name, || "`name`".into())?;
    require(saved.sense == problem.sense, || "`sense`".into())?;
    let outcome = Outcome::from(claim(saved)?);
    check(&problem, &outcome.answer).map_err(|rejection| Flaw::Rejected(rejection.to_string()))?;
    let mut solved =
        checked(&Subtask::new("", problem.sense), primal, problem, &saved.backend, outcome);
    if saved.status == Status::Optimal {
        add_basis(&mut solved, saved)?;
    }
    compare(saved, &json::subtask(&solved))?;
    if let Some(conflict) = &saved.conflict {
        check_conflict(&solved, conflict)?;
    }
    if let Some(point) = &saved.alternative {
        let other = Answer::Optimal {
            point: values(point)?,
            duals: solved.outcome.answer.duals().map(<[Value]>::to_vec),
        };
        require(check(&solved.problem, &other).is_ok_and(|checked| checked.certified), || {
            "`alternative`".into()
        })?;
    }
    Ok(solved)
}

fn same_range(
    saved: &Option<json::Range>,
    actual: &Option<json::Range>,
    what: impl Fn() -> String,
) -> Result<(), Flaw> {
    let Some(saved) = saved else { return Ok(()) };
    let actual = actual.as_ref().ok_or_else(|| Flaw::Mismatch(what()))?;
    saved
        .iter()
        .zip(actual)
        .try_for_each(|(saved, actual)| same(saved.as_ref(), actual.as_ref(), &what))
}

fn compare(saved: &json::Subtask, actual: &json::Subtask) -> Result<(), Flaw> {
    same(saved.objective.as_ref(), actual.objective.as_ref(), || "the objective".into())?;
    if saved.proved && !actual.proved {
        return Err(Flaw::Rejected("it says `proved`, but has no exact certificate".into()));
    }
    let agrees = |saved: Option<bool>, actual: Option<bool>| {
        saved.is_none() || actual.is_none() || saved == actual
    };
    require(agrees(saved.degenerate, actual.degenerate), || "`degenerate`".into())?;
    require(agrees(saved.may_have_other_optima, actual.may_have_other_optima), || {
        "`may_have_other_optima`".into()
    })?;
    require(
        saved
            .worst_violation
            .zip(actual.worst_violation)
            .is_none_or(|(saved, actual)| (saved - actual).abs() <= ROUNDING),
        || "`worst_violation`".into(),
    )?;
    require(
        saved.ray.is_some() == actual.ray.is_some()
            && saved.farkas.is_some() == actual.farkas.is_some(),
        || "the kind of certificate".into(),
    )?;
    require(
        (saved.variables.len(), saved.constraints.len())
            == (actual.variables.len(), actual.constraints.len()),
        || "the count of variables or constraints".into(),
    )?;
    for (saved, actual) in saved.variables.iter().zip(&actual.variables) {
        let of = |what: &str| format!("the {what} of {}", quote(&actual.name));
        require(saved.name == actual.name, || format!("the variable {}", quote(&saved.name)))?;
        same(saved.reduced_cost.as_ref(), actual.reduced_cost.as_ref(), || of("reduced cost"))?;
        same_range(&saved.cost_range, &actual.cost_range, || of("cost range"))?;
    }
    for (saved, actual) in saved.constraints.iter().zip(&actual.constraints) {
        let of = |what: &str| format!("the {what} of {}", quote(&actual.name));
        require(saved.name == actual.name, || format!("the constraint {}", quote(&saved.name)))?;
        same(Some(&saved.activity), Some(&actual.activity), || of("activity"))?;
        same(saved.dual.as_ref(), actual.dual.as_ref(), || of("dual"))?;
        same_range(&saved.rhs_range, &actual.rhs_range, || of("range"))?;
    }
    Ok(())
}
