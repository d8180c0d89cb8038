//! Rows and columns, which presolve often treats alike, as *lines*.

use crate::revised::index::{Idx, IndexVec, Row, index_type};
use std::ops::{Index, IndexMut};

index_type! {
    /// The column of a structural. Presolve has no logicals: a row has its own limits.
    pub(super) struct Col
}

/// A `T` for each row and each column.
pub(super) struct ByLine<T> {
    pub rows: IndexVec<Row, T>,
    pub cols: IndexVec<Col, T>,
}

impl<T> ByLine<T> {
    pub fn map<U>(&self, change: impl Fn(&T) -> U) -> ByLine<U> {
        ByLine {
            rows: self.rows.iter().map(&change).collect(),
            cols: self.cols.iter().map(&change).collect(),
        }
    }

    /// The items in the order of the variables: columns, and then rows.
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.cols.iter().chain(self.rows.iter())
    }

    pub fn iter_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.cols.iter_mut().chain(self.rows.iter_mut())
    }
}

/// A [`Row`] or a [`Col`].
pub(super) trait Line: Idx {
    /// The other of the two.
    type Across: Line;

    fn of<T>(both: &ByLine<T>) -> &IndexVec<Self, T>;
    fn of_mut<T>(both: &mut ByLine<T>) -> &mut IndexVec<Self, T>;
    /// Whichever of `row` and `col` runs across lines of this kind.
    fn across(row: Row, col: Col) -> Self::Across;
}

impl Line for Row {
    type Across = Col;

    fn of<T>(both: &ByLine<T>) -> &IndexVec<Row, T> {
        &both.rows
    }

    fn of_mut<T>(both: &mut ByLine<T>) -> &mut IndexVec<Row, T> {
        &mut both.rows
    }

    fn across(_: Row, col: Col) -> Col {
        col
    }
}

impl Line for Col {
    type Across = Row;

    fn of<T>(both: &ByLine<T>) -> &IndexVec<Col, T> {
        &both.cols
    }

    fn of_mut<T>(both: &mut ByLine<T>) -> &mut IndexVec<Col, T> {
        &mut both.cols
    }

    fn across(row: Row, _: Col) -> Row {
        row
    }
}

impl<L: Line, T> Index<L> for ByLine<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, line: L) -> &T {
        &L::of(self)[line]
    }
}

impl<L: Line, T> IndexMut<L> for ByLine<T> {
    #[inline(always)]
    fn index_mut(&mut self, line: L) -> &mut T {
        &mut L::of_mut(self)[line]
    }
}
