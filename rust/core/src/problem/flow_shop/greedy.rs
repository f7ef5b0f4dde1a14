//! Iterated greedy on a weighted sum, after Ruiz and Stuetzle, "A simple and effective iterated
//! greedy algorithm for the permutation flowshop scheduling problem", and its use on weighted sums
//! by Dubois-Lacoste, Lopez-Ibanez and Stuetzle, "A hybrid TP+PLS algorithm for bi-objective
//! flow-shop scheduling problems".

use super::FlowShop;
use super::inserter::Sequence;
use super::params::PARAMS;
use super::prices::Prices;
use crate::problem::Host;
use crate::space::Gene;

pub(super) struct IteratedGreedy<'a> {
    pub shop: &'a FlowShop,
    pub sequence: Box<dyn Sequence + 'a>,
}

impl IteratedGreedy<'_> {
    /// As [`crate::problem::WeightedSearch::improve`].
    pub fn improve(&mut self, genes: &mut [Gene], prices: Prices, host: &mut dyn Host) {
        let params = PARAMS.greedy;
        // A delay of one job changes a total over the jobs many times as much as the makespan.
        let totals = prices.per_job() * genes.len() as f64;
        let temperature = self.shop.mean_time()
            * (params.makespan_temperature * prices.makespan + params.totals_temperature * totals);
        let mut current = f64::INFINITY;
        self.sequence.assign(genes);
        while let Some(value) = self.descend(prices, host) {
            if value <= current - temperature * libm::log(1.0 - host.rng().unit()) {
                current = value;
                genes.copy_from_slice(self.sequence.jobs());
            } else {
                self.sequence.assign(genes);
            }
            if host.is_slice_over() {
                return;
            }
            let count = params.least_removed + host.rng().below(params.extra_removed);
            let count = count.min(genes.len() - 1);
            let remove = |taken| self.sequence.remove(host.rng().below(genes.len() - taken));
            for job in Vec::from_iter((0..count).map(remove)) {
                if self.place(job, prices, host).is_none() {
                    return;
                }
            }
        }
    }

    /// Each job, by due date, goes to its best position: the NEH heuristic as Kim (1993) adapts it.
    pub fn build_by_due_date(&mut self, prices: Prices, host: &mut dyn Host) -> Option<Vec<Gene>> {
        let mut jobs: Vec<Gene> = (0..self.shop.space.size() as Gene).collect();
        jobs.sort_by_key(|&job| self.shop.due_dates[job as usize]);
        self.sequence.assign(&jobs);
        for last in (0..jobs.len()).rev() {
            self.sequence.remove(last);
        }
        for job in jobs {
            self.place(job, prices, host)?;
        }
        Some(self.sequence.jobs().to_vec())
    }

    /// Moves each job once to its best position, and returns the value. Further passes gain less
    /// than the next iteration would.
    fn descend(&mut self, prices: Prices, host: &mut dyn Host) -> Option<f64> {
        let (mut jobs, mut value) = (self.sequence.jobs().to_vec(), None);
        host.rng().shuffle(&mut jobs);
        for job in jobs {
            self.sequence.remove(self.sequence.jobs().iter().position(|&other| other == job)?);
            value = Some(self.place(job, prices, host)?);
        }
        value
    }

    /// Inserts `job` at a best position, chosen at random, and returns the value.
    fn place(&mut self, job: Gene, prices: Prices, host: &mut dyn Host) -> Option<f64> {
        host.charge(self.sequence.jobs().len() as u64 + 1).then_some(())?;
        let totals = self.sequence.try_everywhere(job);
        let first = host.rng().below(totals.len());
        let mut best = (f64::INFINITY, first);
        for range in [first..totals.len(), 0..first] {
            for (position, totals) in range.clone().zip(&totals[range]) {
                let value = prices.of(totals);
                best = if value < best.0 { (value, position) } else { best };
            }
        }
        let totals = totals[best.1];
        self.sequence.insert(best.1, job);
        if self.sequence.jobs().len() == self.shop.space.size() {
            self.shop.offer(self.sequence.jobs(), totals, host);
        }
        Some(best.0)
    }
}
