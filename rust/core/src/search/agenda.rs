//! Which member a Pareto local search explores next.

use std::collections::BinaryHeap;

use serde::{Deserialize, Serialize};

use crate::archive::{Archive, Key};
use crate::pareto::Cost;
use crate::problem::Objective;
use crate::random::Rng;

/// Members that compete for each turn, with three or more objectives.
const CONTEST: usize = 24;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Selection {
    #[default]
    Random,
    /// Where the most hypervolume may be gained. With two objectives that is beside the largest
    /// empty boxes (Dubois-Lacoste, Lopez-Ibanez and Stuetzle, "Anytime Pareto local search"). With
    /// more it is the member of a sample that reaches furthest in a random direction.
    Hypervolume,
}

/// The members that have not been explored. Evicted ones stay listed until they are drawn.
pub(super) struct Agenda {
    selection: Selection,
    pub waiting: Vec<Key>,
    /// By the bits of their room when it was last measured, which order as it does.
    ranked: BinaryHeap<(u64, Key)>,
}

impl Agenda {
    pub fn new(selection: Selection, waiting: Vec<Key>) -> Self {
        Self { selection, waiting, ranked: BinaryHeap::new() }
    }

    /// Those that have not had their turn.
    pub fn into_keys(self) -> impl Iterator<Item = Key> {
        self.waiting.into_iter().chain(self.ranked.into_iter().map(|(_, key)| key))
    }

    /// Takes a member of `set` off the agenda.
    pub fn next<T>(
        &mut self,
        set: &Archive<T>,
        objectives: &[Objective],
        rng: &mut Rng,
    ) -> Option<Key> {
        match self.selection {
            Selection::Random => self.draw(set, rng),
            Selection::Hypervolume if objectives.len() == 2 => self.roomiest(set, objectives),
            Selection::Hypervolume => self.furthest(set, objectives, rng),
        }
    }

    fn draw<T>(&mut self, set: &Archive<T>, rng: &mut Rng) -> Option<Key> {
        while !self.waiting.is_empty() {
            let key = self.waiting.swap_remove(rng.below(self.waiting.len()));
            if set.contains(key) {
                return Some(key);
            }
        }
        None
    }

    fn roomiest<T>(&mut self, set: &Archive<T>, objectives: &[Objective]) -> Option<Key> {
        let room = |key| set.get(key).map(|(costs, _)| room(set.staircase(), costs, objectives));
        self.ranked
            .extend(self.waiting.drain(..).filter_map(|key| Some((room(key)?.to_bits(), key))));
        loop {
            let (before, key) = self.ranked.pop()?;
            match room(key) {
                Some(now) if now < 0.7 * f64::from_bits(before) => {
                    self.ranked.push((now.to_bits(), key))
                }
                Some(_) => return Some(key),
                None => {}
            }
        }
    }

    fn furthest<T>(
        &mut self,
        set: &Archive<T>,
        objectives: &[Objective],
        rng: &mut Rng,
    ) -> Option<Key> {
        let sample: Vec<Key> = std::iter::from_fn(|| self.draw(set, rng)).take(CONTEST).collect();
        let points: Vec<&[Cost]> = sample.iter().filter_map(|&key| Some(set.get(key)?.0)).collect();
        let mut shortfalls = vec![0.0f64; points.len()];
        for (k, objective) in objectives.iter().enumerate() {
            let (best, worst) = (
                points.iter().map(|point| point[k]).min()?,
                points.iter().map(|point| point[k]).max()?,
            );
            let weight = rng.unit() / objective.gap(best, worst).max(f64::MIN_POSITIVE);
            for (shortfall, point) in shortfalls.iter_mut().zip(&points) {
                *shortfall = shortfall.max(weight * objective.gap(best, point[k]));
            }
        }
        let winner = (0..sample.len()).min_by(|&a, &b| shortfalls[a].total_cmp(&shortfalls[b]))?;
        self.waiting.extend(sample.iter().filter(|&&key| key != sample[winner]));
        Some(sample[winner])
    }
}

/// The area of the empty boxes on both sides of a step. An end of the staircase has no limit.
fn room(steps: &[[Cost; 2]], costs: &[Cost], objectives: &[Objective]) -> f64 {
    let rank = steps.partition_point(|step| step[0] < costs[0]);
    let area =
        |a: [Cost; 2], b: [Cost; 2]| objectives[0].gap(a[0], b[0]) * objectives[1].gap(b[1], a[1]);
    match steps.get(rank.wrapping_sub(1)..).unwrap_or_default() {
        &[before, own, after, ..] => area(before, own) + area(own, after),
        _ => f64::INFINITY,
    }
}
