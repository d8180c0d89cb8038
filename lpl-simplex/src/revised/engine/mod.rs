//! The bounded-variable revised simplex method, after Koberstein's thesis and Huangfu and Hall.
//!
//! The dual simplex method does most of the work, on perturbed costs. The primal method then
//! restores optimality for the true costs, on bounds that it may shift, and the two alternate until
//! neither has anything left to do.

mod basis;
mod dual;
mod dual_pricing;
mod dual_ratio;
mod perturbation;
mod pivot_row;
mod primal;
mod primal_ratio;

use super::lp::Lp;
use super::lu::Factors;
use super::sparse::SparseVector;
use super::tolerances::Tolerances;
use crate::Halt;
use lpl_ir::trace::Phase;
use lpl_ir::{Request, Standing};

/// Rounds of dual then primal pivots before the method gives up. Each round starts from
/// smaller shifts, so more than a few show that rounding error is undoing the work.
const ROUNDS: usize = 12;
/// Variables past which a problem counts as large, and the primal method's pricing of them all
/// outweighs the phase 1 that it saves.
const LARGE: usize = 5_000;
/// A run is stuck after this many iterations, and as many more for each variable. A sound run takes
/// a few for each row, so only cycling comes near.
const STUCK_AFTER: u64 = 20_000;
const STUCK_AFTER_PER_VARIABLE: u64 = 50;
/// Iterations between looks at the deadline, since a sparse iteration costs little more than a look.
const ITERATIONS_PER_REPORT: u64 = 32;
/// Any seed serves. A fixed one makes the same input give the same pivots.
const SEED: u64 = 1;

/// How far the first basis is likely to be from the last.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Start {
    /// Many pivots away, so it pays to perturb the costs first.
    Cold,
    /// A few pivots away, so the costs are left as they are where possible.
    Warm,
}

/// Why the method stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Stop {
    Optimal,
    /// Nothing can bring the variable at this position within its bounds.
    Infeasible {
        position: usize,
    },
    /// Nothing stops this variable from moving in this direction.
    Unbounded {
        var: usize,
        direction: f64,
    },
    /// Rounding error keeps it from any of those.
    Stuck,
}

/// One line of the iteration log, in scaled units.
pub(super) struct Record {
    pub phase: Phase,
    pub entering: usize,
    pub leaving: usize,
    pub reduced_cost: f64,
    pub objective: f64,
}

/// How a nonbasic variable may move.
#[derive(Clone, Copy, PartialEq)]
#[repr(i8)]
enum NonbasicMove {
    /// It is basic or fixed.
    None = 0,
    Up = 1,
    Down = -1,
    Either = 2,
}

/// The costs and bounds in force, which perturbation, shifts and phase 1 change.
struct WorkingData {
    cost: Vec<f64>,
    lower: Vec<f64>,
    upper: Vec<f64>,
    /// Sizes the perturbations and shifts.
    random: fastrand::Rng,
}

/// Which variables are basic and where the others rest, with the factors of `B`.
pub(super) struct Basis {
    pub standings: Vec<Standing>,
    moves: Vec<NonbasicMove>,
    /// The variable at each position.
    pub header: Vec<u32>,
    factors: Factors,
}

/// The basic solution, for the costs and bounds in force.
pub(super) struct Solution {
    /// The value of each nonbasic variable, and 0 for a basic one.
    nonbasic: Vec<f64>,
    basic: Vec<basis::BasicValue>,
    pub reduced_costs: Vec<f64>,
    /// Takes the result of the solves that compute these afresh.
    scratch: SparseVector,
}

/// The parts of the tableau that one iteration solves for.
struct TableauVectors {
    /// `ρ`, the leaving row of `B⁻¹`.
    rho: SparseVector,
    /// The leaving row of the tableau.
    row: pivot_row::PivotRow,
    /// The entering column of the tableau.
    column: SparseVector,
    /// `τ = B⁻¹ρ`, for steepest edge.
    tau: SparseVector,
    /// The effect of bound flips on the basic variables.
    flipped: SparseVector,
}

/// The iterations made, and the limits on them.
pub(super) struct Progress<'a> {
    request: &'a Request<'a>,
    phase: Phase,
    pub iterations: u64,
    /// The count of iterations at which the present run is deemed stuck.
    stuck_at: u64,
    pub log: Vec<Record>,
}

