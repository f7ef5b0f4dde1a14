//! Hypervolume-based local search with path relinking (Zeng, Basseur and Hao, "Hypervolume-based
//! multi-objective path relinking algorithm", Algorithm 1).

mod population;
mod restart;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Conditions, Method, Search, Stats};
use crate::Result;

use crate::error::require;
use crate::pareto::Cost;
use crate::problem::{Bound, Candidates, Centre, Halt, Problem, Scan, Trail};
use crate::space::{Order, Solution};
pub use population::{Member, Population};
pub use restart::Restart;

const MAX_POPULATION: usize = 10_000;

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Hbmols {
    pub restart: Restart,
    pub population: usize,
}

impl Default for Hbmols {
    fn default() -> Self {
        Self { restart: Restart::PathKMiddle, population: 20 }
    }
}

/// What a member of the population carries.
struct Individual {
    genes: Solution,
    trail: Option<Trail>,
    /// Whether the current pass has yet to explore it.
    due: bool,
}

impl Individual {
    fn new(genes: Solution) -> Self {
        Self { genes, trail: None, due: false }
    }
}

impl Method for Hbmols {
    fn check(&self, _: &dyn Problem, conditions: &Conditions) -> Result<()> {
        require!(
            (1..=MAX_POPULATION).contains(&self.population),
            "HBMOLS needs a population from 1 to {MAX_POPULATION}"
        );
        conditions.check_limited("HBMOLS")
    }

    fn run(&self, search: &mut Search) -> Stats {
        let mut explorer = Explorer {
            order: Order::random(search.problem.space(), &mut search.rng),
            found: Candidates::new(search.front.objectives()),
            staircase: vec![],
        };
        let (mut passes, given) = (0u64, search.admit_starts() > 0);
        while search.may_restart() {
            let resuming = given && search.meter.restarts() == 1;
            let mut population = if resuming {
                resumed(search, self.population)
            } else {
                self.restart.populate(search, self.population)
            };
            merge(&population, search);
            let mut improving = true;
            while improving && !search.meter.is_spent() {
                passes += 1;
                explorer.pass(search, &mut population);
                improving = merge(&population, search);
            }
        }
        let restarts = search.meter.restarts() as f64;
        vec![("restarts", restarts), ("passes_per_restart", passes as f64 / restarts)]
    }
}

/// Members of the front, with random solutions to fill a shortfall.
fn resumed(search: &mut Search, size: usize) -> Population<Individual> {
    let mut population =
        Population::new(search.problem.objectives(), search.meter.cancel().clone());
    for position in search.rng.distinct(search.front.len()).take(size) {
        let (costs, genes) = search.front.member(position);
        population.add(costs, Individual::new(genes.clone()));
    }
    for _ in search.front.len()..size {
        if !search.meter.is_spent() {
            let (genes, costs) = search.random_start();
            population.add(&costs, Individual::new(genes));
        }
    }
    population
}

/// Returns whether the front changed.
fn merge(population: &Population<Individual>, search: &mut Search) -> bool {
    let mut changed = false;
    for member in population.members() {
        changed |= search.front.offer(&member.costs, || member.item.genes.clone()).is_some();
    }
    search.observe();
    changed
}

struct Explorer<'a> {
    order: Order<'a>,
    found: Candidates,
    staircase: Vec<[Cost; 2]>,
}

impl Explorer<'_> {
    /// Explores each member that the population has now, unless it is dropped before its turn.
    fn pass(&mut self, search: &mut Search, population: &mut Population<Individual>) {
        for (_, individual) in population.items_mut() {
            individual.due = true;
        }
        while !search.meter.is_spent() {
            let Some((costs, individual)) =
                population.items_mut().find(|(_, individual)| individual.due)
            else {
                break;
            };
            individual.due = false;
            search.scanner.recentre(individual.trail.take());
            let (costs, genes) = (costs.to_vec(), individual.genes.clone());
            self.explore(search, Centre { genes: &genes, costs: &costs }, population);
            // The next pass explores it again, from its own state.
            if let Some((_, individual)) = population
                .items_mut()
                .find(|(_, other)| Arc::ptr_eq(&other.genes, &genes) && !other.due)
            {
                individual.trail = search.scanner.trail();
            }
        }
    }

    /// Offers the neighbours of `centre` in random order, until one stays.
    fn explore(
        &mut self,
        search: &mut Search,
        centre: Centre,
        population: &mut Population<Individual>,
    ) {
        self.order.redraw(&mut search.rng);
        let corner: Vec<Cost> = population.hopeless().next().into_iter().flatten().collect();
        self.staircase.clear();
        if corner.len() == 2 {
            self.staircase.extend(
                population
                    .hopeless()
                    .map(|mut point| [(); 2].map(|()| point.next().unwrap_or(Cost::MAX))),
            );
        }
        let bound = Bound { corner: &corner, staircase: &self.staircase };
        let (mut next, limit) = (0, search.affordable_moves());
        while next < limit && !search.meter.is_spent() {
            self.found.clear();
            let scan = Scan {
                centre,
                order: &self.order,
                ranks: next..limit,
                bound,
                halt: Halt::AtPassing,
            };
            let end = search.scanner.scan(&scan, &mut self.found);
            let found = &self.found;
            let mut hopeful: Vec<usize> =
                (0..found.len()).filter(|&index| bound.passes(found.costs(index))).collect();
            hopeful.sort_unstable_by_key(|&index| found.rank(index));
            for index in hopeful {
                // The solution is built only if it stays.
                if let Some(individual) =
                    population.select(found.costs(index), Individual::new(Solution::default()))
                {
                    individual.genes =
                        search.neighbour(centre, found.step(index), found.costs(index));
                    individual.trail = search.scanner.trail();
                    search.meter.charge((found.rank(index) + 1 - next).into());
                    return;
                }
                if search.meter.is_spent() {
                    return;
                }
            }
            search.meter.charge((end - next).into());
            next = end;
        }
    }
}
