//! A task of the weighted phase.

use crate::archive::Archive;
use crate::pareto::Cost;
use crate::problem::{Host, costs_of};
use crate::random::Rng;
use crate::run::{Length, TimeSlice};
use crate::search::Search;
use crate::space::{Gene, Solution};

/// Collects what a weighted search finds beyond the front.
pub struct WeightedTask<'a, 'p> {
    pub search: &'a mut Search<'p>,
    pub slice: TimeSlice<'a>,
    /// See [`super::task::Task::long_slice`].
    pub long_slice: Option<Length>,
    pub front: &'a Archive<Solution>,
    pub found: Archive<Solution>,
}

impl WeightedTask<'_, '_> {
    #[inline]
    pub fn observe(&mut self) {
        self.search.trace.observe(&self.search.meter, &self.search.front, &self.found);
    }

    #[inline]
    pub fn is_new(&self, costs: &[Cost]) -> bool {
        !self.found.covers(costs) && !self.front.covers(costs)
    }
}

impl Host for WeightedTask<'_, '_> {
    fn rng(&mut self) -> &mut Rng {
        &mut self.search.rng
    }

    fn charge(&mut self, evaluations: u64) -> bool {
        self.observe();
        !self.search.meter.is_spent() && self.search.meter.charge(evaluations)
    }

    fn is_slice_over(&mut self) -> bool {
        self.slice.is_over(&mut self.search.meter)
    }

    fn lengthen_slice(&mut self) -> bool {
        self.long_slice.inspect(|&length| self.slice.lengthen(length)).is_some()
    }

    fn offer(&mut self, genes: &[Gene], costs: &[Cost]) {
        let problem = self.search.problem;
        debug_assert!(problem.is_black_box() || costs_of(problem, genes) == costs);
        if !self.front.covers(costs) {
            self.found.offer(costs, || genes.into());
        }
    }
}
