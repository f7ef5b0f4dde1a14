//! Where contributions come from. They are fixed point, so their sums are exact in any order.

use std::ops::Range;

use crate::Result;
use crate::error::require;
use crate::pareto::Cost;
use crate::random::{Rng, mix};

/// Sums stay below 2^50, where distinct costs are distinct doubles even after a division.
const SUM_BITS: u32 = 50;

/// Maps the patterns of sites to their contributions.
pub trait Source: Send + Sync {
    /// Costs per unit of contribution.
    fn scale(&self) -> f64;

    /// Each site's pattern when all bits are 0. No two sites ever share a pattern.
    fn blank_patterns(&self) -> Vec<u64>;

    /// What a flip of `bit` does to the pattern of the site of each of its `entries`.
    fn toggles(&self, bit: usize, entries: Range<usize>) -> impl Iterator<Item = u64>;

    /// A contribution, negated.
    fn cost(&self, pattern: u64) -> Cost;
}

fn contribution_bits(size: usize) -> u32 {
    SUM_BITS - size.next_power_of_two().ilog2()
}

/// Uniform contributions from a hash of random keys, one per site and one per bit.
pub struct Hashed {
    site_keys: Vec<u64>,
    bit_keys: Vec<u64>,
    shift: u32,
}

impl Hashed {
    pub(super) fn new(size: usize, objectives: usize, rng: &mut Rng) -> Self {
        // The generator is linear in its state, and keys must not cancel each other.
        let mut keys = |count| (0..count).map(|_| mix(rng.bits())).collect();
        let shift = 64 - contribution_bits(size);
        Self { site_keys: keys(size * objectives), bit_keys: keys(size), shift }
    }
}

impl Source for Hashed {
    fn scale(&self) -> f64 {
        (1u64 << (64 - self.shift)) as f64
    }

    fn blank_patterns(&self) -> Vec<u64> {
        self.site_keys.clone()
    }

    #[inline]
    fn toggles(&self, bit: usize, entries: Range<usize>) -> impl Iterator<Item = u64> {
        let key = self.bit_keys[bit];
        entries.map(move |_| key)
    }

    #[inline]
    fn cost(&self, pattern: u64) -> Cost {
        -((mix(pattern) >> self.shift) as Cost)
    }
}

/// Given contributions: a pattern is an index into all the tables laid end to end.
pub struct Tabulated {
    costs: Vec<Cost>,
    table_length: usize,
    places: Vec<u8>,
    scale: f64,
}

impl Tabulated {
    pub(super) fn new(
        size: usize,
        objectives: usize,
        places: Vec<u8>,
        tables: &[f64],
    ) -> Result<Self> {
        let (sites, links) = (size * objectives, places.len() / (size * objectives));
        require!(
            links < 32 && tables.len() as u64 == (sites as u64) << links,
            "each bit needs a table of 2^{links} contributions for each objective"
        );
        require!(tables.iter().all(|value| value.is_finite()), "contributions must be finite");
        let largest = tables.iter().fold(0.0, |largest, value| value.abs().max(largest));
        let scale = libm::ldexp(1.0, contribution_bits(size) as i32 - libm::frexp(largest).1);
        require!(
            (scale * size as f64).is_normal(),
            "the contributions are beyond the range of floating point; rescale them"
        );
        let costs = tables.iter().map(|value| -(value * scale).round() as Cost).collect();
        Ok(Self { costs, table_length: 1 << links, places, scale })
    }
}

impl Source for Tabulated {
    fn scale(&self) -> f64 {
        self.scale
    }

    fn blank_patterns(&self) -> Vec<u64> {
        (0..self.costs.len() as u64).step_by(self.table_length).collect()
    }

    #[inline]
    fn toggles(&self, _: usize, entries: Range<usize>) -> impl Iterator<Item = u64> {
        self.places[entries].iter().map(|place| 1 << place)
    }

    #[inline]
    fn cost(&self, pattern: u64) -> Cost {
        self.costs[pattern as usize]
    }
}
