//! The search around a member of the front, under the prices of its own weights.

use std::collections::HashMap;
use std::rc::Rc;

use super::chains::Chains;
use super::enumeration::Enumeration;
use super::goal::{Goal, NewPoints, offer};
use super::params::{Effort, PARAMS, spread};
use super::prices::Prices;
use super::state::State;
use super::weighting::Weighting;
use super::{Model, annealing, clusters, repair};
use crate::problem::{Centre, FrontHost, ParetoSearch, Tangent};

pub(super) struct FrontSearch<'a> {
    state: State<'a>,
    /// By the bits of their weights.
    prices: HashMap<Vec<u64>, Rc<Prices>>,
    chains: Chains,
    enumeration: Enumeration,
    weighting: Weighting,
}

impl ParetoSearch for FrontSearch<'_> {
    fn explore(&mut self, centre: Centre, tangent: &Tangent, host: &mut dyn FrontHost) {
        let Some(prices) = self.begin(centre, tangent, host) else { return };
        let (model, params) = (self.state.model, PARAMS.front);
        let goal = &mut NewPoints::new(model, host, tangent.slack);
        if !model.rows.dense.is_empty() {
            self.enumeration.search(&mut self.state, &prices, params.first_effort, goal);
        }
        if model.needs_chains() {
            self.open_each(&prices, goal);
        }
    }

    fn perturb(&mut self, centre: Centre, tangent: &Tangent, host: &mut dyn FrontHost) {
        let Some(prices) = self.begin(centre, tangent, host) else { return };
        let (model, params) = (self.state.model, PARAMS.front);
        let goal = &mut NewPoints::new(model, host, tangent.slack);
        let rng = goal.host().rng();
        let is_free = model.rows.count() == 0;
        let may_enumerate =
            !model.rows.dense.is_empty() || (is_free && model.polynomials.is_linear());
        if may_enumerate
            && (is_free || !model.needs_chains() || rng.chance(params.enumeration_chance))
        {
            let effort = if rng.chance(params.wide_chance) {
                params.wide_effort
            } else {
                let core = spread(params.core, rng) as usize;
                let pool = (core as f64 * spread(params.pool_factor, rng)) as usize;
                Effort { core, pool, ..params.later_effort }
            };
            self.enumeration.search(&mut self.state, &prices, effort, goal);
        } else if is_free && model.has_few_products() && rng.chance(PARAMS.clusters.chance) {
            self.flip_clusters(centre, goal);
        } else if is_free {
            self.wander(&prices, goal);
        } else if model.suits_weighting() && rng.chance(params.weighting_chance) {
            self.weigh_rows(&prices, goal);
        } else {
            self.open_related(&prices, goal);
        }
    }
}

impl<'a> FrontSearch<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self {
            state: State::new(model),
            prices: HashMap::new(),
            chains: Chains::default(),
            enumeration: Enumeration::default(),
            weighting: Weighting::default(),
        }
    }

    /// Takes up the centre. `None` if the run ends first, or if the centre is infeasible, in which
    /// case it has been repaired instead.
    fn begin(
        &mut self,
        centre: Centre,
        tangent: &Tangent,
        host: &mut dyn FrontHost,
    ) -> Option<Rc<Prices>> {
        let model = self.state.model;
        host.charge(1).then_some(())?;
        self.state.assign(centre.genes);
        if !self.state.is_feasible() {
            let prices = Prices::random(model, host.rng());
            let looks = repair::repair(&mut self.state, &prices, host.rng());
            host.charge(looks);
            offer(&self.state, host);
            return None;
        }
        let key: Vec<u64> = tangent.weights.iter().map(|weight| weight.to_bits()).collect();
        if let Some(prices) = self.prices.get(&key) {
            return Some(Rc::clone(prices));
        }
        let weights = model.polynomials.per_sum(&tangent.weights);
        let prices = Rc::new(Prices::new(&self.state, weights, host)?);
        if self.prices.len() * (model.size() + model.rows.count()) > PARAMS.front.remembered {
            self.prices.clear();
        }
        // With products, the price of a dense row depends on the centre.
        if model.polynomials.is_linear() || model.rows.dense.is_empty() {
            self.prices.insert(key, Rc::clone(&prices));
        }
        Some(prices)
    }

    /// Tries each flip with what mends its rows, or in a large model a random stretch of them.
    fn open_each(&mut self, prices: &Prices, goal: &mut NewPoints) -> Option<()> {
        let (state, params) = (&mut self.state, PARAMS.front);
        goal.allowance = goal.allowance.min(params.first_allowance * prices.typical_flip(state));
        self.chains.centre_on(state, prices);
        let size = state.genes.len();
        let first = goal.host().rng().below(size);
        let mut looks = 0;
        for variable in (first..size).chain(0..first).take(params.most_openers) {
            looks += 1;
            if self.chains.shortlists.costs[variable] <= goal.allowance {
                looks +=
                    self.chains.search(state, prices, &[variable as u32], params.first_reach, goal);
            }
            if looks >= params.charged_together {
                goal.host().charge(std::mem::take(&mut looks)).then_some(())?;
            }
        }
        goal.host().charge(looks).then_some(())
    }

    fn open_related(&mut self, prices: &Prices, goal: &mut NewPoints) -> Option<()> {
        let (state, params) = (&mut self.state, PARAMS.front);
        let (slack, typical) = (goal.allowance, prices.typical_flip(state));
        self.chains.centre_on(state, prices);
        let (mut looks, mut openers) = (0, vec![]);
        while looks < params.later_looks {
            let rng = goal.host().rng();
            let count = spread(params.openers, rng) as usize;
            self.chains.draw_openers(state, prices, count, &mut openers, rng);
            goal.allowance = slack.min(spread(params.allowance, rng) * typical);
            let taken = self.chains.search(state, prices, &openers, params.later_reach, goal);
            goal.host().charge(taken).then_some(())?;
            looks += taken;
        }
        Some(())
    }

    fn weigh_rows(&mut self, prices: &Prices, goal: &mut NewPoints) -> Option<()> {
        let steps = PARAMS.weighting.steps_together;
        self.weighting.begin(&self.state, prices, goal.host().rng());
        let total = spread(PARAMS.front.weighting_steps, goal.host().rng()) as usize;
        (0..total.div_ceil(steps))
            .try_for_each(|_| self.weighting.search(&mut self.state, steps, goal))
    }

    fn flip_clusters(&mut self, centre: Centre, goal: &mut NewPoints) -> Option<()> {
        let params = PARAMS.clusters;
        for _ in 0..params.grown {
            clusters::grow(&mut self.state, params.largest, goal);
        }
        goal.host.charge((params.grown * params.largest) as u64).then_some(())?;
        for _ in 0..params.mates {
            let mate = goal.host.mate(centre.costs);
            let looks = clusters::recombine(&mut self.state, &mate, params.most_differing, goal);
            goal.host.charge(looks).then_some(())?;
        }
        Some(())
    }

    /// A walk at a low temperature.
    fn wander(&mut self, prices: &Prices, goal: &mut NewPoints) -> Option<()> {
        let (state, params) = (&mut self.state, PARAMS.annealing);
        let typical = prices.typical_flip(state);
        let temperature = spread(params.warmth, goal.host().rng()) * typical;
        goal.allowance = goal.allowance.min(PARAMS.front.first_allowance * typical);
        let mut height = 0.0;
        for _ in 0..params.watched_sweeps {
            goal.host().charge(state.genes.len() as u64).then_some(())?;
            annealing::watched_sweep(state, prices, temperature, &mut height, goal);
        }
        Some(())
    }
}
