//! Distances and paths between solutions, for the kinds of move under which they are known.

mod assign;
mod exchange;
mod flip;
mod insertion;
mod swap;
mod tour;

use super::moves::{Kind, Move};
use super::solution::Gene;
use crate::random::Rng;
pub use assign::AssignmentPaths;
pub use exchange::ExchangePaths;

/// What path relinking needs. A path need not be a shortest one, which for some kinds of move is
/// too hard to find, but it has at least as many moves as its ends are apart.
pub trait Paths: Send + Sync {
    /// The kind of move that the paths are made of.
    fn step_kind(&self) -> Kind;

    /// The fewest moves between two solutions, or a lower bound on them.
    fn distance(&self, from: &[Gene], to: &[Gene]) -> usize;

    /// The moves with which a path from `from` to `to` may start.
    fn approaches(&self, from: &[Gene], to: &[Gene]) -> Vec<Move>;

    /// Takes over what the guide has at one position, by at most one move.
    fn adopt(&self, genes: &mut [Gene], guide: &[Gene], position: usize);

    /// The moves of a random path.
    fn path(&self, from: &[Gene], to: &[Gene], rng: &mut Rng) -> Vec<Move>;

    /// A random path that completes one part of the difference before it starts the next, where
    /// differences have parts.
    fn orderly_path(&self, from: &[Gene], to: &[Gene], rng: &mut Rng) -> Vec<Move> {
        self.path(from, to, rng)
    }
}
