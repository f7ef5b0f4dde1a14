//! The extent of a front, by which its objectives are made comparable.

use super::params::PARAMS;
use crate::objective::Objective;
use crate::pareto::Cost;

/// Maps each objective to 0 at the front's best value and 1 at its worst.
#[derive(Clone)]
pub struct Normalisation {
    pub objectives: Vec<Objective>,
    ideal: Vec<Cost>,
    /// One over each objective's range.
    pub scales: Vec<f64>,
}

impl Normalisation {
    /// An objective in which `points` do not differ keeps its scale from `earlier`, or has 1.
    pub fn of<'a>(
        objectives: &[Objective],
        points: impl Iterator<Item = &'a [Cost]>,
        earlier: Option<&Self>,
    ) -> Self {
        let mut ideal = vec![Cost::MAX; objectives.len()];
        let mut nadir = vec![Cost::MIN; objectives.len()];
        for point in points {
            for ((best, worst), &cost) in ideal.iter_mut().zip(&mut nadir).zip(point) {
                *best = cost.min(*best);
                *worst = cost.max(*worst);
            }
        }
        let scale = |k: usize| {
            let scale = objectives[k].gap(ideal[k], nadir[k]).recip();
            if scale.is_normal() { scale } else { earlier.map_or(1.0, |earlier| earlier.scales[k]) }
        };
        let scales = (0..objectives.len()).map(scale).collect();
        Self { objectives: objectives.to_vec(), ideal, scales }
    }

    /// A point's normalised values.
    #[inline]
    pub fn apply(&self, costs: &[Cost]) -> impl Iterator<Item = f64> {
        let axes = self.objectives.iter().zip(&self.ideal).zip(&self.scales);
        axes.zip(costs)
            .map(|(((objective, &best), scale), &cost)| objective.gap(best, cost) * scale)
    }

    /// The weights on the objectives themselves that give the normalised ones these shares.
    pub fn weights(&self, shares: &[f64]) -> Vec<f64> {
        shares.iter().zip(&self.scales).map(|(share, scale)| share * scale).collect()
    }

    /// How much worse `high` is than `low` in one objective, normalised.
    pub fn gap(&self, objective: usize, low: Cost, high: Cost) -> f64 {
        self.objectives[objective].gap(low, high) * self.scales[objective]
    }

    /// The Manhattan distance between two points, normalised.
    pub fn distance(&self, a: &[Cost], b: &[Cost]) -> f64 {
        self.apply(a).zip(self.apply(b)).map(|(a, b)| (a - b).abs()).sum()
    }

    /// Whether the other has moved or stretched enough to matter.
    pub fn differs_from(&self, other: &Self) -> bool {
        let stretches = self.scales.iter().zip(&other.scales).map(|(own, other)| own / other - 1.0);
        let mut changes = self.apply(&other.ideal).chain(stretches);
        changes.any(|change| change.abs() > PARAMS.front.rescale_after)
    }
}
