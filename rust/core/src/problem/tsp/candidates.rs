//! The graph under one set of weights: what an edge costs, and each city's cheapest edges.

use super::Tsp;
use super::edges::Edges;
use super::exchange::changes;
use super::link::{Length, Link};
use super::params::PARAMS;
use super::potentials::potentials;
use crate::problem::Host;
use crate::problem::weighted::per_quantum;
use crate::space::Gene;

/// No edge is longer than this, so that the length of any tour fits.
const LONGEST_EDGE: f64 = (1u64 << 46) as f64;

pub(super) struct Graph<'a> {
    pub edges: &'a Edges,
    /// The length of one unit of the weighted sum.
    pub scale: f64,
    /// The length of one quantum of each objective.
    factors: Vec<f64>,
    /// What is added to the edges that leave each city, and to those that enter it.
    leaving: Vec<Length>,
    entering: Vec<Length>,
    /// `per_city` for each city, shortest first.
    candidates: Vec<Link>,
    per_city: usize,
}

impl<'a> Graph<'a> {
    /// `None` if the run ends first. It charges nothing, since it evaluates no tour.
    pub fn new(tsp: &'a Tsp, weights: &[f64], host: &mut dyn Host) -> Option<Self> {
        let (edges, size) = (&tsp.edges, tsp.edges.size);
        let weights = per_quantum(&tsp.objectives, weights);
        let longest: f64 = weights.iter().zip(&edges.largest).map(|(w, largest)| w * largest).sum();
        let scale = Some(LONGEST_EDGE / longest).filter(|scale| scale.is_finite()).unwrap_or(0.0);
        let mut graph = Self {
            edges,
            scale,
            factors: weights.iter().map(|weight| weight * scale).collect(),
            leaving: vec![0; size],
            entering: vec![0; size],
            candidates: vec![],
            per_city: PARAMS.candidates.count.min(size - 1),
        };
        tsp.skybands.prepare(edges, host)?;
        let mut nearest = graph.nearest(tsp);
        graph.entering = potentials(&nearest, size, edges.is_symmetric);
        let per_city = nearest.len() / size;
        for (city, links) in nearest.chunks_mut(per_city).enumerate() {
            for link in links.iter_mut() {
                link.length += graph.entering[link.city as usize];
            }
            links.sort_unstable_by_key(|link| link.order_from(city));
            let leaving = if edges.is_symmetric { graph.entering[city] } else { -links[0].length };
            graph.leaving[city] = leaving;
            let adjusted = |link: &Link| Link { length: link.length + leaving, ..*link };
            graph.candidates.extend(links[..graph.per_city].iter().map(adjusted));
        }
        Some(graph)
    }

    /// As many of the shortest edges out of each city.
    fn nearest(&self, tsp: &Tsp) -> Vec<Link> {
        let size = self.edges.size;
        let count = PARAMS.candidates.nearest.min(size - 1);
        let (mut nearest, mut links) = (Vec::with_capacity(size * count), vec![]);
        for city in 0..size {
            let others = tsp.skybands.of(self.edges, city as Gene).iter();
            links.clear();
            links.extend(others.map(|&other| self.link(city as Gene, other)));
            links.select_nth_unstable_by_key(count - 1, |link| link.order_from(city));
            nearest.extend(&links[..count]);
        }
        nearest
    }

    #[inline(always)]
    pub fn length(&self, from: Gene, to: Gene) -> Length {
        let mut length = 0.0;
        self.edges.each(from, to, |k, cost| length += self.factors[k] * cost as f64);
        length as Length + self.leaving[from as usize] + self.entering[to as usize]
    }

    /// Whether there is such an edge, and it is shorter than `limit`.
    #[inline(always)]
    pub fn is_shorter(&self, from: Gene, to: Gene, limit: Length) -> bool {
        if self.candidates(from)[0].length >= limit || from == to {
            return false;
        }
        // The searches keep `to` the same for long, so its row stays in the cache.
        let (from, to) = if self.edges.is_symmetric { (to, from) } else { (from, to) };
        self.length(from, to) < limit
    }

    #[inline]
    fn link(&self, from: Gene, to: Gene) -> Link {
        Link { length: self.length(from, to), city: to }
    }

    /// By how much an alternating cycle shortens a tour.
    pub fn gain(&self, cycle: &[Gene]) -> Length {
        let length = |(from, to)| self.length(from, to);
        changes(cycle).map(|[added, removed]| length(removed) - length(added)).sum()
    }

    /// Of a city's two edges in a tour, those that count as leaving it.
    pub fn exits<'l>(&self, links: &'l [Link; 2]) -> &'l [Link] {
        &links[usize::from(!self.edges.is_symmetric)..]
    }

    /// The shortest edges out of a city, in order.
    #[inline(always)]
    pub fn candidates(&self, city: Gene) -> &[Link] {
        &self.candidates[city as usize * self.per_city..][..self.per_city]
    }

    /// The scale of a choice between edges: by how much a city's last candidate is longer than its
    /// first, on average.
    pub fn spread(&self) -> f64 {
        let lists = self.candidates.chunks(self.per_city);
        let spreads = lists.map(|links| links[self.per_city - 1].length - links[0].length);
        spreads.sum::<Length>() as f64 / self.edges.size as f64
    }

    /// The tour that always goes on to the nearest city which it has not visited.
    pub fn nearest_neighbour_tour(&self, start: Gene) -> Vec<Gene> {
        let mut is_visited = vec![false; self.edges.size];
        let mut unvisited: Vec<Gene> = (0..self.edges.size as Gene).collect();
        let mut order = vec![];
        let mut next = Some(start);
        while let Some(city) = next {
            order.push(city);
            is_visited[city as usize] = true;
            let mut near = self.candidates(city).iter().map(|link| link.city);
            next = near.find(|&other| !is_visited[other as usize]).or_else(|| {
                unvisited.retain(|&other| !is_visited[other as usize]);
                unvisited.iter().copied().min_by_key(|&other| self.length(city, other))
            });
        }
        order
    }
}
