//! What the spaces of permutations share.

use super::Gene;
use crate::random::Rng;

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
pub fn destinations(from: &[Gene], to: &[Gene]) -> Vec<Gene> {
    let home = inverse(to);
    from.iter().map(|&gene| home[gene as usize]).collect()
}

pub fn count(size: usize) -> Option<u64> {
    (1..=size as u64).try_fold(1, u64::checked_mul)
}

/// Steps to the next permutation in lexicographic order, unless this is the last.
pub fn advance(genes: &mut [Gene]) -> bool {
    let Some(rise) = genes.windows(2).rposition(|pair| pair[0] < pair[1]) else { return false };
    genes[rise + 1..].reverse();
    let larger = rise + 1 + genes[rise + 1..].partition_point(|&gene| gene < genes[rise]);
    genes.swap(rise, larger);
    true
}

pub fn defect(genes: &[Gene]) -> Option<String> {
    let mut seen = vec![false; genes.len()];
    let fault = genes.iter().find_map(|&gene| match seen.get_mut(gene as usize) {
        None => Some(format!("holds {gene}")),
        Some(seen) => std::mem::replace(seen, true).then(|| format!("repeats {gene}")),
    })?;
    Some(format!("is not a permutation of 0 to {}: it {fault}", genes.len() - 1))
}

/// The methods of [`super::Space`] that do not depend on the moves, for a tuple of the size.
macro_rules! solutions {
    () => {
        fn size(&self) -> usize {
            self.0
        }

        fn defect(&self, genes: &[Gene]) -> Option<String> {
            permutation::defect(genes)
        }

        fn random_solution(&self, rng: &mut Rng) -> Vec<Gene> {
            permutation::random(self.0, rng)
        }

        fn first_solution(&self) -> Vec<Gene> {
            (0..self.0 as Gene).collect()
        }

        fn advance(&self, genes: &mut [Gene]) -> bool {
            permutation::advance(genes)
        }

        fn solution_count(&self) -> Option<u64> {
            permutation::count(self.0)
        }
    };
}
pub(super) use solutions;
