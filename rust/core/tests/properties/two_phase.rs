//! With debug assertions on, each step of the tabu search is checked against a plain scan, and each
//! solution that a weighted search reports against a full evaluation.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use paretowalk_core::Cancel;
use paretowalk_core::landscape::efficient_set;
use paretowalk_core::pareto::Cost;
use paretowalk_core::problem::flow_shop::{Criterion, FlowShop, generate};
use paretowalk_core::problem::path::PathProblem;
use paretowalk_core::problem::qap::{Matrices, Qap, RealQap};
use paretowalk_core::problem::{Centre, Objective, Problem};
use paretowalk_core::random::Rng;
use paretowalk_core::run::{Budget, StopReason};
use paretowalk_core::search::{Algorithm, Auto, Pls, Selection, TwoPhase};
use paretowalk_core::solve::{Config, solve};
use paretowalk_core::space::{Gene, Move, Space};
use proptest::prelude::*;

use crate::composition::FromFunction;
use crate::flow_shop::{criteria, shops};
use crate::methods::problems;
use crate::scanning::{assert_kernels_agree, substance};
use crate::search::{checked_front, run};

fn two_phase() -> Algorithm {
    Algorithm::TwoPhase(TwoPhase::default())
}

pub fn exact_front(problem: &dyn Problem) -> Vec<Vec<i64>> {
    let costs = efficient_set(problem, &Cancel::default()).unwrap().costs;
    let rows = costs.chunks(problem.objectives().len()).map(<[i64]>::to_vec);
    std::collections::BTreeSet::from_iter(rows).into_iter().collect()
}

proptest! {
    #![proptest_config(crate::cases(25))]

    #[test]
    fn threads_change_nothing(size in 2..18usize, objectives in 1..5usize, evaluations in 1..40_000u64, seed: u64) {
        let mut problems = problems(size, objectives, seed);
        problems.push(Box::new(PathProblem::multiple(2 * size + 1, 2).unwrap()));
        for problem in problems {
            let algorithm = Algorithm::TwoPhase(TwoPhase { capacity: Some(20), ..TwoPhase::default() });
            let [one, two, five] = [1, 2, 5].map(|threads| {
                let config = Config::new(algorithm.clone(), Budget::evaluations(evaluations), seed);
                solve(&*problem, &Config { threads: Some(threads), ..config }, &Cancel::default()).unwrap()
            });
            prop_assert!(checked_front(&*problem, &one).len() <= 20);
            prop_assert!(one.evaluations == evaluations || problem.space().move_count() == 0);
            prop_assert!(substance(&one) == substance(&two) && substance(&one) == substance(&five));
        }
    }

    #[test]
    fn any_flow_shop_suits_the_weighted_searches(jobs in shops(), criteria in criteria(), seed: u64) {
        assert_kernels_agree(&FlowShop::new(&jobs, &criteria).unwrap(), &two_phase(), 30_000, seed);
    }

    #[test]
    fn any_qap_suits_the_tabu_search(size in 2..20usize, bits in 1..27u32, outlier: bool, seed: u64) {
        let mut rng = Rng::new(seed);
        let mut matrix = || Vec::from_iter((0..size * size).map(|at| {
            if outlier && at == 1 { 1 << 27 } else { rng.below(1 << bits) as i64 - (1 << bits) / 4 }
        }));
        let matrices = Matrices { size, distances: matrix(), flows: vec![matrix(), matrix()] };
        assert_kernels_agree(&Qap::new(&matrices).unwrap(), &two_phase(), 40_000, seed);
        let real = |entries: &Vec<i64>| entries.iter().map(|&entry| entry as f64 / 7.0).collect();
        let real = Matrices { size, distances: real(&matrices.distances), flows: matrices.flows.iter().map(real).collect() };
        assert_kernels_agree(&RealQap::new(&real).unwrap(), &two_phase(), 10_000, seed);
    }
}

