//! A tour that can test and make any exchange.
//!
//! The test is that of Helsgaun, "General k-opt submoves for the Lin-Kernighan TSP heuristic"
//! (2009): the removed edges cut the tour into segments, and the added ones must lead through all.

use super::candidates::Graph;
use super::exchange::Exchange;
use super::link::{Length, Link};
use crate::space::Gene;
use crate::space::encoding::permutation::cyclic_pairs;

/// Stands in a link between the removal of an edge and the adding of another.
const VACANT: Gene = Gene::MAX;

#[derive(Default)]
pub(super) struct Tour {
    pub order: Vec<Gene>,
    positions: Vec<Gene>,
    /// Each city's two edges. In a directed tour, the one that enters it comes first.
    links: Vec<[Link; 2]>,
    pub length: Length,
    /// Room for the cities that an exchange moves.
    moved: Vec<Gene>,
}

impl Tour {
    pub fn assign(&mut self, graph: &Graph, genes: &[Gene]) {
        genes.clone_into(&mut self.order);
        self.positions.resize(genes.len(), 0);
        self.links.resize(genes.len(), Default::default());
        self.length = 0;
        for (position, (from, to)) in cyclic_pairs(genes).enumerate() {
            let length = graph.length(from, to);
            self.positions[from as usize] = position as Gene;
            self.links[from as usize][1] = Link { length, city: to };
            self.links[to as usize][0] = Link { length, city: from };
            self.length += length;
        }
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.order.clone_from(&other.order);
        self.positions.clone_from(&other.positions);
        self.links.clone_from(&other.links);
        self.length = other.length;
    }

    #[inline(always)]
    pub fn links(&self, city: Gene) -> &[Link; 2] {
        &self.links[city as usize]
    }

    #[inline]
    pub fn position(&self, city: Gene) -> usize {
        self.positions[city as usize] as usize
    }

    #[inline]
    pub fn after(&self, position: usize) -> usize {
        if position + 1 == self.order.len() { 0 } else { position + 1 }
    }

    /// Whether these cycles together leave one tour. It fills in `exchange` for them.
    #[inline]
    pub fn allows<'c>(
        &self,
        cycles: impl IntoIterator<Item = &'c [Gene]>,
        exchange: &mut Exchange,
    ) -> bool {
        exchange.set(cycles);
        let Exchange { cities, joined, cuts, across } = exchange;
        cuts.clear();
        for (edge, &[a, b]) in cities.as_chunks().0.iter().enumerate() {
            let (a, b) = (self.position(a), self.position(b));
            let (position, end) =
                if self.after(a) == b { (a, 2 * edge) } else { (b, 2 * edge + 1) };
            cuts.push((position as Gene, end as Gene));
        }
        cuts.sort_unstable_by_key(|&(position, _)| position);
        across.resize(cities.len(), 0);
        let mut start = cuts[cuts.len() - 1].1 as usize ^ 1;
        for &(_, end) in cuts.iter() {
            across[start] = end as usize;
            across[end as usize] = start;
            start = end as usize ^ 1;
        }
        let (mut end, mut segments) = (joined[across[0]], 1);
        while end != 0 {
            end = joined[across[end]];
            segments += 1;
        }
        segments == cuts.len()
    }

    /// Writes the tour that an exchange, just allowed, would give.
    pub fn write_changed(&self, exchange: &Exchange, genes: &mut Vec<Gene>) {
        genes.clear();
        self.write_segments(exchange, 0, exchange.cuts.len(), genes);
    }

    /// Exchanges the edges of these cycles if it allows them, and returns whether it does.
    pub fn exchange<'c>(
        &mut self,
        graph: &Graph,
        cycles: impl IntoIterator<Item = &'c [Gene]>,
        exchange: &mut Exchange,
    ) -> bool {
        let is_allowed = self.allows(cycles, exchange);
        if is_allowed {
            self.reorder(exchange);
            self.relink(graph, exchange);
        }
        is_allowed
    }

    /// The longest segment stays where it is.
    fn reorder(&mut self, exchange: &Exchange) {
        let size = self.order.len();
        let span = |&&(last, end): &&(Gene, Gene)| {
            let first = self.position(exchange.cities[exchange.across[end as usize]]);
            let last = last as usize;
            if first <= last { last - first } else { last + size - first }
        };
        let Some(&(last, end)) = exchange.cuts.iter().max_by_key(span) else { return };
        let mut moved = std::mem::take(&mut self.moved);
        moved.clear();
        let entrance = exchange.joined[end as usize];
        self.write_segments(exchange, entrance, exchange.cuts.len() - 1, &mut moved);
        let start = self.after(last as usize);
        let (to_end, wrapped) = moved.split_at(moved.len().min(size - start));
        for (start, cities) in [(start, to_end), (0, wrapped)] {
            self.order[start..][..cities.len()].copy_from_slice(cities);
            for (&city, position) in cities.iter().zip(start as Gene..) {
                self.positions[city as usize] = position;
            }
        }
        self.moved = moved;
    }

    /// Appends `count` segments in their new order, from the one that is entered at `entrance`.
    fn write_segments(
        &self,
        exchange: &Exchange,
        mut entrance: usize,
        count: usize,
        genes: &mut Vec<Gene>,
    ) {
        for _ in 0..count {
            let exit = exchange.across[entrance];
            let position = |end: usize| self.position(exchange.cities[end]);
            let (from, to, outside) = (position(entrance), position(exit), position(entrance ^ 1));
            let is_forward = self.after(outside) == from;
            let (first, last) = if is_forward { (from, to) } else { (to, from) };
            let written = genes.len();
            if first <= last {
                genes.extend_from_slice(&self.order[first..=last]);
            } else {
                genes.extend_from_slice(&self.order[first..]);
                genes.extend_from_slice(&self.order[..=last]);
            }
            if !is_forward {
                genes[written..].reverse();
            }
            entrance = exchange.joined[exit];
        }
    }

    fn relink(&mut self, graph: &Graph, exchange: &Exchange) {
        // The first guess is right in a directed tour, which so keeps its links in order.
        let mut replace = |city: Gene, guess: usize, old: Gene, new: Link| {
            let links = &mut self.links[city as usize];
            let side = if links[guess].city == old { guess } else { 1 - guess };
            std::mem::replace(&mut links[side], new).length
        };
        let vacant = Link { length: 0, city: VACANT };
        for (from, to) in exchange.removed() {
            self.length -= replace(from, 1, to, vacant);
            replace(to, 0, from, vacant);
        }
        for (from, to) in exchange.added() {
            let length = graph.length(from, to);
            replace(from, 1, VACANT, Link { length, city: to });
            replace(to, 0, VACANT, Link { length, city: from });
            self.length += length;
        }
    }
}
