//! The search on a weighted sum: a rounded relaxation, and then the moves that suit the rows.

use super::chains::Chains;
use super::enumeration::Enumeration;
use super::goal::{Goal, LowestSum, Record, offer};
use super::params::{PARAMS, spread};
use super::prices::Prices;
use super::state::{State, dot};
use super::weighting::Weighting;
use super::{Model, annealing, repair};
use crate::problem::{Host, WeightedSearch};
use crate::space::Gene;

pub(super) struct Weighted<'a> {
    state: State<'a>,
    chains: Chains,
    enumeration: Enumeration,
    weighting: Weighting,
}

impl WeightedSearch for Weighted<'_> {
    fn improve(&mut self, genes: &mut [Gene], weights: &[f64], host: &mut dyn Host) {
        if host.charge(1) {
            self.state.assign(genes);
            self.search(weights, host);
            offer(&self.state, host);
            genes.copy_from_slice(&self.state.genes);
        }
    }

    fn returns_early(&self) -> bool {
        true
    }
}

impl<'a> Weighted<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self {
            state: State::new(model),
            chains: Chains::default(),
            enumeration: Enumeration::default(),
            weighting: Weighting::default(),
        }
    }

    fn search(&mut self, weights: &[f64], host: &mut dyn Host) -> Option<()> {
        let model = self.state.model;
        let prices = &Prices::new(&self.state, model.polynomials.per_sum(weights), host)?;
        if model.rows.count() == 0 {
            return self.anneal(prices, host);
        }
        self.choose_start(prices, host)?;
        if self.state.is_feasible() && !model.polynomials.is_linear() {
            self.anneal(prices, host)?;
            offer(&self.state, host);
            if host.rng().chance(PARAMS.weighted.annealing_alone_chance) {
                return Some(());
            }
        }
        if !model.rows.dense.is_empty() {
            self.enumerate(prices, host)?;
        }
        if !self.state.is_feasible() || !model.needs_chains() {
            Some(())
        } else if model.suits_weighting() && host.rng().chance(PARAMS.weighted.weighting_chance) {
            self.weigh_rows(prices, host);
            Some(())
        } else {
            self.follow_chains(prices, host)
        }
    }

    /// Goes on until the record has stalled, and ends at that.
    fn weigh_rows(&mut self, prices: &Prices, host: &mut dyn Host) {
        let (state, steps) = (&mut self.state, PARAMS.weighting.steps_together);
        let patience = (PARAMS.weighted.weighting_patience * state.genes.len() as f64) as usize;
        self.weighting.begin(state, prices, host.rng());
        let (mut record, mut idle) = (Record::new(state, &prices.weights, host), 0);
        while idle <= patience && !record.host().is_slice_over() {
            let before = record.count;
            if self.weighting.search(state, steps, &mut record).is_none() {
                break;
            }
            idle = if record.count > before { 0 } else { idle + steps };
        }
        state.assign(&record.genes);
    }

    /// Takes the rounded relaxation if that is better than the state, and now and then if it is not.
    fn choose_start(&mut self, prices: &Prices, host: &mut dyn Host) -> Option<()> {
        let (state, params) = (&mut self.state, PARAMS.weighted);
        let standing = |state: &State| (state.violation(), dot(&prices.weights, &state.sums));
        let (given, given_standing) = (state.genes.clone(), standing(state));
        let rng = host.rng();
        let threshold = spread(params.rounding, rng) as f32;
        let rounded = |variable: usize| match &prices.relaxation {
            Some(relaxation) => Gene::from(relaxation.fractions[variable] > threshold),
            None => Gene::from(prices.reduced(state, variable) < 0.0),
        };
        let rounded: Vec<Gene> = (0..given.len()).map(rounded).collect();
        let is_restart = given.len() <= params.few_variables && rng.chance(params.restart_chance);
        if given_standing.0 == 0 || rng.chance(0.5) {
            state.assign(&rounded);
        }
        let looks = repair::repair(state, prices, rng);
        if state.is_feasible() {
            repair::fill(state, prices, 0.0, rng);
        }
        let is_in_time = host.charge(looks + given.len() as u64);
        offer(state, host);
        if standing(state) > given_standing && !(is_restart && state.is_feasible()) {
            state.assign(&given);
        }
        is_in_time.then_some(())
    }

    fn enumerate(&mut self, prices: &Prices, host: &mut dyn Host) -> Option<()> {
        let mut goal = LowestSum::new(&prices.weights, host);
        loop {
            goal.begin(&self.state, if self.state.is_feasible() { 0.0 } else { f64::INFINITY });
            let effort = PARAMS.weighted.effort;
            self.enumeration.search(&mut self.state, prices, effort, &mut goal)?;
            self.state.flip_all(&goal.flips);
            offer(&self.state, goal.host());
            // A linear model's core would be much the same again.
            let is_settled = self.state.model.polynomials.is_linear() || goal.allowance >= 0.0;
            if is_settled || goal.host().is_slice_over() {
                return Some(());
            }
        }
    }

    /// Makes the best compound move from random openers, even if it is a little uphill, until the
    /// best sum has stalled.
    fn follow_chains(&mut self, prices: &Prices, host: &mut dyn Host) -> Option<()> {
        let (state, params) = (&mut self.state, PARAMS.weighted);
        let size = state.genes.len();
        // In a large model, small steps uphill in many places would outweigh any gain.
        let warmth =
            if size <= params.few_variables { spread(params.warmth, host.rng()) } else { 0.0 };
        let temperature = warmth * prices.typical_flip(state);
        let patience = (params.patience * size as f64) as usize;
        self.chains.centre_on(state, prices);
        let mut goal = LowestSum::new(&prices.weights, host);
        let (mut height, mut lowest, mut openers) = (0.0, 0.0, vec![]);
        let (mut idle, mut looks_since_offer) = (0, 0);
        while idle <= patience && !goal.host().is_slice_over() {
            let rng = goal.host().rng();
            let count = spread(params.openers, rng) as usize;
            self.chains.draw_openers(state, prices, count, &mut openers, rng);
            let allowance = -temperature * libm::log(1.0 - rng.unit());
            goal.begin(state, allowance);
            let looks = self.chains.search(state, prices, &openers, params.reach, &mut goal);
            goal.host().charge(looks).then_some(())?;
            (idle, looks_since_offer) = (idle + 1, looks_since_offer + looks as usize);
            if goal.flips.is_empty() {
                continue;
            }
            let flips = std::mem::take(&mut goal.flips);
            state.flip_all(&flips);
            self.chains.shortlists.follow(state, prices, &flips, goal.host().rng());
            height += goal.allowance;
            if height < lowest - params.least_gain * temperature {
                (lowest, idle) = (height, 0);
            }
            // An offer copies the solution, which in a large model takes longer than many moves.
            if size <= params.few_variables || looks_since_offer > size {
                offer(state, goal.host());
                looks_since_offer = 0;
            }
        }
        Some(())
    }

    /// Cools from a random temperature, over a random number of sweeps, and then descends.
    fn anneal(&mut self, prices: &Prices, host: &mut dyn Host) -> Option<()> {
        let (state, params) = (&mut self.state, PARAMS.annealing);
        let size = state.genes.len() as u64;
        let hottest = spread(params.heat, host.rng()) * prices.typical_flip(state);
        let sweeps = if state.model.polynomials.is_linear() {
            0.0
        } else {
            spread(params.sweeps, host.rng())
        };
        for left in (1..sweeps as usize).rev() {
            host.charge(size).then_some(())?;
            annealing::sweep(state, prices, hottest * left as f64 / sweeps, host.rng());
            if host.is_slice_over() {
                break;
            }
        }
        for _ in 0..params.most_descents {
            host.charge(size).then_some(())?;
            if annealing::sweep(state, prices, 0.0, host.rng()) == 0 {
                break;
            }
        }
        Some(())
    }
}
