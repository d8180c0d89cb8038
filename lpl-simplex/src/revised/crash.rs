//! A first basis better than that of all logicals (after Bixby; Gould and Reid).
//!
//! The logical of an equation must leave the basis sooner or later, at the price of an iteration.
//! Here structurals replace such logicals for free, chosen so that the basis stays triangular: once a
//! row has its structural, no other structural with an entry in that row is taken.

use super::engine::Simplex;
use super::lp::Lp;
use super::sparse::{DynamicMatrix, pairs};
use super::tolerances::crash::{MAX_WEIGHT, PIVOT_THRESHOLD};
use lpl_ir::{Request, Standing};

/// The simplex method at a good first basis for `lp`.
pub(super) fn start<'a>(lp: &'a Lp, request: &'a Request<'a>) -> Simplex<'a> {
    let mut simplex = Simplex::new(lp, triangular(lp), request);
    if simplex.compute_weights() <= MAX_WEIGHT {
        simplex
    } else {
        Simplex::new(lp, lp.slack_basis(), request)
    }
}

fn triangular(lp: &Lp) -> Vec<Standing> {
    let (structurals, mut standings) = (lp.structurals(), lp.slack_basis());
    let bounds =
        |j: usize| usize::from(lp.lower[j].is_finite()) + usize::from(lp.upper[j].is_finite());
    // A basic structural without cost leaves the duals at 0, and so the reduced costs as they are.
    // A free one belongs in the basis anyway.
    let mut is_open: Vec<bool> = (0..lp.variables())
        .map(|j| {
            j < structurals && lp.lower[j] < lp.upper[j] && (lp.cost[j] == 0.0 || bounds(j) == 0)
        })
        .collect();
    let mut by_row = DynamicMatrix::default();
    by_row.transpose(&lp.matrix, lp.rows, 0, |j| is_open[j]);
    let mut equations: Vec<usize> = (0..lp.rows)
        .filter(|&row| lp.lower[structurals + row] == lp.upper[structurals + row])
        .collect();
    equations.sort_by_key(|&row| by_row.slices(row).0.len());
    for row in equations {
        let is_sound = |&(j, a): &(usize, f64)| {
            is_open[j] && lp.matrix.line(j).all(|entry| a.abs() >= PIVOT_THRESHOLD * entry.1.abs())
        };
        let merit = |j: usize| (bounds(j), lp.cost[j], lp.matrix.span(j).len());
        let candidates = pairs(by_row.slices(row)).filter(is_sound).map(|entry| entry.0);
        if let Some(best) =
            candidates.reduce(|best, j| if merit(j) < merit(best) { j } else { best })
        {
            (standings[best], standings[structurals + row]) = (Standing::Basic, Standing::AtLower);
            pairs(by_row.slices(row)).for_each(|(j, _)| is_open[j] = false);
        }
    }
    standings
}
