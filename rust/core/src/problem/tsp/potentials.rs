//! Amounts for each city that, added to its edges, change every tour's length alike.
//!
//! Held and Karp (1970) choose them so that each city is among the nearest of as many others as a
//! tour needs. A remote city then gets into others' candidates, and a tour's own edges come out
//! cheap, which makes the gain criterion prune more. These are a few sweeps of coordinate ascent on
//! the dual of the 2-matching problem, or of the assignment problem if edges have a direction.

use super::link::{Length, Link};
use super::params::PARAMS;

/// The amount for the edges that enter each city, given as many `links` out of each. With symmetric
/// costs it is for those that leave it too.
pub(super) fn potentials(links: &[Link], size: usize, is_symmetric: bool) -> Vec<Length> {
    let mut potentials = vec![0; size];
    let rows = links.chunks(links.len() / size);
    for _ in 0..PARAMS.candidates.sweeps {
        if is_symmetric {
            for (city, row) in rows.clone().enumerate() {
                let mut least = Least::<3>::new();
                for link in row {
                    least.add(link.length + potentials[link.city as usize]);
                }
                potentials[city] = least.threshold().map_or(0, |threshold| -threshold);
            }
            continue;
        }
        let mut entering = vec![Least::<2>::new(); size];
        for row in rows.clone() {
            let mut leaving = Least::<2>::new();
            for link in row {
                leaving.add(link.length + potentials[link.city as usize]);
            }
            let threshold = leaving.threshold().unwrap_or(0);
            for link in row {
                entering[link.city as usize].add(link.length - threshold);
            }
        }
        for (potential, least) in potentials.iter_mut().zip(entering) {
            *potential = least.threshold().map_or(*potential, |threshold| -threshold);
        }
    }
    potentials
}

/// The `N` least of some lengths, in order.
#[derive(Clone, Copy)]
struct Least<const N: usize>([Length; N]);

impl<const N: usize> Least<N> {
    fn new() -> Self {
        Self([Length::MAX; N])
    }

    #[inline]
    fn add(&mut self, mut length: Length) {
        for kept in &mut self.0 {
            (*kept, length) = (length.min(*kept), length.max(*kept));
        }
    }

    /// Halfway between the last two, so that as many are below it as a tour has at a city.
    fn threshold(self) -> Option<Length> {
        (self.0[N - 1] < Length::MAX).then(|| self.0[N - 2].midpoint(self.0[N - 1]))
    }
}
