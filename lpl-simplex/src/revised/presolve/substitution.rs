//! Solving an equation for a column whose bounds the rest of the problem implies.

use super::Presolver;
use super::postsolve::Undo;
use crate::revised::tolerances::presolve::{CANCELLATION, FEASIBILITY, PIVOT_THRESHOLD};

/// The most multiply-adds that one substitution may take.
const EFFORT: u32 = 200;
/// The most by which one substitution may raise the count of non-zeros.
const FILL: i64 = 4;

impl Presolver {
    /// Whether the rows of `col` keep it above its lower bound, and below its upper.
    pub(super) fn implied_bounds(&self, col: usize) -> [bool; 2] {
        let lp = &self.lp;
        let mut implied = [lp.lower[col].is_infinite(), lp.upper[col].is_infinite()];
        for (row, a) in lp.line(col) {
            let (activity, terms) = (lp.activity(row), lp.terms(col, a));
            for (side, limit) in [(0, lp.upper[row]), (1, lp.lower[row])] {
                let Some(others) = activity[side].without(terms[side]) else { continue };
                let bound = (limit - others) / a;
                match (side == 0) == (a > 0.0) {
                    true => implied[1] |= bound <= lp.upper[col] + FEASIBILITY,
                    false => implied[0] |= bound >= lp.lower[col] - FEASIBILITY,
                }
            }
        }
        implied
    }

    pub(super) fn is_implied_free(&self, col: usize) -> bool {
        self.implied_bounds(col) == [true, true]
    }

    pub(super) fn substitute_free_columns(&mut self) {
        let mut cols: Vec<usize> = (0..self.lp.structurals)
            .filter(|&col| (2..=EFFORT).contains(&self.lp.counts[col]))
            .collect();
        cols.sort_by_key(|&col| self.lp.counts[col]);
        for col in cols {
            if let Some((row, a)) = self.pivot_row(col) {
                self.substitute(row, col, a, None);
            }
        }
    }

    fn pivot_row(&self, col: usize) -> Option<(usize, f64)> {
        let lp = &self.lp;
        let largest =
            |var: usize| lp.line(var).fold(0.0, |largest, entry| entry.1.abs().max(largest));
        let is_cheap = |row: usize| {
            u64::from(lp.counts[row] - 1) * u64::from(lp.counts[col] - 1) <= EFFORT.into()
        };
        let equations = lp.line(col).filter(|&(row, _)| lp.is_fixed(row) && is_cheap(row));
        if equations.clone().next().is_none() || !self.is_implied_free(col) {
            return None;
        }
        let sound = equations
            .filter(|&(row, a)| a.abs() >= PIVOT_THRESHOLD * largest(row).max(largest(col)));
        let (row, a) = sound.min_by_key(|&(row, _)| lp.counts[row])?;
        let added = lp
            .line(col)
            .map(|(other, _)| lp.line(row).filter(|entry| !lp.has_entry(other, entry.0)).count());
        let fill = added.sum::<usize>() as i64 - i64::from(lp.counts[row] + lp.counts[col] - 1);
        (fill <= FILL).then_some((row, a))
    }

    /// Removes `row` and `col`, which cross at `pivot`. `at_upper` says which limit of an
    /// inequality binds.
    pub(super) fn substitute(
        &mut self,
        row: usize,
        col: usize,
        pivot: f64,
        at_upper: Option<bool>,
    ) {
        let lp = &mut self.lp;
        let rhs = if at_upper == Some(true) { lp.upper[row] } else { lp.lower[row] };
        let rest: Vec<_> = lp.line(row).filter(|entry| entry.0 != col).collect();
        let column = self.history.save(lp.line(col).filter(|entry| entry.0 != row));
        let cost = lp.cost[col];
        lp.remove(row);
        lp.remove(col);
        for (other, a) in self.history.saved(column) {
            lp.shift(other, a / pivot * rhs);
            rest.iter().for_each(|&(kept, b)| lp.add(other, kept, -a / pivot * b));
        }
        for &(kept, b) in &rest {
            let (old, change) = (lp.cost[kept], cost / pivot * b);
            lp.cost[kept] =
                if (old - change).abs() <= CANCELLATION * old.abs() { 0.0 } else { old - change };
        }
        self.history.push(Undo::Substituted { row, col, pivot, cost, column, at_upper });
    }
}
