//! Two-phase search, after Dubois-Lacoste, Lopez-Ibanez and Stuetzle, "A hybrid TP+PLS algorithm for
//! bi-objective flow-shop scheduling problems" (2011).
//!
//! The **weighted phase** turns the objectives into one weighted sum, and improves the member of
//! the front that is best on it. That reaches the front quickly, but only at a few places. The
//! **Pareto phase** fills in between them by Pareto local search: it offers each member's neighbours
//! to the front. When no member is left to explore, it perturbs one and descends again.
//!
//! The paper runs one phase after the other. Here they alternate, in **rounds**:
//!
//! 1. The `coordinator` plans some tasks, each with a phase, a seed and a time slice. `schedule`
//!    says how many and how long, `allocation` of which phase, and `weights` on which sum.
//! 2. Each `worker` does tasks: a `weighted_task` or a `pareto_task`, which is a `guided_task` if
//!    the problem has a Pareto search of its own. All of them read the front as the round found it,
//!    and keep their finds to themselves.
//! 3. The coordinator merges the finds in the order of the tasks, and credits each phase with the
//!    hypervolume that it added. So the number of threads cannot affect the result.
//!
//! The first tenth of the budget goes to the weighted phase, and the last 8% to the Pareto phase. In
//! between each gets from a fifth to four fifths of the tasks, in proportion to its recent gain for
//! its cost, with a bias toward the weighted phase that fades as the budget is used.
//!
//! Its tuning numbers are in `params`. A problem's own searches have their own.

mod allocation;
mod coordinator;
mod cover_grid;
mod guided_task;
mod hypervolume_estimate;
mod iterated_local_search;
mod normalisation;
mod operator_selection;
mod params;
mod pareto_task;
mod perturbation;
mod schedule;
mod settings;
mod tangents;
mod task;
mod thinning;
mod weighted_task;
mod weights;
mod worker;
mod working_set;

use super::{Method, Search, Stats};
use crate::Result;
use crate::error::require;
use crate::problem::Problem;
use crate::run::Conditions;
use params::PARAMS;
pub use settings::TwoPhase;

impl Method for TwoPhase {
    fn check(&self, problem: &dyn Problem, conditions: &Conditions) -> Result<()> {
        require!(
            self.weighted_share.is_none_or(|share| (0.0..=1.0).contains(&share)),
            "TwoPhase needs a weighted_share from 0 to 1"
        );
        let per_objective = PARAMS.front.least_capacity_per_objective;
        let least = per_objective * problem.objectives().len();
        require!(
            self.capacity.is_none_or(|capacity| capacity >= least),
            "TwoPhase needs a capacity of at least {least}, {per_objective} for each objective"
        );
        conditions.check_limited("TwoPhase")
    }

    fn run(&self, search: &mut Search) -> Stats {
        coordinator::run(self, search)
    }
}
