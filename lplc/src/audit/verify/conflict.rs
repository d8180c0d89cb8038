//! Checking a saved conflict.

use super::flaw::{Flaw, require};
use super::numbers::values;
use lpl_ir::{Answer, Model, Value, check};
use lpl_report::{Solved, json};

/// The conflict's multipliers must refute the model that has only the conflict's bounds, and
/// each bound's multiplier must cancel its variable.
pub(super) fn check_conflict(solved: &Solved, conflict: &json::Conflict) -> Result<(), Flaw> {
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
