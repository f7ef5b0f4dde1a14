//! The variable-depth descent of Lin and Kernighan on a weighted sum, and a kick to leave its optima.
//!
//! Its steps are k-opt moves, as in Helsgaun, "An effective implementation of the Lin-Kernighan
//! traveling salesman heuristic" (2000). If no step shortens the tour, the most promising is made
//! on trial, and the next goes on from it.

use std::collections::VecDeque;
use std::ops::ControlFlow;

use super::Tsp;
use super::alternating::{Paths, Visitor};
use super::candidates::Graph;
use super::exchange::Exchange;
use super::link::Length;
use super::params::PARAMS;
use super::tour::Tour;
use crate::problem::{Host, costs_of};
use crate::random::Rng;
use crate::space::Gene;

/// A double bridge removes this many edges.
const BRIDGE_EDGES: usize = 4;

pub(super) struct LinKernighan<'a> {
    tsp: &'a Tsp,
    pub tour: Tour,
    /// The cities from which an improvement may start, and a flag for each city.
    queue: VecDeque<Gene>,
    is_queued: Vec<bool>,
    /// The steps that are on trial, end to end, and where each starts.
    trial: Vec<Gene>,
    step_starts: Vec<usize>,
    /// For each city, whether those steps touch it.
    is_touched: Vec<bool>,
    exchange: Exchange,
    step: Vec<Gene>,
}

impl<'a> LinKernighan<'a> {
    pub fn new(tsp: &'a Tsp) -> Self {
        Self {
            tsp,
            tour: Tour::default(),
            queue: VecDeque::new(),
            is_queued: vec![false; tsp.edges.size],
            trial: vec![],
            step_starts: vec![],
            is_touched: vec![false; tsp.edges.size],
            exchange: Exchange::default(),
            step: vec![],
        }
    }

    /// Offers the tour, and leaves it in `genes`.
    pub fn offer(&self, genes: &mut [Gene], host: &mut dyn Host) {
        genes.copy_from_slice(&self.tour.order);
        self.tsp.tours.normalise(genes);
        host.offer(genes, &costs_of(self.tsp, genes));
    }

    /// Has the next descent start from these cities too.
    pub fn enqueue(&mut self, cities: &[Gene]) {
        for &city in cities {
            if !std::mem::replace(&mut self.is_queued[city as usize], true) {
                self.queue.push_back(city);
            }
        }
    }

