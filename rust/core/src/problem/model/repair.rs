//! Making a solution feasible, and then using up what the rows leave.

use super::params::PARAMS;
use super::prices::Prices;
use super::state::State;
use crate::random::Rng;

/// Mends one random violated row after another, by the flip that lowers the weighted violation at
/// the least cost. A row that no flip helps gains weight, as in Morris, "The breakout method for
/// escaping from local minima" (1993). If it fails, it ends at the least violation that it met.
///
/// Returns the number of flips that it looked at.
pub(super) fn repair(state: &mut State, prices: &Prices, rng: &mut Rng) -> u64 {
    let (rows, params) = (&state.model.rows, PARAMS.repair);
    let mut weights: Vec<f64> = rows.typical.iter().map(|typical| 1.0 / typical).collect();
    let mut free_from = vec![0; state.genes.len()];
    let (mut violation, mut looks) = (state.violation(), 0);
    let (mut least, mut since_least) = (violation, vec![]);
    let (mut step, mut idle_steps) = (0, 0);
    let longest = params.patience + params.steps_per_variable * state.genes.len();
    while !state.is_feasible() && idle_steps < params.patience && step < longest {
        (step, idle_steps) = (step + 1, idle_steps + 1);
        let row = state.violated[rng.below(state.violated.len())] as usize;
        let helpers = state.helpers(row, rng).filter(|&variable| free_from[variable] <= step);
        let rated = helpers.take(params.sample).map(|variable| {
            looks += 1;
            (rating(state, prices, &weights, variable), variable)
        });
        let Some(((is_stuck, _), variable)) =
            rated.min_by(|(a, _), (b, _)| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)))
        else {
            continue;
        };
        if is_stuck {
            weights[row] += 1.0 / rows.typical[row];
        }
        violation -= violation_around(state, variable);
        state.flip(variable);
        violation += violation_around(state, variable);
        free_from[variable] = step + 2 + rng.below(params.tenure);
        since_least.push(variable as u32);
        if violation < least {
            (least, idle_steps) = (violation, 0);
            since_least.clear();
        }
    }
    state.flip_all(&since_least);
    looks
}

fn violation_around(state: &State, variable: usize) -> i64 {
    let rows = &state.model.rows;
    let own = rows.by_variable.line(variable).iter().map(|entry| entry.at as usize);
    own.map(|row| rows.violation(row, state.activities[row])).sum()
}

/// Whether a flip fails to lower the weighted violation, and then a rank. Lower is better.
fn rating(state: &State, prices: &Prices, weights: &[f64], variable: usize) -> (bool, f64) {
    let relief = state.relief(variable, weights);
    if relief <= 0.0 {
        return (true, -relief);
    }
    let cost = prices.change(state, variable).value;
    (false, if cost > 0.0 { cost / relief } else { cost * relief })
}

/// Makes the flips that lower the weighted sum and break no row, by falling gain for the price of
/// their rows. Each gain is first scaled at random, by up to `noise`.
pub(super) fn fill(state: &mut State, prices: &Prices, noise: f64, rng: &mut Rng) {
    let rows = &state.model.rows;
    let is_priced = prices.duals.iter().any(|&dual| dual != 0.0);
    let mut gainful = vec![];
    for variable in 0..state.genes.len() {
        let gain = -prices.plain_flip(state, variable);
        if gain > 0.0 && state.allows(variable) {
            let usage = |row: usize, value: i64| {
                let price =
                    if is_priced { prices.duals[row].abs() } else { 1.0 / rows.typical[row] };
                value.abs() as f64 * price
            };
            let entries = rows.by_variable.line(variable).iter();
            let price: f64 = entries.map(|entry| usage(entry.at as usize, entry.value)).sum();
            gainful.push((price / (gain * (1.0 + noise * rng.unit())), variable));
        }
    }
    gainful.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (_, variable) in gainful {
        if prices.plain_flip(state, variable) < 0.0 && state.allows(variable) {
            state.flip(variable);
        }
    }
}
