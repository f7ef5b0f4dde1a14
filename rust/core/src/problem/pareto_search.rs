//! Search around a member of the front, which a problem may do better than a scan of all neighbours.

use super::scan::Centre;
use super::weighted::Host;
use crate::pareto::Cost;
use crate::space::Solution;

/// Each method must charge at least one evaluation, and its course may depend on nothing but its
/// arguments.
pub trait ParetoSearch {
    /// Offers solutions near a new member. It is called once for each.
    fn explore(&mut self, centre: Centre, tangent: &Tangent, host: &mut dyn FrontHost);

    /// Looks further from a member, in a random way. It is called when none is left to explore.
    fn perturb(&mut self, centre: Centre, tangent: &Tangent, host: &mut dyn FrontHost);
}

/// The lie of the front at a member, by which a search can prune as if it had one objective.
#[derive(Clone, Debug)]
pub struct Tangent {
    /// For [`super::weighted_sum`]: the member is among the best on these. They are rounded, so that
    /// members near each other have the same.
    pub weights: Vec<f64>,
    /// The front covers a nearby point whose sum is above the member's by more than this. It is
    /// infinite where that is not known.
    pub slack: f64,
}

/// What a [`ParetoSearch`] runs within.
pub trait FrontHost: Host {
    /// Whether a member of the front is at least as good everywhere.
    fn covers(&self, costs: &[Cost]) -> bool;

    /// A random member, most often one near `costs`.
    fn mate(&mut self, costs: &[Cost]) -> Solution;
}
