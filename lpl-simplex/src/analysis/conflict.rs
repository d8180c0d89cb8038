//! An irreducible set of conflicting constraints and bounds.
//!
//! The dual simplex method stops on one basic member that the nonbasic members of its row cannot
//! bring within bounds. Nonbasic members are linearly independent, so that set is a circuit: take
//! any one member away, and the rest can be given any values at all. It is therefore irreducible
//! (Gleeson and Ryan), and no deletion filter is needed. With no objective, every basis is dual
//! feasible, so the method always stops this way.

use super::inner_request;
use crate::exact::End;
use crate::{Halt, revised};
use lpl_ir::analysis::Conflict;
use lpl_ir::{Model, Number, Problem, Request, Row, Sense, Side, Value};

/// A conflict in an infeasible `model`, if possible among the rows that `farkas` uses.
pub fn conflict(
    model: &Model,
    farkas: Option<&[Value]>,
    request: &Request<'_>,
) -> Result<Conflict, Halt> {
    if let Some(col) = model.crossed_bounds() {
        let gap = model.variables()[col]
            .bounds
            .ends()
            .map(|(lower, upper)| lower - upper)
            .unwrap_or_default();
        return Ok(Conflict {
            constraints: Vec::new(),
            bounds: vec![(col, Number::ONE), (col, -Number::ONE)],
            gap,
        });
    }
    let request = inner_request(request, None);
    let used = |row: &Row| farkas.is_none_or(|farkas| !farkas[*row].is_zero());
    match among(model, model.rows().filter(used).collect(), &request) {
        Err(Halt::Unconfirmed) => among(model, model.rows().collect(), &request),
        found => found,
    }
}

fn among(model: &Model, rows: Vec<Row>, request: &Request<'_>) -> Result<Conflict, Halt> {
    let mut part = model.with_only(&rows);
    part.clear_prices();
    let problem = Problem::new("", Sense::Minimize, part);
    let (vertex, End::Infeasible(weights)) = revised::solve_exactly(&problem, request)? else {
        return Err(Halt::Unconfirmed);
    };

    let mut weights: Vec<Number> =
        (0..weights.numerators.len()).map(|member| weights.get(member)).collect();
    // Whole multipliers are easier to add up by hand, while they stay small.
    let common = Number::from_integer(Number::common_denominator(&weights).into());
    if common <= Number::from(1000) {
        weights.iter_mut().for_each(|weight| *weight = &*weight * &common);
    }
    let bounds = weights.iter().zip(&vertex.system.bounds);
    let gap = bounds
        .filter_map(|(weight, bounds)| {
            Some(weight * bounds.at(Side::of_multiplier(weight.signum()))?)
        })
        .sum();
    let row_weights = weights.split_off(model.variables().len());
    Ok(Conflict {
        constraints: rows
            .into_iter()
            .zip(row_weights)
            .filter(|(_, weight)| !weight.is_zero())
            .collect(),
        bounds: model.cols().zip(weights).filter(|(_, weight)| !weight.is_zero()).collect(),
        gap,
    })
}
