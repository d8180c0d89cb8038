//! Estimates of the work outside the factors, in multiply-adds, which decide who wins a race.
//!
//! They are fitted by eye to profiles, and need to be right only within a small factor.

/// Cache misses add an eighth to the work for each this many rows, until they double it.
const CACHED_ROWS: usize = 8_000;

/// What follows a factorisation: two passes over the matrix, and several over the variables.
pub(super) fn recompute(nonzeros: usize, variables: usize) -> usize {
    2 * nonzeros + 10 * variables
}

/// Choosing among this many violated rows.
pub(super) fn dual_pricing(rows: usize) -> usize {
    2 * rows
}

/// Choosing among this many improving variables.
pub(super) fn primal_pricing(variables: usize) -> usize {
    3 * variables
}

/// A pivot row, from this many `entries` in so many `rows`, and `listing` its non-zeros.
pub(super) fn pivot_row(entries: usize, rows: usize, listing: usize) -> usize {
    entries + listing + 10 * rows
}

/// The ratio test and the updates of an iteration, with so many non-zeros in its row and its columns.
pub(super) fn iteration(in_row: usize, in_columns: usize) -> usize {
    1_500 + 5 * in_row + 3 * in_columns
}

/// `work` in nanoseconds, on a basis of so many `rows`. Mispredicted branches add half.
pub(super) fn in_time(work: usize, rows: usize) -> usize {
    work + work / 2 + work / 8 * (rows / CACHED_ROWS).min(8)
}
