//! What a search around a solution, the *centre*, is looking for.

use super::Model;
use super::state::State;
use crate::pareto::Cost;
use crate::problem::{FrontHost, Host};
use crate::space::Gene;

pub(super) trait Goal {
    fn host(&mut self) -> &mut dyn Host;

    /// Nothing is wanted whose weighted sum is further above the centre's.
    fn allowance(&self) -> f64;

    /// Whether a solution with these sums would be, if it is feasible.
    fn wants(&mut self, sums: &[i64]) -> bool;

    /// Takes the state, which is feasible and wanted, and differs from the centre by `flips`.
    fn take(&mut self, state: &State, flips: &[u32]);
}

/// Every solution that the front does not cover.
pub(super) struct NewPoints<'a> {
    model: &'a Model,
    pub host: &'a mut dyn FrontHost,
    pub allowance: f64,
    costs: Vec<Cost>,
}

impl<'a> NewPoints<'a> {
    pub fn new(model: &'a Model, host: &'a mut dyn FrontHost, allowance: f64) -> Self {
        Self { model, host, allowance, costs: vec![0; model.polynomials.count()] }
    }
}

impl Goal for NewPoints<'_> {
    fn host(&mut self) -> &mut dyn Host {
        self.host
    }

    fn allowance(&self) -> f64 {
        self.allowance
    }

    #[inline]
    fn wants(&mut self, sums: &[i64]) -> bool {
        self.costs.copy_from_slice(sums);
        self.model.polynomials.round(&mut self.costs);
        !self.host.covers(&self.costs)
    }

    fn take(&mut self, state: &State, _: &[u32]) {
        self.host.offer(&state.genes, &self.costs);
    }
}

/// The lowest weighted sum within an allowance.
pub(super) struct LowestSum<'a> {
    host: &'a mut dyn Host,
    weights: &'a [f64],
    centre: Vec<i64>,
    pub allowance: f64,
    /// To the best so far; empty if there is none.
    pub flips: Vec<u32>,
}

impl<'a> LowestSum<'a> {
    pub fn new(weights: &'a [f64], host: &'a mut dyn Host) -> Self {
        Self { host, weights, centre: vec![0; weights.len()], allowance: 0.0, flips: vec![] }
    }

    pub fn begin(&mut self, centre: &State, allowance: f64) {
        self.centre.copy_from_slice(&centre.sums);
        self.allowance = allowance;
        self.flips.clear();
    }
}

impl Goal for LowestSum<'_> {
    fn host(&mut self) -> &mut dyn Host {
        self.host
    }

    fn allowance(&self) -> f64 {
        self.allowance
    }

    #[inline]
    fn wants(&mut self, sums: &[i64]) -> bool {
        rise(self.weights, &self.centre, sums) <= self.allowance
    }

    fn take(&mut self, state: &State, flips: &[u32]) {
        self.allowance = rise(self.weights, &self.centre, &state.sums);
        flips.clone_into(&mut self.flips);
    }
}

/// A lower weighted sum than any so far, which it keeps.
pub(super) struct Record<'a> {
    host: &'a mut dyn Host,
    weights: &'a [f64],
    pub genes: Vec<Gene>,
    sums: Vec<i64>,
    /// How often it has been broken.
    pub count: usize,
}

impl<'a> Record<'a> {
    pub fn new(state: &State, weights: &'a [f64], host: &'a mut dyn Host) -> Self {
        Self { host, weights, genes: state.genes.clone(), sums: state.sums.clone(), count: 0 }
    }
}

impl Goal for Record<'_> {
    fn host(&mut self) -> &mut dyn Host {
        self.host
    }

    fn allowance(&self) -> f64 {
        0.0
    }

    #[inline]
    fn wants(&mut self, sums: &[i64]) -> bool {
        rise(self.weights, &self.sums, sums) < 0.0
    }

    fn take(&mut self, state: &State, _: &[u32]) {
        self.genes.clone_from(&state.genes);
        self.sums.clone_from(&state.sums);
        self.count += 1;
    }
}

/// The differences come first, since the sums may have more digits than a double.
#[inline]
fn rise(weights: &[f64], from: &[i64], to: &[i64]) -> f64 {
    weights.iter().zip(from).zip(to).map(|((weight, from), to)| weight * (to - from) as f64).sum()
}

/// Reports the state, whether it is feasible or not.
pub(super) fn offer(state: &State, host: &mut dyn Host) {
    let mut costs = state.sums.clone();
    state.model.conclude(state.violation(), &mut costs);
    host.offer(&state.genes, &costs);
}
