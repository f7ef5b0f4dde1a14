//! The linear relaxation of a weighted sum, solved roughly.
//!
//! The method is the primal-dual one of Pock and Chambolle, "Diagonal preconditioning for first
//! order primal-dual algorithms in convex optimization" (2011). It needs only passes over the
//! entries, and its averaged duals rank variables better than those at a vertex do.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::Model;
use super::params::PARAMS;
use super::sparse::Entry;
use super::state::dot;
use crate::problem::Host;

pub(super) struct Relaxation {
    /// What a unit of each row's activity costs.
    pub duals: Vec<f64>,
    pub fractions: Vec<f32>,
}

/// Those solved so far, by the bits of their weights. All runs and threads share them.
#[derive(Default)]
pub(super) struct Relaxations(Mutex<HashMap<Vec<u64>, Arc<Relaxation>>>);

impl Relaxations {
    /// For weights on sums. `None` if the run ends first.
    pub fn of(
        &self,
        model: &Model,
        weights: &[f64],
        host: &mut dyn Host,
    ) -> Option<Arc<Relaxation>> {
        let key: Vec<u64> = weights.iter().map(|weight| weight.to_bits()).collect();
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(relaxation) = known().get(&key) {
            return Some(Arc::clone(relaxation));
        }
        let relaxation = Arc::new(solve(model, &mean_costs(model, weights), host)?);
        let mut known = known();
        if known.len() * (model.size() + 2 * model.rows.count()) > PARAMS.relaxation.remembered {
            known.clear();
        }
        known.insert(key, Arc::clone(&relaxation));
        Some(relaxation)
    }
}

/// What each variable adds to the weighted sum, with the other of each product at a half.
fn mean_costs(model: &Model, weights: &[f64]) -> Vec<f64> {
    let linear = model.polynomials.linear.chunks(weights.len());
    let mut costs: Vec<f64> = linear.map(|values| dot(weights, values)).collect();
    for (objective, products) in &model.polynomials.products {
        for (variable, cost) in costs.iter_mut().enumerate() {
            let sum: i64 = products.line(variable).iter().map(|entry| entry.value).sum();
            *cost += weights[*objective] * sum as f64 / 2.0;
        }
    }
    costs
}

#[inline]
fn product(line: &[Entry], vector: &[f64]) -> f64 {
    line.iter().map(|entry| entry.value as f64 * vector[entry.at as usize]).sum()
}

/// It charges nothing, since a result must not depend on which thread came here first.
fn solve(model: &Model, costs: &[f64], host: &mut dyn Host) -> Option<Relaxation> {
    let (rows, size, params) = (&model.rows, model.size(), PARAMS.relaxation);
    let mean_cost = costs.iter().map(|cost| cost.abs()).sum::<f64>() / size as f64;
    let balance = params.balance * if mean_cost > 0.0 { mean_cost } else { 1.0 };
    let primal_step = |variable| {
        let share = |entry: &Entry| entry.value.abs() as f64 / rows.typical[entry.at as usize];
        let shares: f64 = rows.by_variable.line(variable).iter().map(share).sum();
        1.0 / (balance * shares.max(f64::EPSILON))
    };
    let dual_step = |row: usize| {
        balance / (rows.typical[row].powi(2) * rows.by_row.line(row).len().max(1) as f64)
    };
    let primal_steps: Vec<f64> = (0..size).map(primal_step).collect();
    let dual_steps: Vec<f64> = (0..rows.count()).map(dual_step).collect();
    let affordable = params.work / (size + rows.by_row.entry_count());
    let iterations = affordable.clamp(params.least_iterations, params.most_iterations);
    let averaged = iterations / params.averaged_part;
    let (mut values, mut ahead) = (vec![0.0; size], vec![0.0; size]);
    let mut duals = vec![0.0; rows.count()];
    let mut mean = Relaxation { duals: duals.clone(), fractions: vec![0.0; size] };
    for left in (0..iterations).rev() {
        host.charge(0).then_some(())?;
        for variable in 0..size {
            let reduced = costs[variable] + product(rows.by_variable.line(variable), &duals);
            let value = (values[variable] - primal_steps[variable] * reduced).clamp(0.0, 1.0);
            ahead[variable] = 2.0 * value - values[variable];
            values[variable] = value;
        }
        for (row, dual) in duals.iter_mut().enumerate() {
            let (range, step) = (rows.ranges[row], dual_steps[row]);
            let activity = *dual / step + product(rows.by_row.line(row), &ahead);
            *dual = step * (activity - activity.max(range.low as f64).min(range.high as f64));
        }
        if left < averaged {
            let share = 1.0 / averaged as f64;
            mean.duals.iter_mut().zip(&duals).for_each(|(mean, dual)| *mean += share * dual);
            let fractions = mean.fractions.iter_mut().zip(&values);
            fractions.for_each(|(mean, value)| *mean += (share * value) as f32);
        }
    }
    Some(mean)
}
