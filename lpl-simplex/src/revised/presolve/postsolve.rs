//! Undoing the reductions, last first, on a basis and its reduced costs.
//!
//! Each step keeps the basis optimal for the problem as it then was. The reduced cost of a row is its
//! dual, and a row that was simply dropped comes back basic.

use crate::revised::bounds::pressed_side;
use crate::revised::index::{Idx, IndexVec, Var, index_type};
use crate::revised::lp::Lp;
use crate::revised::sparse::CompressedMatrix;
use lpl_ir::Standing;

index_type! {
    /// A row or column as it was at some step.
    pub(super) struct Saved
}

pub(super) enum Undo {
    /// A column was removed at a bound; `None` if its two bounds were equal.
    Fixed { col: usize, at_upper: Option<bool>, cost: f64, column: Saved },
    /// `from`, which moves by `rate` per unit of `to`, gave `to` the bounds marked in `taken`. If
    /// they are two columns, `through` is the equation that ties them and its entry for `to`.
    Transfer { from: usize, to: usize, rate: f64, taken: [bool; 2], through: Option<(usize, f64)> },
    /// A row could hold only with all its columns at their bounds.
    Forcing { row: usize, at_upper: bool, entries: Saved },
    /// A row was solved for a column. `column` is that column's other entries.
    Substituted {
        row: usize,
        col: usize,
        pivot: f64,
        cost: f64,
        column: Saved,
        at_upper: Option<bool>,
    },
    /// A column without cost became the slack of its equation.
    Slack { row: usize, col: usize, a: f64 },
}

pub(in crate::revised) struct Postsolve {
    variables: usize,
    steps: Vec<Undo>,
    lines: CompressedMatrix<Saved, Var>,
    /// The original variable that each variable of the reduced problem is.
    pub(super) kept: Vec<usize>,
}

fn at(upper: bool) -> Standing {
    if upper { Standing::AtUpper } else { Standing::AtLower }
}

impl Postsolve {
    pub(super) fn new(lp: &Lp) -> Postsolve {
        Postsolve {
            variables: lp.variables(),
            steps: Vec::new(),
            lines: CompressedMatrix::default(),
            kept: Vec::new(),
        }
    }

    pub(super) fn push(&mut self, step: Undo) {
        self.steps.push(step);
    }

    pub(super) fn save(&mut self, line: impl Iterator<Item = (usize, f64)>) -> Saved {
        self.lines.push_line(line.map(|(var, a)| (Var::new(var), a)));
        Saved::new(self.lines.lines() - 1)
    }

    pub(super) fn saved(&self, line: Saved) -> impl Iterator<Item = (usize, f64)> {
        self.lines.line(line).map(|(var, a)| (var.index(), a))
    }

    /// The basis of the original problem, given that of `reduced` and its reduced costs.
    pub fn basis(
        &self,
        reduced: &Lp,
        small: &IndexVec<Var, Standing>,
        small_d: &IndexVec<Var, f64>,
    ) -> IndexVec<Var, Standing> {
        let (mut standings, mut d) =
            (vec![Standing::Basic; self.variables], vec![0.0; self.variables]);
        for (index, &var) in small.indices().zip(&self.kept) {
            // A fixed variable counts as being at the bound that its reduced cost presses against.
            let is_fixed = reduced.bounds[index].is_fixed() && small[index] != Standing::Basic;
            (standings[var], d[var]) = (
                if is_fixed { Standing::at(pressed_side(small_d[index])) } else { small[index] },
                small_d[index],
            );
        }
        self.steps.iter().rev().for_each(|step| self.undo(step, &mut standings, &mut d));
        standings.into()
    }

    fn undo(&self, step: &Undo, standings: &mut [Standing], d: &mut [f64]) {
        match *step {
            Undo::Fixed { col, at_upper, cost, column } => {
                d[col] = cost - self.saved(column).fold(0.0, |sum, (row, a)| sum + a * d[row]);
                standings[col] = at(at_upper.unwrap_or(d[col] < 0.0));
            }
            Undo::Transfer { from, to, rate, taken, through } => {
                let upper = standings[to] == Standing::AtUpper;
                if standings[to] == at(upper) && taken[usize::from(upper)] {
                    if let Some((row, entry)) = through {
                        d[row] += d[to] / entry;
                        standings[row] = at(d[row] < 0.0);
                    }
                    (standings[from], d[from]) = (at(upper == (rate > 0.0)), d[to] / rate);
                    (standings[to], d[to]) = (Standing::Basic, 0.0);
                }
            }
            Undo::Forcing { row, at_upper, entries } => {
                // The least dual that gives every column a reduced cost of the right sign.
                let sign = if at_upper { -1.0 } else { 1.0 };
                let needs = self.saved(entries).map(|(col, a)| (col, sign * d[col] / a));
                if let Some((col, need)) =
                    needs.filter(|need| need.1 > 0.0).max_by(|a, b| a.1.total_cmp(&b.1))
                {
                    (standings[row], d[row]) = (at(at_upper), sign * need);
                    self.saved(entries).for_each(|(other, a)| d[other] -= a * sign * need);
                    (standings[col], d[col]) = (Standing::Basic, 0.0);
                }
            }
            Undo::Substituted { row, col, pivot, cost, column, at_upper } => {
                d[row] =
                    (cost - self.saved(column).fold(0.0, |sum, (row, a)| sum + a * d[row])) / pivot;
                (standings[row], standings[col]) =
                    (at(at_upper.unwrap_or(d[row] < 0.0)), Standing::Basic);
            }
            Undo::Slack { row, col, a } => {
                d[col] = -a * d[row];
                if standings[row] != Standing::Basic {
                    standings[col] = at((standings[row] == Standing::AtUpper) == (a < 0.0));
                }
                standings[row] = at(d[row] < 0.0);
            }
        }
    }
}
