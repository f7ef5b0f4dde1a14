//! The kinds of move, a file for each.

mod assign;
mod by_position;
mod exchange;
mod flip;
mod insertion;
mod pairs;
mod reversal;
mod step;
mod swap;
mod tour;

use super::moves::{Kind, Move};
use super::solution::Gene;
use crate::random::Rng;
pub use assign::Assignments;
pub use exchange::Exchanges;
pub use flip::{Flips, FlipsWithin};
pub use insertion::Insertions;
pub use reversal::Reversals;
pub use step::Steps;
pub use swap::Swaps;
pub use tour::{OrOpt, TwoOpt};

/// Idle moves that are drawn before a solution is taken to have no other.
const MAX_DRAWS: usize = 64;

/// All the moves of one kind, numbered from 0. The numbers do not depend on the solution.
pub trait Neighbourhood: Send + Sync {
    fn kind(&self) -> Kind;

    fn move_count(&self) -> u32;

    /// The move with a number in `0..move_count()`.
    fn numbered_move(&self, number: u32) -> Move;

    /// The number of the move that nested loops over the positions come to at `rank`.
    fn fixed_number(&self, rank: u32) -> u32 {
        rank
    }

    /// The inverse of [`Neighbourhood::fixed_number`].
    fn fixed_rank(&self, number: u32) -> u32 {
        number
    }

    /// Whether some moves leave some solutions as they are. Those cost no evaluation.
    fn has_idle_moves(&self) -> bool {
        false
    }

    /// A random move that changes `genes`, if one is found.
    fn random_move(&self, genes: &[Gene], rng: &mut Rng) -> Option<Move> {
        let draw = |_| self.numbered_move(rng.below(self.move_count() as usize) as u32);
        (0..MAX_DRAWS).map(draw).find(|step| !step.is_idle(genes))
    }

    /// Makes up to `steps` random moves that, as far as the kind allows, do not undo each other.
    /// Returns how many it made.
    fn mutate(&self, genes: &mut [Gene], steps: usize, rng: &mut Rng) -> usize {
        self.wander(genes, steps, rng)
    }

    /// Makes up to `steps` independent random moves, and returns how many.
    fn wander(&self, genes: &mut [Gene], steps: usize, rng: &mut Rng) -> usize {
        for made in 0..steps {
            let Some(step) = self.random_move(genes, rng) else { return made };
            step.apply(genes);
        }
        steps
    }
}
