//! The alternating cycles in which two tours differ: the AB-cycles of Nagata and Kobayashi, "A
//! powerful genetic algorithm using edge assembly crossover for the traveling salesman problem"
//! (2013).

use crate::random::Rng;
use crate::space::Gene;
use crate::space::encoding::Tours;
use crate::space::encoding::permutation::{cyclic_pairs, successors};

/// Cycles, as an exchange takes them, that together turn `own` into `other`. Where there are several
/// such sets, it is a random one.
pub(super) fn cycles(tours: Tours, own: &[Gene], other: &[Gene], rng: &mut Rng) -> Vec<Vec<Gene>> {
    // A walk follows its own tour's edges backward, and the other's forward.
    let mut exits = [(own, other, true), (other, own, false)].map(|(tour, rest, is_backward)| {
        let after = successors(rest);
        let mut exits = vec![Exits::default(); tours.size];
        for (from, to) in cyclic_pairs(tour) {
            if after[from as usize] == to || (tours.is_symmetric && after[to as usize] == from) {
                continue;
            }
            if tours.is_symmetric || is_backward {
                exits[to as usize].push(from);
            }
            if tours.is_symmetric || !is_backward {
                exits[from as usize].push(to);
            }
        }
        exits
    });
    let mut cycles = vec![];
    let mut walk = vec![];
    for start in 0..tours.size as Gene {
        walk.clear();
        walk.push(start);
        while let Some(&city) = walk.last() {
            let exits = &mut exits[(walk.len() - 1) % 2];
            let Some(next) = exits[city as usize].take_any(rng) else { break };
            if tours.is_symmetric {
                exits[next as usize].take(city);
            }
            let mut alike = (walk.len() % 2..walk.len()).step_by(2);
            let Some(first) = alike.rfind(|&at| walk[at] == next) else {
                walk.push(next);
                continue;
            };
            let mut cycle = walk[first..].to_vec();
            // A cycle starts with an edge that it removes.
            cycle.rotate_left(first % 2);
            cycles.push(cycle);
            walk.truncate(first + 1);
        }
    }
    cycles
}

/// The ways to choose cycle `last` alone or with an earlier one. Two that each split a tour may
/// together leave it whole.
pub(super) fn choices(last: usize) -> impl Iterator<Item = impl Iterator<Item = usize> + Clone> {
    let partners = std::iter::once(None).chain((0..last).map(Some));
    partners.map(move |partner| partner.into_iter().chain([last]))
}

/// The cities to which unused edges lead from one.
#[derive(Clone, Copy, Default)]
struct Exits {
    cities: [Gene; 2],
    count: usize,
}

impl Exits {
    fn push(&mut self, city: Gene) {
        self.cities[self.count] = city;
        self.count += 1;
    }

    fn take(&mut self, city: Gene) {
        self.count -= 1;
        if self.cities[0] == city {
            self.cities[0] = self.cities[1];
        }
    }

    fn take_any(&mut self, rng: &mut Rng) -> Option<Gene> {
        let city = (self.count > 0).then(|| self.cities[rng.below(self.count)])?;
        self.take(city);
        Some(city)
    }
}
