//! With debug assertions on, each tour that the TSP's own searches offer is also checked against a
//! full evaluation.

use paretowalk_core::Kernel;
use paretowalk_core::pareto::Cost;
use paretowalk_core::problem::tsp::{Edges, Metric, Tsp, generate};
use paretowalk_core::problem::{Problem, costs_of};
use paretowalk_core::random::Rng;
use paretowalk_core::run::Budget;
use paretowalk_core::search::{Algorithm, TwoPhase};
use proptest::prelude::*;

use crate::scanning::assert_scans_miss_nothing;
use crate::search::{checked_front, run};
use crate::two_phase::exact_front;

#[derive(Clone, Debug)]
pub struct Matrices {
    size: usize,
    entries: Vec<Cost>,
}

impl Matrices {
    /// Entries are from `-span / 4` up, so that some are negative.
    pub fn random(
        size: usize,
        objectives: usize,
        span: usize,
        is_symmetric: bool,
        seed: u64,
    ) -> Self {
        let mut rng = Rng::new(seed);
        let draw = |_| rng.below(span) as Cost - span as Cost / 4;
        let mut entries: Vec<Cost> = (0..objectives * size * size).map(draw).collect();
        for matrix in entries.chunks_mut(size * size).filter(|_| is_symmetric) {
            for (from, to) in (0..size).flat_map(|from| (0..from).map(move |to| (from, to))) {
                matrix[from * size + to] = matrix[to * size + from];
            }
        }
        Self { size, entries }
    }

    pub fn problem(&self) -> Tsp {
        Tsp::new(Edges::whole(self.size, &self.entries).unwrap())
    }
}

/// With many ties, with none, and near the limit of the costs.
fn matrices(
    sizes: std::ops::Range<usize>,
    objectives: std::ops::Range<usize>,
) -> impl Strategy<Value = Matrices> {
    let span = prop::sample::select(vec![1, 3, 1_000, 1 << 54]);
    (sizes, objectives, span, any::<bool>(), any::<u64>()).prop_map(
        |(size, objectives, span, is_symmetric, seed)| {
            Matrices::random(size, objectives, span, is_symmetric, seed)
        },
    )
}

fn two_phase_front(problem: &Tsp, evaluations: u64, seed: u64) -> Vec<Vec<Cost>> {
    let algorithm = Algorithm::TwoPhase(TwoPhase::default());
    let outcome = run(problem, algorithm, Budget::evaluations(evaluations), seed);
    checked_front(problem, &outcome).into_iter().map(<[Cost]>::to_vec).collect()
}

/// The shortest tour, by the dynamic programme of Held and Karp.
fn optimum(size: usize, costs: &[Cost]) -> Cost {
    let mut best = vec![vec![Cost::MAX / 2; size]; 1 << size];
    best[1][0] = 0;
    for visited in (1..1usize << size).step_by(2) {
        for last in (0..size).filter(|last| visited >> last & 1 == 1) {
            for next in (0..size).filter(|next| visited >> next & 1 == 0) {
                let length = best[visited][last] + costs[last * size + next];
                best[visited | 1 << next][next] = length.min(best[visited | 1 << next][next]);
            }
        }
    }
    (1..size).map(|last| best[(1 << size) - 1][last] + costs[last * size]).min().unwrap()
}

#[test]
fn points_that_are_not_tabulated_cost_the_same() {
    // A tour through all of many cities, against the sum of its two-city round trips.
    let metrics = [Metric::Rounded, Metric::Att];
    let (size, points) = (600, generate(600, 2, 1).unwrap());
    let problem = Tsp::new(Edges::from_points(&points, &metrics).unwrap());
    let genes = problem.space().encoding().random_solution(&mut Rng::new(1));
    let mut twice = vec![0; 2];
    for at in 0..size {
        let (a, b) = (genes[at] as usize, genes[(at + 1) % size] as usize);
        let ends = [points[a], points[b], points[size + a], points[size + b]];
        let costs = costs_of(&Tsp::new(Edges::from_points(&ends, &metrics).unwrap()), &[0, 1]);
        twice = vec![twice[0] + costs[0], twice[1] + costs[1]];
    }
    assert_eq!(costs_of(&problem, &genes), [twice[0] / 2, twice[1] / 2]);
    assert!(two_phase_front(&problem, 200_000, 1).len() > 2);
}

proptest! {
    #![proptest_config(crate::cases(60))]

    #[test]
    fn scans_miss_nothing(matrices in matrices(1..16, 1..5), seed: u64) {
        for kernel in Kernel::available() {
            assert_scans_miss_nothing(&matrices.problem(), kernel, seed);
        }
    }

    #[test]
    fn the_searches_suit_any_costs(matrices in matrices(1..60, 1..7), seed: u64) {
        prop_assert!(!two_phase_front(&matrices.problem(), 30_000, seed).is_empty());
    }
}

proptest! {
    #![proptest_config(crate::cases(16))]

    #[test]
    fn the_weighted_search_finds_the_optimum(size in 12..16usize, is_symmetric: bool, seed: u64) {
        let matrices = Matrices::random(size, 1, 1_000, is_symmetric, seed);
        let front = two_phase_front(&matrices.problem(), 100_000, seed);
        prop_assert_eq!(front, [[optimum(size, &matrices.entries)]]);
    }

    #[test]
    fn the_two_phases_find_the_exact_front(size in 4..10usize, objectives in 2..4usize, is_symmetric: bool, seed: u64) {
        let problem = Matrices::random(size, objectives, 1_000, is_symmetric, seed).problem();
        prop_assert_eq!(two_phase_front(&problem, 1_000_000, seed), exact_front(&problem));
    }
}
