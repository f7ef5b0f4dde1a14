//! Iterated local search on a weighted sum, for a problem that has nothing better.

use super::turn::WeightedTurn;
use crate::pareto::Cost;
use crate::problem::{Centre, Host, batch_length, weighted_sum};
use crate::space::{Gene, Move, Order};

pub fn improve(genes: &mut [Gene], weights: &[f64], order: &mut Order, turn: &mut WeightedTurn) {
    let problem = turn.search.problem;
    let (mut trial, mut best) = (genes.to_vec(), f64::INFINITY);
    loop {
        let mut costs = turn.search.evaluate_all(&trial);
        if costs.is_empty() {
            return;
        }
        turn.offer(&trial, &costs);
        descend(&mut trial, &mut costs, weights, order, turn);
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

/// Takes the best of each batch of neighbours that improves, until a whole neighbourhood has none.
fn descend(
    genes: &mut [Gene],
    costs: &mut [Cost],
    weights: &[f64],
    order: &mut Order,
    turn: &mut WeightedTurn,
) {
    let problem = turn.search.problem;
    let (moves, batch) = (problem.space().move_count(), batch_length(problem) as u32);
    let value_of = |costs: &[Cost]| weighted_sum(problem.objectives(), weights, costs);
    let (mut next, mut idle) = (0, 0);
    order.redraw(turn.rng());
    turn.search.scanner.recentre(None);
    while idle < moves && !turn.search.meter.is_spent() {
        let steps: Vec<Move> = order
            .moves(next..moves.min(next.saturating_add(batch)))
            .map(|(_, step)| step)
            .collect();
        (next, idle) = ((next + steps.len() as u32) % moves, idle + steps.len() as u32);
        let centre = Centre { genes, costs };
        let all = turn.search.evaluate_moves(centre, &steps);
        let mut best = (value_of(costs), None);
        for (&step, after) in steps.iter().zip(all.chunks(costs.len())) {
            turn.offer_with(after, |search| search.neighbour(centre, step, after));
            best = if value_of(after) < best.0 {
                (value_of(after), Some((step, after)))
            } else {
                best
            };
        }
        if let (_, Some((step, after))) = best {
            problem.space().apply(step, genes);
            costs.copy_from_slice(after);
            turn.search.scanner.recentre(None);
            idle = 0;
        }
    }
}
