//! What a solution is, apart from any move.

mod bits;
mod integers;
pub(crate) mod permutation;
mod subsets;
mod tours;

use super::features::Features;
use super::solution::Gene;
use crate::random::Rng;
pub use bits::BitStrings;
pub use integers::Integers;
pub use permutation::Permutations;
pub use subsets::Subsets;
pub use tours::Tours;

/// A set of solutions of one size.
pub trait Encoding: Send + Sync {
    /// Genes per solution.
    fn size(&self) -> usize;

    /// Why `genes`, of the right length, is not a solution, if it is not.
    fn defect(&self, genes: &[Gene]) -> Option<String>;

    /// Where a solution can be written in several ways, the one that users see, unless `genes` is
    /// that one.
    fn normal_form(&self, _genes: &[Gene]) -> Option<Vec<Gene>> {
        None
    }

    /// A uniformly random solution, unless the encoding says otherwise.
    fn random_solution(&self, rng: &mut Rng) -> Vec<Gene>;

    /// A random solution for the place `share`, from 0 to 1, in a sample that should be varied.
    /// Uniform strings all have about half their bits set, so there it is the density.
    fn varied_solution(&self, _share: f64, rng: &mut Rng) -> Vec<Gene> {
        self.random_solution(rng)
    }

    /// True if any choice of genes from two solutions, position by position, is a solution too.
    fn has_free_genes(&self) -> bool {
        false
    }

    /// The ways in which a model of the objectives may look at a solution.
    fn features(&self) -> Vec<Box<dyn Features>> {
        vec![]
    }

    /// The first solution in lexicographic order.
    fn first_solution(&self) -> Vec<Gene>;

    /// Steps to the next solution in that order, unless this is the last.
    fn advance(&self, genes: &mut [Gene]) -> bool;

    /// How many solutions there are, if that fits 64 bits.
    fn solution_count(&self) -> Option<u64>;
}
