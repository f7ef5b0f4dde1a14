//! Random numbers whose stream depends on the seed alone.
//!
//! The generator is xoshiro256++. The sampling on top of it is written here because `rand` does
//! not promise that its distributions give the same values from one version to the next.

use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng as _, SeedableRng};

#[derive(Clone, Debug)]
pub struct Rng(Xoshiro256PlusPlus);

impl Rng {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// An independent generator, seeded from this one.
    pub fn fork(&mut self) -> Self {
        Self::new(self.bits())
    }

    #[inline]
    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// Uniform in `0..bound`, with a bias under `bound / 2^64`.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.bits()) * bound as u128) >> 64) as usize
    }

    /// Two different values in `0..bound`, which must be at least 2.
    pub fn pair_below(&mut self, bound: usize) -> (usize, usize) {
        let (first, second) = (self.below(bound), self.below(bound - 1));
        (first, second + usize::from(second >= first))
    }

    /// Uniform in `[0, 1)`.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1u64 << 53) as f64
    }

    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    /// Standard normal, by Box and Muller. `libm` rounds alike on every platform.
    pub fn normal(&mut self) -> f64 {
        let radius = (-2.0 * libm::log(1.0 - self.unit())).sqrt();
        radius * libm::cos(std::f64::consts::TAU * self.unit())
    }

    /// The successes in `trials` with a chance of `mean / trials` each, in O(mean) draws.
    pub fn binomial(&mut self, trials: usize, mean: f64) -> usize {
        let log_failure = libm::log1p(-(mean / trials as f64).min(1.0));
        let (mut successes, mut made) = (0, 0.0);
        loop {
            // The trials up to the next success are geometric.
            made += (libm::log(1.0 - self.unit()) / log_failure).floor() + 1.0;
            if made > trials as f64 || made.is_nan() {
                return successes;
            }
            successes += 1;
        }
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    /// The values of `0..bound` in uniformly random order, drawn as they are needed.
    pub fn distinct(&mut self, bound: usize) -> impl Iterator<Item = usize> {
        let mut left: Vec<usize> = (0..bound).collect();
        (1..=bound).rev().map(move |count| left.swap_remove(self.below(count)))
    }
}

/// A bijection on 64 bits in which each input bit affects each output bit (SplitMix64's finaliser).
#[inline]
pub fn mix(mut bits: u64) -> u64 {
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}
