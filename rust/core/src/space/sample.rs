//! Some or all of the moves that change a solution.

use std::collections::HashSet;

use super::composed::Space;
use super::moves::Move;
use super::solution::Gene;
use crate::random::Rng;

/// Moves are drawn one by one while there are this many for each that is wanted,
const SPARSE: usize = 4;
/// and for up to this many draws each, since nearly all may be idle.
const DRAWS: usize = 64;

impl Space {
    /// Up to `count` different ones, uniformly drawn.
    pub fn sample_moves(&self, genes: &[Gene], count: usize, rng: &mut Rng) -> Vec<Move> {
        let moves = self.move_count() as usize;
        if count <= moves / SPARSE {
            let mut seen = HashSet::new();
            let draws = (0..DRAWS * count).map(|_| rng.below(moves) as u32);
            let steps = draws.filter(|&number| seen.insert(number)).map(|n| self.numbered_move(n));
            let steps: Vec<Move> = steps.filter(|step| !step.is_idle(genes)).take(count).collect();
            if steps.len() == count {
                return steps;
            }
        }
        let mut steps = self.all_moves(genes);
        rng.shuffle(&mut steps);
        steps.truncate(count);
        steps
    }

    /// In the order of their numbers.
    pub fn all_moves(&self, genes: &[Gene]) -> Vec<Move> {
        let steps = (0..self.move_count()).map(|number| self.numbered_move(number));
        steps.filter(|step| !step.is_idle(genes)).collect()
    }
}
