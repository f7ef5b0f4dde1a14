//! The costs of a neighbour in constant time, from the edges that change.

use super::edges::Edges;
use crate::pareto::Cost;
use crate::problem::{Candidates, Centre, Scan, Scanner, Trail};
use crate::space::{Gene, Move};

/// Neighbours between two looks at the clock.
const BATCH: u32 = 4096;

pub(super) struct TourScanner<'a> {
    edges: &'a Edges,
    costs: Vec<Cost>,
    /// For each position and objective, how much more the centre's edges up to it cost backward.
    /// Empty until it is needed, which with symmetric costs is never.
    turning: Vec<Cost>,
}

impl<'a> TourScanner<'a> {
    pub fn new(edges: &'a Edges) -> Self {
        Self { edges, costs: vec![0; edges.objectives()], turning: vec![] }
    }

    fn prepare(&mut self, genes: &[Gene]) {
        if self.edges.is_symmetric || !self.turning.is_empty() {
            return;
        }
        let mut sums = vec![0; self.edges.objectives()];
        self.turning.extend(&sums);
        for pair in genes.windows(2) {
            self.edges.add(pair[1], pair[0], &mut sums);
            self.edges.subtract(pair[0], pair[1], &mut sums);
            self.turning.extend(&sums);
        }
    }
}

impl Scanner for TourScanner<'_> {
    fn recentre(&mut self, _trail: Option<Trail>) {
        self.turning.clear();
    }

    fn scan(&mut self, scan: &Scan, found: &mut Candidates) -> u32 {
        self.prepare(scan.centre.genes);
        scan.one_by_one(BATCH, &mut self.costs, found, |step, costs| {
            evaluate(self.edges, &self.turning, scan.centre, step, costs);
        })
    }

    fn evaluate_moves(&mut self, centre: Centre, steps: &[Move], costs: &mut [Cost]) -> bool {
        self.prepare(centre.genes);
        for (&step, costs) in steps.iter().zip(costs.chunks_mut(centre.costs.len())) {
            evaluate(self.edges, &self.turning, centre, step, costs);
        }
        true
    }
}

#[inline]
fn evaluate(edges: &Edges, turning: &[Cost], centre: Centre, step: Move, costs: &mut [Cost]) {
    let (genes, (first, last)) = (centre.genes, step.positions());
    let (before, after) = (genes[first - 1], *genes.get(last + 1).unwrap_or(&genes[0]));
    costs.copy_from_slice(centre.costs);
    edges.subtract(before, genes[first], costs);
    edges.subtract(genes[last], after, costs);
    if let Move::Shift { middle, .. } = step {
        let (left, right) = (genes[usize::from(middle) - 1], genes[usize::from(middle)]);
        edges.subtract(left, right, costs);
        edges.add(before, right, costs);
        edges.add(genes[last], genes[first], costs);
        edges.add(left, after, costs);
        return;
    }
    edges.add(before, genes[last], costs);
    edges.add(genes[first], after, costs);
    if !edges.is_symmetric {
        let objectives = costs.len();
        for (k, cost) in costs.iter_mut().enumerate() {
            *cost += turning[last * objectives + k] - turning[first * objectives + k];
        }
    }
}
