//! Sparse LU factors of the basis, kept up to date by Forrest–Tomlin updates.
//!
//! `B = L R₁⁻¹ … Rₖ⁻¹ U`, after permutation. Each pivot has a *slot*, numbered in pivot order, and
//! all the factors are stored by slot, so `L` is plainly lower and `U` plainly upper triangular.
//! An update retires one slot and opens a new one at the end.

mod build;
mod dense;
mod effort;
mod markowitz;
mod solve;
mod update;
mod work;

use super::lp::Lp;
use super::sparse::{CompressedMatrix, DynamicMatrix, SparseVector};
use super::tolerances::lu::FIRST_THRESHOLD;
pub(super) use solve::{Purpose, in_lane};
use work::SlotSet;

/// The most updates between two factorisations, which bounds their error and their memory. The
/// estimates of effort usually call for a factorisation sooner.
const UPDATE_LIMIT: usize = 400;
/// A huge basis is dear to factorise, so it may have one update for this many rows instead.
const ROWS_PER_UPDATE: usize = 50;
/// The estimates of effort are too rough to call for a factorisation sooner than this.
const MIN_UPDATES: usize = 20;

/// The most updates between two factorisations of a basis of this size.
fn max_updates(size: usize) -> usize {
    (size / ROWS_PER_UPDATE).max(UPDATE_LIMIT)
}

pub(super) struct Factors {
    size: usize,
    slot_of_row: Vec<u32>,
    row_of_slot: Vec<u32>,
    slot_of_position: Vec<u32>,
    /// The place in the basis of each slot's column.
    position_of_slot: Vec<u32>,
    /// 1 over the diagonal of `U`. It is 0 for a retired slot, which makes the solves ignore the
    /// entries left behind in its row and column.
    reciprocal: Vec<f64>,
    l_columns: CompressedMatrix,
    l_rows: DynamicMatrix,
    /// The slots whose column of `L` is not empty, and likewise whose row.
    l_column_slots: SlotSet,
    l_row_slots: SlotSet,
    u_columns: CompressedMatrix,
    u_rows: DynamicMatrix,
    /// For each update, the combination of older rows that is its new row.
    etas: CompressedMatrix,
    /// The slot that each update retired.
    retired: Vec<u32>,
    /// The last entering column, just before `U` was applied to it.
    spike: SparseVector,
    /// The last leaving row of `U⁻¹`.
    inverse_row: SparseVector,
    /// The memory of a [`work::Work`].
    lanes: Vec<f64>,
    touched: Vec<u64>,
    /// The slots of logicals, which come first.
    logicals: usize,
    kernel: markowitz::Kernel,
    /// Estimates, in multiply-adds, of the last factorisation and of what updates have added since.
    build_effort: usize,
    update_effort: usize,
    u_fresh: usize,
    /// The share of its column's largest entry that a pivot must reach.
    pub threshold: f64,
}

impl Factors {
    pub fn new(size: usize) -> Factors {
        Factors {
            size,
            slot_of_row: vec![0; size],
            row_of_slot: Vec::new(),
            slot_of_position: vec![0; size],
            position_of_slot: Vec::new(),
            reciprocal: Vec::new(),
            l_columns: CompressedMatrix::default(),
            l_rows: DynamicMatrix::default(),
            l_column_slots: Default::default(),
            l_row_slots: Default::default(),
            u_columns: CompressedMatrix::default(),
            u_rows: DynamicMatrix::default(),
            etas: CompressedMatrix::default(),
            retired: Vec::new(),
            spike: SparseVector::new(size + max_updates(size)),
            inverse_row: SparseVector::new(size + max_updates(size)),
            lanes: vec![0.0; 2 * (size + max_updates(size))],
            touched: vec![0; (size + max_updates(size)).div_ceil(64)],
            logicals: 0,
            kernel: Default::default(),
            build_effort: 0,
            update_effort: 0,
            u_fresh: 0,
            threshold: FIRST_THRESHOLD,
        }
    }

    pub fn updates(&self) -> usize {
        self.retired.len()
    }

    /// Whether a fresh factorisation of a basis of `lp` would pay for itself.
    pub fn is_stale(&self, lp: &Lp) -> bool {
        let overhead = effort::recompute(lp.matrix.nonzeros(), lp.variables());
        self.updates() >= max_updates(self.size)
            || (self.updates() >= MIN_UPDATES && self.update_effort > self.build_effort + overhead)
    }
}
