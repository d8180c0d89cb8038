//! Reductions that one column allows by itself.

use super::Presolver;
use super::postsolve::Undo;

impl Presolver {
    pub(super) fn reduce_columns(&mut self) {
        for col in 0..self.lp.structurals {
            let is_singleton = self.lp.counts[col] == 1;
            if self.lp.alive[col] && (std::mem::take(&mut self.lp.changed[col]) || is_singleton) {
                self.reduce_column(col);
            }
        }
    }

    fn reduce_column(&mut self, col: usize) {
        let lp = &self.lp;
        // Moving down (or up) costs nothing and can break no row.
        let is_free_to_go = |up: bool| {
            let limit = |(row, a): (usize, f64)| {
                if (a > 0.0) == up { lp.upper[row] } else { lp.lower[row] }
            };
            let (bound, cost) =
                if up { (lp.upper[col], -lp.cost[col]) } else { (lp.lower[col], lp.cost[col]) };
            cost >= 0.0 && bound.is_finite() && lp.line(col).all(|entry| limit(entry).is_infinite())
        };
        let only = lp.line(col).next().filter(|_| lp.counts[col] == 1);
        if lp.is_fixed(col) || is_free_to_go(false) {
            self.fix(col, false);
        } else if is_free_to_go(true) {
            self.fix(col, true);
        } else if let Some((row, a)) = only {
            self.singleton(row, col, a);
        }
    }

    /// Removes `col`, at its upper or lower bound.
    pub(super) fn fix(&mut self, col: usize, at_upper: bool) {
        let lp = &mut self.lp;
        let value = if at_upper { lp.upper[col] } else { lp.lower[col] };
        let column = self.history.save(lp.line(col));
        self.history.saved(column).for_each(|(row, a)| lp.shift(row, a * value));
        let at_upper = (!lp.is_fixed(col)).then_some(at_upper);
        self.history.push(Undo::Fixed { col, at_upper, cost: lp.cost[col], column });
        lp.remove(col);
    }

    fn singleton(&mut self, row: usize, col: usize, a: f64) {
        let lp = &self.lp;
        if self.is_implied_free(col) {
            // Its reduced cost is 0, which settles the row's dual, and so which limit binds.
            let dual = lp.cost[col] / a;
            let at_upper = dual < 0.0 || (dual == 0.0 && lp.lower[row].is_infinite());
            if (if at_upper { lp.upper[row] } else { lp.lower[row] }).is_finite() {
                self.substitute(row, col, a, (!lp.is_fixed(row)).then_some(at_upper));
            }
        } else if lp.is_fixed(row) && lp.cost[col] == 0.0 {
            // The column is the equation's slack.
            let [least, greatest] = lp.terms(col, a);
            self.history.push(Undo::Slack { row, col, a });
            self.lp.remove(col);
            self.lp.lower[row] -= greatest;
            self.lp.upper[row] -= least;
        }
    }
}
