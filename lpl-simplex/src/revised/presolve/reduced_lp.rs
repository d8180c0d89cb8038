//! The problem while presolve changes it. Rows and columns are both *variables*, as in [`Lp`].

use crate::revised::bounds::Bounds;
use crate::revised::index::{Idx, Row, Var};
use crate::revised::lp::Lp;
use crate::revised::tolerances::presolve::CANCELLATION;

#[derive(Clone, Copy)]
struct Entry {
    /// The column and the row, exclusive-ored: either gives the other.
    ends: u32,
    /// 0 once the entry is removed.
    value: f64,
}

/// One end of the range of a sum: its finite terms, and how many are infinite.
#[derive(Clone, Copy, Default)]
pub(super) struct Extreme {
    finite: f64,
    infinite: i32,
}

impl Extreme {
    #[inline]
    pub fn add(&mut self, term: f64, times: i32) {
        if term.is_finite() {
            self.finite += term * f64::from(times)
        } else {
            self.infinite += times
        }
    }

    pub fn value(self) -> Option<f64> {
        (self.infinite == 0).then_some(self.finite)
    }

    #[inline]
    pub fn without(mut self, term: f64) -> Option<f64> {
        self.add(term, -1);
        self.value()
    }
}

pub(super) struct ReducedLp {
    pub structurals: usize,
    entries: Vec<Entry>,
    /// The entries of each variable, removed ones among them.
    lists: Vec<Vec<u32>>,
    pub counts: Vec<u32>,
    pub alive: Vec<bool>,
    pub cost: Vec<f64>,
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    /// The least and the greatest activity of each row, within the bounds of its columns.
    activity: Vec<[Extreme; 2]>,
    /// Whether a variable has changed since it was last examined.
    pub changed: Vec<bool>,
    size: usize,
}

impl ReducedLp {
    pub fn new(lp: &Lp) -> ReducedLp {
        let (structurals, variables) = (lp.structurals(), lp.variables());
        let mut room: Vec<usize> = (0..variables)
            .map(|k| if k < structurals { lp.matrix.span(Var::new(k)).len() } else { 0 })
            .collect();
        lp.matrix.index.iter().for_each(|&row| room[structurals + row.index()] += 1);
        let mut reduced = ReducedLp {
            structurals,
            entries: Vec::with_capacity(lp.matrix.nonzeros()),
            lists: room.into_iter().map(Vec::with_capacity).collect(),
            counts: vec![0; variables],
            alive: vec![true; variables],
            cost: lp.cost.raw().to_vec(),
            lower: lp.bounds.iter().map(|bounds| bounds.lower).collect(),
            upper: lp.bounds.iter().map(|bounds| bounds.upper).collect(),
            activity: vec![Default::default(); lp.rows],
            changed: vec![true; variables],
            size: variables,
        };
        (0..structurals).for_each(|col| {
            lp.matrix
                .line(Var::new(col))
                .for_each(|(row, a)| reduced.insert(structurals + row.index(), col, a))
        });
        reduced
    }

    /// The rows and columns left.
    pub fn size(&self) -> usize {
        self.size
    }

    pub fn rows(&self) -> std::ops::Range<usize> {
        self.structurals..self.alive.len()
    }

    pub fn is_fixed(&self, var: usize) -> bool {
        self.lower[var] == self.upper[var]
    }

    /// The entries of a row by column, or of a column by row.
    #[inline]
    pub fn line(&self, var: usize) -> impl Iterator<Item = (usize, f64)> + Clone {
        let entries = self.lists[var].iter().map(|&id| self.entries[id as usize]);
        entries
            .filter(|entry| entry.value != 0.0)
            .map(move |entry| (entry.ends as usize ^ var, entry.value))
    }

    /// The least and the greatest of `a` times the value of `col`.
    #[inline]
    pub fn terms(&self, col: usize, a: f64) -> [f64; 2] {
        if a > 0.0 {
            [a * self.lower[col], a * self.upper[col]]
        } else {
            [a * self.upper[col], a * self.lower[col]]
        }
    }

    pub fn activity(&self, row: usize) -> [Extreme; 2] {
        self.activity[row - self.structurals]
    }

