//! Paths between tours that keep every edge which the two share.
//!
//! Each move adds an edge of the guide, and cuts only edges that the guide lacks. Shortest paths
//! are NP-hard to find (Caprara, "Sorting by reversals is difficult", 1997).

use super::Paths;
use crate::random::Rng;
use crate::space::encoding::Tours;
use crate::space::encoding::permutation::{inverse, successors};
use crate::space::moves::{Kind, Move};
use crate::space::solution::Gene;

/// No move changes more edges than this.
const EDGES_PER_MOVE: usize = 3;

/// How a tour differs from a guide.
struct Difference<'a> {
    tours: Tours,
    genes: &'a [Gene],
    positions: Vec<Gene>,
    /// The city after each, in the guide.
    wanted: &'a [Gene],
}

impl<'a> Difference<'a> {
    fn new(tours: Tours, genes: &'a [Gene], wanted: &'a [Gene]) -> Self {
        Self { tours, genes, positions: inverse(genes), wanted }
    }

    fn after(&self, position: usize) -> usize {
        if position + 1 == self.tours.size { 0 } else { position + 1 }
    }

    fn before(&self, position: usize) -> usize {
        position.checked_sub(1).unwrap_or(self.tours.size - 1)
    }

    /// Whether the guide lacks the edge that leaves this position.
    fn is_loose(&self, position: usize) -> bool {
        let (from, to) = (self.genes[position], self.genes[self.after(position)]);
        let is_reversed = self.tours.is_symmetric && self.wanted[to as usize] == from;
        self.wanted[from as usize] != to && !is_reversed
    }

    /// A move that adds the guide's edge out of `city`, unless the tour has it.
    fn joining(&self, city: Gene) -> Option<Move> {
        let from = self.positions[city as usize] as usize;
        let to = self.positions[self.wanted[city as usize] as usize] as usize;
        if self.after(from) == to {
            return None;
        }
        if !self.tours.is_symmetric {
            return self.shift(from, to);
        }
        if self.after(to) == from {
            return None;
        }
        let reversal = |a: usize, b: usize| {
            let step = Move::Reversal(a.min(b) as u16 + 1, a.max(b) as u16);
            (self.is_loose(a) && self.is_loose(b)).then_some(step)
        };
        reversal(from, to).or_else(|| reversal(self.before(from), self.before(to))).or_else(|| {
            if self.is_loose(from) { self.shift(from, to) } else { self.shift(to, from) }
        })
    }

    /// Moves the shared stretch that starts at `to`, so that it follows `from`.
    fn shift(&self, from: usize, to: usize) -> Option<Move> {
        let onward = std::iter::successors(Some(to), |&position| Some(self.after(position)));
        let last = onward.take(self.tours.size).find(|&position| self.is_loose(position))?;
        Some(Move::shift([from + 1, self.before(to) + 1, last + 1]))
    }
}

impl Paths for Tours {
    fn step_kind(&self) -> Kind {
        if self.is_symmetric { Kind::Reversal } else { Kind::Shift }
    }

    fn distance(&self, from: &[Gene], to: &[Gene]) -> usize {
        let wanted = successors(to);
        let difference = Difference::new(*self, from, &wanted);
        let unshared = (0..self.size).filter(|&position| difference.is_loose(position));
        unshared.count().div_ceil(EDGES_PER_MOVE)
    }

    /// A move for each edge of the guide that the tour lacks.
    fn approaches(&self, from: &[Gene], to: &[Gene]) -> Vec<Move> {
        let wanted = successors(to);
        let difference = Difference::new(*self, from, &wanted);
        let mut moves: Vec<Move> = to.iter().filter_map(|&city| difference.joining(city)).collect();
        // One move may add several of the edges.
        moves.sort_unstable();
        moves.dedup();
        moves
    }

    /// Adds the guide's edge that leaves this position of the guide.
    fn adopt(&self, genes: &mut [Gene], guide: &[Gene], position: usize) {
        let wanted = successors(guide);
        if let Some(step) = Difference::new(*self, genes, &wanted).joining(guide[position]) {
            step.apply(genes);
        }
    }

    fn path(&self, from: &[Gene], to: &[Gene], rng: &mut Rng) -> Vec<Move> {
        let wanted = successors(to);
        let mut genes = from.to_vec();
        let mut positions = inverse(from);
        let mut path = vec![];
        for city in rng.distinct(self.size) {
            let difference = Difference { tours: *self, genes: &genes, positions, wanted: &wanted };
            let step = difference.joining(city as Gene);
            positions = difference.positions;
            let Some(step) = step else { continue };
            step.apply(&mut genes);
            let (first, last) = step.positions();
            for position in first..=last {
                positions[genes[position] as usize] = position as Gene;
            }
            path.push(step);
        }
        path
    }
}
