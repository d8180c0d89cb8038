//! Following the pivot rule from one tableau to the next.

use super::Walk;
use lpl_ir::trace::{Iteration, Step};

/// Whoever watches a [`Walk`] that follows its rule.
pub trait Watcher {
    /// Sees each tableau and the step that the rule takes there. Returns the step to take: that
    /// one, or one that ends the walk.
    fn see(&mut self, walk: &Walk, step: Step) -> Step;

    /// Told of each pivot once it is made.
    fn pivoted(&mut self, _: Iteration) {}
}

impl<F: FnMut(&Walk, Step) -> Step> Watcher for F {
    fn see(&mut self, walk: &Walk, step: Step) -> Step {
        self(walk, step)
    }
}

impl Walk {
    /// Follows the rule, through both phases, until it or `watcher` ends the walk. Returns why.
    pub fn follow(&mut self, watcher: &mut impl Watcher) -> Step {
        loop {
            match watcher.see(self, self.step()) {
                Step::Pivot(pivot) => watcher.pivoted(self.pivot(pivot.row, pivot.column)),
                Step::Feasible => self.begin_phase_two(),
                end => return end,
            }
        }
    }
}
