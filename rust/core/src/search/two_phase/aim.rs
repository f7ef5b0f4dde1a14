//! Which weighted sum to search next, and from where.

use super::frame::Frame;
use crate::archive::Archive;
use crate::problem::weighted_sum;
use crate::random::Rng;
use crate::space::Solution;

pub struct Aim {
    pub weights: Vec<f64>,
    pub start: Solution,
    /// The one objective that the weights are on, if they are on one.
    pub extreme: Option<usize>,
}

pub struct Aimer {
    aims: usize,
    /// Where the last search on each objective ended. Going on from there, and not from the best,
    /// lets a search cross plateaus that take many turns.
    pub trails: Vec<Option<Solution>>,
    recent: Vec<Vec<f64>>,
}

impl Aimer {
    pub fn new(objectives: usize) -> Self {
        Self { aims: 0, trails: vec![None; objectives], recent: vec![] }
    }

    pub fn next(&mut self, front: &Archive<Solution>, frame: &Frame, rng: &mut Rng) -> Aim {
        let (count, turn) = (front.objectives(), self.aims);
        self.aims += 1;
        let extreme = match turn {
            _ if count == 1 => Some(0),
            // The middle comes first, in case there is time for no more.
            0 => None,
            _ if turn <= count.min(4) => Some(turn - 1),
            _ => rng.chance(0.1).then(|| rng.below(count)),
        };
        let shares = match extreme {
            Some(k) => (0..count).map(|other| f64::from(other == k)).collect(),
            None if turn == 0 => vec![1.0; count],
            None if count == 2 && rng.chance(0.3) => across_gap(front, frame, rng),
            None => self.neglected(count, rng),
        };
        let weights: Vec<f64> = shares.iter().zip(&frame.scales).map(|(a, b)| a * b).collect();
        let trail = extreme.and_then(|k| self.trails[k].take()).filter(|_| rng.chance(0.9));
        let start = trail.unwrap_or_else(|| {
            let values =
                front.iter().map(|(costs, _)| weighted_sum(&frame.objectives, &weights, costs));
            let best =
                values.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(at, _)| at);
            front.member(best).1.clone()
        });
        Aim { weights, start, extreme }
    }

    /// Of a few uniform draws from the simplex, the one furthest from those used lately.
    fn neglected(&mut self, count: usize, rng: &mut Rng) -> Vec<f64> {
        let draw = |_| {
            let parts: Vec<f64> = (0..count).map(|_| 1e-12 - libm::log(1.0 - rng.unit())).collect();
            let shares: Vec<f64> =
                parts.iter().map(|part| part / parts.iter().sum::<f64>()).collect();
            let distance =
                |used: &Vec<f64>| used.iter().zip(&shares).map(|(a, b)| (a - b).abs()).sum();
            (self.recent.iter().map(distance).fold(f64::MAX, f64::min), shares)
        };
        let shares = (0..4).map(draw).max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default().1;
        self.recent.truncate(31);
        self.recent.insert(0, shares.clone());
        shares
    }
}

/// Weights at right angles to a gap in a staircase, drawn in proportion to its empty box.
fn across_gap(front: &Archive<Solution>, frame: &Frame, rng: &mut Rng) -> Vec<f64> {
    let sides = |pair: &[[i64; 2]]| {
        let gap = |k: usize, low: usize| {
            frame.objectives[k].gap(pair[low][k], pair[1 - low][k]) * frame.scales[k]
        };
        [gap(1, 1), gap(0, 0)]
    };
    let gaps = front.staircase().windows(2).map(sides);
    let mut left = rng.unit() * gaps.clone().map(|[height, width]| height * width).sum::<f64>();
    let chosen = gaps.into_iter().find(|[height, width]| {
        left -= height * width;
        left <= 0.0
    });
    chosen.unwrap_or([1.0; 2]).iter().map(|side| side * (0.75 + 0.5 * rng.unit())).collect()
}
