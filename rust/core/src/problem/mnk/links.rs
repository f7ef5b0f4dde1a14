//! Which bits each site reads, and the reverse.

use std::ops::Range;

use crate::Result;
use crate::error::require;
use crate::problem::MAX_OBJECTIVES;
use crate::random::Rng;

const MAX_BITS: usize = 10_000;
const MAX_LINKS: usize = 100_000_000;

/// Refuses a landscape beyond the documented limits, before anything is allocated for it.
pub fn check_shape(size: usize, epistasis: &[usize]) -> Result<()> {
    require!(
        (1..=MAX_BITS).contains(&size),
        "an MNK-landscape has from 1 to {MAX_BITS} bits, not {size}"
    );
    require!(
        (1..=MAX_OBJECTIVES).contains(&epistasis.len()),
        "an MNK-landscape has from 1 to {MAX_OBJECTIVES} objectives, not {}",
        epistasis.len()
    );
    for &k in epistasis {
        require!(k < size, "k must be below the size, {size}, not {k}");
    }
    let links: usize = epistasis.iter().map(|k| size * (k + 1)).sum();
    require!(links <= MAX_LINKS, "{links} links exceed the limit of {MAX_LINKS}");
    Ok(())
}

/// For each objective, an equal number of bits for each site: itself and K distinct others.
pub(super) fn random_links(size: usize, epistasis: &[usize], rng: &mut Rng) -> Vec<Vec<u16>> {
    let mut others: Vec<u16> = (0..size as u16 - 1).collect();
    let of_objective = |&k: &usize| {
        let mut links = Vec::with_capacity(size * (k + 1));
        for bit in 0..size as u16 {
            links.push(bit);
            for drawn in 0..k {
                others.swap(drawn, drawn + rng.below(size - 1 - drawn));
                links.push(others[drawn] + u16::from(others[drawn] >= bit));
            }
        }
        links
    };
    epistasis.iter().map(of_objective).collect()
}

/// Links from outside, split by objective.
pub(super) fn checked(size: usize, objectives: usize, links: &[u16]) -> Result<Vec<Vec<u16>>> {
    let count = links.len() / size.saturating_mul(objectives).max(1);
    require!(count > 0 && count * size * objectives == links.len(), "each bit needs K + 1 links");
    check_shape(size, &vec![count - 1; objectives])?;
    for (site, bits) in links.chunks(count).enumerate() {
        let is_fit = |at: usize| usize::from(bits[at]) < size && !bits[..at].contains(&bits[at]);
        require!(
            (0..count).all(is_fit),
            "the links of bit {} in objective {} must be distinct and below {size}, not {bits:?}",
            site % size,
            site / size
        );
    }
    Ok(links.chunks(count * size).map(<[u16]>::to_vec).collect())
}

/// The sites that read each bit, as one list of entries by bit and then by objective.
pub(super) struct Dependents {
    objectives: usize,
    starts: Vec<usize>,
    sites: Vec<u32>,
}

impl Dependents {
    /// Also gives, for each entry, the bit's place among the site's links, modulo 256.
    pub fn new(size: usize, links: &[Vec<u16>]) -> (Self, Vec<u8>) {
        let objectives = links.len();
        let mut starts = vec![0; size * objectives + 1];
        for (objective, links) in links.iter().enumerate() {
            for &bit in links {
                starts[usize::from(bit) * objectives + objective + 1] += 1;
            }
        }
        for group in 1..starts.len() {
            starts[group] += starts[group - 1];
        }
        let (mut next, entries) = (starts.clone(), starts[size * objectives]);
        let (mut sites, mut places) = (vec![0; entries], vec![0; entries]);
        for (objective, links) in links.iter().enumerate() {
            for (site, bits) in (objective * size..).zip(links.chunks(links.len() / size)) {
                for (place, &bit) in bits.iter().enumerate() {
                    let entry = &mut next[usize::from(bit) * objectives + objective];
                    (sites[*entry], places[*entry]) = (site as u32, place as u8);
                    *entry += 1;
                }
            }
        }
        (Self { objectives, starts, sites }, places)
    }

    pub fn len(&self) -> usize {
        self.sites.len()
    }

    /// The entries of a bit, and their sites.
    #[inline]
    pub fn of_bit(&self, bit: usize) -> (Range<usize>, &[u32]) {
        let entries = self.starts[bit * self.objectives]..self.starts[(bit + 1) * self.objectives];
        (entries.clone(), &self.sites[entries])
    }

    /// Where a bit's entries for each objective end.
    #[inline]
    pub fn ends(&self, bit: usize) -> &[usize] {
        &self.starts[bit * self.objectives + 1..][..self.objectives]
    }
}
