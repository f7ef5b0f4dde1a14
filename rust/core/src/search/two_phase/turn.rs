//! A turn of the first phase.

use super::shift::Shift;
use crate::archive::Archive;
use crate::pareto::Cost;
use crate::problem::{Host, costs_of};
use crate::random::Rng;
use crate::search::Search;
use crate::space::{Gene, Solution};

/// Collects what a weighted search finds beyond the front.
pub struct WeightedTurn<'a, 'p> {
    pub search: &'a mut Search<'p>,
    pub shift: Shift<'a>,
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
        self.shift.is_over(&mut self.search.meter)
    }

    fn offer(&mut self, genes: &[Gene], costs: &[Cost]) {
        debug_assert_eq!(costs_of(self.search.problem, genes), costs);
        if !self.front.covers(costs) {
            self.found.offer(costs, || genes.into());
        }
    }
}