/// Every problem here has over 1,024 solutions, so `Auto` searches and does not enumerate.
#[test]
fn auto_finds_the_fronts_that_enumeration_gives() {
    for (elements, bits, objectives) in [(8, 14, 1), (7, 11, 2), (8, 14, 2), (7, 12, 3)] {
        let mut chosen = problems(elements, objectives, 3);
        chosen[2] = problems(bits, objectives, 3).remove(2);
        chosen[3] = problems(elements + 1, objectives, 3).remove(3);
        for problem in chosen {
            let outcome = run(&*problem, Algorithm::Auto(Auto {}), Budget::evaluations(150_000), 1);
            assert_eq!(outcome.stop_reason, StopReason::Evaluations);
            let mut found = checked_front(&*problem, &outcome);
            found.sort();
            assert_eq!(found, exact_front(&*problem));
        }
    }
}

/// Costs that count the ones and the zeros put every solution on the front, with `size + 1` points.
#[test]
fn auto_enumerates_a_tiny_problem_once() {
    let problem = FromFunction::new(Space::flips(10), |genes| {
        let ones = genes.iter().sum::<u32>().into();
        [ones, 10 - ones]
    });
    let outcome = run(&problem, Algorithm::Auto(Auto {}), Budget::evaluations(150_000), 1);
    assert_eq!(outcome.evaluations, 1024);
    assert_eq!(outcome.costs, Vec::from_iter((0..=10).flat_map(|ones| [ones, 10 - ones])));
}

/// The Pareto phase first explores its one member, whose neighbours are all worse. It then perturbs
/// it, and the descent from there has to try the last move as well.
#[test]
fn a_descent_scans_all_of_a_huge_neighbourhood() {
    const SIZE: usize = 1500;
    struct Watched {
        space: Space,
        scans_to_the_end: AtomicUsize,
    }
    impl Problem for Watched {
        fn space(&self) -> &Space {
            &self.space
        }

        fn objectives(&self) -> &[Objective] {
            &[Objective::MINIMISED_INTEGER; 2]
        }

        fn evaluate(&self, genes: &[Gene], costs: &mut [Cost]) {
            costs.fill((!genes.is_sorted()).into());
        }

        fn evaluate_move(&self, centre: Centre, step: Move, costs: &mut [Cost]) {
            if centre.costs[0] == 1 && step == Move::swap(SIZE - 1, SIZE - 2) {
                self.scans_to_the_end.fetch_add(1, Relaxed);
            }
            costs.fill(1);
        }
    }
    let problem = Watched { space: Space::swaps(SIZE), scans_to_the_end: 0.into() };
    assert!(problem.space.move_count() > 1 << 20);
    let settings = TwoPhase { weighted_share: Some(0.0), ..TwoPhase::default() };
    let mut config = Config::new(Algorithm::TwoPhase(settings), Budget::restarts(1), 1);
    config.conditions.start = vec![problem.space.encoding().first_solution().into()];
    solve(&problem, &config, &Cancel::default()).unwrap();
    assert!(problem.scans_to_the_end.into_inner() > 0);
}

#[test]
fn the_weighted_phase_alone_finds_the_least_makespan() {
    for seed in 1..6 {
        let shop = FlowShop::new(&generate(9, 7, seed).unwrap(), &[Criterion::Makespan]).unwrap();
        let outcome = run(&shop, Algorithm::Auto(Auto {}), Budget::evaluations(100_000), seed);
        assert_eq!([outcome.costs], exact_front(&shop)[..]);
    }
}

#[test]
fn selection_by_hypervolume_also_explores_every_member() {
    for objectives in 1..4 {
        for problem in problems(9, objectives, 1) {
            let pls = |selection| Algorithm::Pls(Pls { selection, ..Pls::default() });
            let first = run(&*problem, pls(Selection::Hypervolume), Budget::default(), 1);
            let mut again = Config::new(pls(Selection::Random), Budget::default(), 2);
            again.conditions.start = first.solutions;
            assert_eq!(solve(&*problem, &again, &Cancel::default()).unwrap().costs, first.costs);
        }
    }
}
