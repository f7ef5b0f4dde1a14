//! A weighted sum of a flow shop's criteria.

use super::{Criterion, FlowShop, Totals};
use crate::problem::weighted::per_quantum;

/// Weights per quantum.
#[derive(Clone, Copy, Default)]
pub(super) struct Prices {
    pub makespan: f64,
    pub tardiness: f64,
    pub flowtime: f64,
}

impl Prices {
    pub fn new(shop: &FlowShop, weights: &[f64]) -> Self {
        let mut prices = Self::default();
        for (criterion, weight) in shop.criteria.iter().zip(per_quantum(&shop.objectives, weights))
        {
            match criterion {
                Criterion::Makespan => prices.makespan += weight,
                Criterion::Tardiness => prices.tardiness += weight,
                Criterion::Flowtime => prices.flowtime += weight,
            }
        }
        prices
    }

    /// The price of a delay to one job, apart from the makespan.
    pub fn per_job(self) -> f64 {
        self.tardiness + self.flowtime
    }

    #[inline]
    pub fn of(self, totals: &Totals) -> f64 {
        self.makespan * totals.makespan as f64
            + self.tardiness * totals.tardiness as f64
            + self.flowtime * totals.flowtime as f64
    }
}
