//! Pareto local search by k-opt moves, pruned by the gain criterion under a member's own weights.

use std::collections::HashMap;
use std::ops::ControlFlow;
use std::rc::Rc;

use super::alternating::{Paths, Visitor};
use super::candidates::Graph;
use super::exchange::{Exchange, add_change};
use super::lin_kernighan::LinKernighan;
use super::link::Length;
use super::params::{PARAMS, Reach};
use super::tour::Tour;
use super::{Tsp, recombination};
use crate::pareto::Cost;
use crate::problem::{Centre, FrontHost, ParetoSearch, Tangent};
use crate::space::Gene;

pub(super) struct FrontSearch<'a> {
    tsp: &'a Tsp,
    /// By the bits of their weights.
    graphs: HashMap<Vec<u64>, Rc<Graph<'a>>>,
    lin_kernighan: LinKernighan<'a>,
    offers: Offers<'a>,
}

impl ParetoSearch for FrontSearch<'_> {
    fn explore(&mut self, centre: Centre, tangent: &Tangent, host: &mut dyn FrontHost) {
        self.exchange_edges(centre, tangent, PARAMS.front.first_reach, host);
    }

    fn perturb(&mut self, centre: Centre, tangent: &Tangent, host: &mut dyn FrontHost) {
        let params = PARAMS.front;
        if host.rng().chance(params.exchange_chance) {
            let reach = params.later_reaches[host.rng().below(params.later_reaches.len())];
            self.exchange_edges(centre, tangent, reach, host);
        } else if host.rng().chance(params.kick_chance) {
            self.kick(centre, tangent, host);
        } else {
            self.recombine(centre, tangent, host);
        }
    }
}

impl<'a> FrontSearch<'a> {
    pub fn new(tsp: &'a Tsp) -> Self {
        let offers = Offers { tsp, exchange: Exchange::default(), genes: vec![], costs: vec![] };
        Self { tsp, graphs: HashMap::new(), lin_kernighan: LinKernighan::new(tsp), offers }
    }

