//! Factorising a basis (Suhl and Suhl).
//!
//! Most of a basis is triangular: logicals, then columns with one entry in the rows left, then rows
//! with one entry in the columns left. These need no arithmetic. The rest is the kernel.

use super::work::SlotSet;
use super::{Factors, effort};
use crate::revised::lp::Lp;
use crate::revised::sparse::{CompressedMatrix, DynamicMatrix, pairs};
use crate::revised::tolerances::lu::SINGULAR;

/// Room in each row of `U`, so that the first few updates to reach it do not move it.
const U_ROW_SPARE: u32 = 3;

const UNUSED: u32 = u32::MAX;

impl Factors {
    /// Factorises the columns `basic` of `lp`. Where they are dependent, logicals take the place of
    /// some, and the variables so removed are returned.
    pub fn build(&mut self, lp: &Lp, basic: &mut [u32]) -> Vec<usize> {
        self.slot_of_row.fill(UNUSED);
        self.slot_of_position.fill(UNUSED);
        for list in [&mut self.row_of_slot, &mut self.position_of_slot, &mut self.retired] {
            list.clear();
        }
        for packed in [&mut self.l_columns, &mut self.u_columns, &mut self.etas] {
            packed.clear();
        }
        self.reciprocal.clear();

        let structurals = lp.structurals();
        let mut positions = Vec::new();
        for (position, &var) in basic.iter().enumerate() {
            match (var as usize).checked_sub(structurals) {
                Some(row) => self.add_pivot(row, position, -1.0),
                None => positions.push(position),
            }
        }
        self.logicals = self.reciprocal.len();
        let column = |local: usize| lp.matrix.line(basic[positions[local]] as usize);
        let mut active = CompressedMatrix::default();
        (0..positions.len()).for_each(|local| {
            active.push_line(column(local).filter(|&(row, _)| self.is_open(row)))
        });
        self.triangular(&active, &positions, column);

        let mut kernel = std::mem::take(&mut self.kernel);
        let left: Vec<usize> = (0..positions.len())
            .filter(|&local| self.slot_of_position[positions[local]] == UNUSED)
            .collect();
        let rows: Vec<usize> = (0..self.size).filter(|&row| self.is_open(row)).collect();
        let first_slot = self.reciprocal.len() as u32;
        kernel.load(self.size, &rows, left.iter().map(|&local| active.line(local)));
        let effort = kernel.factorise(self.threshold, |pivot| {
            let local = left[pivot.column];
            for (row, a) in column(local).filter(|&(row, _)| self.slot_of_row[row] < first_slot) {
                self.u_columns.push(row, a);
            }
            pivot.upper.iter().for_each(|&(row, a)| self.u_columns.push(rows[row as usize], a));
            pivot.lower.iter().for_each(|&(row, a)| self.l_columns.push(rows[row as usize], a));
            self.add_pivot(rows[pivot.row], positions[local], pivot.value);
        });
        self.kernel = kernel;

        let dependent =
            positions.iter().filter(|&&position| self.slot_of_position[position] == UNUSED);
        let repairs: Vec<(usize, usize)> =
            dependent.copied().zip(rows.into_iter().filter(|&row| self.is_open(row))).collect();
        let mut removed = Vec::new();
        for (position, row) in repairs {
            self.add_pivot(row, position, -1.0);
            removed
                .push(std::mem::replace(&mut basic[position], (structurals + row) as u32) as usize);
        }
        self.finish(effort);
        removed
    }

    fn is_open(&self, row: usize) -> bool {
        self.slot_of_row[row] == UNUSED
    }

    /// Ends the columns of `L` and `U` that are being built.
    #[inline]
    fn add_pivot(&mut self, row: usize, position: usize, value: f64) {
        let slot = self.reciprocal.len() as u32;
        (self.slot_of_row[row], self.slot_of_position[position]) = (slot, slot);
        self.row_of_slot.push(row as u32);
        self.position_of_slot.push(position as u32);
        self.reciprocal.push(1.0 / value);
        self.l_columns.end_line();
        self.u_columns.end_line();
    }

    /// Pivots on singletons. `active` is what `column` has outside the rows of logicals.
    fn triangular<I: Iterator<Item = (usize, f64)>>(
        &mut self,
        active: &CompressedMatrix,
        positions: &[usize],
        column: impl Fn(usize) -> I,
    ) {
        let mut by_row = DynamicMatrix::default();
        by_row.transpose(active, self.size, 0, |_| true);
        let pivot = |factors: &mut Factors, row: usize, local: usize, value: f64| {
            for (other, a) in column(local).filter(|entry| entry.0 != row) {
                if factors.is_open(other) {
                    factors.l_columns.push(other, a / value)
                } else {
                    factors.u_columns.push(other, a)
                }
            }
            factors.add_pivot(row, positions[local], value);
        };

        let mut counts: Vec<usize> =
            (0..positions.len()).map(|local| active.span(local).len()).collect();
        let mut singletons: Vec<usize> =
            (0..counts.len()).filter(|&local| counts[local] == 1).collect();
        while let Some(local) = singletons.pop() {
            if let Some((row, value)) =
                active.line(local).find(|&(row, a)| self.is_open(row) && a.abs() > SINGULAR)
            {
                pivot(self, row, local, value);
                for (other, _) in pairs(by_row.slices(row)) {
                    counts[other] -= 1;
                    singletons.extend((counts[other] == 1).then_some(other));
                }
            }
        }

        let mut counts: Vec<usize> = (0..self.size)
            .map(|row| if self.is_open(row) { by_row.slices(row).0.len() } else { 0 })
            .collect();
        singletons.extend((0..self.size).filter(|&row| counts[row] == 1));
        while let Some(row) = singletons.pop() {
            let is_left = |&(local, a): &(usize, f64)| {
                self.slot_of_position[positions[local]] == UNUSED && a.abs() > SINGULAR
            };
            if let Some((local, value)) = pairs(by_row.slices(row)).find(is_left) {
                pivot(self, row, local, value);
                for (other, _) in active.line(local).filter(|entry| self.is_open(entry.0)) {
                    counts[other] -= 1;
                    singletons.extend((counts[other] == 1).then_some(other));
                }
            }
        }
    }

    /// Renumbers rows as slots, and makes the copies by row.
    fn finish(&mut self, kernel_effort: usize) {
        for row in self.l_columns.index.iter_mut().chain(&mut self.u_columns.index) {
            *row = self.slot_of_row[*row as usize];
        }
        self.l_rows.transpose(&self.l_columns, self.size, 0, |_| true);
        self.u_rows.transpose(&self.u_columns, self.size, U_ROW_SPARE, |_| true);
        self.l_column_slots = SlotSet::new(self.size, |slot| !self.l_columns.span(slot).is_empty());
        self.l_row_slots = SlotSet::new(self.size, |slot| !self.l_rows.slices(slot).0.is_empty());
        self.u_fresh = self.u_columns.nonzeros();
        self.build_effort =
            effort::build(self.size, self.u_fresh + self.l_columns.nonzeros()) + kernel_effort;
        self.update_effort = 0;
    }
}
