//! The variables and rows of a checked optimum, side by side, and whether a basis fits them.

use super::{Checked, Tolerances};
use crate::{Answer, Basis, Interval, Model, Standing, Value};

/// A variable or a row of an optimum.
pub struct Level<'a> {
    pub name: &'a str,
    pub bounds: &'a Interval,
    /// Its value or activity.
    pub value: &'a Value,
    /// Its reduced cost or dual.
    pub rate: &'a Value,
}

/// Whether `value` is `mark`: exactly, or as closely as the checker asks of floats.
fn is_at(value: &Value, mark: &Value) -> bool {
    let allowed = Tolerances::STANDARD.violation * mark.to_f64().abs().max(1.0);
    value == mark || (value.exact().is_none() && (value - mark).to_f64().abs() <= allowed)
}

impl Level<'_> {
    pub fn is_at_bound(&self) -> bool {
        self.bounds.finite_ends().any(|(_, bound)| *self.value == bound.into())
    }

    /// Whether it rests where `standing` says, or if that is basic has a rate of 0.
    pub fn suits(&self, standing: Standing) -> bool {
        match (standing, standing.side()) {
            (_, Some(side)) => {
                self.bounds.at(side).is_some_and(|bound| is_at(self.value, &bound.into()))
            }
            // Floating point takes a very distant bound for none.
            (Standing::Free, _) => {
                self.value.is_zero()
                    && (self.value.exact().is_none() || *self.bounds == Interval::FREE)
            }
            _ => is_at(self.rate, &Value::ZERO),
        }
    }
}

#[doc(hidden)]
impl Checked {
    /// Each variable and then each row, if `answer` is an optimum with duals.
    pub fn levels<'a>(
        &'a self,
        model: &'a Model,
        answer: &'a Answer,
    ) -> impl Iterator<Item = Level<'a>> {
        let variables = model.variables().iter().map(|each| (&each.name, &each.bounds));
        let named =
            variables.chain(model.constraints().iter().map(|each| (&each.name, &each.limits)));
        let values = answer.point().unwrap_or(&[]).iter().chain(&self.activities);
        let rates = self.reduced_costs.iter().chain(answer.duals().unwrap_or(&[]));
        named.zip(values.zip(rates)).map(|((name, bounds), (value, rate))| Level {
            name,
            bounds,
            value,
            rate,
        })
    }

    /// Whether every level suits its standing in `basis`.
    pub fn fits(&self, model: &Model, answer: &Answer, basis: &Basis) -> bool {
        self.levels(model, answer)
            .zip(basis.standings())
            .all(|(level, standing)| level.suits(standing))
    }
}
