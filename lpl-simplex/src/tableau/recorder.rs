//! Keeps the iteration log, and only those tableaux that were asked for.

use super::Walk;
use lpl_ir::limits::PRINTED_CELLS;
use lpl_ir::trace::{Iteration, Phase, Step, Trace};
use lpl_ir::{Request, TableauChoice};

pub(super) struct Recorder {
    trace: Trace,
    choice: TableauChoice,
    /// How many more tableaux the budget of cells allows.
    room: usize,
    starts_phase: bool,
}

impl Recorder {
    pub fn new(walk: &Walk, request: &Request<'_>) -> Recorder {
        let cells = (walk.table.basis.len() + 2) * (walk.form.columns.len() + 2);
        Recorder {
            trace: Trace { layout: Some(walk.layout().clone()), ..Trace::default() },
            choice: request.options.tableaux,
            room: request.cell_budget.unwrap_or(PRINTED_CELLS) / cells,
            starts_phase: true,
        }
    }

    /// Considers the present tableau, to which `step` is about to happen.
    pub fn see(&mut self, walk: &Walk, step: Step) {
        let last = !matches!(step, Step::Pivot(_));
        let first = std::mem::replace(&mut self.starts_phase, last);
        let ends_solve = last && step != Step::Feasible;
        let chosen = match self.choice {
            choice if ends_solve && choice.last => true,
            choice if walk.phase == Some(Phase::One) && !choice.phase_one => false,
            choice => {
                (first && choice.first)
                    || (last && choice.last)
                    || (!first && !last && choice.between)
            }
        };
        // Room for the very last tableau is held back.
        if chosen && self.room > usize::from(!ends_solve) {
            self.room -= 1;
            self.trace.tableaux.push(walk.snapshot(step));
        } else if chosen {
            self.trace.omitted += 1;
        }
    }

    pub fn log(&mut self, iteration: Iteration) {
        self.trace.iterations.push(iteration);
    }

    pub fn finish(self) -> Trace {
        self.trace
    }
}
