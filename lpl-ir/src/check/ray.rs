//! A ray moves towards no finite limit, and improves the objective.

use super::vector::{Sum, Vector};
use super::{Rejection, Tolerances};
use crate::{Problem, Side};

/// Returns the worst relative violation.
pub(super) fn check(problem: &Problem, ray: &Vector) -> Result<f64, Rejection> {
    let model = &*problem.model;
    let variables = model.variables().iter().map(|variable| (&variable.name, &variable.bounds));
    let constraints = model.constraints().iter().map(|row| (&row.name, &row.limits));
    let moves = ray.scaled.iter().map(Sum::of).chain(ray.activities(model));
    let mut worst = 0f64;
    for ((name, limits), change) in variables.chain(constraints).zip(moves) {
        if !change.size.is_finite() || limits.at(Side::towards(change.value.signum())).is_some() {
            worst = worst.max(change.remainder());
            if worst > Tolerances::STANDARD.cancellation {
                return Err(Rejection::RayBlocked(name.clone()));
            }
        }
    }
    let mut gain = ray.objective(model);
    gain.value = gain.value.negated_if(!problem.sense.is_max());
    if gain.is_positive() { Ok(worst) } else { Err(Rejection::RayIdle) }
}