    /// Exchanges the edges of these cycles and queues their cities, if that leaves one tour.
    pub fn exchange<'c>(
        &mut self,
        graph: &Graph,
        cycles: impl Iterator<Item = &'c [Gene]> + Clone,
    ) -> bool {
        let is_made = self.tour.exchange(graph, cycles.clone(), &mut self.exchange);
        if is_made {
            cycles.for_each(|cycle| self.enqueue(cycle));
        }
        is_made
    }

    /// Makes a double bridge, which no step can undo, among cities that short random walks reach.
    pub fn kick(&mut self, graph: &Graph, rng: &mut Rng) {
        let size = self.tour.order.len();
        if size <= BRIDGE_EDGES {
            return;
        }
        let mut city = rng.below(size) as Gene;
        let mut cuts = Vec::with_capacity(BRIDGE_EDGES);
        let walk = libm::pow(1.0 + PARAMS.descent.longest_walk, rng.unit()) as usize;
        while cuts.len() < BRIDGE_EDGES {
            let mut cut = self.tour.position(city);
            while cuts.contains(&cut) {
                cut = self.tour.after(cut);
            }
            cuts.push(cut);
            for _ in 0..walk {
                let links = graph.candidates(city);
                city = links[rng.below(links.len())].city;
            }
        }
        cuts.sort_unstable();
        let edge = |at: usize| [self.tour.after(cuts[at]), cuts[at]].map(|at| self.tour.order[at]);
        let cycles = [[edge(0), edge(2)], [edge(1), edge(3)]];
        self.exchange(graph, cycles.iter().map(|cycle| cycle.as_flattened()));
    }

    /// Improves the tour until no queued city leads to a gain. `None` if the run ends first.
    pub fn descend(&mut self, graph: &Graph, host: &mut dyn Host) -> Option<()> {
        while let Some(city) = self.queue.pop_front() {
            self.is_queued[city as usize] = false;
            let mut visited = 1;
            let links = *self.tour.links(city);
            for link in graph.exits(&links) {
                if self.improve_from(graph, link.city, city, &mut visited) {
                    break;
                }
            }
            if !host.charge(visited) {
                self.queue.clear();
                self.is_queued.fill(false);
                return None;
            }
        }
        Some(())
    }

    /// Tries a sequence of steps that starts by removing the edge from `end` to `anchor`. Returns
    /// whether it has shortened the tour; if not, the tour has its old edges.
    fn improve_from(
        &mut self,
        graph: &Graph,
        anchor: Gene,
        mut end: Gene,
        visited: &mut u64,
    ) -> bool {
        let (params, length) = (PARAMS.descent, self.tour.length);
        let mut gain = graph.length(end, anchor);
        while self.tour.length >= length && self.step_starts.len() < params.most_steps {
            self.step.clear();
            let visitor = BestStep {
                graph,
                tour: &self.tour,
                trial: &self.trial,
                is_touched: &self.is_touched,
                exchange: &mut self.exchange,
                best: &mut self.step,
                best_gain: 0,
                is_last: self.step_starts.len() + 1 == params.most_steps,
            };
            let mut paths =
                Paths { graph, tour: &self.tour, depth: params.step_edges, visitor, visited: 0 };
            let _ = paths.from(anchor, end, gain);
            *visited += paths.visited;
            gain = paths.visitor.best_gain;
            let Some(&last) = self.step.last() else { break };
            end = last;
            self.step_starts.push(self.trial.len());
            self.trial.extend(&self.step);
            for &city in &self.step {
                self.is_touched[city as usize] = true;
            }
            self.tour.exchange(graph, [&self.step[..]], &mut self.exchange);
        }
        let has_improved = self.tour.length < length;
        self.end_trial(graph, has_improved);
        has_improved
    }

    fn end_trial(&mut self, graph: &Graph, is_kept: bool) {
        let mut trial = std::mem::take(&mut self.trial);
        for &city in &trial {
            self.is_touched[city as usize] = false;
        }
        if is_kept {
            self.enqueue(&trial);
            self.step_starts.clear();
        }
        while let Some(start) = self.step_starts.pop() {
            // The same cycle the other way round removes what it added.
            trial[start + 1..].reverse();
            self.tour.exchange(graph, [&trial[start..]], &mut self.exchange);
            trial.truncate(start);
        }
        trial.clear();
        self.trial = trial;
    }
}

/// Finds the first step that shortens the tour, or else the full one with the most gain left.
struct BestStep<'a> {
    graph: &'a Graph<'a>,
    tour: &'a Tour,
    trial: &'a [Gene],
    is_touched: &'a [bool],
    exchange: &'a mut Exchange,
    best: &'a mut Vec<Gene>,
    best_gain: Length,
    /// Whether no step could follow this one.
    is_last: bool,
}

impl Visitor for BestStep<'_> {
    fn slack(&self) -> Length {
        0
    }

    /// An edge that the trial has added stays, so that it cannot go back on itself.
    #[inline]
    fn may_remove(&self, from: Gene, to: Gene) -> bool {
        let is_added = |&[a, b]: &[Gene; 2]| (a, b) == (from, to) || (b, a) == (from, to);
        let is_near = self.is_touched[from as usize] && self.is_touched[to as usize];
        !(is_near && self.trial[1..].as_chunks().0.iter().any(is_added))
    }

    #[inline]
    fn visit(&mut self, cycle: &[Gene], gain: Length) -> ControlFlow<()> {
        let end = cycle[cycle.len() - 1];
        let left = gain - self.graph.candidates(end)[0].length;
        if left <= 0 {
            return ControlFlow::Continue(());
        }
        let shortens = self.graph.is_shorter(end, cycle[0], gain);
        let is_full = cycle.len() == 2 * PARAMS.descent.step_edges;
        let is_promising =
            is_full && !self.is_last && (self.best.is_empty() || gain > self.best_gain);
        if (shortens || is_promising) && self.tour.allows([cycle], self.exchange) {
            cycle.clone_into(self.best);
            self.best_gain = gain;
            if shortens {
                return ControlFlow::Break(());
            }
        }
        ControlFlow::Continue(())
    }
}
