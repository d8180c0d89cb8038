//! Feasibility and complementary slackness, which together prove a point optimal.
//!
//! In a minimum, a positive dual or reduced cost holds its row or variable at the lower limit, and
//! a negative one at the upper. In a maximum it is the other way round.

use super::vector::{Sum, Vector};
use super::{Checked, Rejection, Tolerances};
use crate::{Interval, Model, Problem, Side, Value};

/// What the point gives, on the point's scale.
pub(super) struct Primal {
    activities: Vec<Sum>,
    pub objective: Sum,
}

/// The worst violation so far, and how to reject it.
#[derive(Default)]
struct Worst(Option<(f64, Rejection)>);

impl Worst {
    fn note(&mut self, violation: f64, reject: impl FnOnce(f64) -> Rejection) {
        let violation = if violation.is_nan() { f64::INFINITY } else { violation };
        if self.0.as_ref().is_none_or(|(worst, _)| violation > *worst) {
            self.0 = Some((violation, reject(violation)));
        }
    }

    fn judge(self, exact: bool, checked: &mut Checked) -> Result<(), Rejection> {
        let Some((violation, rejection)) = self.0 else { return Ok(()) };
        if exact || violation > Tolerances::STANDARD.violation {
            return Err(rejection);
        }
        checked.worst_violation = checked.worst_violation.max(violation);
        Ok(())
    }
}

/// The size below which a sum is judged absolutely: 1, or less if all its coefficients are less.
fn floor(largest_coefficient: f64) -> f64 {
    if largest_coefficient > 0.0 { largest_coefficient.min(1.0) } else { 1.0 }
}

/// How far outside `limits` a sum lies, relative to its size.
fn excess(point: &Vector, sum: &Sum, limits: &Interval, floor: f64) -> Option<f64> {
    if !sum.size.is_finite() {
        return Some(f64::INFINITY);
    }
    limits.finite_ends().find_map(|(side, limit)| {
        let beyond = (&sum.value - &point.scale(limit)).negated_if(side == Side::Lower);
        let size = || floor + sum.size.max(limit.to_f64().abs());
        (beyond.signum() > 0).then(|| point.unscaled(&beyond).to_f64() / size())
    })
}

pub(super) fn feasible(
    model: &Model,
    point: &Vector,
    checked: &mut Checked,
) -> Result<Primal, Rejection> {
    let mut worst = Worst::default();
    for (variable, x) in model.variables().iter().zip(&point.scaled) {
        let crossed = variable.bounds.is_empty().then_some(1.0);
        if let Some(by) = crossed.or_else(|| excess(point, &Sum::of(x), &variable.bounds, 1.0)) {
            worst.note(by, |by| Rejection::Bound(variable.name.clone(), by));
        }
    }
    let mut largest = vec![0f64; model.constraints().len()];
    model.entries().for_each(|(row, _, a)| largest[row] = largest[row].max(a.to_f64().abs()));
    let activities = point.activities(model);
    for ((constraint, sum), largest) in model.constraints().iter().zip(&activities).zip(largest) {
        let limits = &constraint.limits;
        if let Some(by) = excess(point, sum, limits, floor(largest)) {
            worst.note(by, |by| Rejection::Constraint(constraint.name.clone(), by));
        }
        let landmarks =
            [&limits.lower, &limits.upper].into_iter().flatten().map(|limit| limit.to_f64());
        checked.activities.push(rounded(
            point.unscaled(&sum.value),
            sum.size,
            landmarks.chain([0.0]),
        ));
    }
    let objective = point.objective(model);
    if !objective.size.is_finite() {
        return Err(Rejection::Malformed("values"));
    }
    worst.judge(point.is_exact(), checked)?;
    Ok(Primal { activities, objective })
}

/// `value`, or the landmark from which only rounding error separates it.
fn rounded(value: Value, size: f64, mut landmarks: impl Iterator<Item = f64>) -> Value {
    let Value::Float(float) = value else { return value };
    let close = |landmark: &f64| (float - landmark).abs() <= Tolerances::STANDARD.rounding * size;
    landmarks.find(close).unwrap_or(float).into()
}

pub(super) fn complementary(
    problem: &Problem,
    point: &Vector,
    primal: &Primal,
    duals: &Vector,
    checked: &mut Checked,
) -> Result<(), Rejection> {
    let model = &*problem.model;
    let prices = model.variables().iter().map(|variable| variable.price.to_f64().abs());
    let price_floor = floor(prices.fold(0.0, f64::max));
    let objective_size = price_floor + primal.objective.size;
    // A rate on something off its limit is harmless if the rate is negligible, or if all that
    // moving to the limit could gain is.
    let violation =
        |rate: &Value, negligible: &dyn Fn() -> f64, value: &Value, limits: &Interval| {
            if rate.is_zero() {
                return None;
            }
            let side = problem.sense.improving_side(rate.signum());
            let Some(limit) = limits.at(side) else { return Some(negligible()) };
            let distance = value - &point.scale(limit);
            let gain =
                || (duals.unscaled(rate).to_f64() * point.unscaled(&distance).to_f64()).abs();
            (!distance.is_zero()).then(|| negligible().min(gain() / objective_size))
        };

    let mut worst = Worst::default();
    // The largest share that one unit of each row's dual has in any reduced cost.
    let mut weight = vec![0f64; model.constraints().len()];
    for (col, variable) in model.cols().zip(model.variables()) {
        let z = duals.times_column(model, col);
        let size = z.size + variable.price.to_f64().abs();
        if !z.size.is_finite() {
            return Err(Rejection::Malformed("duals"));
        }
        for (row, a) in model.column(col) {
            weight[row] = weight[row].max(a.to_f64().abs() / (price_floor + size));
        }
        let reduced = &duals.scale(&variable.price) - &z.value;
        let share = || duals.unscaled(&reduced).to_f64().abs() / (price_floor + size);
        if let Some(by) = violation(&reduced, &share, &point.scaled[col], &variable.bounds) {
            worst.note(by, |by| Rejection::ReducedCost(variable.name.clone(), by));
        }
        checked.reduced_costs.push(rounded(duals.unscaled(&reduced), size, [0.0].into_iter()));
    }
    for (row, constraint) in model.rows().zip(model.constraints()) {
        let dual = &duals.scaled[row];
        let weight = if weight[row] > 0.0 { weight[row] } else { 1.0 / price_floor };
        let share = || duals.unscaled(dual).to_f64().abs() * weight;
        if let Some(by) = violation(dual, &share, &primal.activities[row].value, &constraint.limits)
        {
            worst.note(by, |by| Rejection::Dual(constraint.name.clone(), by));
        }
    }
    worst.judge(point.is_exact(), checked)
}
