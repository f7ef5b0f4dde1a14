//! The weights under which a member of the front is among the best.

use super::normalisation::Normalisation;
use super::params::PARAMS;
use super::weights::simplex_point;
use crate::archive::Archive;
use crate::pareto::Cost;
use crate::problem::{Tangent, weighted_sum};
use crate::random::Rng;

pub struct Tangents<'a> {
    normalisation: &'a Normalisation,
    /// Unless there are two objectives, weights to choose from, each with the front's lowest sum.
    planes: Vec<Plane>,
}

struct Plane {
    weights: Vec<f64>,
    lowest: f64,
    /// Of the weights, on normalised objectives.
    norm: f64,
}

impl<'a> Tangents<'a> {
    pub fn new<T>(front: &Archive<T>, normalisation: &'a Normalisation) -> Self {
        let (params, objectives) = (PARAMS.tangents, &normalisation.objectives);
        // The same draws for every task let a problem keep what it has prepared for each.
        let mut rng = Rng::new(0);
        let plane = |_| {
            let shares = simplex_point(objectives.len(), &mut rng);
            let weights = rounded(&normalisation.weights(&shares));
            let sample = front.points().step_by(front.len().div_ceil(params.sample).max(1));
            let sums = sample.map(|costs| weighted_sum(objectives, &weights, costs));
            let lowest = sums.fold(f64::INFINITY, f64::min);
            let scaled = weights.iter().zip(&normalisation.scales);
            let norm = scaled.map(|(weight, scale)| weight / scale).fold(0.0, libm::hypot);
            Plane { weights, lowest, norm }
        };
        let count = if objectives.len() == 2 { 0 } else { params.planes };
        Self { normalisation, planes: (0..count).map(plane).collect() }
    }

    pub fn at<T>(&self, front: &Archive<T>, costs: &[Cost]) -> Tangent {
        let objectives = &self.normalisation.objectives;
        let height = |plane: &Plane| {
            (weighted_sum(objectives, &plane.weights, costs) - plane.lowest) / plane.norm
        };
        let heights = self.planes.iter().map(|plane| (height(plane), plane));
        match heights.min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((_, plane)) => Tangent { weights: plane.weights.clone(), slack: f64::INFINITY },
            None => self.along_staircase(front.staircase(), costs),
        }
    }

    /// At right angles to a chord between steps on both sides.
    fn along_staircase(&self, steps: &[[Cost; 2]], costs: &[Cost]) -> Tangent {
        let objectives = &self.normalisation.objectives;
        let rank = steps.partition_point(|step| step[0] < costs[0]);
        let reach = (PARAMS.tangents.chord * (steps.len() as f64).sqrt()).ceil() as usize;
        let near = &steps[rank.saturating_sub(reach)..steps.len().min(rank + reach + 1)];
        let [first, .., last] = near else {
            let weights = rounded(&self.normalisation.scales);
            return Tangent { weights, slack: f64::INFINITY };
        };
        let sides = [objectives[1].gap(last[1], first[1]), objectives[0].gap(first[0], last[0])];
        let weights = rounded(&sides);
        // Whatever the steps do not cover lies below one of the corners between them.
        let rise = |pair: &[[Cost; 2]]| {
            weights[0] * objectives[0].gap(costs[0], pair[1][0])
                + weights[1] * objectives[1].gap(costs[1], pair[0][1])
        };
        let is_end = rank == 0 || rank + 1 >= steps.len();
        let slack =
            if is_end { f64::INFINITY } else { near.windows(2).map(rise).fold(0.0, f64::max) };
        Tangent { weights, slack }
    }
}

/// In proportion to the largest, and on a logarithmic grid.
fn rounded(weights: &[f64]) -> Vec<f64> {
    let largest = weights.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let steps = PARAMS.tangents.steps_per_doubling;
    weights
        .iter()
        .map(|weight| libm::exp2((libm::log2(weight / largest) * steps).round() / steps))
        .collect()
}
