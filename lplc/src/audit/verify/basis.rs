//! Checking a saved basis, and what follows from it.

use super::flaw::{Flaw, require};
use lpl_ir::{Basis, Request, Value};
use lpl_report::{Solved, json};
use lpl_simplex::analysis;

/// Takes up the saved basis, if it gives the saved point and duals, and works out its ranges.
pub(super) fn add_basis(solved: &mut Solved, saved: &json::Subtask) -> Result<(), Flaw> {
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
