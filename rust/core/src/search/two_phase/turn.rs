//! One thread's share of a round.

use crate::archive::Archive;
use crate::pareto::Cost;
use crate::problem::{Host, costs_of};
use crate::random::Rng;
use crate::search::{Meter, Search};
use crate::space::{Gene, Solution};

/// When a turn should end. The meter holds the hard limits.
#[derive(Clone, Copy)]
pub enum Length {
    Evaluations(u64),
    Seconds(f64),
}

impl Length {
    /// What a meter has used, in this unit.
    pub fn used(self, meter: &Meter) -> f64 {
        match self {
            Self::Evaluations(_) => meter.evaluations() as f64,
            Self::Seconds(_) => meter.seconds(),
        }
    }

    pub fn is_over(self, meter: &mut Meter) -> bool {
        let limit = match self {
            Self::Evaluations(limit) => limit as f64,
            Self::Seconds(limit) => limit,
        };
        self.used(meter) >= limit || meter.is_spent()
    }
}

/// Collects what a weighted search finds beyond the front.
pub struct WeightedTurn<'a, 'p> {
    pub search: &'a mut Search<'p>,
    pub length: Length,
    pub front: &'a Archive<Solution>,
    pub found: Archive<Solution>,
}

impl WeightedTurn<'_, '_> {
    #[inline]
    pub fn is_new(&self, costs: &[Cost]) -> bool {
        !self.found.covers(costs) && !self.front.covers(costs)
    }
}

impl Host for WeightedTurn<'_, '_> {
    fn rng(&mut self) -> &mut Rng {
        &mut self.search.rng
    }

    fn charge(&mut self, evaluations: u64) -> bool {
        !self.search.meter.is_spent() && self.search.meter.charge(evaluations)
    }

    fn is_turn_over(&mut self) -> bool {
        self.length.is_over(&mut self.search.meter)
    }

    fn offer(&mut self, genes: &[Gene], costs: &[Cost]) {
        debug_assert_eq!(costs_of(self.search.problem, genes), costs);
        if !self.front.covers(costs) {
            self.found.offer(costs, || genes.into());
        }
    }
}
