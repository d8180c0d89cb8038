//! Columns whose reduced cost has the same sign for all the duals that are possible.
//!
//! A row's limits give its dual a sign. A column that lacks an upper bound has `d ≥ 0`, which bounds
//! the duals of its rows further, and likewise for a lower bound.

use super::Presolver;
use super::reduced_lp::Extreme;
use crate::revised::tolerances::presolve::DOMINANCE;

/// The least and the greatest of `a` times a number in `range`.
fn terms(range: [f64; 2], a: f64) -> [f64; 2] {
    if a > 0.0 { [a * range[0], a * range[1]] } else { [a * range[1], a * range[0]] }
}

impl Presolver {
    pub(super) fn fix_dominated_columns(&mut self) {
        let lp = &self.lp;
        let reach = |limit: f64, infinity: f64| if limit.is_finite() { infinity } else { 0.0 };
        let signs = |var: usize| {
            [reach(lp.upper[var], f64::NEG_INFINITY), reach(lp.lower[var], f64::INFINITY)]
        };
        let mut duals: Vec<[f64; 2]> = (0..lp.alive.len()).map(signs).collect();
        let extremes = |duals: &[[f64; 2]], col: usize| {
            let mut sums = [Extreme::default(); 2];
            for (row, a) in lp.line(col) {
                sums.iter_mut().zip(terms(duals[row], a)).for_each(|(sum, term)| sum.add(term, 1));
            }
            sums
        };

        let cols = (0..lp.structurals).filter(|&col| lp.alive[col]);
        for col in cols
            .clone()
            .filter(|&col| lp.counts[col] == 1)
            .chain(cols.clone().filter(|&col| lp.counts[col] > 1))
        {
            let sums = extremes(&duals, col);
            for (side, bound) in [(0, lp.upper[col]), (1, lp.lower[col])] {
                for (row, a) in lp.line(col).filter(|_| bound.is_infinite()) {
                    let Some(others) = sums[side].without(terms(duals[row], a)[side]) else {
                        continue;
                    };
                    let (limit, range) = ((lp.cost[col] - others) / a, &mut duals[row]);
                    if (side == 0) == (a > 0.0) {
                        range[1] = range[1].min(limit)
                    } else {
                        range[0] = range[0].max(limit)
                    }
                }
                if lp.lower[col].is_infinite() && lp.upper[col].is_infinite() && lp.counts[col] > 1
                {
                    // The sums are out of date now.
                    break;
                }
            }
        }
        if lp.rows().any(|row| duals[row][0] > duals[row][1] + DOMINANCE) {
            return;
        }

        let dominated = cols.filter_map(|col| {
            let [least, greatest] = extremes(&duals, col).map(Extreme::value);
            let falls =
                greatest.is_some_and(|z| lp.cost[col] - z > DOMINANCE) && lp.lower[col].is_finite();
            let rises =
                least.is_some_and(|z| lp.cost[col] - z < -DOMINANCE) && lp.upper[col].is_finite();
            (falls || rises).then_some((col, rises))
        });
        for (col, at_upper) in dominated.collect::<Vec<_>>() {
            self.fix(col, at_upper);
        }
    }
}
