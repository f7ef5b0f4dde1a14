//! The search for alternating cycles of Lin and Kernighan, "An effective heuristic algorithm for the
//! traveling-salesman problem" (1973).
//!
//! A path removes an edge of the tour, adds a candidate edge from its loose end, removes an edge
//! there, and so on. By their gain criterion, a cycle that shortens the tour has a start from which
//! every part of it gains too, so a path can be dropped as soon as it does not.

use std::ops::ControlFlow;

use super::candidates::Graph;
use super::link::Length;
use super::tour::Tour;
use crate::space::Gene;

pub(super) trait Visitor {
    /// What the paths may lose, in all. With 0 they must gain.
    fn slack(&self) -> Length;

    /// Whether a path may remove this edge.
    fn may_remove(&self, _from: Gene, _to: Gene) -> bool {
        true
    }

    /// Sees a path that would gain `gain` if its closing edge were free.
    fn visit(&mut self, cycle: &[Gene], gain: Length) -> ControlFlow<()>;
}

pub(super) struct Paths<'a, V> {
    pub graph: &'a Graph<'a>,
    pub tour: &'a Tour,
    /// The most edges that a path removes.
    pub depth: usize,
    pub visitor: V,
    /// How many paths have been visited.
    pub visited: u64,
}

/// The most edges that any path removes.
const MAX_DEPTH: usize = 8;

impl<V: Visitor> Paths<'_, V> {
    /// Visits the paths that first remove the edge from `end` to `anchor`, for a gain of `gain`.
    pub fn from(&mut self, anchor: Gene, end: Gene, gain: Length) -> ControlFlow<()> {
        let mut cycle = [0; 2 * MAX_DEPTH];
        cycle[..2].copy_from_slice(&[anchor, end]);
        if self.graph.edges.is_symmetric {
            self.extend::<2>(&mut cycle, 1, gain)
        } else {
            self.extend::<1>(&mut cycle, 1, gain)
        }
    }

    /// A city has `SIDES` edges that may make room for one that is added to it.
    fn extend<const SIDES: usize>(
        &mut self,
        cycle: &mut [Gene; 2 * MAX_DEPTH],
        removed: usize,
        gain: Length,
    ) -> ControlFlow<()> {
        let (graph, tour) = (self.graph, self.tour);
        let end = cycle[2 * removed - 1];
        let [before, after] = tour.links(end);
        // A cycle within the slack has a start from which its parts keep within their shares of it.
        let allowance = self.visitor.slack() * removed as Length / self.depth as Length;
        for added in graph.candidates(end) {
            let gain = gain - added.length;
            if gain + allowance <= 0 {
                break;
            }
            if added.city == after.city || (SIDES == 2 && added.city == before.city) {
                continue;
            }
            for freed in &tour.links(added.city)[..SIDES] {
                let pair = [added.city, freed.city];
                let is_same = |&[a, b]: &[Gene; 2]| [a, b] == pair || [b, a] == pair;
                if cycle[..2 * removed].as_chunks().0.iter().any(is_same)
                    || !self.visitor.may_remove(freed.city, added.city)
                {
                    continue;
                }
                cycle[2 * removed..][..2].copy_from_slice(&pair);
                self.visited += 1;
                self.visitor.visit(&cycle[..2 * removed + 2], gain + freed.length)?;
                if removed + 1 < self.depth {
                    self.extend::<SIDES>(cycle, removed + 1, gain + freed.length)?;
                }
            }
        }
        ControlFlow::Continue(())
    }
}
