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
            - self.standings.iter().filter(|&&s| s == Standing::Basic).count() as isize;
        for standing in self.standings.iter_mut().rev() {
            if missing != 0 && (*standing == Standing::Basic) == (missing < 0) {
                *standing = if missing < 0 { Standing::AtLower } else { Standing::Basic };
                missing -= missing.signum();
            }
        }
        self.basic = (0..self.lp.variables() as u32)
            .filter(|&k| self.standings[k as usize] == Standing::Basic)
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
        self.factors.threshold = STRICTEST_THRESHOLD;
        self.recompute();
        self.run(Tolerances::STRICT, Start::Warm)
    }

    /// Gives `var` this standing, or the nearest that its bounds allow.
    #[inline]
    pub(super) fn place(&mut self, var: usize, standing: Standing) {
        let (lower, upper) = (self.lower[var], self.upper[var]);
        let standing = settle(standing, lower.is_finite(), upper.is_finite());
        self.standings[var] = standing;
        (self.x[var], self.moves[var]) = match standing {
            Standing::Basic => (0.0, NonbasicMove::None),
            _ if lower == upper => (lower, NonbasicMove::None),
            Standing::AtLower => (lower, NonbasicMove::Up),
            Standing::AtUpper => (upper, NonbasicMove::Down),
            Standing::Free => (0.0, NonbasicMove::Either),
        };
    }

    /// Follows a change of bounds.
    pub(super) fn place_all(&mut self) {
        (0..self.lp.variables()).for_each(|var| self.place(var, self.standings[var]));
        self.row.invalidate();
    }

    /// Moves a nonbasic variable to its other bound.
    #[inline]
    pub(super) fn flip(&mut self, var: usize) {
        self.place(
            var,
            if self.standings[var] == Standing::AtLower {
                Standing::AtUpper
            } else {
                Standing::AtLower
            },
        );
    }

    /// Factorises afresh. A singular basis is mended with logicals.
    pub(super) fn factorise(&mut self) {
        let removed = self.factors.build(self.lp, &mut self.basic);
        if !removed.is_empty() {
            removed.into_iter().for_each(|var| self.standings[var] = Standing::AtLower);
            self.basic.iter().for_each(|&var| self.standings[var as usize] = Standing::Basic);
            self.place_all();
            self.pricing.reset_weights();
            self.distrust_factors();
        }
    }

    /// Makes later factorisations more careful, after a sign of rounding error.
    pub(super) fn distrust_factors(&mut self) {
        self.factors.threshold =
            (self.factors.threshold * THRESHOLD_GROWTH).min(STRICTEST_THRESHOLD);
    }

    pub(super) fn needs_factorising(&self) -> bool {
        self.factors.is_stale(self.lp)
    }

    /// Solves `Bz = −Av`.
    fn solve_against(&mut self, v: &[f64]) -> Vec<f64> {
        let mut rhs = vec![0.0; self.lp.rows];
        nonzeros(v).for_each(|(var, value)| {
            self.lp.matrix.line(var).for_each(|(row, a)| rhs[row] -= a * value)
        });
        self.factors.ftran(in_lane(0, nonzeros(&rhs)), [&mut self.full], Purpose::Other);
        self.full.to_dense()
    }

    pub(super) fn compute_primal(&mut self) {
        let x = std::mem::take(&mut self.x);
        let values = self.solve_against(&x);
        self.x = x;
        for ((basic, &var), value) in self.basic_values.iter_mut().zip(&self.basic).zip(values) {
            *basic = BasicValue {
                value,
                lower: self.lower[var as usize],
                upper: self.upper[var as usize],
            };
        }
    }

    /// Fresh factors that prove unstable are made again, more carefully.
    pub(super) fn compute_dual(&mut self) {
        self.d.copy_from_slice(&self.cost);
        self.reduce();
        let error =
            self.basic.iter().fold(0.0, |error, &var| self.d[var as usize].abs().max(error));
        let size = self.full.entries().fold(1.0, |size, (_, y)| y.abs().max(size));
        if error > MAX_DUAL_RESIDUAL * size
            && self.factors.updates() == 0
            && self.factors.threshold < STRICTEST_THRESHOLD
        {
            self.distrust_factors();
            return self.recompute();
        }
        self.basic.iter().for_each(|&var| self.d[var as usize] = 0.0);
    }

    /// Takes from `d` the multiple of the rows that makes its basic entries 0, up to rounding.
    fn reduce(&mut self) {
        let basic = self.basic.iter().map(|&var| self.d[var as usize]).enumerate();
        self.factors.btran(basic.filter(|entry| entry.1 != 0.0), &mut self.full, Purpose::Other);
        if self.full.len() > 0 {
            let y = self.full.to_dense();
            self.d.iter_mut().enumerate().for_each(|(var, d)| *d -= self.lp.matrix.dot(var, &y));
        }
    }

    /// The value of every variable.
    pub fn values(&self) -> Vec<f64> {
        let mut x = self.x.clone();
        self.basic
            .iter()
            .zip(&self.basic_values)
            .for_each(|(&var, basic)| x[var as usize] = basic.value);
        x
    }

    /// Recomputes the solution for the true costs, with one round of iterative refinement.
    pub fn polish(&mut self) {
        let errors = self.solve_against(&self.values());
        self.basic_values.iter_mut().zip(errors).for_each(|(basic, error)| basic.value += error);
        self.d.copy_from_slice(&self.lp.cost);
        self.reduce();
        self.reduce();
        self.basic.iter().for_each(|&var| self.d[var as usize] = 0.0);
    }

    pub(super) fn is_primal_feasible(&self) -> bool {
        self.basic_values.iter().all(|basic| basic.violation() <= self.tolerances.primal)
    }

    /// By how much the reduced cost of `var` has the wrong sign; not positive if it has not.
    #[inline(always)]
    pub(super) fn dual_violation(&self, var: usize) -> f64 {
        match self.moves[var] {
            NonbasicMove::Either => self.d[var].abs(),
            moves => -f64::from(moves as i8) * self.d[var],
        }
    }

    /// Solves for the tableau's column of `var`.
    pub(super) fn solve_column(&mut self, var: usize) {
        self.factors.ftran(
            in_lane(0, self.lp.matrix.line(var)),
            [&mut self.column],
            Purpose::Pivot,
        );
    }

    /// Solves for the row of `B⁻¹` at `position`.
    pub(super) fn solve_rho(&mut self, position: usize) {
        self.factors.btran([(position, 1.0)].into_iter(), &mut self.rho, Purpose::Pivot);
    }

    /// Whether the pivot from the row and the pivot from the column differ too much to go on
    /// without a fresh factorisation.
    pub(super) fn pivots_disagree(&mut self, from_row: f64, from_column: f64) -> bool {
        let error = (from_row - from_column).abs() / from_row.abs().min(from_column.abs());
        let disagree = error.is_nan() || error > pivot::max_disagreement(self.factors.updates());
        if disagree && self.factors.updates() < pivot::FEW_UPDATES {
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
        let (leaving, reduced_cost) = (self.basic[position] as usize, self.d[entering]);
        let dual_step = reduced_cost / pivot;
        if dual_step != 0.0 {
            self.row.alpha.entries().for_each(|(var, alpha)| self.d[var] -= dual_step * alpha);
        }
        (self.d[entering], self.d[leaving]) = (0.0, -dual_step);
        self.basic_values[position] = BasicValue {
            value: self.x[entering] + step,
            lower: self.lower[entering],
            upper: self.upper[entering],
        };
        self.basic[position] = entering as u32;
        self.place(entering, Standing::Basic);
        self.place(leaving, if to_upper { Standing::AtUpper } else { Standing::AtLower });
        self.row.exchange(
            self.lp,
            entering,
            (self.moves[leaving] != NonbasicMove::None).then_some(leaving),
        );
        self.factors.update(position, pivot);
        self.record(entering, leaving, reduced_cost);
    }

    /// The non-zeros of the tableau's column of `var`, by basic variable.
    pub fn tableau_column(&mut self, var: usize) -> impl Iterator<Item = (usize, f64)> {
        self.solve_column(var);
        self.column.entries().map(|(position, alpha)| (self.basic[position] as usize, alpha))
    }

    /// The non-zeros of the tableau's row at `position`, among the variables that can move.
    pub fn tableau_row(&mut self, position: usize) -> impl Iterator<Item = (usize, f64)> {
        self.solve_rho(position);
        self.compute_row();
        self.row.alpha.entries()
    }

    /// The multipliers of the rows that prove the variable at `position` cannot be made feasible.
    pub fn farkas(&mut self, position: usize) -> Vec<f64> {
        self.solve_rho(position);
        let basic = self.basic_values[position];
        let sign = if basic.value > basic.upper { 1.0 } else { -1.0 };
        self.rho.to_dense().iter().map(|rho| sign * rho).collect()
    }
}
