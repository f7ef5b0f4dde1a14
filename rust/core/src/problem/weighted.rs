//! Single-objective search on a weighted sum, which a problem may do better than a general method.

use crate::objective::Objective;
use crate::pareto::Cost;
use crate::random::Rng;
use crate::space::Gene;

pub trait WeightedSearch {
    /// Lowers the weighted sum from `genes`, which it leaves at the last solution that it settled on.
    ///
    /// It must charge at least one evaluation. Its course may depend on nothing but the arguments.
    fn improve(&mut self, genes: &mut [Gene], weights: &[f64], host: &mut dyn Host);

    /// Whether it returns once it has stalled, to leave the rest of the slice to other weights.
    fn returns_early(&self) -> bool {
        false
    }
}

/// What a [`WeightedSearch`] runs within.
pub trait Host {
    fn rng(&mut self) -> &mut Rng;

    /// Counts evaluations before they are used. On false, the search must return at once.
    fn charge(&mut self, evaluations: u64) -> bool;

    /// Whether the search should return at its next local optimum.
    fn is_slice_over(&mut self) -> bool;

    /// Asks for a far longer slice, for a search that cannot go on from where another ended. Only
    /// the first few of a run get one. Returns whether this one has.
    fn lengthen_slice(&mut self) -> bool {
        false
    }

    /// Reports a solution that may belong to the front.
    fn offer(&mut self, genes: &[Gene], costs: &[Cost]);
}

/// Weights apply to [`Objective::loss`].
#[inline]
pub fn weighted_sum(objectives: &[Objective], weights: &[f64], costs: &[Cost]) -> f64 {
    let terms = objectives.iter().zip(weights).zip(costs);
    terms.map(|((objective, weight), &cost)| weight * objective.loss(cost)).sum()
}

/// The same weights for costs that are multiples of a quantum.
pub(crate) fn per_quantum(objectives: &[Objective], weights: &[f64]) -> Vec<f64> {
    objectives.iter().zip(weights).map(|(objective, weight)| weight * objective.loss(1)).collect()
}
