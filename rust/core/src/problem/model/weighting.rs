//! Row-weighting local search, after Gao, Yao, Weise and Li, "An efficient local search heuristic
//! with row weighting for the unicost set covering problem" (2015).
//!
//! It keeps to sums that the goal wants, and tries to become feasible there. Rows that stay violated
//! gain weight. Unlike `chains` it needs no good bound, and so suits models whose relaxation is weak.

use super::goal::Goal;
use super::params::PARAMS;
use super::prices::Prices;
use super::state::State;
use crate::random::Rng;

/// What is kept between searches. The objectives must be linear.
#[derive(Default)]
pub(super) struct Weighting {
    /// Of a unit of each row's violation, and what that rises by at a time.
    weights: Vec<f64>,
    rises: Vec<f64>,
    /// What each variable's being 1 adds to the weighted sum.
    costs: Vec<f64>,
    /// The variables whose flips lower it, and where that list has each.
    gainful: Vec<u32>,
    places: Vec<u32>,
    /// The step from which each variable may flip again.
    free_from: Vec<u64>,
    step: u64,
    looks: u64,
}

impl Weighting {
    /// Takes up the state. The rows' first weights are their prices.
    pub fn begin(&mut self, state: &State, prices: &Prices, rng: &mut Rng) {
        let (typical, size) = (&state.model.rows.typical, state.genes.len());
        let worth: f64 = prices.duals.iter().zip(typical).map(|(dual, by)| dual.abs() * by).sum();
        let mean_worth = if worth > 0.0 { worth / typical.len() as f64 } else { 1.0 };
        let rise = super::params::spread(PARAMS.weighting.rise, rng) * mean_worth;
        self.rises = typical.iter().map(|typical| rise / typical).collect();
        self.weights =
            prices.duals.iter().zip(&self.rises).map(|(dual, by)| dual.abs() + by).collect();
        let cost = |variable| state.direction(variable) as f64 * prices.plain_flip(state, variable);
        self.costs = (0..size).map(cost).collect();
        self.places.resize(size, 0);
        self.gainful.clear();
        (0..size).for_each(|variable| self.list_if_gainful(state, variable));
        self.free_from.clear();
        self.free_from.resize(size, 0);
        self.step = 0;
    }

    /// Makes some steps, and shows the goal each feasible solution on the way. `None` if the run
    /// ends, or if nothing is left that the goal could want.
    pub fn search(&mut self, state: &mut State, steps: usize, goal: &mut impl Goal) -> Option<()> {
        for _ in 0..steps {
            self.step += 1;
            while state.is_feasible() || !goal.wants(&state.sums) {
                if state.is_feasible() && goal.wants(&state.sums) {
                    goal.take(state, &[]);
                }
                let variable = self.least_damaging(state, goal.host().rng())?;
                self.flip(state, variable, goal.host().rng());
            }
            for &row in state.violated.iter().take(PARAMS.weighting.most_raised) {
                self.weights[row as usize] += self.rises[row as usize];
            }
            if let Some(variable) = self.most_helpful(state, goal.host().rng()) {
                self.flip(state, variable, goal.host().rng());
            }
        }
        goal.host().charge(std::mem::take(&mut self.looks) + 1).then_some(())
    }

    #[inline]
    fn flip_cost(&self, state: &State, variable: usize) -> f64 {
        state.direction(variable) as f64 * self.costs[variable]
    }

    fn list_if_gainful(&mut self, state: &State, variable: usize) {
        if self.flip_cost(state, variable) < 0.0 {
            self.places[variable] = self.gainful.len() as u32;
            self.gainful.push(variable as u32);
        }
    }

    fn flip(&mut self, state: &mut State, variable: usize, rng: &mut Rng) {
        if self.flip_cost(state, variable) < 0.0 {
            let place = self.places[variable];
            self.gainful.swap_remove(place as usize);
            if let Some(&moved) = self.gainful.get(place as usize) {
                self.places[moved as usize] = place;
            }
        }
        state.flip(variable);
        self.list_if_gainful(state, variable);
        self.free_from[variable] = self.step + 2 + rng.below(PARAMS.weighting.tenure) as u64;
    }

    /// Of a sample of the gainful flips, that which adds the least violation for its gain.
    fn least_damaging(&mut self, state: &State, rng: &mut Rng) -> Option<usize> {
        let (count, sample) = (self.gainful.len(), PARAMS.weighting.sample);
        let mut best = (f64::INFINITY, *self.gainful.get(rng.below(count))? as usize);
        for draw in 0..count.min(sample) {
            let variable =
                self.gainful[if count > sample { rng.below(count) } else { draw }] as usize;
            if self.free_from[variable] <= self.step {
                let damage =
                    state.relief(variable, &self.weights) / self.flip_cost(state, variable);
                best = if damage < best.0 { (damage, variable) } else { best };
            }
        }
        self.looks += count.min(sample) as u64;
        Some(best.1)
    }

    /// Of the flips that help a random violated row, that which mends the most for its cost.
    fn most_helpful(&mut self, state: &State, rng: &mut Rng) -> Option<usize> {
        let row = state.violated[rng.below(state.violated.len())] as usize;
        let helpers = state.helpers(row, rng).filter(|&at| self.free_from[at] <= self.step);
        let mut best = (f64::NEG_INFINITY, None);
        for variable in helpers.take(PARAMS.weighting.sample) {
            let cost = self.flip_cost(state, variable).max(f64::EPSILON * self.rises[row]);
            let help = state.relief(variable, &self.weights) / cost;
            best = if help > best.0 { (help, Some(variable)) } else { best };
            self.looks += 1;
        }
        best.1
    }
}
