//! What a search needs from a problem.

use super::pareto_search::ParetoSearch;
use super::scan::{Centre, Scanner};
use super::weighted::WeightedSearch;
use crate::objective::Objective;
use crate::pareto::Cost;
use crate::random::Rng;
use crate::space::{Gene, Move, Space};
use crate::{Cancel, Error, Kernel};

/// A batch of about this many genes is quick to evaluate in any built-in problem.
const GENES_PER_BATCH: usize = 8192;
const LONGEST_BATCH: usize = 256;

/// The failed evaluations of a run.
#[derive(Debug, Default)]
pub struct Failures {
    /// How many counted as infeasible, in a problem that goes on past them.
    pub tolerated: Option<u64>,
    /// The error that ended the run.
    pub fatal: Option<Error>,
}

/// A multi-objective combinatorial problem.
///
/// The three required methods are enough for every algorithm. [`Problem::construct`] and
/// [`Problem::repair`] steer a search toward good or feasible solutions. The others only add speed,
/// and must agree exactly with [`Problem::evaluate`].
///
/// A problem with constraints makes its objectives [`Objective::constrained`], and gives a solution
/// that breaks them [`Objective::infeasible_cost`] in each.
pub trait Problem: Send + Sync {
    fn space(&self) -> &Space;

    fn objectives(&self) -> &[Objective];

    /// Writes one cost per objective.
    fn evaluate(&self, genes: &[Gene], costs: &mut [Cost]);

    /// A solution to start a search from; by default a uniformly random one. Repeated calls should
    /// give varied solutions.
    fn construct(&self, rng: &mut Rng) -> Vec<Gene> {
        self.space().encoding().random_solution(rng)
    }

    /// Makes a solution feasible, or more nearly so, after a mutation, a crossover or a perturbation
    /// and before it is evaluated. Neighbours are not repaired. By default it does nothing.
    fn repair(&self, _genes: &mut [Gene], _rng: &mut Rng) {}

    /// Writes the costs of solutions laid end to end.
    fn evaluate_batch(&self, genes: &[Gene], costs: &mut [Cost]) {
        let rows = costs.chunks_exact_mut(self.objectives().len());
        for (genes, costs) in genes.chunks_exact(self.space().size()).zip(rows) {
            self.evaluate(genes, costs);
        }
    }

    /// How many values [`Problem::evaluate_rows`] gives after the objectives'.
    fn constraint_count(&self) -> usize {
        self.objectives().iter().any(|objective| objective.is_constrained).into()
    }

    /// As [`Problem::evaluate_batch`], and also writes a row for each solution: each objective's
    /// [`Objective::loss`], and then each constraint's value, which is at most 0 if it is met.
    ///
    /// Costs say nothing of an infeasible solution but its total violation. A search that has its row
    /// can weigh the constraints, and cross infeasible ground. NaN stands for an unknown value.
    fn evaluate_rows(&self, genes: &[Gene], costs: &mut [Cost], rows: &mut [f64]) {
        self.evaluate_batch(genes, costs);
        let objectives = self.objectives();
        let rows = rows.chunks_mut(objectives.len() + self.constraint_count());
        for (costs, row) in costs.chunks(objectives.len()).zip(rows) {
            let violation = objectives[0].violation(costs[0]);
            for ((value, objective), &cost) in row.iter_mut().zip(objectives).zip(costs) {
                *value = if violation.is_some() { f64::NAN } else { objective.loss(cost) };
            }
            row[objectives.len()..].fill(violation.unwrap_or(0.0));
        }
    }

    /// As [`Problem::evaluate_batch`], and also writes the costs that the solutions would have
    /// without constraints, where the problem can tell.
    fn evaluate_regardless(&self, genes: &[Gene], costs: &mut [Cost], regardless: &mut [Cost]) {
        self.evaluate_batch(genes, costs);
        regardless.copy_from_slice(costs);
    }

    /// By how much a solution misses each constraint, if the problem knows that without an
    /// evaluation that counts. A run that finds nothing feasible reports it for its nearest miss.
    fn violations(&self, _genes: &[Gene]) -> Vec<f64> {
        vec![]
    }

    /// True if nothing is known of the problem but what it has evaluated, which may be dear.
    fn is_black_box(&self) -> bool {
        false
    }

    /// The problem as one run should see it, if its evaluations can fail. That view raises `stop` at
    /// the first error, so that the run ends in good order with what it has found.
    fn for_run(&self, _stop: &Cancel) -> Option<Box<dyn Problem + '_>> {
        None
    }

    /// What has gone wrong in such a view.
    fn take_failures(&self) -> Failures {
        Failures::default()
    }

    /// How many solutions to evaluate between two looks at the clock. It may change at any time,
    /// so it must not affect a search.
    fn batch_length(&self) -> usize {
        (GENES_PER_BATCH / self.space().size().max(1)).clamp(1, LONGEST_BATCH)
    }

    /// Writes the costs of a neighbour of `centre`.
    fn evaluate_move(&self, centre: Centre, step: Move, costs: &mut [Cost]) {
        let mut neighbour = centre.genes.to_vec();
        step.apply(&mut neighbour);
        self.evaluate(&neighbour, costs);
    }

    /// A scanner that beats one call of [`Problem::evaluate_move`] per neighbour, if there is one.
    fn fast_scanner(&self, _kernel: Kernel) -> Option<Box<dyn Scanner + '_>> {
        None
    }

    /// A search on weighted sums that beats iterated local search, if there is one.
    fn weighted_search(&self, _kernel: Kernel) -> Option<Box<dyn WeightedSearch + '_>> {
        None
    }

    /// A search around members of the front that beats scanning their neighbourhoods, if there is
    /// one.
    fn pareto_search(&self, _kernel: Kernel) -> Option<Box<dyn ParetoSearch + '_>> {
        None
    }
}
