//! Rows and columns of the tableau `B⁻¹A`, solved for when they are needed.

use super::Simplex;
use super::pivot_row::PivotRow;
use crate::revised::index::{IndexVec, Position, Row, Var};
use crate::revised::lu::{Purpose, in_lane};
use crate::revised::sparse::SparseVector;
use crate::revised::tolerances::pivot;

/// The parts of the tableau that one iteration solves for.
pub(super) struct TableauVectors {
    /// `ρ`, the leaving row of `B⁻¹`.
    pub(super) rho: SparseVector<Row>,
    /// The leaving row of the tableau.
    pub(super) row: PivotRow,
    /// The entering column of the tableau.
    pub(super) column: SparseVector<Position>,
    /// `τ = B⁻¹ρ`, for steepest edge.
    pub(super) tau: SparseVector<Position>,
    /// The effect of bound flips on the basic variables.
    pub(super) flipped: SparseVector<Position>,
}

impl Simplex<'_> {
    /// Solves for the tableau's column of `var`.
    pub(super) fn solve_column(&mut self, var: Var) {
        self.basis.factors.ftran(
            in_lane(0, self.lp.matrix.line(var)),
            [&mut self.tableau.column],
            Purpose::Pivot,
        );
    }

    /// Also solves for `τ` from the present `ρ`, in the same pass over the factors.
    #[inline]
    pub(super) fn solve_column_and_tau(&mut self, var: Var) {
        let TableauVectors { rho, column, tau, .. } = &mut self.tableau;
        let both = in_lane(0, self.lp.matrix.line(var)).chain(in_lane(1, rho.entries()));
        self.basis.factors.ftran(both, [column, tau], Purpose::Pivot);
    }

    /// Solves for the row of `B⁻¹` at `position`.
    pub(super) fn solve_rho(&mut self, position: Position) {
        self.basis.factors.btran(
            [(position, 1.0)].into_iter(),
            &mut self.tableau.rho,
            Purpose::Pivot,
        );
    }

    /// Whether the pivot from the row and the pivot from the column differ too much to go on
    /// without a fresh factorisation.
    pub(super) fn pivots_disagree(&mut self, from_row: f64, from_column: f64) -> bool {
        let error = (from_row - from_column).abs() / from_row.abs().min(from_column.abs());
        let disagree =
            error.is_nan() || error > pivot::max_disagreement(self.basis.factors.updates());
        if disagree && self.basis.factors.updates() < pivot::FEW_UPDATES {
            self.distrust_factors();
        }
        disagree
    }

    /// The non-zeros of the tableau's column of `var`, by basic variable.
    pub fn tableau_column(&mut self, var: Var) -> impl Iterator<Item = (Var, f64)> {
        self.solve_column(var);
        self.tableau.column.entries().map(|(position, alpha)| (self.basis.header[position], alpha))
    }

    /// The non-zeros of the tableau's row at `position`, among the variables that can move.
    pub fn tableau_row(&mut self, position: Position) -> impl Iterator<Item = (Var, f64)> {
        self.solve_rho(position);
        self.compute_row();
        self.tableau.row.alpha.entries()
    }

    /// The multipliers of the rows that prove the variable at `position` cannot be made feasible.
    pub fn farkas(&mut self, position: Position) -> IndexVec<Row, f64> {
        self.solve_rho(position);
        let sign = f64::from(self.solution.basic[position].violated_side().sign());
        self.tableau.rho.to_dense().iter().map(|rho| sign * rho).collect()
    }
}
