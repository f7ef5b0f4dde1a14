//! Which weighted sum to search next, and from where.

use std::collections::VecDeque;

use super::normalisation::Normalisation;
use super::params::PARAMS;
use crate::archive::Archive;
use crate::pareto::Cost;
use crate::problem::weighted_sum;
use crate::random::Rng;
use crate::space::Solution;

/// Keeps a drawn weight above zero.
const LEAST_DRAW: f64 = 1e-12;

/// A weighted sum, and the solution from which to lower it.
pub struct Scalarisation {
    pub weights: Vec<f64>,
    pub start: Solution,
    /// The one objective that the weights are on, if they are on one.
    extreme: Option<usize>,
}

pub struct WeightSelection {
    /// How many have been chosen so far.
    pub chosen: usize,
    /// Where the last search on each objective alone ended. Going on from there, and not from the
    /// best, lets a search cross plateaus that take many tasks.
    extreme_ends: Vec<Option<Solution>>,
    /// Normalised weights that were drawn lately.
    recent: VecDeque<Vec<f64>>,
}

impl WeightSelection {
    pub fn new(objectives: usize) -> Self {
        Self { chosen: 0, extreme_ends: vec![None; objectives], recent: VecDeque::new() }
    }

    pub fn next(
        &mut self,
        front: &Archive<Solution>,
        normalisation: &Normalisation,
        rng: &mut Rng,
    ) -> Scalarisation {
        let (params, objectives) = (PARAMS.weights, front.objectives());
        let extreme = match self.chosen {
            _ if objectives == 1 => Some(0),
            // The middle comes first, in case there is time for no more.
            0 => None,
            chosen if chosen <= objectives.min(params.first_extremes) => Some(chosen - 1),
            _ => rng.chance(params.extreme_chance).then(|| rng.below(objectives)),
        };
        let shares = match extreme {
            Some(only) => (0..objectives).map(|objective| f64::from(objective == only)).collect(),
            None if self.chosen == 0 => vec![1.0; objectives],
            None if objectives == 2 && rng.chance(params.gap_chance) => {
                across_gap(front, normalisation, rng)
            }
            None => self.neglected(objectives, rng),
        };
        self.chosen += 1;
        let weights = normalisation.weights(&shares);
        let last_end = extreme.and_then(|objective| self.extreme_ends[objective].take());
        let start = last_end
            .filter(|_| rng.chance(params.resume_chance))
            .unwrap_or_else(|| best_member(&[front], normalisation, &weights));
        Scalarisation { weights, start, extreme }
    }

    /// Takes back a scalarisation whose `start` is now where its search ended.
    pub fn record_end(&mut self, scalarisation: Scalarisation) {
        if let Some(objective) = scalarisation.extreme {
            self.extreme_ends[objective] = Some(scalarisation.start);
        }
    }

    /// Of a few uniform draws from the simplex, the one furthest from those used lately.
    fn neglected(&mut self, objectives: usize, rng: &mut Rng) -> Vec<f64> {
        let rated_draw = |_| {
            let shares = simplex_point(objectives, rng);
            let distance =
                |used: &Vec<f64>| used.iter().zip(&shares).map(|(a, b)| (a - b).abs()).sum();
            (self.recent.iter().map(distance).fold(f64::MAX, f64::min), shares)
        };
        let draws = (0..PARAMS.weights.draws).map(rated_draw);
        let (_, shares) = draws.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        self.recent.push_front(shares.clone());
        self.recent.truncate(PARAMS.weights.remembered);
        shares
    }
}

/// Random weights, and the best start for them in any of `sets`.
pub fn drawn(
    sets: &[&Archive<Solution>],
    normalisation: &Normalisation,
    rng: &mut Rng,
) -> Scalarisation {
    let (params, objectives) = (PARAMS.weights, normalisation.scales.len());
    let mut shares = simplex_point(objectives, rng);
    if objectives <= 2 {
        shares.iter_mut().for_each(|share| *share = share.powi(params.end_bias));
    } else if rng.chance(params.rim_chance) {
        shares[rng.below(objectives)] = 0.0;
    }
    let weights = normalisation.weights(&shares);
    Scalarisation { start: best_member(sets, normalisation, &weights), weights, extreme: None }
}

fn best_member(
    sets: &[&Archive<Solution>],
    normalisation: &Normalisation,
    weights: &[f64],
) -> Solution {
    let members = sets.iter().flat_map(|set| set.iter());
    let sums = members
        .map(|(costs, genes)| (weighted_sum(&normalisation.objectives, weights, costs), genes));
    let best = sums.min_by(|a, b| a.0.total_cmp(&b.0));
    best.map(|(_, genes)| genes.clone()).unwrap_or_default()
}

/// Exponential draws over their sum are uniform on the simplex.
pub fn simplex_point(objectives: usize, rng: &mut Rng) -> Vec<f64> {
    let draws: Vec<f64> =
        (0..objectives).map(|_| LEAST_DRAW - libm::log(1.0 - rng.unit())).collect();
    let sum: f64 = draws.iter().sum();
    draws.iter().map(|draw| draw / sum).collect()
}

/// Weights at right angles to a gap in a staircase, drawn in proportion to its empty box.
fn across_gap(front: &Archive<Solution>, normalisation: &Normalisation, rng: &mut Rng) -> Vec<f64> {
    let sides = |pair: &[[Cost; 2]]| {
        let height = normalisation.gap(1, pair[1][1], pair[0][1]);
        let width = normalisation.gap(0, pair[0][0], pair[1][0]);
        [height, width]
    };
    let mut gaps = front.staircase().windows(2).map(sides);
    let total_area: f64 = gaps.clone().map(|[height, width]| height * width).sum();
    let mut area_left = rng.unit() * total_area;
    let chosen = gaps.find(|[height, width]| {
        area_left -= height * width;
        area_left <= 0.0
    });
    let jitter = PARAMS.weights.gap_jitter;
    let jittered = |side: f64| side * (1.0 - jitter + 2.0 * jitter * rng.unit());
    chosen.unwrap_or([1.0; 2]).map(jittered).to_vec()
}
