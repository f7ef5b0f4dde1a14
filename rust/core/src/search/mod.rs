//! The algorithms, a file each, and the state that they share. None names a problem.

mod budget;
mod explore;
mod gpls;
pub mod hbmols;
mod mpls;
mod nsga2;
mod pls;
mod relinking;
mod restarts;
mod trace;

use std::ops::Range;
use std::sync::Arc;

use crate::archive::Archive;
use crate::pareto::Cost;
use crate::problem::{Centre, Problem, Scanner, batch_length, costs_of, scanner};
use crate::random::Rng;
use crate::space::{Gene, Move, Solution};
use crate::{Cancel, Kernel, Result};
pub use budget::{Budget, Meter, StopReason};
pub use explore::Exploration;
pub use gpls::Gpls;
pub use hbmols::Hbmols;
pub use mpls::Mpls;
pub use nsga2::Nsga2;
pub use pls::Pls;
pub use relinking::{Pairing, PathRelinking, Weights};
pub use trace::{Snapshot, Trace};

/// Named counters of a finished search.
pub type Stats = Vec<(&'static str, f64)>;

/// A multi-objective search method.
pub trait Method {
    /// Refuses settings, a problem or a budget that make no sense for it.
    fn check(&self, problem: &dyn Problem, budget: &Budget) -> Result<()>;

    /// Searches until it ends or the meter stops it, leaving its result in `search.front`.
    fn run(&self, search: &mut Search) -> Stats;
}

/// The state of one run.
pub struct Search<'a> {
    pub problem: &'a dyn Problem,
    pub scanner: Box<dyn Scanner + 'a>,
    pub rng: Rng,
    pub meter: Meter,
    pub front: Archive<Solution>,
    pub trace: Trace,
}

impl<'a> Search<'a> {
    pub fn new(
        problem: &'a dyn Problem,
        kernel: Kernel,
        budget: &Budget,
        seed: u64,
        cancel: &Cancel,
    ) -> Self {
        Self {
            problem,
            meter: Meter::start(budget, cancel),
            scanner: scanner(problem, kernel),
            rng: Rng::new(seed),
            front: Archive::new(problem.objectives().len()),
            trace: Trace::default(),
        }
    }

    /// Counts the start of a local search, unless the budget is spent or the only solution seen.
    pub fn may_restart(&mut self) -> bool {
        let exhausted = self.problem.space().move_count() == 0 && !self.front.is_empty();
        !exhausted && self.meter.begin_restart()
    }

    /// To be called when the front may have changed.
    pub fn observe(&mut self) {
        self.trace.observe(&self.meter, &self.front, &self.front);
    }

    /// A uniformly random solution and its costs, for one evaluation.
    pub fn random_start(&mut self) -> (Solution, Vec<Cost>) {
        let genes = self.problem.space().random_solution(&mut self.rng);
        let costs = self.evaluate(&genes);
        (genes.into(), costs)
    }

    /// The costs of a solution, for one evaluation.
    pub fn evaluate(&mut self, genes: &[Gene]) -> Vec<Cost> {
        self.meter.charge(1);
        costs_of(self.problem, genes)
    }

    /// The costs of solutions laid end to end, for an evaluation each, as far as the budget goes.
    /// A run's first batch is always evaluated, so that it has a result.
    pub fn evaluate_all(&mut self, genes: &[Gene]) -> Vec<Cost> {
        let (problem, size) = (self.problem, self.problem.space().size());
        self.in_batches(genes.len() / size, |_, rows, costs| {
            problem.evaluate_batch(&genes[rows.start * size..rows.end * size], costs);
        })
    }

    /// The same for neighbours of `centre`, on which the scanner must have been recentred.
    pub fn evaluate_moves(&mut self, centre: Centre, steps: &[Move]) -> Vec<Cost> {
        let problem = self.problem;
        self.in_batches(steps.len(), |scanner, rows, costs| {
            let steps = &steps[rows];
            if !scanner.evaluate_moves(centre, steps, costs) {
                for (&step, costs) in steps.iter().zip(costs.chunks_mut(centre.costs.len())) {
                    problem.evaluate_move(centre, step, costs);
                }
            }
        })
    }

    fn in_batches(
        &mut self,
        count: usize,
        mut evaluate: impl FnMut(&mut dyn Scanner, Range<usize>, &mut [Cost]),
    ) -> Vec<Cost> {
        let (objectives, batch) = (self.front.objectives(), batch_length(self.problem));
        let count = self.meter.evaluations_left().min(count as u64) as usize;
        let mut costs = Vec::with_capacity(count * objectives);
        for start in (0..count).step_by(batch) {
            if self.meter.evaluations() > 0 && self.meter.is_spent() {
                break;
            }
            let end = count.min(start + batch);
            costs.resize(end * objectives, 0);
            evaluate(&mut *self.scanner, start..end, &mut costs[start * objectives..]);
            self.meter.charge((end - start) as u64);
        }
        costs
    }

    /// How many neighbours of a solution the budget still covers.
    pub fn affordable_moves(&self) -> u32 {
        self.meter.evaluations_left().min(self.problem.space().move_count().into()) as u32
    }

    /// Builds a neighbour for which a scan reported `costs`.
    pub fn neighbour(&self, centre: Centre, step: Move, costs: &[Cost]) -> Solution {
        let mut genes = Solution::from(centre.genes);
        self.problem.space().apply(step, Arc::make_mut(&mut genes));
        debug_assert_eq!(costs_of(self.problem, &genes), costs);
        genes
    }
}
