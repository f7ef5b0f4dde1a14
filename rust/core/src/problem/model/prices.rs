//! Weights on the objectives, with a Lagrange multiplier for each row.
//!
//! A flip's *reduced cost* is its weighted cost plus the price of the activity that it adds. Good
//! solutions differ from each other in variables whose reduced costs are near zero.

use std::sync::Arc;

use super::Model;
use super::params::PARAMS;
use super::relaxation::Relaxation;
use super::state::{State, dot};
use crate::problem::Host;
use crate::random::Rng;

pub(super) struct Prices {
    /// On sums.
    pub weights: Vec<f64>,
    /// Of a unit of each row's activity. Above 0 where the upper bound binds.
    pub duals: Vec<f64>,
    /// The price of each variable's column.
    charges: Vec<f64>,
    /// `None` where the dense rows are all there is.
    pub relaxation: Option<Arc<Relaxation>>,
}

/// What a flip would do.
pub(super) struct Change {
    /// To the weighted sum, with each violation at its price.
    pub value: f64,
    /// To the number of violated rows.
    pub violated: isize,
}

impl Prices {
    fn free(model: &Model, weights: Vec<f64>) -> Self {
        let (duals, charges) = (vec![0.0; model.rows.count()], vec![0.0; model.size()]);
        Self { weights, duals, charges, relaxation: None }
    }

    /// Random weights that suit the objectives' sizes, and no price on any row.
    pub fn random(model: &Model, rng: &mut Rng) -> Self {
        let weight = |size: &f64| -libm::log(1.0 - rng.unit()) / size;
        Self::free(model, model.polynomials.sizes.iter().map(weight).collect())
    }

    /// For weights on sums. Products are taken as linear around the state. `None` if the run ends
    /// first.
    pub fn new(state: &State, weights: Vec<f64>, host: &mut dyn Host) -> Option<Self> {
        let (model, params) = (state.model, PARAMS.relaxation);
        let (rows, mut prices) = (&model.rows, Self::free(model, weights));
        if rows.count() > rows.dense.len().min(params.most_rows_by_ascent) {
            let (nearby, scale) = on_grid(model, &prices.weights);
            let relaxation = model.relaxations.of(model, &nearby, host)?;
            for (row, dual) in relaxation.duals.iter().enumerate() {
                prices.set_dual(model, row, scale * dual);
            }
            prices.relaxation = Some(relaxation);
        }
        let sweeps = if rows.dense.len() == 1 { 1 } else { params.sweeps };
        for &row in
            rows.dense.iter().cycle().take(params.most_ascents.min(sweeps * rows.dense.len()))
        {
            prices.ascend(state, row);
        }
        Some(prices)
    }

    fn set_dual(&mut self, model: &Model, row: usize, dual: f64) {
        let rise = dual - std::mem::replace(&mut self.duals[row], dual);
        for entry in model.rows.by_row.line(row) {
            self.charges[entry.at as usize] += rise * entry.value as f64;
        }
    }

    /// Gives one row the price that is best for the Lagrangian bound: that of its critical variable.
    fn ascend(&mut self, state: &State, row: usize) {
        self.set_dual(state.model, row, 0.0);
        let entries = state.model.rows.by_row.line(row).iter();
        let mut items: Vec<(f64, i64)> =
            entries.map(|entry| (self.reduced(state, entry.at as usize), entry.value)).collect();
        let activity = items.iter().filter(|item| item.0 < 0.0).map(|item| item.1).sum();
        let excess = state.model.rows.ranges[row].excess(activity);
        // As the price leaves zero, these change sides, each at its own price.
        items.retain(|&(reduced, value)| (reduced < 0.0) == (value.signum() == excess.signum()));
        items.iter_mut().for_each(|item| item.0 = (item.0 / item.1 as f64).abs());
        items.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let (mut left, mut price) = (excess.abs(), 0.0);
        for (critical, value) in items {
            if left <= 0 {
                break;
            }
            (left, price) = (left - value.abs(), critical);
        }
        self.set_dual(state.model, row, price * excess.signum() as f64);
    }

    /// Of the variable's being 1.
    #[inline]
    pub fn reduced(&self, state: &State, variable: usize) -> f64 {
        dot(&self.weights, state.effects(variable)) + self.charges[variable]
    }

    #[inline]
    pub fn reduced_flip(&self, state: &State, variable: usize) -> f64 {
        state.direction(variable) as f64 * self.reduced(state, variable)
    }

    /// What a flip adds to the weighted sum.
    #[inline]
    pub fn plain_flip(&self, state: &State, variable: usize) -> f64 {
        state.direction(variable) as f64 * dot(&self.weights, state.effects(variable))
    }

    /// The mean magnitude of that, which sets the scale of temperatures and allowances.
    pub fn typical_flip(&self, state: &State) -> f64 {
        let step = state.genes.len().div_ceil(PARAMS.relaxation.sample);
        let sample = (0..state.genes.len()).step_by(step);
        let sum: f64 = sample.clone().map(|variable| self.plain_flip(state, variable).abs()).sum();
        sum / sample.len() as f64
    }

    #[inline]
    pub fn change(&self, state: &State, variable: usize) -> Change {
        let (rows, direction) = (&state.model.rows, state.direction(variable));
        let mut change = Change { value: self.plain_flip(state, variable), violated: 0 };
        for entry in rows.by_variable.line(variable) {
            let (row, activity) = (entry.at as usize, state.activities[entry.at as usize]);
            let before = rows.ranges[row].excess(activity);
            let after = rows.ranges[row].excess(activity + direction * entry.value);
            change.value += self.duals[row] * (after - before) as f64;
            change.violated += isize::from(after != 0) - isize::from(before != 0);
        }
        change
    }
}

/// Weights on a grid, so that a relaxation serves many searches, and the factor that brings them
/// near the given ones. The grid is coarser where a relaxation takes long.
fn on_grid(model: &Model, weights: &[f64]) -> (Vec<f64>, f64) {
    let (params, sizes) = (PARAMS.relaxation, &model.polynomials.sizes);
    let is_large = model.rows.by_row.entry_count() > params.many_entries;
    let steps = if is_large || sizes.len() > 2 { params.coarse_steps } else { params.steps };
    let shares: Vec<f64> = weights.iter().zip(sizes).map(|(weight, size)| weight * size).collect();
    let total = shares.iter().sum::<f64>().max(f64::MIN_POSITIVE);
    // Square roots put more of the grid near the ends, where the duals change most.
    let rounded = |share: &f64| ((share / total).sqrt() * steps).round().powi(2);
    let nearby: Vec<f64> = shares.iter().map(rounded).collect();
    let scale = total / nearby.iter().sum::<f64>().max(1.0);
    (nearby.iter().zip(sizes).map(|(share, size)| share / size).collect(), scale)
}