    /// Takes up the centre under its weights. `None` if the run ends first.
    fn begin(
        &mut self,
        centre: Centre,
        tangent: &Tangent,
        host: &mut dyn FrontHost,
    ) -> Option<Rc<Graph<'a>>> {
        host.charge(1).then_some(())?;
        let key: Vec<u64> = tangent.weights.iter().map(|weight| weight.to_bits()).collect();
        if !self.graphs.contains_key(&key) {
            if self.graphs.len() * centre.genes.len() >= PARAMS.front.remembered_cities {
                self.graphs.clear();
            }
            self.graphs.insert(key.clone(), Rc::new(Graph::new(self.tsp, &tangent.weights, host)?));
        }
        let graph = Rc::clone(&self.graphs[&key]);
        self.lin_kernighan.tour.assign(&graph, centre.genes);
        Some(graph)
    }

    /// Offers the tours that one alternating cycle gives.
    fn exchange_edges(
        &mut self,
        centre: Centre,
        tangent: &Tangent,
        reach: Reach,
        host: &mut dyn FrontHost,
    ) -> Option<()> {
        let graph = &*self.begin(centre, tangent, host)?;
        let tour = &self.lin_kernighan.tour;
        let slack = (tangent.slack * graph.scale).min(reach.most_slack * graph.spread()) as Length;
        let visitor =
            Closing { graph, tour, centre, slack: slack.max(1), offers: &mut self.offers, host };
        let mut paths = Paths { graph, tour, depth: reach.edges, visitor, visited: 0 };
        for &city in centre.genes {
            for link in graph.exits(tour.links(city)) {
                let _ = paths.from(link.city, city, link.length);
            }
            if paths.visited >= PARAMS.front.charged_together {
                paths.visitor.host.charge(std::mem::take(&mut paths.visited)).then_some(())?;
            }
        }
        paths.visitor.host.charge(paths.visited).then_some(())
    }

    /// Offers the local optima that a few kicks lead to.
    fn kick(&mut self, centre: Centre, tangent: &Tangent, host: &mut dyn FrontHost) -> Option<()> {
        let graph = &*self.begin(centre, tangent, host)?;
        let search = &mut self.lin_kernighan;
        let mut genes = centre.genes.to_vec();
        let mut start = Tour::default();
        start.copy_from(&search.tour);
        for _ in 0..PARAMS.front.kicks {
            search.kick(graph, host.rng());
            search.descend(graph, host)?;
            if search.tour.length != start.length {
                search.offer(&mut genes, host);
                search.tour.copy_from(&start);
            }
        }
        Some(())
    }

    /// Offers the tours that take one or two of the cycles in which a mate differs.
    fn recombine(
        &mut self,
        centre: Centre,
        tangent: &Tangent,
        host: &mut dyn FrontHost,
    ) -> Option<()> {
        self.begin(centre, tangent, host)?;
        let (tour, offers) = (&self.lin_kernighan.tour, &mut self.offers);
        for _ in 0..PARAMS.front.mates {
            let mate = host.mate(centre.costs);
            let cycles = recombination::cycles(self.tsp.tours, centre.genes, &mate, host.rng());
            let change = |cycle: &Vec<Gene>| {
                let mut change = vec![0; centre.costs.len()];
                add_change(&self.tsp.edges, cycle, &mut change);
                change
            };
            let changes: Vec<Vec<Cost>> = cycles.iter().map(change).collect();
            for last in 0..cycles.len() {
                host.charge(last as u64 + 1).then_some(())?;
                for chosen in recombination::choices(last) {
                    centre.costs.clone_into(&mut offers.costs);
                    for at in chosen.clone() {
                        offers
                            .costs
                            .iter_mut()
                            .zip(&changes[at])
                            .for_each(|(cost, by)| *cost += by);
                    }
                    let exchange = chosen.map(|at| &cycles[at][..]);
                    if !host.covers(&offers.costs) && tour.allows(exchange, &mut offers.exchange) {
                        offers.offer(tour, host);
                    }
                }
            }
        }
        Some(())
    }
}

/// Builds and offers changed tours.
struct Offers<'a> {
    tsp: &'a Tsp,
    exchange: Exchange,
    genes: Vec<Gene>,
    /// Of the tour that is to be offered.
    costs: Vec<Cost>,
}

impl Offers<'_> {
    /// Offers what the exchange, which the tour has just allowed, would give.
    fn offer(&mut self, tour: &Tour, host: &mut dyn FrontHost) {
        tour.write_changed(&self.exchange, &mut self.genes);
        self.tsp.tours.normalise(&mut self.genes);
        host.offer(&self.genes, &self.costs);
    }
}

/// Closes each path, and offers the tour if it is within the slack.
struct Closing<'a, 'p> {
    graph: &'a Graph<'a>,
    tour: &'a Tour,
    centre: Centre<'a>,
    slack: Length,
    offers: &'a mut Offers<'p>,
    host: &'a mut dyn FrontHost,
}

impl Visitor for Closing<'_, '_> {
    fn slack(&self) -> Length {
        self.slack
    }

    #[inline]
    fn visit(&mut self, cycle: &[Gene], gain: Length) -> ControlFlow<()> {
        let (anchor, end) = (cycle[0], cycle[cycle.len() - 1]);
        let room = gain + self.slack;
        if self.graph.is_shorter(end, anchor, room)
            && self.tour.allows([cycle], &mut self.offers.exchange)
        {
            self.centre.costs.clone_into(&mut self.offers.costs);
            add_change(self.graph.edges, cycle, &mut self.offers.costs);
            if !self.host.covers(&self.offers.costs) {
                self.offers.offer(self.tour, self.host);
            }
        }
        ControlFlow::Continue(())
    }
}
