//! Round trips through all cities.

use super::{Encoding, Permutations};
use crate::random::Rng;
use crate::space::features::{self, Features};
use crate::space::solution::Gene;

/// Permutations of the cities, of which all rotations are one tour.
///
/// A tour's normal form starts at city 0 and, if its direction does not matter, goes on to the
/// lower of that city's two neighbours. Everything accepts the other forms too.
#[derive(Clone, Copy, Debug)]
pub struct Tours {
    pub size: usize,
    /// Whether a tour and its reversal are one.
    pub is_symmetric: bool,
}

impl Tours {
    pub fn normalise(self, genes: &mut [Gene]) {
        let start = genes.iter().position(|&city| city == 0).unwrap_or(0);
        genes.rotate_left(start);
        if self.runs_backward(genes) {
            genes[1..].reverse();
        }
    }

    /// Whether there is more than one tour.
    pub fn has_choice(self) -> bool {
        self.size > 2 + usize::from(self.is_symmetric)
    }

    fn runs_backward(self, genes: &[Gene]) -> bool {
        self.is_symmetric && self.size > 2 && genes[1] > genes[self.size - 1]
    }
}

impl Encoding for Tours {
    fn size(&self) -> usize {
        self.size
    }

    fn defect(&self, genes: &[Gene]) -> Option<String> {
        Permutations(self.size).defect(genes)
    }

    fn normal_form(&self, genes: &[Gene]) -> Option<Vec<Gene>> {
        (genes[0] != 0 || self.runs_backward(genes)).then(|| {
            let mut normal = genes.to_vec();
            self.normalise(&mut normal);
            normal
        })
    }

    fn random_solution(&self, rng: &mut Rng) -> Vec<Gene> {
        let mut genes = Permutations(self.size).random_solution(rng);
        self.normalise(&mut genes);
        genes
    }

    fn features(&self) -> Vec<Box<dyn Features>> {
        features::of_permutations(self.size)
    }

    fn first_solution(&self) -> Vec<Gene> {
        Permutations(self.size).first_solution()
    }

    fn advance(&self, genes: &mut [Gene]) -> bool {
        while Permutations(self.size - 1).advance(&mut genes[1..]) {
            if !self.runs_backward(genes) {
                return true;
            }
        }
        false
    }

    fn solution_count(&self) -> Option<u64> {
        let least_factor = 2 + u64::from(self.is_symmetric);
        (least_factor..self.size as u64).try_fold(1, u64::checked_mul)
    }
}
