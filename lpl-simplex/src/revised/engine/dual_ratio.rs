//! The dual ratio test, with bound flipping (Fourer; Maros) and Harris's tolerance.
//!
//! As the dual step grows, reduced costs reach 0 one after another. A variable with two bounds can be
//! flipped to the other and passed, for as long as the leaving variable stays infeasible. The
//! breakpoints are taken in groups that lie within tolerance of each other, and the largest pivot of
//! the last group enters, unless an earlier group has a far larger one.

use super::{NonbasicMove, Simplex};
use crate::revised::tolerances::pivot;

/// How many breakpoints before the last are grouped with care.
const NEAR: usize = 32;

#[derive(Clone, Copy, Default)]
struct Breakpoint {
    var: u32,
    /// How fast the step uses up `room`. It is positive.
    rate: f64,
    /// The reduced cost, with the sign that makes it ≥ 0 when feasible.
    room: f64,
}

#[derive(Default)]
pub(super) struct DualRatio {
    points: Vec<Breakpoint>,
    /// Where each group ends in `points`.
    groups: Vec<usize>,
    passed: usize,
}

impl DualRatio {
    /// The variables that the last test passed, which must change bounds.
    pub fn flips(&self) -> impl ExactSizeIterator<Item = usize> {
        self.points[..self.passed].iter().map(|point| point.var as usize)
    }
}

/// The longest step after which none of `points` has overrun its room by more than `tolerance`.
fn harris_bound(points: &[Breakpoint], tolerance: f64) -> f64 {
    let mut bound = f64::INFINITY;
    for point in points {
        if point.room + tolerance < bound * point.rate {
            bound = (point.room + tolerance) / point.rate;
        }
    }
    bound
}

/// Moves to the front the points that `step` reaches, and counts them.
fn gather(points: &mut [Breakpoint], step: f64) -> usize {
    let mut count = 0;
    for at in 0..points.len() {
        if points[at].room <= step * points[at].rate {
            points.swap(count, at);
            count += 1;
        }
    }
    count
}

impl Simplex<'_> {
    /// The entering variable and its entry in the pivot row, for a leaving variable that lies `excess`
    /// above its upper bound, or below its lower if that is negative.
    #[inline(never)]
    pub(super) fn dual_ratio_test(&mut self, excess: f64) -> Option<(usize, f64)> {
        let least_pivot = pivot::least_in_row(self.basis.factors.updates());
        let DualRatio { points, groups, passed } = &mut self.ratio;
        points.resize(points.len().max(self.tableau.row.alpha.len() + 1), Breakpoint::default());
        let (sign, tolerance) = (excess.signum(), self.tolerances.dual);
        let mut count = 0;
        for (var, alpha) in self.tableau.row.alpha.entries() {
            let way = match self.basis.moves[var] {
                NonbasicMove::Either => (sign * alpha).signum(),
                moves => f64::from(moves as i8),
            };
            let rate = sign * alpha * way;
            points[count] =
                Breakpoint { var: var as u32, rate, room: self.solution.reduced_costs[var] * way };
            count += usize::from(rate > least_pivot);
        }
        let relief = |points: &[Breakpoint]| -> f64 {
            points
                .iter()
                .map(|point| {
                    point.rate
                        * (self.working.upper[point.var as usize]
                            - self.working.lower[point.var as usize])
                })
                .sum()
        };

        groups.clear();
        let (mut taken, mut slope) = (0, excess.abs());
        while taken < count && slope > 0.0 {
            let step = harris_bound(&points[taken..count], tolerance);
            let group = gather(&mut points[taken..count], step).max(1);
            slope -= relief(&points[taken..taken + group]);
            taken += group;
            groups.push(taken);
            if groups.len() == 2 && slope > 0.0 {
                // A long run of flips: first discard, in coarse strides, the points it cannot reach.
                let (mut reach, mut step, mut left) = (taken, step.max(tolerance), slope);
                while reach < count && left > 0.0 && step.is_finite() {
                    step *= 4.0;
                    let more = gather(&mut points[reach..count], step);
                    left -= relief(&points[reach..reach + more]);
                    reach += more;
                }
                count = reach;
                // Then pass, as one group, all but the last few of those that it does reach.
                if count - taken > 4 * NEAR {
                    points[taken..count]
                        .sort_unstable_by(|a, b| (a.room / a.rate).total_cmp(&(b.room / b.rate)));
                    let mut left = slope;
                    let passable = points[taken..count].chunks(1).take_while(|point| {
                        left -= relief(point);
                        left > 0.0
                    });
                    let far = passable.count().saturating_sub(NEAR);
                    slope -= relief(&points[taken..taken + far]);
                    taken += far;
                    groups.push(taken);
                }
            }
        }

        let largest = points[..taken].iter().fold(0.0, |largest, point| point.rate.max(largest));
        let sound = (pivot::SHARE_OF_LARGEST * largest).min(pivot::ALWAYS_SOUND);
        (0..groups.len()).rev().find_map(|group| {
            *passed = group.checked_sub(1).map_or(0, |before| groups[before]);
            let best =
                points[*passed..groups[group]].iter().max_by(|a, b| a.rate.total_cmp(&b.rate))?;
            let var = best.var as usize;
            (best.rate >= sound).then(|| (var, self.tableau.row.alpha.get(var)))
        })
    }
}
