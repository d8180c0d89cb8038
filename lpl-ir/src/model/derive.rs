//! Changes by which the solvers derive one model from another. The caller keeps names distinct
//! and gives each row a limit, so none of them can fail.

use super::{Col, Interval, Matrix, Model, Row, Variable};
use crate::Number;

#[doc(hidden)]
impl Model {
    pub fn set_price(&mut self, col: Col, price: Number) {
        self.variables[col].price = price;
    }

    /// Sets every price to 0, which leaves only the question of feasibility.
    pub fn clear_prices(&mut self) {
        self.variables.iter_mut().for_each(|variable| variable.price = Number::ZERO);
    }

    pub fn set_bounds(&mut self, col: Col, bounds: Interval) {
        self.variables[col].bounds = bounds;
    }

    pub fn set_limits(&mut self, row: Row, limits: Interval) {
        debug_assert!(limits.can_limit_a_row());
        self.constraints[row].limits = limits;
    }

    /// Adds a variable whose entries come by ascending row.
    pub fn push_variable(
        &mut self,
        variable: Variable,
        column: impl IntoIterator<Item = (Row, Number)>,
    ) {
        self.variables.push(variable);
        self.matrix.push_column(column);
    }

    /// The model that has only these constraints, which come in ascending order.
    pub fn with_only(&self, rows: &[Row]) -> Model {
        let kept =
            |(row, a): (Row, &Number)| Some((Row::new(rows.binary_search(&row).ok()?), a.clone()));
        let mut matrix = Matrix::default();
        self.cols().for_each(|col| matrix.push_column(self.column(col).filter_map(kept)));
        Model {
            variables: self.variables.clone(),
            constraints: rows.iter().map(|&row| self.constraints[row].clone()).collect(),
            matrix,
            constant: self.constant.clone(),
        }
    }
}
