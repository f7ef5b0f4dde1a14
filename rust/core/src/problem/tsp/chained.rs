//! The search on a weighted sum: chained Lin-Kernighan, after Applegate, Cook and Rohe, "Chained
//! Lin-Kernighan for large traveling salesman problems" (2003).
//!
//! Kicks rarely change a tour's outline. So once they stall, a second chain starts afresh, and the
//! better tour takes over the other's better parts, as in the iterative partial transcription of
//! Moebius, Freisleben, Merz and Schreiber (1999).

use super::candidates::Graph;
use super::lin_kernighan::LinKernighan;
use super::link::Length;
use super::params::PARAMS;
use super::tour::Tour;
use super::{Tsp, recombination};
use crate::problem::{Host, WeightedSearch};
use crate::space::Gene;

pub(super) struct Chained<'a> {
    tsp: &'a Tsp,
    descent: LinKernighan<'a>,
    best: Tour,
}

impl WeightedSearch for Chained<'_> {
    fn improve(&mut self, genes: &mut [Gene], weights: &[f64], host: &mut dyn Host) {
        let graph = host.charge(1).then(|| Graph::new(self.tsp, weights, host));
        if let Some(graph) = graph.flatten() {
            self.search(&graph, genes, host);
        }
    }

    fn returns_early(&self) -> bool {
        true
    }
}

/// Each method that returns an `Option` gives `None` if the run ends first.
impl<'a> Chained<'a> {
    pub fn new(tsp: &'a Tsp) -> Self {
        Self { tsp, descent: LinKernighan::new(tsp), best: Tour::default() }
    }

    fn search(&mut self, graph: &Graph, genes: &mut [Gene], host: &mut dyn Host) -> Option<()> {
        self.descent.tour.assign(graph, genes);
        if is_poor(graph, &self.descent.tour) {
            self.start_afresh(graph, genes, host);
        }
        let length = self.chain(graph, genes, host)?;
        let is_hasty = self.tsp.objectives.len() > 2 && host.rng().chance(PARAMS.weighted.haste);
        if is_hasty || host.is_slice_over() {
            return Some(());
        }
        let mut other = genes.to_vec();
        self.start_afresh(graph, &mut other, host);
        if self.chain(graph, &mut other, host)? < length {
            other.swap_with_slice(genes);
        }
        self.descent.tour.assign(graph, genes);
        for _ in 0..PARAMS.weighted.merges {
            self.merge(graph, &other, host)?;
        }
        self.descent.descend(graph, host)?;
        self.descent.offer(genes, host);
        Some(())
    }

    fn start_afresh(&mut self, graph: &Graph, genes: &mut [Gene], host: &mut dyn Host) {
        let first = host.rng().below(genes.len()) as Gene;
        self.descent.tour.assign(graph, &graph.nearest_neighbour_tour(first));
        self.descent.offer(genes, host);
    }

    /// Descends, and kicks until that stalls. Leaves the best tour in `genes`, and gives its length.
    fn chain(&mut self, graph: &Graph, genes: &mut [Gene], host: &mut dyn Host) -> Option<Length> {
        let Self { descent, best, .. } = self;
        let mut cities = descent.tour.order.clone();
        host.rng().shuffle(&mut cities);
        for part in cities.chunks(PARAMS.weighted.cities_per_offer) {
            descent.enqueue(part);
            descent.descend(graph, host)?;
            descent.offer(genes, host);
        }
        best.copy_from(&descent.tour);
        let patience = (PARAMS.weighted.patience * genes.len() as f64).ceil() as usize;
        let mut failures = 0;
        while failures < patience && !host.is_slice_over() {
            descent.kick(graph, host.rng());
            descent.descend(graph, host)?;
            failures += 1;
            if descent.tour.length < best.length {
                failures = 0;
                descent.offer(genes, host);
            }
            if descent.tour.length <= best.length {
                best.copy_from(&descent.tour);
            } else {
                descent.tour.copy_from(best);
            }
        }
        Some(best.length)
    }

    /// Makes each exchange of one or two of the cycles in which `other` differs, if it gains.
    fn merge(&mut self, graph: &Graph, other: &[Gene], host: &mut dyn Host) -> Option<()> {
        let own = &self.descent.tour.order;
        let cycles = recombination::cycles(self.tsp.tours, own, other, host.rng());
        // A cycle that has been used has no gain.
        let mut gains: Vec<_> = cycles.iter().map(|cycle| Some(graph.gain(cycle))).collect();
        for last in 0..cycles.len() {
            host.charge(last as u64 + 1).then_some(())?;
            for chosen in recombination::choices(last) {
                let gain: Option<Length> = chosen.clone().map(|at| gains[at]).sum();
                let exchange = chosen.clone().map(|at| &cycles[at][..]);
                if gain > Some(0) && self.descent.exchange(graph, exchange) {
                    chosen.for_each(|at| gains[at] = None);
                }
            }
        }
        Some(())
    }
}

/// A tour that is mostly of long edges, as a random one is, is slower to mend than to replace.
fn is_poor(graph: &Graph, tour: &Tour) -> bool {
    let is_long = |&&city: &&Gene| {
        let longest_candidate = graph.candidates(city).last().map(|link| link.length);
        Some(tour.links(city)[1].length) > longest_candidate
    };
    2 * tour.order.iter().filter(is_long).count() > tour.order.len()
}
