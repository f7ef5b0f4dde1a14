//! Bit strings under the flip of one bit.

use super::{Gene, Move, Space};
use crate::random::Rng;

/// Strings of the given length, a gene of 0 or 1 per bit. Move `(i, i)` flips bit `i`.
#[derive(Clone, Copy, Debug)]
pub struct Bits(pub usize);

impl Space for Bits {
    fn size(&self) -> usize {
        self.0
    }

    fn defect(&self, genes: &[Gene]) -> Option<String> {
        let gene = genes.iter().find(|&&gene| gene > 1)?;
        Some(format!("is not a string of 0 and 1: it holds {gene}"))
    }

    fn random_solution(&self, rng: &mut Rng) -> Vec<Gene> {
        (0..self.0).map(|_| (rng.bits() >> 63) as Gene).collect()
    }

    fn first_solution(&self) -> Vec<Gene> {
        vec![0; self.0]
    }

    fn advance(&self, genes: &mut [Gene]) -> bool {
        let Some(zero) = genes.iter().rposition(|&gene| gene == 0) else { return false };
        genes[zero..].fill(0);
        genes[zero] = 1;
        true
    }

    fn solution_count(&self) -> Option<u64> {
        1u64.checked_shl(self.0 as u32)
    }

    fn move_count(&self) -> u32 {
        self.0 as u32
    }

    #[inline]
    fn numbered_move(&self, number: u32) -> Move {
        Move::new(number as usize, number as usize)
    }

    #[inline]
    fn apply(&self, step: Move, genes: &mut [Gene]) {
        genes[step.positions().0] ^= 1;
    }

    fn distance(&self, from: &[Gene], to: &[Gene]) -> usize {
        from.iter().zip(to).map(|(a, b)| a ^ b).sum::<Gene>() as usize
    }

    fn approaches(&self, from: &[Gene], to: &[Gene]) -> Vec<Move> {
        (0..self.0).filter(|&bit| from[bit] != to[bit]).map(|bit| Move::new(bit, bit)).collect()
    }

    fn adopt(&self, genes: &mut [Gene], guide: &[Gene], position: usize) {
        genes[position] = guide[position];
    }

    fn mutate(&self, genes: &mut [Gene], steps: usize, rng: &mut Rng) -> usize {
        for bit in rng.distinct(self.0).take(steps) {
            genes[bit] ^= 1;
        }
        steps.min(self.0)
    }

    /// Two-point crossover: the bits between two cuts are the second parent's.
    fn crossover(&self, first: &[Gene], second: &[Gene], rng: &mut Rng) -> Vec<Gene> {
        let (a, b) = rng.pair_below(self.0 + 1);
        let (mut child, between) = (first.to_vec(), a.min(b)..a.max(b));
        child[between.clone()].copy_from_slice(&second[between]);
        child
    }

    fn path(&self, from: &[Gene], to: &[Gene], rng: &mut Rng) -> Vec<Move> {
        let mut path = self.approaches(from, to);
        rng.shuffle(&mut path);
        path
    }
}
