//! Two-phase search, after Dubois-Lacoste, Lopez-Ibanez and Stuetzle, "A hybrid TP+PLS algorithm for
//! bi-objective flow-shop scheduling problems": searches on weighted sums reach the front, and
//! Pareto local search fills it in.
//!
//! The work is done in rounds. Each turn of a round sees the front as the round found it, and the
//! turns' finds are merged in their order, so the threads cannot affect the result.

mod aim;
mod crew;
mod frame;
mod gauge;
mod iterated;
mod pareto;
mod payoffs;
mod probe;
mod rounds;
mod shares;
mod shift;
mod thinning;
mod turn;
mod worker;

use serde::{Deserialize, Serialize};

use super::{Conditions, Method, Search, Selection, Stats};
use crate::Result;
use crate::error::require;
use crate::problem::Problem;

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct TwoPhase {
    /// The share of the budget that the weighted phase gets, all at the start. By default the
    /// phases take turns, by what each is gaining.
    pub weighted_share: Option<f64>,
    pub selection: Selection,
    /// Whether the second phase perturbs and relinks members once it has converged.
    pub perturbation: bool,
    /// The size beyond which the front is thinned; by default, what keeps memory modest.
    pub capacity: Option<usize>,
}

impl Default for TwoPhase {
    fn default() -> Self {
        Self {
            weighted_share: None,
            selection: Selection::Hypervolume,
            perturbation: true,
            capacity: None,
        }
    }
}

impl Method for TwoPhase {
    fn check(&self, problem: &dyn Problem, conditions: &Conditions) -> Result<()> {
        let objectives = problem.objectives().len();
        require!(
            self.weighted_share.is_none_or(|share| (0.0..=1.0).contains(&share)),
            "TwoPhase needs a weighted_share from 0 to 1"
        );
        require!(
            self.capacity.is_none_or(|capacity| capacity >= 5 * objectives),
            "TwoPhase needs a capacity of at least {}, five for each objective",
            5 * objectives
        );
        conditions.check_limited("TwoPhase")
    }

    fn run(&self, search: &mut Search) -> Stats {
        rounds::run(self, search)
    }
}
