//! Simulated annealing by single flips, and under rows by feasible exchanges too.
//!
//! Looking at a flip takes constant time, so a sweep suits sparse models of any size.

use super::goal::Goal;
use super::params::PARAMS;
use super::prices::Prices;
use super::state::State;
use crate::random::Rng;

/// A flip is accepted up to this many temperatures uphill.
const STEEPEST: f64 = 4.0;

/// The threshold is the fourth power of a uniform number, which has much the shape of Metropolis'
/// exponential and takes a fraction of its time.
#[inline]
fn accepts(rise: f64, temperature: f64, rng: &mut Rng) -> bool {
    let highest = STEEPEST * temperature;
    if rise == 0.0 {
        return highest > 0.0 && rng.chance(0.5);
    }
    rise < 0.0 || (rise < highest && rise < highest * rng.unit().powi(4))
}

/// Gives each variable a chance to flip, and returns how many did.
pub(super) fn sweep(state: &mut State, prices: &Prices, temperature: f64, rng: &mut Rng) -> usize {
    let mut flipped = 0;
    for variable in 0..state.genes.len() {
        if !state.allows(variable) {
            flipped += try_exchange(state, prices, variable, temperature, rng);
        } else if accepts(prices.plain_flip(state, variable), temperature, rng) {
            state.flip(variable);
            flipped += 1;
        }
    }
    flipped
}

/// With the cheapest of a few variables that have the other value. Returns how many flipped.
fn try_exchange(
    state: &mut State,
    prices: &Prices,
    first: usize,
    temperature: f64,
    rng: &mut Rng,
) -> usize {
    let draws = (0..PARAMS.annealing.partner_draws).map(|_| rng.below(state.genes.len()));
    let others = draws.filter(|&other| state.genes[other] != state.genes[first]);
    let costs = others.map(|other| (prices.plain_flip(state, other), other));
    let Some((cost, second)) = costs.min_by(|a, b| a.0.total_cmp(&b.0)) else { return 0 };
    let mut rise = prices.plain_flip(state, first) + cost;
    for (objective, products) in &state.model.polynomials.products {
        rise -= prices.weights[*objective] * products.get(first, second) as f64;
    }
    if !accepts(rise, temperature, rng) || !state.allows_both(first, second) {
        return 0;
    }
    state.flip_all(&[first as u32, second as u32]);
    2
}

/// A sweep that also shows the goal each neighbour within its allowance of the centre. `height` is
/// how far the state's weighted sum is above the centre's.
pub(super) fn watched_sweep(
    state: &mut State,
    prices: &Prices,
    temperature: f64,
    height: &mut f64,
    goal: &mut impl Goal,
) {
    let mut sums = state.sums.clone();
    for variable in 0..state.genes.len() {
        let rise = prices.plain_flip(state, variable);
        if *height + rise <= goal.allowance() {
            state.write_sums_after(&[variable as u32], &mut sums);
            if goal.wants(&sums) {
                state.flip(variable);
                goal.take(state, &[]);
                state.flip(variable);
            }
        }
        if accepts(rise, temperature, goal.host().rng()) {
            state.flip(variable);
            *height += rise;
        }
    }
}
