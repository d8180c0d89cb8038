//! The dual problem.
//!
//! The dual of `max cx, Ax ≤ b, x ≥ 0` is `min by, Aᵀy ≥ c, y ≥ 0`, and the other way round. A row
//! that points the wrong way is negated first, so that its dual variable is ≥ 0 too. A ranged row
//! counts as two rows, and any bound other than a sign counts as a row.

use super::{Col, Constraint, Interval, Model, Problem, Row, UniqueNames, Variable};
use crate::Number;

impl Problem {
    /// The dual problem, whose variables are named after this one's constraints and whose
    /// constraints are named after this one's variables.
    pub fn dual(&self) -> Problem {
        let primal = &*self.model;
        let maximize = self.sense.is_max();
        let mut names = UniqueNames::new(primal.constraints.iter().map(|row| row.name.as_str()));
        let mut dual = Model::default().with_constant(primal.constant.clone());
        let mut add = |name: String, limit: &Number, upper: Option<bool>, row: &[(Col, Number)]| {
            let negate = upper.is_some_and(|upper| upper != maximize);
            let variable = Variable::new(name, limit.negated_if(negate));
            dual.variables.push(if upper.is_some() {
                variable
            } else {
                variable.within(Interval::FREE)
            });
            let column = row.iter().map(|(col, a)| (Row::new(col.index()), a.negated_if(negate)));
            dual.matrix.push_column(column);
        };
        let mut side_name = |name: &str, upper: bool| {
            names.fresh(&format!("{name}.{}", if upper { "UP" } else { "LO" }))
        };

        for (Constraint { name, limits }, row) in primal.constraints.iter().zip(primal.by_rows()) {
            for upper in [false, true] {
                let Some(limit) = limits.end(upper) else { continue };
                if limits.is_point() {
                    add(name.clone(), limit, None, &row);
                    break;
                }
                let name = if limits.is_range() { side_name(name, upper) } else { name.clone() };
                add(name, limit, Some(upper), &row);
            }
        }

        let mut constraints = Vec::new();
        for (col, Variable { name, price, bounds }) in primal.cols().zip(&primal.variables) {
            // The one bound at 0, if any, that the dual constraint's own sign accounts for.
            let sign =
                [false, true].into_iter().find(|&up| bounds.end(up).is_some_and(Number::is_zero));
            for upper in [false, true].into_iter().filter(|&upper| Some(upper) != sign) {
                if let Some(bound) = bounds.end(upper) {
                    add(side_name(name, upper), bound, Some(upper), &[(col, Number::ONE)]);
                }
            }
            let limits = match sign {
                None => Interval::exactly(price.clone()),
                Some(upper) if upper != maximize => Interval::at_least(price.clone()),
                Some(_) => Interval::at_most(price.clone()),
            };
            constraints.push(Constraint::new(name, limits));
        }
        dual.constraints = constraints;
        Problem::new(&self.name, self.sense.opposite(), dual)
    }
}
