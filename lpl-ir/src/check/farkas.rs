//! Farkas's lemma: the rows times `y` add up to `(yᵀA)x ≥ yᵀb`, and the most that the left side can
//! reach within the bounds falls short of the right.

use super::vector::Vector;
use super::{Rejection, Tolerances};
use crate::{Model, Side};

/// Returns the worst relative violation.
pub(super) fn check(model: &Model, multipliers: &Vector) -> Result<f64, Rejection> {
    let mut shortfall = multipliers.empty_sum();
    for (constraint, y) in model.constraints().iter().zip(&multipliers.scaled) {
        match constraint.limits.at(Side::of_multiplier(y.signum())) {
            Some(limit) => shortfall.add(y, limit),
            None if y.is_zero() => {}
            None => return Err(Rejection::FarkasSign(constraint.name.clone())),
        }
    }
    if model.crossed_bounds().is_some() {
        // Nothing is within the bounds, so nothing within them satisfies any inequality.
        return Ok(0.0);
    }
    let mut worst = 0f64;
    for (col, variable) in model.cols().zip(model.variables()) {
        let z = multipliers.times_column(model, col);
        match variable.bounds.at(Side::towards(z.value.signum())) {
            Some(bound) if z.size.is_finite() => shortfall.add(&-&z.value, bound),
            _ => worst = worst.max(z.remainder()),
        }
        if worst > Tolerances::STANDARD.cancellation {
            return Err(Rejection::FarkasSign(variable.name.clone()));
        }
    }
    if shortfall.is_positive() { Ok(worst) } else { Err(Rejection::NoContradiction) }
}
