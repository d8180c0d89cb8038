//! Estimates of work, in multiply-adds, which decide when to factorise afresh and who wins a race.
//!
//! Each update makes every later solve dearer. Once that extra work adds up to the price of a
//! factorisation, a new one pays for itself. A clock would measure this better, but then the same
//! input would not give the same pivots. The weights are rough, and only their ratios matter.

/// A factorisation of `size` rows, with `nonzeros` in its factors, apart from its kernel. Rows are
/// permuted and listed several times, and entries copied, renumbered and transposed.
pub(super) fn build(size: usize, nonzeros: usize) -> usize {
    40 * size + 20 * nonzeros
}

/// Searching the kernel for one pivot, which reads several rows and columns.
pub(super) const PIVOT_SEARCH: usize = 200;

/// Eliminating in one sparse column: relinking it, and a few passes over `entries`.
pub(super) fn column_update(entries: usize) -> usize {
    40 + 3 * entries
}

/// Dense elimination. It takes `size³/3` multiply-adds, but they are contiguous and so cheaper.
pub(super) fn dense(size: usize) -> usize {
    size * size * size / 8
}

/// What `updates` add to a solve whose result has this `density`. Every row eta is read, but only
/// some of the entries added to `U`, and long columns more often than short ones.
pub(super) fn updates(updates: usize, in_etas: usize, added_to_u: usize, density: f64) -> usize {
    in_etas + 4 * updates + (added_to_u as f64 * density.sqrt()) as usize
}

/// Computing the values and reduced costs again after a factorisation: a few passes over the
/// matrix, and more over the variables.
pub(super) fn recompute(nonzeros: usize, variables: usize) -> usize {
    3 * nonzeros + 20 * variables
}

/// Starting on a line in a solve, whose length the processor cannot foresee.
pub(super) const LINE: usize = 8;

/// An FTRAN of this `arithmetic`, over so many `slots` and `updates`. A sweep by bits pays for marking
/// each entry, and a full one for passing each slot in three sweeps.
pub(super) fn forward(arithmetic: usize, slots: usize, updates: usize, by_bits: bool) -> usize {
    arithmetic + 3 * updates + if by_bits { arithmetic + slots / 16 } else { 3 * slots }
}

/// A BTRAN, which has two full sweeps.
pub(super) fn backward(arithmetic: usize, slots: usize, updates: usize, by_bits: bool) -> usize {
    arithmetic + updates + if by_bits { arithmetic + slots / 16 } else { 2 * slots }
}
