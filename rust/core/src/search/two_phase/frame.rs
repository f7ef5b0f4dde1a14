//! The extent of a front, by which its objectives are made comparable.

use crate::pareto::Cost;
use crate::problem::Objective;

#[derive(Clone)]
pub struct Frame {
    pub objectives: Vec<Objective>,
    best: Vec<Cost>,
    /// One over each objective's range.
    pub scales: Vec<f64>,
}

impl Frame {
    /// An objective in which `points` do not differ keeps its scale from `earlier`, or has 1.
    pub fn around<'a>(
        objectives: &[Objective],
        points: impl Iterator<Item = &'a [Cost]>,
        earlier: Option<&Self>,
    ) -> Self {
        let (mut best, mut worst) =
            (vec![Cost::MAX; objectives.len()], vec![Cost::MIN; objectives.len()]);
        for point in points {
            for ((best, worst), &cost) in best.iter_mut().zip(&mut worst).zip(point) {
                (*best, *worst) = (cost.min(*best), cost.max(*worst));
            }
        }
        let scale = |k: usize| {
            let scale = objectives[k].gap(best[k], worst[k]).recip();
            if scale.is_normal() { scale } else { earlier.map_or(1.0, |earlier| earlier.scales[k]) }
        };
        Self {
            objectives: objectives.to_vec(),
            scales: (0..objectives.len()).map(scale).collect(),
            best,
        }
    }

    /// A point's values, from 0 at the best to 1 at the worst.
    #[inline]
    pub fn place(&self, costs: &[Cost]) -> impl Iterator<Item = f64> {
        let axes = self.objectives.iter().zip(&self.best).zip(&self.scales);
        axes.zip(costs)
            .map(|(((objective, &best), scale), &cost)| objective.gap(best, cost) * scale)
    }

    /// The sum of the scaled gaps between two points.
    pub fn distance(&self, a: &[Cost], b: &[Cost]) -> f64 {
        self.place(a).zip(self.place(b)).map(|(a, b)| (a - b).abs()).sum()
    }

    /// Whether the other frame has moved or stretched by over a tenth.
    pub fn differs_from(&self, other: &Self) -> bool {
        let stretches = self.scales.iter().zip(&other.scales).map(|(own, other)| own / other - 1.0);
        self.place(&other.best).chain(stretches).any(|change| change.abs() > 0.1)
    }
}
