//! Orders of distinct elements.

use super::Encoding;
use crate::random::Rng;
use crate::space::features::{self, Features};
use crate::space::solution::Gene;

/// The orders of 0 up to, but not including, the given size.
#[derive(Clone, Copy, Debug)]
pub struct Permutations(pub usize);

impl Encoding for Permutations {
    fn size(&self) -> usize {
        self.0
    }

    fn defect(&self, genes: &[Gene]) -> Option<String> {
        let mut seen = vec![false; genes.len()];
        let fault = genes.iter().find_map(|&gene| match seen.get_mut(gene as usize) {
            None => Some(format!("holds {gene}")),
            Some(seen) => std::mem::replace(seen, true).then(|| format!("repeats {gene}")),
        })?;
        Some(format!("is not a permutation of 0 to {}: it {fault}", genes.len() - 1))
    }

    fn random_solution(&self, rng: &mut Rng) -> Vec<Gene> {
        random(self.0, rng)
    }

    fn features(&self) -> Vec<Box<dyn Features>> {
        features::of_permutations(self.0)
    }

    fn first_solution(&self) -> Vec<Gene> {
        (0..self.0 as Gene).collect()
    }

    fn advance(&self, genes: &mut [Gene]) -> bool {
        let Some(rise) = genes.windows(2).rposition(|pair| pair[0] < pair[1]) else { return false };
        genes[rise + 1..].reverse();
        let larger = rise + 1 + genes[rise + 1..].partition_point(|&gene| gene < genes[rise]);
        genes.swap(rise, larger);
        true
    }

    fn solution_count(&self) -> Option<u64> {
        (1..=self.0 as u64).try_fold(1, u64::checked_mul)
    }
}

pub fn random(size: usize, rng: &mut Rng) -> Vec<Gene> {
    let mut genes: Vec<Gene> = (0..size as Gene).collect();
    rng.shuffle(&mut genes);
    genes
}

/// The position of each element.
pub fn inverse(genes: &[Gene]) -> Vec<Gene> {
    let mut positions = vec![0; genes.len()];
    for (position, &gene) in genes.iter().enumerate() {
        positions[gene as usize] = position as Gene;
    }
    positions
}

/// For each position of `from`, where `to` has that element.
pub fn destinations(from: &[Gene], to: &[Gene]) -> Vec<usize> {
    let home = inverse(to);
    from.iter().map(|&gene| home[gene as usize] as usize).collect()
}

/// The element after each, with the first after the last.
pub fn successors(genes: &[Gene]) -> Vec<Gene> {
    let mut after = vec![0; genes.len()];
    for (from, to) in cyclic_pairs(genes) {
        after[from as usize] = to;
    }
    after
}

/// Each element with the next, and the last with the first: the edges of a tour.
pub fn cyclic_pairs(genes: &[Gene]) -> impl Iterator<Item = (Gene, Gene)> {
    let closing = genes.last().copied().zip(genes.first().copied());
    genes.windows(2).map(|pair| (pair[0], pair[1])).chain(closing)
}
