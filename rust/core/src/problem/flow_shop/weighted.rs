//! The flow shop's weighted search: iterated greedy, often from the best of ever wider beams.

use std::ops::Range;

use super::beam::{Append, Beam, FlowtimeGuide, MakespanGuide, Scaled};
use super::greedy::IteratedGreedy;
use super::params::{FlowtimeParams, PARAMS};
use super::prices::Prices;
use super::{FlowShop, beam, inserter};
use crate::Kernel;
use crate::problem::{Host, WeightedSearch};
use crate::random::Rng;
use crate::space::Gene;

/// The numbers in a node for each machine.
const ENTRIES_PER_MACHINE: usize = 5;

pub(super) struct BeamsAndGreedy<'a> {
    shop: &'a FlowShop,
    scaled: Scaled,
    append: Box<dyn Append>,
    greedy: IteratedGreedy<'a>,
}

impl WeightedSearch for BeamsAndGreedy<'_> {
    fn improve(&mut self, genes: &mut [Gene], weights: &[f64], host: &mut dyn Host) {
        let (params, prices) = (PARAMS.widening, Prices::new(self.shop, weights));
        let is_opening = genes.len() >= params.many_jobs && host.lengthen_slice();
        let whole = 0..genes.len();
        let flowtime_chance = (params.chance_per_job * genes.len() as f64).min(params.most_chance);
        let built = if prices.per_job() == 0.0 {
            let is_chosen = is_opening || host.rng().chance(params.makespan_chance);
            is_chosen.then(|| self.widen(genes, whole, prices, host))
        } else if prices.tardiness > prices.flowtime {
            is_opening.then(|| self.greedy.build_by_due_date(prices, host))
        } else if is_opening {
            Some(self.widen(genes, whole, prices, host))
        } else {
            let rebuilt =
                host.rng().chance(flowtime_chance).then(|| middle(genes.len(), host.rng()));
            rebuilt.map(|rebuilt| self.widen(genes, rebuilt, prices, host))
        };
        if let Some(order) = built.flatten() {
            genes.copy_from_slice(&order);
        }
        // It makes one descent even if the slice is over.
        self.greedy.improve(genes, prices, host);
    }
}

impl<'a> BeamsAndGreedy<'a> {
    pub fn new(shop: &'a FlowShop, kernel: Kernel) -> Self {
        let sequence = kernel.dispatch_blend(shop.horizon, inserter::Build(shop));
        Self {
            shop,
            scaled: Scaled::new(shop),
            append: kernel.dispatch_blend(shop.horizon, beam::Build),
            greedy: IteratedGreedy { shop, sequence },
        }
    }

    /// The best order that it builds by placing the jobs at the positions `rebuilt` anew.
    fn widen(
        &self,
        genes: &[Gene],
        rebuilt: Range<usize>,
        prices: Prices,
        host: &mut dyn Host,
    ) -> Option<Vec<Gene>> {
        let (params, shop) = (PARAMS.widening, self.shop);
        let widest = params.most_entries / (genes.len() + ENTRIES_PER_MACHINE * shop.machines);
        let mut order = genes.to_vec();
        let (head, rest) = order.split_at_mut(rebuilt.start);
        let (jobs, tail) = rest.split_at_mut(rebuilt.len());
        host.rng().shuffle(jobs);
        let mut beam =
            Beam { shop: &self.scaled, append: &*self.append, head, jobs, tail, nodes: 0 };
        let mut kept = Tuning { waste: PARAMS.makespan.waste, flowtime: PARAMS.flowtime };
        let (mut tuning, mut width) = (kept, 1);
        let mut makespan = shop.totals(&[genes]).makespan;
        let (mut best, mut best_value) = (None, f64::INFINITY);
        loop {
            let built = if prices.per_job() == 0.0 {
                let mut guide = MakespanGuide::new(&self.scaled, makespan, tuning.waste);
                beam.search(&mut guide, width, host)
            } else {
                let mut guide = FlowtimeGuide::new(&self.scaled, prices, tuning.flowtime);
                beam.search(&mut guide, width, host)
            };
            if let Some(order) = built {
                let totals = shop.totals(&[&order]);
                shop.offer(&order, totals, host);
                makespan = makespan.min(totals.makespan);
                if prices.of(&totals) < best_value {
                    (best, best_value, kept) = (Some(order), prices.of(&totals), tuning);
                }
            }
            // Going by the work so far, and not by the last width, keeps a beam that goes all the
            // way from overrunning the slice after some that have died early.
            width = 1 + (params.growth * beam.nodes as f64 / rebuilt.len() as f64) as usize;
            if width > widest || host.is_slice_over() {
                return best;
            }
            tuning = kept.varied(host.rng());
        }
    }
}

/// All positions but some at each end, where every scale of their number is as likely. The ends
/// decide the makespan, so an order that keeps them can lower the totals at little cost to it.
fn middle(size: usize, rng: &mut Rng) -> Range<usize> {
    let mut kept = |share: f64| libm::pow(1.0 + share * size as f64, rng.unit()) as usize - 1;
    kept(PARAMS.widening.longest_head)..size - kept(PARAMS.widening.longest_tail)
}

/// The guides' numbers.
#[derive(Clone, Copy)]
struct Tuning {
    waste: f32,
    flowtime: FlowtimeParams,
}

impl Tuning {
    fn varied(mut self, rng: &mut Rng) -> Self {
        let params = PARAMS.widening;
        let factor = |rng: &mut Rng| libm::exp(params.deviation * rng.normal()) as f32;
        self.waste *= factor(rng);
        let FlowtimeParams { idle, work, late_tilt, spare_time, bound, .. } = &mut self.flowtime;
        for number in [idle, work, late_tilt, spare_time, bound] {
            if rng.chance(params.change_chance) {
                *number *= factor(rng);
            }
        }
        self
    }
}
