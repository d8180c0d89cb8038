//! Changing costs and bounds for a while, and changing them back.
//!
//! Small random changes of cost break the ties that make the dual method stall. A *shift* is a change
//! just large enough to make one reduced cost, or one value, feasible.

use super::{Freedom, Simplex};

/// The size of a perturbation, relative to the cost that it changes.
const PERTURBATION: f64 = 2e-6;

impl Simplex<'_> {
    /// Nudges each cost the way that helps its member stay at its bound.
    pub(super) fn perturb_costs(&mut self) {
        for member in 0..self.lp.members() {
            let (lower, upper, cost) =
                (self.lp.lower[member], self.lp.upper[member], self.lp.cost[member]);
            let way = match (lower.is_finite(), upper.is_finite()) {
                (true, false) => 1.0,
                (false, true) => -1.0,
                (true, true) if lower < upper => self.d[member].signum(),
                _ => 0.0,
            };
            let share = if member < self.lp.variables() { 1.0 } else { 1e-3 };
            self.cost[member] +=
                way * share * PERTURBATION * (1.0 + cost.abs()) * (1.0 + self.random.f64());
        }
        self.compute_dual();
    }

    pub(super) fn restore_costs(&mut self) {
        if self.cost != self.lp.cost {
            self.cost.copy_from_slice(&self.lp.cost);
            self.compute_dual();
        }
    }

    pub(super) fn restore_bounds(&mut self) {
        if self.lower != self.lp.lower || self.upper != self.lp.upper {
            self.lower.copy_from_slice(&self.lp.lower);
            self.upper.copy_from_slice(&self.lp.upper);
            self.place_all();
            self.compute_primal();
        }
    }

    pub(super) fn is_boxed(&self, member: usize) -> bool {
        (self.upper[member] - self.lower[member]).is_finite()
    }

    /// Changes the cost of the nonbasic `member` so that its reduced cost becomes `target`.
    pub(super) fn shift_cost(&mut self, member: usize, target: f64) {
        self.cost[member] += target - self.d[member];
        self.d[member] = target;
    }

    /// Makes every reduced cost feasible: by a flip where there are two bounds, else by a shift.
    pub(super) fn force_dual_feasibility(&mut self) {
        for member in 0..self.lp.members() {
            if self.dual_violation(member) <= self.tolerances.dual {
                continue;
            } else if self.is_boxed(member) {
                self.flip(member);
                continue;
            }
            let way = if self.freedom[member] == Freedom::Either {
                0.0
            } else {
                f64::from(self.freedom[member] as i8)
            };
            let margin = self.tolerances.dual * (1.0 + self.random.f64());
            self.shift_cost(member, way * margin);
        }
    }

    /// Moves the bound that the member at `position` violates, or is about to, just past its value.
    pub(super) fn shift_bound(&mut self, position: usize, upper: bool) {
        let margin = self.tolerances.primal * (1.0 + self.random.f64());
        let (member, level) = (self.basic[position] as usize, &mut self.levels[position]);
        if upper {
            level.upper = level.upper.max(level.value + margin);
        } else {
            level.lower = level.lower.min(level.value - margin);
        }
        (self.lower[member], self.upper[member]) = (level.lower, level.upper);
    }
}
