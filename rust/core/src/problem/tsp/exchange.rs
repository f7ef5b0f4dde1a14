//! A change of some edges of a tour for as many others: a k-opt move.

use super::edges::Edges;
use crate::pareto::Cost;
use crate::space::Gene;

/// One or more alternating cycles.
///
/// A cycle lists cities `t0, t1, t2, ...`. It removes the edges from `t1` to `t0`, from `t3` to `t2`
/// and so on. It adds those from `t1` to `t2`, from `t3` to `t4`, and from the last to `t0`.
#[derive(Clone, Debug, Default)]
pub(super) struct Exchange {
    /// The cycles, end to end. An index into these is an *end* of a removed edge.
    pub cities: Vec<Gene>,
    /// For each end, the one to which an added edge joins it.
    pub joined: Vec<usize>,
    /// On a tour: for each removed edge in order, the position that it leaves and its end there.
    pub cuts: Vec<(Gene, Gene)>,
    /// On a tour: for each end, the other end of its segment.
    pub across: Vec<usize>,
}

impl Exchange {
    #[inline]
    pub fn set<'c>(&mut self, cycles: impl IntoIterator<Item = &'c [Gene]>) {
        self.cities.clear();
        self.joined.clear();
        for cycle in cycles {
            let (first, last) = (self.cities.len(), self.cities.len() + cycle.len() - 1);
            self.cities.extend_from_slice(cycle);
            self.joined.push(last);
            for end in (first + 1..last).step_by(2) {
                self.joined.extend([end + 1, end]);
            }
            self.joined.push(first);
        }
    }

    /// Each as its origin and its destination.
    pub fn removed(&self) -> impl Iterator<Item = (Gene, Gene)> {
        self.cities.as_chunks().0.iter().map(|&[to, from]| (from, to))
    }

    pub fn added(&self) -> impl Iterator<Item = (Gene, Gene)> {
        let origins = (1..self.cities.len()).step_by(2);
        origins.map(|end| (self.cities[end], self.cities[self.joined[end]]))
    }
}

/// The edges of one cycle: each that it adds, with the one that it removes at that one's destination.
#[inline]
pub(super) fn changes(cycle: &[Gene]) -> impl Iterator<Item = [(Gene, Gene); 2]> {
    let mut from = cycle[cycle.len() - 1];
    let pairs = cycle.as_chunks().0.iter();
    pairs.map(move |&[to, next]| [(std::mem::replace(&mut from, next), to), (next, to)])
}

/// Adds to `costs` what one cycle changes.
#[inline]
pub(super) fn add_change(edges: &Edges, cycle: &[Gene], costs: &mut [Cost]) {
    for [added, removed] in changes(cycle) {
        edges.add(added.0, added.1, costs);
        edges.subtract(removed.0, removed.1, costs);
    }
}