    #[inline]
    fn count_term(&mut self, row: usize, col: usize, a: f64, times: i32) {
        let [least, greatest] = self.terms(col, a);
        let activity = &mut self.activity[row - self.structurals];
        activity[0].add(least, times);
        activity[1].add(greatest, times);
        self.changed[row] = true;
    }

    /// Recomputes the activity of `row`, to shed the rounding error of many small changes.
    pub fn refresh(&mut self, row: usize) {
        self.lists[row].retain(|&id| self.entries[id as usize].value != 0.0);
        let mut activity = [Extreme::default(); 2];
        for [least, greatest] in self.line(row).map(|(col, a)| self.terms(col, a)) {
            activity[0].add(least, 1);
            activity[1].add(greatest, 1);
        }
        self.activity[row - self.structurals] = activity;
    }

    #[inline]
    fn insert(&mut self, row: usize, col: usize, value: f64) {
        for var in [row, col] {
            self.lists[var].push(self.entries.len() as u32);
            self.counts[var] += 1;
        }
        self.entries.push(Entry { ends: (row ^ col) as u32, value });
        self.count_term(row, col, value, 1);
        self.changed[col] = true;
    }

    fn erase(&mut self, id: u32, var: usize) {
        let Entry { ends, value } = self.entries[id as usize];
        if value != 0.0 {
            let other = ends as usize ^ var;
            let (col, row) = (var.min(other), var.max(other));
            self.entries[id as usize].value = 0.0;
            self.count_term(row, col, value, -1);
            self.counts[row] -= 1;
            self.counts[col] -= 1;
            self.changed[col] = true;
        }
    }

    fn find(&self, row: usize, col: usize) -> Option<u32> {
        let shorter = if self.lists[row].len() < self.lists[col].len() { row } else { col };
        let is_it = |entry: Entry| entry.ends as usize == row ^ col && entry.value != 0.0;
        self.lists[shorter].iter().copied().find(|&id| is_it(self.entries[id as usize]))
    }

    pub fn has_entry(&self, row: usize, col: usize) -> bool {
        self.find(row, col).is_some()
    }

    /// Adds `amount` to one coefficient.
    pub fn add(&mut self, row: usize, col: usize, amount: f64) {
        let Some(id) = self.find(row, col) else { return self.insert(row, col, amount) };
        let old = self.entries[id as usize].value;
        if (old + amount).abs() <= CANCELLATION * old.abs() {
            return self.erase(id, row);
        }
        self.entries[id as usize].value += amount;
        self.count_term(row, col, old, -1);
        self.count_term(row, col, old + amount, 1);
        self.changed[col] = true;
    }

    pub fn remove(&mut self, var: usize) {
        std::mem::take(&mut self.lists[var]).into_iter().for_each(|id| self.erase(id, var));
        self.alive[var] = false;
        self.size -= 1;
    }

    pub fn set_bounds(&mut self, col: usize, lower: f64, upper: f64) {
        let line: Vec<_> = self.line(col).collect();
        line.iter().for_each(|&(row, a)| self.count_term(row, col, a, -1));
        (self.lower[col], self.upper[col], self.changed[col]) = (lower, upper, true);
        line.iter().for_each(|&(row, a)| self.count_term(row, col, a, 1));
    }

    /// Takes `amount` from both limits of `row`.
    pub fn shift(&mut self, row: usize, amount: f64) {
        self.lower[row] -= amount;
        self.upper[row] -= amount;
    }

    /// What is left, and the variable that each of its variables was.
    pub fn into_lp(self) -> (Lp, Vec<usize>) {
        let kept: Vec<usize> = (0..self.alive.len()).filter(|&var| self.alive[var]).collect();
        let (cols, rows) = kept.split_at(kept.partition_point(|&var| var < self.structurals));
        let mut new_row = vec![0; self.alive.len()];
        rows.iter().enumerate().for_each(|(index, &row)| new_row[row] = index);
        let cost = cols.iter().map(|&col| self.cost[col]).collect();
        let bounds = kept
            .iter()
            .map(|&var| Bounds { lower: self.lower[var], upper: self.upper[var] })
            .collect();
        let mut lp = Lp { rows: rows.len(), matrix: Default::default(), cost, bounds };
        cols.iter().for_each(|&col| {
            lp.matrix.push_line(self.line(col).map(|(row, a)| (Row::new(new_row[row]), a)))
        });
        lp.add_logicals();
        (lp, kept)
    }
}
