//! What a search needs from a problem, and the problems that come with the crate.

pub mod custom;
pub mod flow_shop;
pub mod mnk;
mod objective;
pub mod path;
mod plain;
pub mod qap;
mod scan;
mod weighted;

use crate::error::require;
use crate::pareto::Cost;
use crate::space::{Gene, Move, Space};
use crate::{Cancel, Error, Kernel, Result};
pub use objective::{Objective, Unit, Values};
pub use plain::PlainScanner;
pub use scan::{Bound, Candidates, Centre, Halt, Scan, Scanner, Trail};
pub use weighted::{Host, WeightedSearch, weighted_sum};

/// The most objectives that a problem may have.
pub const MAX_OBJECTIVES: usize = 256;

/// A multi-objective combinatorial problem.
///
/// The three required methods are enough for every algorithm. The others only add speed, and must
/// agree exactly with [`Problem::evaluate`].
pub trait Problem: Send + Sync {
    fn space(&self) -> &dyn Space;

    fn objectives(&self) -> &[Objective];

    /// Writes one cost per objective.
    fn evaluate(&self, genes: &[Gene], costs: &mut [Cost]);

    /// Writes the costs of solutions laid end to end.
    fn evaluate_batch(&self, genes: &[Gene], costs: &mut [Cost]) {
        let rows = costs.chunks_exact_mut(self.objectives().len());
        for (genes, costs) in genes.chunks_exact(self.space().size()).zip(rows) {
            self.evaluate(genes, costs);
        }
    }

    /// How many solutions to evaluate between two looks at the clock. It may change at any time,
    /// so it must not affect a search.
    fn batch_length(&self) -> usize {
        (8192 / self.space().size().max(1)).clamp(1, 256)
    }

    /// Writes the costs of a neighbour of `centre`.
    fn evaluate_move(&self, centre: Centre, step: Move, costs: &mut [Cost]) {
        let mut neighbour = centre.genes.to_vec();
        self.space().apply(step, &mut neighbour);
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
}

/// The problem's fast scanner on `kernel`, or else the plain one.
pub fn scanner(problem: &dyn Problem, kernel: Kernel) -> Box<dyn Scanner + '_> {
    let fast = (kernel != Kernel::Plain).then(|| problem.fast_scanner(kernel)).flatten();
    fast.unwrap_or_else(|| Box::new(PlainScanner::new(problem)))
}

/// The costs of one solution.
pub fn costs_of(problem: &dyn Problem, genes: &[Gene]) -> Vec<Cost> {
    let mut costs = vec![0; problem.objectives().len()];
    problem.evaluate(genes, &mut costs);
    costs
}

/// The Euclidean distance between two cost vectors, in the user's units.
pub(crate) fn objective_distance(problem: &dyn Problem, a: &[Cost], b: &[Cost]) -> f64 {
    let pairs = problem.objectives().iter().zip(a.iter().zip(b));
    pairs
        .map(|(objective, (&a, &b))| objective.value(a) - objective.value(b))
        .fold(0.0, libm::hypot)
}

/// Refuses solutions from outside, laid end to end, that are not in the space.
pub fn check_solutions(space: &dyn Space, genes: &[Gene], what: &str) -> Result<()> {
    require!(genes.len().is_multiple_of(space.size()), "a {what} has {} entries", space.size());
    for (index, solution) in genes.chunks_exact(space.size()).enumerate() {
        if let Some(defect) = space.defect(solution) {
            return Err(Error::Invalid(format!("{what} {index} {defect}")));
        }
    }
    Ok(())
}

/// The costs of solutions laid end to end, which are checked first.
pub fn evaluate_all(problem: &dyn Problem, genes: &[Gene], cancel: &Cancel) -> Result<Vec<Cost>> {
    check_solutions(problem.space(), genes, "solution")?;
    let (size, objectives) = (problem.space().size(), problem.objectives().len());
    let (count, mut start) = (genes.len() / size, 0);
    let mut costs = vec![0; count * objectives];
    while start < count {
        cancel.check()?;
        let end = count.min(start + problem.batch_length());
        problem.evaluate_batch(
            &genes[start * size..end * size],
            &mut costs[start * objectives..end * objectives],
        );
        start = end;
    }
    Ok(costs)
}
