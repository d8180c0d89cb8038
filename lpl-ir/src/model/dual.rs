//! The dual problem.
//!
//! The dual of `max cx, Ax ≤ b, x ≥ 0` is `min by, Aᵀy ≥ c, y ≥ 0`, and the other way round. A row
//! that points the wrong way is negated first, so that its dual variable is ≥ 0 too. A ranged row
//! counts as two rows, and any bound other than a sign counts as a row.

use super::{Col, Constraint, Interval, Model, Problem, Row, Side, UniqueNames, Variable};
use crate::Number;

impl Problem {
    /// The dual problem, whose variables are named after this one's constraints and whose
    /// constraints are named after this one's variables.
    pub fn dual(&self) -> Problem {
        let primal = &*self.model;
        // The side on which a row points the right way: ≤ in a maximum, and ≥ in a minimum.
        let natural = self.sense.improving_side(1);
        let mut names = UniqueNames::new(primal.constraints.iter().map(|row| row.name.as_str()));
        let mut dual = Model::default().with_constant(primal.constant.clone());
        let mut add = |name: String, limit: &Number, side: Option<Side>, row: &[(Col, Number)]| {
            let negate = side.is_some_and(|side| side != natural);
            let variable = Variable::new(name, limit.negated_if(negate));
            dual.variables.push(if side.is_some() {
                variable
            } else {
                variable.within(Interval::FREE)
            });
            let column = row.iter().map(|(col, a)| (Row::new(col.index()), a.negated_if(negate)));
            dual.matrix.push_column(column);
        };
        let mut side_name = |name: &str, side: Side| {
            names.fresh(&format!("{name}.{}", if side == Side::Upper { "UP" } else { "LO" }))
        };

        for (Constraint { name, limits }, row) in primal.constraints.iter().zip(primal.by_rows()) {
            for (side, limit) in limits.finite_ends() {
                if limits.is_point() {
                    add(name.clone(), limit, None, &row);
                    break;
                }
                let name = if limits.is_range() { side_name(name, side) } else { name.clone() };
                add(name, limit, Some(side), &row);
            }
        }

        let mut constraints = Vec::new();
        for (col, Variable { name, price, bounds }) in primal.cols().zip(&primal.variables) {
            // The one bound at 0, if any, that the dual constraint's own sign accounts for.
            let sign = bounds.finite_ends().find(|end| end.1.is_zero()).map(|end| end.0);
            for (side, bound) in bounds.finite_ends().filter(|end| Some(end.0) != sign) {
                add(side_name(name, side), bound, Some(side), &[(col, Number::ONE)]);
            }
            let limits = match sign {
                None => Interval::exactly(price.clone()),
                Some(side) if side != natural => Interval::at_least(price.clone()),
                Some(_) => Interval::at_most(price.clone()),
            };
            constraints.push(Constraint::new(name, limits));
        }
        dual.constraints = constraints;
        Problem::new(&self.name, self.sense.opposite(), dual)
    }
}
