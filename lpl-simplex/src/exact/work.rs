//! Counting the work of exact arithmetic, so that a proof can be given up at the same place on
//! every machine.
//!
//! A unit is about a nanosecond of a present-day core. The figures are fitted by eye to profiles of
//! the Netlib models, and need to be right only within a small factor.

use crate::Halt;
use lpl_ir::{Budget, Model, Request};

/// A multiply-add modulo the prime.
pub(super) const MODULAR: usize = 3;
/// An operation on short exact numbers.
pub(super) const SHORT: usize = 25;

/// A product of a number of this many words by a short one.
pub(super) fn scaling(words: usize) -> usize {
    2 * SHORT + 2 * words
}

/// A product or a division of two numbers of this many words.
pub(super) fn product(words: usize) -> usize {
    4 * SHORT + words * words
}

/// Reducing a fraction of this many words to lowest terms, then checking and printing it.
pub(super) fn reporting(words: usize) -> usize {
    10 * SHORT + 600 * words + 15 * words * words
}

/// Every proof may do this much, so a small model is proved however awkward its numbers are.
const LEAST: usize = 40_000_000;
/// A larger one gets this much more for each non-zero, row and column: a few times what reading
/// and solving it takes at best.
const FOR_EACH_DATUM: usize = 2_000;
/// Ranges were asked for, and take a solve each, so they may do this many times more.
const RANGING: u64 = 10;
/// The most words that a proof's numbers may take: about 1,200 digits. Longer ones cost more to
/// report than the model did to solve, and nobody reads them.
pub(super) const LONGEST: usize = 64;

pub(crate) fn proof_budget(model: &Model) -> Budget {
    let size = model.nonzeros() + model.variables().len() + model.constraints().len();
    Budget::new(LEAST as u64 + FOR_EACH_DATUM as u64 * size as u64)
}

pub(crate) fn ranging_budget(model: &Model) -> Budget {
    Budget::new(RANGING * proof_budget(model).left())
}

/// Accounts for `count` operations of this `cost`, unless the request's budget has run out.
pub(super) fn spend(request: &Request<'_>, count: usize, cost: usize) -> Result<(), Halt> {
    let work = (count as u64).saturating_mul(cost as u64);
    if request.budget.is_none_or(|budget| budget.spend(work)) { Ok(()) } else { Err(Halt::Budget) }
}
