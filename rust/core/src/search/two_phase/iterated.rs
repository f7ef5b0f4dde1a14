//! Iterated local search on a weighted sum, for a problem that has nothing better.

use super::payoffs::Payoffs;
use super::turn::WeightedTurn;
use crate::pareto::{Cost, covers};
use crate::problem::{Centre, Host, costs_of, weighted_sum};
use crate::random::Rng;
use crate::space::{Gene, Move};

/// A step takes the best of this many neighbours: enough to spread the cost of a call to Python.
const BATCH: usize = 320;

pub fn improve(
    genes: &mut [Gene],
    weights: &[f64],
    payoffs: &mut Payoffs,
    turn: &mut WeightedTurn,
) {
    let problem = turn.search.problem;
    let (mut trial, mut best) = (genes.to_vec(), f64::INFINITY);
    loop {
        let mut costs = turn.search.evaluate_all(&trial);
        if costs.is_empty() {
            return;
        }
        turn.offer(&trial, &costs);
        descend(&mut trial, &mut costs, weights, payoffs, turn);
        let value = weighted_sum(problem.objectives(), weights, &costs);
        if value <= best {
            best = value;
            genes.copy_from_slice(&trial);
        }
        if turn.is_turn_over() {
            return;
        }
        trial.copy_from_slice(genes);
        let strength = 2 + turn.rng().below(3 + genes.len() / 20);
        problem.space().mutate(&mut trial, strength, turn.rng());
    }
}

/// Goes round the numbers of one kind of move, by a stride that visits each once.
struct Round {
    next: u64,
    stride: u64,
    /// How many have been tried since the last improvement.
    idle: usize,
}

impl Round {
    fn new(count: usize, rng: &mut Rng) -> Self {
        let shares_factor = |&stride: &usize| {
            let euclid =
                std::iter::successors(Some((stride, count)), |&(a, b)| (b > 0).then(|| (b, a % b)));
            euclid.last() != Some((1, 0))
        };
        let stride = (count / 4 + rng.below(count / 2 + 1)..)
            .find(|stride| !shares_factor(stride))
            .unwrap_or(1);
        Self { next: rng.below(count) as u64, stride: (stride % count) as u64, idle: 0 }
    }

    fn take(&mut self, count: usize) -> impl Iterator<Item = u32> {
        self.idle += BATCH;
        (0..BATCH.min(count)).map(move |_| {
            self.next += self.stride;
            self.next -= if self.next >= count as u64 { count as u64 } else { 0 };
            self.next as u32
        })
    }
}

/// Takes the best of each batch that improves, until no kind of move that pays has any.
fn descend(
    genes: &mut [Gene],
    costs: &mut Vec<Cost>,
    weights: &[f64],
    payoffs: &mut Payoffs,
    turn: &mut WeightedTurn,
) {
    let (problem, space) = (turn.search.problem, turn.search.problem.space());
    let value_of = |costs: &[Cost]| weighted_sum(problem.objectives(), weights, costs);
    let parts = payoffs.parts.clone();
    let mut rounds: Vec<Round> =
        parts.iter().map(|part| Round::new(part.len(), turn.rng())).collect();
    turn.search.scanner.recentre(None);
    while !turn.search.meter.is_spent() && !turn.shift.is_awaited() {
        let open: Vec<usize> =
            (0..parts.len()).filter(|&at| rounds[at].idle < parts[at].len()).collect();
        if !open.iter().any(|&part| payoffs.is_worthwhile(part)) {
            return;
        }
        let part = payoffs.choose(&open, turn.rng());
        let numbers = rounds[part].take(parts[part].len());
        let mut steps: Vec<Move> =
            numbers.map(|number| space.numbered_move(parts[part].start + number)).collect();
        space.drop_idle(&mut steps, genes);
        let (centre, is_rough) = (Centre { genes, costs }, turn.search.scanner.estimates());
        let all = turn.search.estimate_moves(centre, &steps);
        let confirmed = |step: Move, estimate: &[Cost]| {
            let mut neighbour = centre.genes.to_vec();
            space.apply(step, &mut neighbour);
            let costs = if is_rough { costs_of(problem, &neighbour) } else { estimate.to_vec() };
            (neighbour, costs)
        };
        let (before, mut best) = (value_of(costs), (f64::INFINITY, 0));
        for (at, (&step, after)) in steps.iter().zip(all.chunks(costs.len())).enumerate() {
            if !covers(costs, after) && turn.is_new(after) {
                let (genes, costs) = confirmed(step, after);
                turn.offer(&genes, &costs);
            }
            let value = value_of(after);
            best = if value < best.0 { (value, at) } else { best };
        }
        let better = (best.0 < before)
            .then(|| confirmed(steps[best.1], &all[best.1 * costs.len()..][..costs.len()]));
        let better = better.filter(|(_, costs)| value_of(costs) < before);
        payoffs.record(part, better.is_some());
        if let Some((neighbour, after)) = better {
            genes.copy_from_slice(&neighbour);
            *costs = after;
            turn.search.scanner.recentre(None);
            rounds.iter_mut().for_each(|round| round.idle = 0);
        }
    }
}
