//! A new algorithm through the public trait alone: `cargo run --release --example own_algorithm`.

use paretowalk_core::problem::tsp::{self, Edges, Metric, Tsp};
use paretowalk_core::problem::{Centre, Problem};
use paretowalk_core::run::{Budget, Conditions};
use paretowalk_core::search::{Method, Search, Stats};
use paretowalk_core::solve::{Outcome, solve_with};
use paretowalk_core::{Cancel, Result};

/// Tries a few neighbours of a random member of the front.
struct RandomNeighbours {
    count: usize,
}

impl Method for RandomNeighbours {
    fn check(&self, _: &dyn Problem, conditions: &Conditions) -> Result<()> {
        conditions.check_limited("RandomNeighbours")
    }

    fn run(&self, search: &mut Search) -> Stats {
        search.starts = search.next_starts();
        search.admit_starts();
        while search.may_restart() {
            let (costs, genes) = search.front.member(search.rng.below(search.front.len()));
            let (costs, genes) = (costs.to_vec(), genes.clone());
            let centre = Centre { genes: &genes, costs: &costs };
            let steps = search.problem.space().sample_moves(&genes, self.count, &mut search.rng);
            search.scanner.recentre(None);
            let found = search.evaluate_moves(centre, &steps);
            for (&step, costs) in steps.iter().zip(found.chunks(costs.len())) {
                if !search.front.covers(costs) {
                    let neighbour = search.neighbour(centre, step, costs);
                    search.front.offer(costs, || neighbour);
                }
            }
            search.observe();
        }
        vec![("parents", search.meter.restarts() as f64)]
    }
}

fn solved(cities: usize, evaluations: u64) -> Result<(Tsp, Outcome)> {
    let points = tsp::generate(cities, 2, 1)?;
    let problem = Tsp::new(Edges::from_points(&points, &[Metric::Rounded; 2])?);
    let conditions =
        Conditions { budget: Budget::evaluations(evaluations), ..Conditions::default() };
    let method = RandomNeighbours { count: 8 };
    let outcome = solve_with(&problem, &method, &conditions, 1, &Cancel::default())?;
    Ok((problem, outcome))
}

fn main() -> Result<()> {
    let (_, outcome) = solved(50, 1_000_000)?;
    println!("{} points in {:.2} s", outcome.solutions.len(), outcome.seconds);
    Ok(())
}

#[test]
fn it_finds_the_front_that_enumeration_gives() {
    let (problem, outcome) = solved(7, 20_000).unwrap();
    let exact = paretowalk_core::landscape::efficient_set(&problem, &Cancel::default()).unwrap();
    let mut points: Vec<_> = exact.costs.chunks(2).collect();
    points.sort();
    points.dedup();
    assert_eq!(outcome.costs, points.concat());
    assert_eq!(outcome.evaluations, 20_000);
}