/// The simplex method at some basis of `lp`.
pub(super) struct Simplex<'a> {
    lp: &'a Lp,
    working: WorkingData,
    pub basis: Basis,
    pub solution: Solution,
    tableau: TableauVectors,
    pricing: dual_pricing::DualPricing,
    ratio: dual_ratio::DualRatio,
    tolerances: Tolerances,
    pub progress: Progress<'a>,
}

impl<'a> Simplex<'a> {
    /// Starts from `standings`, mending them if they are no basis.
    pub fn new(lp: &'a Lp, standings: Vec<Standing>, request: &'a Request<'a>) -> Simplex<'a> {
        let (rows, variables) = (lp.rows, lp.variables());
        let mut simplex = Simplex {
            lp,
            working: WorkingData {
                cost: lp.cost.clone(),
                lower: lp.lower.clone(),
                upper: lp.upper.clone(),
                random: fastrand::Rng::with_seed(SEED),
            },
            basis: Basis {
                standings,
                moves: vec![NonbasicMove::None; variables],
                header: Vec::new(),
                factors: Factors::new(rows),
            },
            solution: Solution {
                nonbasic: vec![0.0; variables],
                basic: vec![Default::default(); rows],
                reduced_costs: vec![0.0; variables],
                scratch: SparseVector::new(rows),
            },
            tableau: TableauVectors {
                rho: SparseVector::new(rows),
                row: pivot_row::PivotRow::new(variables),
                column: SparseVector::new(rows),
                tau: SparseVector::new(rows),
                flipped: SparseVector::new(rows),
            },
            pricing: dual_pricing::DualPricing::new(rows),
            ratio: Default::default(),
            tolerances: Tolerances::SEARCH,
            progress: Progress {
                request,
                phase: Phase::Two,
                iterations: 0,
                stuck_at: 0,
                log: Vec::new(),
            },
        };
        simplex.install_basis();
        simplex
    }

    /// Solves from the present basis.
    pub fn run(&mut self, tolerances: Tolerances, start: Start) -> Result<Stop, Halt> {
        self.tolerances = tolerances;
        self.progress.stuck_at = self.progress.iterations
            + STUCK_AFTER
            + STUCK_AFTER_PER_VARIABLE * self.lp.variables() as u64;
        for round in 0..ROUNDS {
            self.restore_bounds();
            self.restore_costs();
            let start = if round == 0 { start } else { Start::Warm };
            if !self.is_primal_feasible() || (start == Start::Cold && !self.suits_primal()) {
                match self.dual(start)? {
                    Stop::Optimal => self.restore_costs(),
                    stop => return Ok(stop),
                }
            }
            let stop = self.primal()?;
            if stop == Stop::Stuck {
                break;
            }
            self.restore_bounds();
            if self.is_primal_feasible() {
                return Ok(stop);
            }
        }
        Ok(Stop::Stuck)
    }

    /// From a feasible start the primal method saves phase 1. But if flips alone make the start dual
    /// feasible, the dual method passes many bounds an iteration; and on a large problem it does not
    /// have to look at every variable to choose a pivot.
    fn suits_primal(&self) -> bool {
        self.lp.variables() <= LARGE && !self.can_flip_to_dual_feasibility(self.tolerances.dual)
    }

    /// Counts an iteration that is about to be made, unless a limit forbids it.
    #[inline]
    fn begin_iteration(&mut self, stage: &'static str) -> Result<(), Halt> {
        if self
            .progress
            .request
            .options
            .iterations
            .is_some_and(|limit| self.progress.iterations >= limit)
        {
            return Err(Halt::Iterations);
        } else if self.progress.iterations.is_multiple_of(ITERATIONS_PER_REPORT)
            && !self.progress.request.proceed(stage, self.progress.iterations)
        {
            return Err(Halt::Time);
        }
        self.progress.iterations += 1;
        Ok(())
    }

    #[inline]
    fn record(&mut self, entering: usize, leaving: usize, reduced_cost: f64) {
        if self.progress.request.options.summary {
            let objective = self.values().iter().zip(&self.lp.cost).map(|(x, cost)| x * cost).sum();
            self.progress.log.push(Record {
                phase: self.progress.phase,
                entering,
                leaving,
                reduced_cost,
                objective,
            });
        }
    }
}
