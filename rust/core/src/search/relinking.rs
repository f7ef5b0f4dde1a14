//! Pure path relinking between the extremes of a front (Pasia, Aguirre and Tanaka, "Performance
//! analysis of path relinking on many-objective NK-landscapes", Figure 2).

use serde::{Deserialize, Serialize};

use super::{Method, Search, Stats};
use crate::Result;
use crate::archive::Archive;
use crate::error::require;
use crate::pareto::Cost;
use crate::problem::{Centre, Problem, weighted_sum};
use crate::random::Rng;
use crate::run::{Conditions, StopReason};
use crate::space::{Paths, Solution};

/// Further random solutions to draw while one of the first is the best in every objective.
const EXTRA_DRAWS: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Pairing {
    /// Each extreme to the next, and the last to the first.
    Cycle,
    /// Disjoint pairs.
    Pair,
}

/// Which objectives choose the steps along a link.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Weights {
    Guiding,
    Initiating,
    Both,
    /// All, by weights drawn anew at each step.
    Random,
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct PathRelinking {
    pub pairing: Pairing,
    pub both_ways: bool,
    pub weights: Weights,
    /// The most members that the front keeps.
    pub population: usize,
}

impl Default for PathRelinking {
    fn default() -> Self {
        Self {
            pairing: Pairing::Cycle,
            both_ways: true,
            weights: Weights::Guiding,
            population: 100,
        }
    }
}

/// The best member in one objective.
struct Extreme {
    objective: usize,
    genes: Solution,
    costs: Vec<Cost>,
}

impl Method for PathRelinking {
    fn check(&self, problem: &dyn Problem, conditions: &Conditions) -> Result<()> {
        let objectives = problem.objectives().len();
        require!(
            objectives >= 2,
            "PathRelinking links the best solutions of different objectives, so it needs two or more"
        );
        require!(
            self.population >= objectives,
            "PathRelinking needs a population of at least {objectives}, the number of objectives"
        );
        problem.space().paths_for("PathRelinking")?;
        conditions.check_limited("PathRelinking")
    }

    fn run(&self, search: &mut Search) -> Stats {
        let Some(paths) = search.problem.space().paths() else { return vec![] };
        let objectives = search.front.objectives();
        for draw in search.admit_starts()..objectives + EXTRA_DRAWS {
            let enough = draw >= objectives && has_step(paths, &extremes(&search.front));
            if enough || (!search.front.is_empty() && search.meter.is_spent()) {
                break;
            }
            let (genes, costs) = search.random_start();
            search.front.offer(&costs, || genes);
        }
        search.observe();
        let mut steps = 0;
        while search.meter.begin_restart() {
            let mut extremes = extremes(&search.front);
            if !has_step(paths, &extremes) && !search.meter.is_spent() {
                search.meter.stop(StopReason::Collapsed);
            }
            search.rng.shuffle(&mut extremes);
            let (stride, last) = match self.pairing {
                Pairing::Cycle => (1, objectives),
                Pairing::Pair => (2, objectives - 1),
            };
            for first in (0..last).step_by(stride) {
                let (from, to) = (&extremes[first], &extremes[(first + 1) % objectives]);
                steps += self.link(search, paths, from, to);
                if self.both_ways {
                    steps += self.link(search, paths, to, from);
                }
            }
            thin(&mut search.front, self.population, &mut search.rng);
            search.observe();
        }
        vec![("restarts", search.meter.restarts() as f64), ("steps", steps as f64)]
    }
}

impl PathRelinking {
    /// Walks until one move short of the guide, offering each step to the front; returns how many.
    fn link(&self, search: &mut Search, paths: &dyn Paths, from: &Extreme, to: &Extreme) -> usize {
        let objectives = search.problem.objectives();
        let mut weights = vec![0.0; objectives.len()];
        weights[from.objective] = f64::from(self.weights != Weights::Guiding);
        weights[to.objective] = f64::from(self.weights != Weights::Initiating);
        let (mut genes, mut costs) = (from.genes.clone(), from.costs.clone());
        let mut taken = 0;
        while paths.distance(&genes, &to.genes) >= 2 && !search.meter.is_spent() {
            if self.weights == Weights::Random {
                weights.fill_with(|| search.rng.unit());
            }
            let centre = Centre { genes: &genes, costs: &costs };
            let steps = paths.approaches(&genes, &to.genes);
            search.scanner.recentre(None);
            let all = search.evaluate_moves(centre, &steps);
            let scored = steps
                .iter()
                .zip(all.chunks(objectives.len()))
                .map(|(&step, costs)| (weighted_sum(objectives, &weights, costs), step, costs));
            let Some((_, step, best)) = scored.min_by(|a, b| a.0.total_cmp(&b.0)) else {
                return taken;
            };
            genes = search.neighbour(centre, step, best);
            costs.copy_from_slice(best);
            search.front.offer(&costs, || genes.clone());
            taken += 1;
        }
        taken
    }
}

fn extremes(front: &Archive<Solution>) -> Vec<Extreme> {
    let extreme = |(objective, position)| {
        let (costs, genes) = front.member(position);
        Extreme { objective, genes: Solution::clone(genes), costs: costs.to_vec() }
    };
    front.extremes().into_iter().enumerate().map(extreme).collect()
}

/// Whether a solution lies strictly between some two of the extremes.
fn has_step(paths: &dyn Paths, extremes: &[Extreme]) -> bool {
    let is_far = |a: &Extreme| extremes.iter().any(|b| paths.distance(&a.genes, &b.genes) >= 2);
    extremes.iter().any(is_far)
}

/// Keeps the extremes and a uniform sample of the rest.
fn thin(front: &mut Archive<Solution>, capacity: usize, rng: &mut Rng) {
    let (excess, extremes) = (front.len().saturating_sub(capacity), front.extremes());
    let dropped = rng.distinct(front.len()).filter(|position| !extremes.contains(position));
    let dropped: Vec<_> = dropped.take(excess).map(|position| front.key(position)).collect();
    front.remove_all(&dropped);
}
