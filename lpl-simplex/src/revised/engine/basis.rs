//! The basis and its solution: `B x_B = −N x_N`, `Bᵀy = c_B` and `d = c − Aᵀy`.

use super::{NonbasicMove, Simplex, Start, Stop};
use crate::Halt;
use crate::exact::settle;
use crate::revised::lu::{Purpose, in_lane};
use crate::revised::tolerances::lu::{MAX_DUAL_RESIDUAL, STRICTEST_THRESHOLD, THRESHOLD_GROWTH};
use crate::revised::tolerances::{Tolerances, pivot};
use lpl_ir::Standing;

/// The value of a basic variable, beside its bounds.
#[derive(Clone, Copy, Default)]
pub(super) struct BasicValue {
    pub value: f64,
    pub lower: f64,
    pub upper: f64,
}

impl BasicValue {
    /// How far the value lies outside the bounds; not positive if it is within them.
    #[inline(always)]
    pub fn violation(&self) -> f64 {
        let (below, above) = (self.lower - self.value, self.value - self.upper);
        if below > above { below } else { above }
    }
}

fn nonzeros(dense: &[f64]) -> impl Iterator<Item = (usize, f64)> {
    dense.iter().copied().enumerate().filter(|entry| entry.1 != 0.0)
}

impl Simplex<'_> {
    /// Takes up `standings`, with logicals added or variables dropped until the count is right.
    pub(super) fn install_basis(&mut self) {
        let mut missing = self.lp.rows as isize
            - self.basis.standings.iter().filter(|&&s| s == Standing::Basic).count() as isize;
        for standing in self.basis.standings.iter_mut().rev() {
            if missing != 0 && (*standing == Standing::Basic) == (missing < 0) {
                *standing = if missing < 0 { Standing::AtLower } else { Standing::Basic };
                missing -= missing.signum();
            }
        }
        self.basis.header = (0..self.lp.variables() as u32)
            .filter(|&k| self.basis.standings[k as usize] == Standing::Basic)
            .collect();
        self.place_all();
        self.recompute();
    }

    /// Factorises the basis afresh, and computes the duals and the values from the new factors.
    pub(super) fn recompute(&mut self) {
        self.factorise();
        self.compute_dual();
        self.compute_primal();
    }

    /// Goes on with the most careful factors and the tightest tolerances.
    pub fn run_strictly(&mut self) -> Result<Stop, Halt> {
        self.basis.factors.threshold = STRICTEST_THRESHOLD;
        self.recompute();
        self.run(Tolerances::STRICT, Start::Warm)
    }

    /// Gives `var` this standing, or the nearest that its bounds allow.
    #[inline]
    pub(super) fn place(&mut self, var: usize, standing: Standing) {
        let (lower, upper) = (self.working.lower[var], self.working.upper[var]);
        let standing = settle(standing, lower.is_finite(), upper.is_finite());
        self.basis.standings[var] = standing;
        (self.solution.nonbasic[var], self.basis.moves[var]) = match standing {
            Standing::Basic => (0.0, NonbasicMove::None),
            _ if lower == upper => (lower, NonbasicMove::None),
            Standing::AtLower => (lower, NonbasicMove::Up),
            Standing::AtUpper => (upper, NonbasicMove::Down),
            Standing::Free => (0.0, NonbasicMove::Either),
        };
    }

    /// Follows a change of bounds.
    pub(super) fn place_all(&mut self) {
        (0..self.lp.variables()).for_each(|var| self.place(var, self.basis.standings[var]));
        self.tableau.row.invalidate();
    }

    /// Moves a nonbasic variable to its other bound.
    #[inline]
    pub(super) fn flip(&mut self, var: usize) {
        self.place(
            var,
            if self.basis.standings[var] == Standing::AtLower {
                Standing::AtUpper
            } else {
                Standing::AtLower
            },
        );
    }

    /// Factorises afresh. A singular basis is mended with logicals.
    pub(super) fn factorise(&mut self) {
        let removed = self.basis.factors.build(self.lp, &mut self.basis.header);
        if !removed.is_empty() {
            removed.into_iter().for_each(|var| self.basis.standings[var] = Standing::AtLower);
            self.basis
                .header
                .iter()
                .for_each(|&var| self.basis.standings[var as usize] = Standing::Basic);
            self.place_all();
            self.pricing.reset_weights();
            self.distrust_factors();
        }
    }

    /// Makes later factorisations more careful, after a sign of rounding error.
    pub(super) fn distrust_factors(&mut self) {
        self.basis.factors.threshold =
            (self.basis.factors.threshold * THRESHOLD_GROWTH).min(STRICTEST_THRESHOLD);
    }

    pub(super) fn needs_factorising(&self) -> bool {
        self.basis.factors.is_stale(self.lp)
    }

    /// Solves `Bz = −Av`.
    fn solve_against(&mut self, v: &[f64]) -> Vec<f64> {
        let mut rhs = vec![0.0; self.lp.rows];
        nonzeros(v).for_each(|(var, value)| {
            self.lp.matrix.line(var).for_each(|(row, a)| rhs[row] -= a * value)
        });
        self.basis.factors.ftran(
            in_lane(0, nonzeros(&rhs)),
            [&mut self.solution.scratch],
            Purpose::Other,
        );
        self.solution.scratch.to_dense()
    }

    pub(super) fn compute_primal(&mut self) {
        let x = std::mem::take(&mut self.solution.nonbasic);
        let values = self.solve_against(&x);
        self.solution.nonbasic = x;
        for ((basic, &var), value) in
            self.solution.basic.iter_mut().zip(&self.basis.header).zip(values)
        {
            *basic = BasicValue {
                value,
                lower: self.working.lower[var as usize],
                upper: self.working.upper[var as usize],
            };
        }
    }

    /// Fresh factors that prove unstable are made again, more carefully.
    pub(super) fn compute_dual(&mut self) {
        self.solution.reduced_costs.copy_from_slice(&self.working.cost);
        self.reduce();
        let error =
            self.basis.header.iter().fold(0.0, |error, &var| {
                self.solution.reduced_costs[var as usize].abs().max(error)
            });
        let size = self.solution.scratch.entries().fold(1.0, |size, (_, y)| y.abs().max(size));
        if error > MAX_DUAL_RESIDUAL * size
            && self.basis.factors.updates() == 0
            && self.basis.factors.threshold < STRICTEST_THRESHOLD
        {
            self.distrust_factors();
            return self.recompute();
        }
        self.basis.header.iter().for_each(|&var| self.solution.reduced_costs[var as usize] = 0.0);
    }

    /// Takes from `d` the multiple of the rows that makes its basic entries 0, up to rounding.
    fn reduce(&mut self) {
        let basic = self
            .basis
            .header
            .iter()
            .map(|&var| self.solution.reduced_costs[var as usize])
            .enumerate();
        self.basis.factors.btran(
            basic.filter(|entry| entry.1 != 0.0),
            &mut self.solution.scratch,
            Purpose::Other,
        );
        if self.solution.scratch.len() > 0 {
            let y = self.solution.scratch.to_dense();
            self.solution
                .reduced_costs
                .iter_mut()
                .enumerate()
                .for_each(|(var, d)| *d -= self.lp.matrix.dot(var, &y));
        }
    }

    /// The value of every variable.
    pub fn values(&self) -> Vec<f64> {
        let mut x = self.solution.nonbasic.clone();
        self.basis
            .header
            .iter()
            .zip(&self.solution.basic)
            .for_each(|(&var, basic)| x[var as usize] = basic.value);
        x
    }

    /// Recomputes the solution for the true costs, with one round of iterative refinement.
    pub fn polish(&mut self) {
        let errors = self.solve_against(&self.values());
        self.solution.basic.iter_mut().zip(errors).for_each(|(basic, error)| basic.value += error);
        self.solution.reduced_costs.copy_from_slice(&self.lp.cost);
        self.reduce();
        self.reduce();
        self.basis.header.iter().for_each(|&var| self.solution.reduced_costs[var as usize] = 0.0);
    }

    pub(super) fn is_primal_feasible(&self) -> bool {
        self.solution.basic.iter().all(|basic| basic.violation() <= self.tolerances.primal)
    }

    /// By how much the reduced cost of `var` has the wrong sign; not positive if it has not.
    #[inline(always)]
    pub(super) fn dual_violation(&self, var: usize) -> f64 {
        match self.basis.moves[var] {
            NonbasicMove::Either => self.solution.reduced_costs[var].abs(),
            moves => -f64::from(moves as i8) * self.solution.reduced_costs[var],
        }
    }

    /// Solves for the tableau's column of `var`.
    pub(super) fn solve_column(&mut self, var: usize) {
        self.basis.factors.ftran(
            in_lane(0, self.lp.matrix.line(var)),
            [&mut self.tableau.column],
            Purpose::Pivot,
        );
    }

    /// Solves for the row of `B⁻¹` at `position`.
    pub(super) fn solve_rho(&mut self, position: usize) {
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

    /// Lets `entering` take the place of the variable at `position`, which goes to its upper bound if
    /// `to_upper`. The other basic variables have moved already, by `step` times the column.
    pub(super) fn exchange(
        &mut self,
        entering: usize,
        step: f64,
        position: usize,
        pivot: f64,
        to_upper: bool,
    ) {
        let (leaving, reduced_cost) =
            (self.basis.header[position] as usize, self.solution.reduced_costs[entering]);
        let dual_step = reduced_cost / pivot;
        if dual_step != 0.0 {
            self.tableau
                .row
                .alpha
                .entries()
                .for_each(|(var, alpha)| self.solution.reduced_costs[var] -= dual_step * alpha);
        }
        (self.solution.reduced_costs[entering], self.solution.reduced_costs[leaving]) =
            (0.0, -dual_step);
        self.solution.basic[position] = BasicValue {
            value: self.solution.nonbasic[entering] + step,
            lower: self.working.lower[entering],
            upper: self.working.upper[entering],
        };
        self.basis.header[position] = entering as u32;
        self.place(entering, Standing::Basic);
        self.place(leaving, if to_upper { Standing::AtUpper } else { Standing::AtLower });
        self.tableau.row.exchange(
            self.lp,
            entering,
            (self.basis.moves[leaving] != NonbasicMove::None).then_some(leaving),
        );
        self.basis.factors.update(position, pivot);
        self.record(entering, leaving, reduced_cost);
    }

    /// The non-zeros of the tableau's column of `var`, by basic variable.
    pub fn tableau_column(&mut self, var: usize) -> impl Iterator<Item = (usize, f64)> {
        self.solve_column(var);
        self.tableau
            .column
            .entries()
            .map(|(position, alpha)| (self.basis.header[position] as usize, alpha))
    }

    /// The non-zeros of the tableau's row at `position`, among the variables that can move.
    pub fn tableau_row(&mut self, position: usize) -> impl Iterator<Item = (usize, f64)> {
        self.solve_rho(position);
        self.compute_row();
        self.tableau.row.alpha.entries()
    }

    /// The multipliers of the rows that prove the variable at `position` cannot be made feasible.
    pub fn farkas(&mut self, position: usize) -> Vec<f64> {
        self.solve_rho(position);
        let basic = self.solution.basic[position];
        let sign = if basic.value > basic.upper { 1.0 } else { -1.0 };
        self.tableau.rho.to_dense().iter().map(|rho| sign * rho).collect()
    }
}
