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

pub fn defect(genes: &[Gene]) -> Option<String> {
    let mut seen = vec![false; genes.len()];
    let fault = genes.iter().find_map(|&gene| match seen.get_mut(gene as usize) {
        None => Some(format!("holds {gene}")),
        Some(seen) => std::mem::replace(seen, true).then(|| format!("repeats {gene}")),
    })?;
    Some(format!("is not a permutation of 0 to {}: it {fault}", genes.len() - 1))
}
