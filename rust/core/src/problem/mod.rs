//! What a search needs from a problem, and the problems that come with the crate.

pub mod flow_shop;
mod objective;
mod plain;
pub mod qap;
mod scan;

use crate::error::require;
use crate::pareto::Cost;
use crate::space::{Gene, Move, Space};
use crate::{Cancel, Error, Kernel, Result};
pub use objective::{Objective, Unit, Values};
pub use plain::PlainScanner;
pub use scan::{Bound, Candidates, Centre, Halt, Scan, Scanner, Trail};

/// The most objectives that a problem may have.
pub const MAX_OBJECTIVES: usize = 256;

/// A multi-objective combinatorial problem.
///
/// The three required methods are enough for every algorithm. [`Problem::evaluate_move`] and
/// [`Problem::fast_scanner`] only add speed, and must agree exactly with [`Problem::evaluate`].
pub trait Problem: Send + Sync {
    fn space(&self) -> &dyn Space;

    fn objectives(&self) -> &[Objective];

    /// Writes one cost per objective.
    fn evaluate(&self, genes: &[Gene], costs: &mut [Cost]);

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

/// The costs of solutions laid end to end, which come from outside and so are checked first.
pub fn evaluate_all(problem: &dyn Problem, genes: &[Gene], cancel: &Cancel) -> Result<Vec<Cost>> {
    let space = problem.space();
    require!(genes.len().is_multiple_of(space.size()), "a solution has {} entries", space.size());
    let mut costs = vec![];
    for (index, solution) in genes.chunks_exact(space.size()).enumerate() {
        cancel.check()?;
        if let Some(defect) = space.defect(solution) {
            return Err(Error::Invalid(format!("solution {index} {defect}")));
        }
        costs.extend(costs_of(problem, solution));
    }
    Ok(costs)
}
