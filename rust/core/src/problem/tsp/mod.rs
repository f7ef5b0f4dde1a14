//! The travelling salesman problem, with a cost on each edge for each objective.
//!
//! Gene `i` is the `i`-th city of the tour. The `scanner` serves every algorithm. The two-phase
//! search has `chained` Lin-Kernighan for weighted sums and `front_search` around members of the
//! front. Both follow `alternating` cycles of `candidates`, and make each `exchange` on a `tour`.

mod alternating;
mod candidates;
mod chained;
mod edges;
mod exchange;
mod family;
mod front_search;
mod lin_kernighan;
mod link;
mod metric;
mod params;
mod potentials;
mod recombination;
mod scanner;
mod skyband;
mod tour;

use super::{Objective, ParetoSearch, Problem, Scanner, WeightedSearch};
use crate::pareto::Cost;
use crate::random::Rng;
use crate::space::encoding::Tours;
use crate::space::encoding::permutation::cyclic_pairs;
use crate::space::{Gene, Space};
use crate::{Kernel, Result};
pub use edges::{Edges, check_shape};
pub use family::FAMILY;
pub use metric::{Metric, Point};
use skyband::Skybands;

/// The side of the square in the instances of Paquete and Stuetzle, "Design and analysis of
/// stochastic local search for the multiobjective traveling salesman problem" (2009).
const GENERATED_SIDE: usize = 3163;

pub struct Tsp {
    space: Space,
    tours: Tours,
    edges: Edges,
    objectives: Vec<Objective>,
    skybands: Skybands,
}

impl Tsp {
    pub fn new(edges: Edges) -> Self {
        let tours = Tours { size: edges.size, is_symmetric: edges.is_symmetric };
        Self {
            space: Space::tours(tours),
            tours,
            objectives: edges.units.iter().map(|&unit| Objective::minimised(unit)).collect(),
            skybands: Skybands::new(edges.size),
            edges,
        }
    }
}

/// For each objective in turn, uniformly random points with whole coordinates in a square.
pub fn generate(size: usize, objectives: usize, seed: u64) -> Result<Vec<Point>> {
    check_shape(size, objectives, false)?;
    let mut rng = Rng::new(seed);
    let mut coordinate = || rng.below(GENERATED_SIDE) as f64;
    Ok((0..size * objectives).map(|_| [coordinate(), coordinate(), 0.0]).collect())
}

impl Problem for Tsp {
    fn space(&self) -> &Space {
        &self.space
    }

    fn objectives(&self) -> &[Objective] {
        &self.objectives
    }

    fn evaluate(&self, genes: &[Gene], costs: &mut [Cost]) {
        costs.fill(0);
        for (from, to) in cyclic_pairs(genes) {
            self.edges.add(from, to, costs);
        }
    }

    /// Only brings the tour to its normal form, so that a search knows one that it has seen.
    fn repair(&self, genes: &mut [Gene], _rng: &mut Rng) {
        self.tours.normalise(genes);
    }

    fn fast_scanner(&self, _kernel: Kernel) -> Option<Box<dyn Scanner + '_>> {
        Some(Box::new(scanner::TourScanner::new(&self.edges)))
    }

    fn weighted_search(&self, _kernel: Kernel) -> Option<Box<dyn WeightedSearch + '_>> {
        self.tours.has_choice().then(|| Box::new(chained::Chained::new(self)) as _)
    }

    fn pareto_search(&self, _kernel: Kernel) -> Option<Box<dyn ParetoSearch + '_>> {
        self.tours.has_choice().then(|| Box::new(front_search::FrontSearch::new(self)) as _)
    }
}
