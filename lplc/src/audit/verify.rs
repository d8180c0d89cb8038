//! Checking a saved result against its model, without solving.
//!
//! Only the point and the certificate are taken from the file. Everything else is recomputed from
//! them, and must match what the file says.

use crate::driver::subtask::checked;
use lpl_ir::{
    Answer, Basis, Model, Number, NumberError, Outcome, Request, Status, Subtask, Task, Value,
    check, quote,
};
use lpl_report::Solved;
use lpl_report::json::{self, Amount};
use lpl_report::terminal::number;
use lpl_simplex::analysis;

/// A saved float may differ from the recomputed one by this share, for rounding.
const ROUNDING: f64 = 1e-9;

/// Why a saved subtask is not accepted.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Flaw {
    #[error("{0}")]
    Rejected(String),
    #[error("{0} does not match the model")]
    Mismatch(String),
    #[error("{what} is given as {saved}, but is {actual}")]
    Wrong { what: String, saved: String, actual: String },
    #[error("an `exact` field is wrong: {0}")]
    Number(#[from] NumberError),
    #[error("it has no certificate, so it cannot be verified")]
    Uncertified,
}

fn require(holds: bool, what: impl FnOnce() -> String) -> Result<(), Flaw> {
    if holds { Ok(()) } else { Err(Flaw::Mismatch(what())) }
}

/// Both `value` and `exact` of a saved number must be right.
fn same(
    saved: Option<&Amount>,
    actual: Option<&Amount>,
    what: impl FnOnce() -> String,
) -> Result<(), Flaw> {
    let (saved, actual) = match (saved, actual) {
        (None, None) => return Ok(()),
        (Some(saved), Some(actual)) => (saved, actual),
        _ => return Err(Flaw::Mismatch(what())),
    };
    let is_close = (saved.value - actual.value).abs() <= ROUNDING * actual.value.abs();
    let (saved_value, actual_value) = (saved.to_value()?, actual.to_value()?);
    let is_same = saved.exact.is_none() || (actual.exact.is_some() && saved_value == actual_value);
    if is_close && is_same {
        return Ok(());
    }
    let show = |exact: Option<&Number>, value: f64| {
        exact
            .filter(|_| is_close)
            .map_or(number(&value.into()), |exact| quote(&exact.to_fraction()))
    };
    Err(Flaw::Wrong {
        what: what(),
        saved: show(saved_value.exact(), saved.value),
        actual: show(actual_value.exact(), actual.value),
    })
}

fn values<'a>(amounts: impl IntoIterator<Item = &'a Amount>) -> Result<Vec<Value>, Flaw> {
    let value = |amount: &Amount| {
        let value = amount.to_value()?;
        same(Some(amount), Some(&(&value).into()), || "the `value` of an exact number".into())
            .map(|()| value)
    };
    amounts.into_iter().map(value).collect()
}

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

/// Takes up the saved basis, if it gives the saved point and duals, and works out its ranges.
fn add_basis(solved: &mut Solved, saved: &json::Subtask) -> Result<(), Flaw> {
    let variables: Option<Vec<_>> =
        saved.variables.iter().map(|variable| variable.basis.map(Into::into)).collect();
    let constraints: Option<Vec<_>> =
        saved.constraints.iter().map(|row| row.basis.map(Into::into)).collect();
    let Some(basis) = variables
        .zip(constraints)
        .map(|(variables, constraints)| Basis::new(variables, constraints))
    else {
        return Ok(());
    };
    let mut request = Request::default();
    request.exact = solved.checked.proved;
    let flaw = |_| Flaw::Mismatch("`basis`".into());
    let (answer, basic) = (
        &solved.outcome.answer,
        analysis::basic_solution(&solved.problem, &basis, &request).map_err(flaw)?,
    );
    let alike = |ours: Option<&[Value]>, theirs: Option<&[Value]>| {
        let pairs = ours.into_iter().flatten().zip(theirs.into_iter().flatten());
        let size = pairs.clone().fold(0.0, |size, pair| pair.0.to_f64().abs().max(size));
        pairs.into_iter().all(|(a, b)| {
            a == b
                || (!request.exact
                    && (a - b).to_f64().abs() <= lpl_ir::Tolerances::STANDARD.violation * size)
        })
    };
    require(alike(answer.point(), basic.point()) && alike(answer.duals(), basic.duals()), || {
        "`basis`".into()
    })?;
    let has_ranges = saved.variables.iter().any(|variable| variable.cost_range.is_some())
        || saved.constraints.iter().any(|row| row.rhs_range.is_some());
    if let Some(objective) = solved.checked.objective.as_ref().filter(|_| has_ranges) {
        solved.ranges =
            Some(analysis::ranges(&solved.problem, &basis, objective, &request).map_err(flaw)?);
    }
    solved.outcome.basis = Some(basis);
    Ok(())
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

/// The conflict's multipliers must refute the model that has only the conflict's bounds, and
/// each bound's multiplier must cancel its variable.
fn check_conflict(solved: &Solved, conflict: &json::Conflict) -> Result<(), Flaw> {
    let mut part = solved.problem.clone();
    let model: &mut Model = std::sync::Arc::make_mut(&mut part.model);
    let named: foldhash::HashSet<&String> = conflict.bounds.iter().collect();
    let unnamed: Vec<_> =
        model.cols().filter(|&col| !named.contains(&model.variables()[col].name)).collect();
    let all_known = unnamed.len() + conflict.bounds.len() == model.variables().len();
    unnamed.into_iter().for_each(|col| model.set_bounds(col, lpl_ir::Interval::FREE));
    let mut weights: foldhash::HashMap<&str, Value> = conflict
        .constraints
        .iter()
        .map(|name| &**name)
        .zip(values(&conflict.multipliers)?)
        .collect();
    let all_used = weights.len() == conflict.constraints.len()
        && weights.values().all(|weight| !weight.is_zero());
    let farkas: Vec<Value> = model
        .constraints()
        .iter()
        .map(|row| weights.remove(&*row.name).unwrap_or_default())
        .collect();
    let cancelling: foldhash::HashMap<&String, Value> = model
        .cols()
        .map(|col| {
            let terms = model.column(col).map(|(row, entry)| &farkas[row] * entry);
            (&model.variables()[col].name, terms.fold(Value::default(), |sum, term| &sum - &term))
        })
        .collect();
    let claimed = values(&conflict.bound_multipliers)?;
    let all_cancel =
        conflict.bounds.iter().map(|name| cancelling.get(name)).eq(claimed.iter().map(Some));
    let is_complete = all_known && all_used && all_cancel && weights.is_empty();
    require(
        is_complete && check(&part, &Answer::Infeasible { farkas: Some(farkas) }).is_ok(),
        || "`conflict`".into(),
    )
}
