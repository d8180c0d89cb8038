//! Reductions that one column allows by itself.

use super::Presolver;
use super::postsolve::Undo;

impl Presolver {
    pub(super) fn reduce_columns(&mut self) {
        for col in 0..self.table.variables {
            let is_singleton = self.table.counts[col] == 1;
            if self.table.alive[col]
                && (std::mem::take(&mut self.table.changed[col]) || is_singleton)
            {
                self.reduce_column(col);
            }
        }
    }

    fn reduce_column(&mut self, col: usize) {
        let table = &self.table;
        // Moving down (or up) costs nothing and can break no row.
        let is_free_to_go = |up: bool| {
            let limit = |(row, a): (usize, f64)| {
                if (a > 0.0) == up { table.upper[row] } else { table.lower[row] }
            };
            let (bound, cost) = if up {
                (table.upper[col], -table.cost[col])
            } else {
                (table.lower[col], table.cost[col])
            };
            cost >= 0.0
                && bound.is_finite()
                && table.line(col).all(|entry| limit(entry).is_infinite())
        };
        let only = table.line(col).next().filter(|_| table.counts[col] == 1);
        if table.is_fixed(col) || is_free_to_go(false) {
            self.fix(col, false);
        } else if is_free_to_go(true) {
            self.fix(col, true);
        } else if let Some((row, a)) = only {
            self.singleton(row, col, a);
        }
    }

    /// Removes `col`, at its upper or lower bound.
    pub(super) fn fix(&mut self, col: usize, at_upper: bool) {
        let table = &mut self.table;
        let value = if at_upper { table.upper[col] } else { table.lower[col] };
        let column = self.history.save(table.line(col));
        self.history.saved(column).for_each(|(row, a)| table.shift(row, a * value));
        let at_upper = (!table.is_fixed(col)).then_some(at_upper);
        self.history.push(Undo::Fixed { col, at_upper, cost: table.cost[col], column });
        table.remove(col);
    }

    fn singleton(&mut self, row: usize, col: usize, a: f64) {
        let table = &self.table;
        if self.is_implied_free(col) {
            // Its reduced cost is 0, which settles the row's dual, and so which limit binds.
            let dual = table.cost[col] / a;
            let at_upper = dual < 0.0 || (dual == 0.0 && table.lower[row].is_infinite());
            if (if at_upper { table.upper[row] } else { table.lower[row] }).is_finite() {
                self.substitute(row, col, a, (!table.is_fixed(row)).then_some(at_upper));
            }
        } else if table.is_fixed(row) && table.cost[col] == 0.0 {
            // The column is the equation's slack.
            let [least, greatest] = table.terms(col, a);
            self.history.push(Undo::Slack { row, col, a });
            self.table.remove(col);
            self.table.lower[row] -= greatest;
            self.table.upper[row] -= least;
        }
    }
}
