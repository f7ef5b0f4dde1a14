//! What holds for every algorithm on every kind of problem.

use paretowalk_core::problem::Problem;
use paretowalk_core::problem::flow_shop::{self, Criterion, FlowShop};
use paretowalk_core::problem::mnk::Mnk;
use paretowalk_core::problem::qap::{self, Qap};
use paretowalk_core::run::{Budget, StopReason};
use paretowalk_core::search::{
    Algorithm, Gpls, Hbmols, Nsga2, Pairing, PathRelinking, Semo, Thrifty, TwoPhase, Weights,
};
use proptest::prelude::*;

use crate::scanning::assert_kernels_agree;
use crate::search::{checked_front, run};
use crate::tsp::Matrices;

pub fn problems(size: usize, objectives: usize, seed: u64) -> Vec<Box<dyn Problem>> {
    let criteria =
        &[Criterion::Makespan, Criterion::Flowtime, Criterion::Tardiness][..objectives.min(3)];
    vec![
        Box::new(Qap::new(&qap::generate(size, objectives, 0.0, seed).unwrap()).unwrap()),
        Box::new(FlowShop::new(&flow_shop::generate(size, 4, seed).unwrap(), criteria).unwrap()),
        Box::new(Mnk::generate(size, &vec![size / 4; objectives], seed).unwrap()),
        Box::new(Matrices::random(size, objectives, 1_000, seed.is_multiple_of(2), seed).problem()),
    ]
}

pub fn algorithms() -> impl Strategy<Value = Algorithm> {
    let pairing = prop::sample::select(vec![Pairing::Cycle, Pairing::Pair]);
    let weights = prop::sample::select(vec![
        Weights::Guiding,
        Weights::Initiating,
        Weights::Both,
        Weights::Random,
    ]);
    prop_oneof![
        (pairing, any::<bool>(), weights, 5..12usize).prop_map(
            |(pairing, both_ways, weights, population)| {
                Algorithm::PathRelinking(PathRelinking { pairing, both_ways, weights, population })
            }
        ),
        (2..30usize, any::<bool>()).prop_map(|(population, distinct)| {
            Algorithm::Nsga2(Nsga2 { population, distinct, ..Nsga2::default() })
        }),
        Just(Algorithm::Gpls(Gpls { initial_restarts: 2, ..Gpls::default() })),
        Just(Algorithm::Thrifty(Thrifty { model: Some(false), batch: None })),
        Just(Algorithm::Semo(Semo::default())),
        Just(Algorithm::TwoPhase(TwoPhase::default())),
        Just(Algorithm::Hbmols(Hbmols { population: 5, ..Hbmols::default() })),
    ]
}

proptest! {
    #![proptest_config(crate::cases(80))]

    #[test]
    fn each_gives_a_true_front_within_its_budget(algorithm in algorithms(), size in 1..16usize, objectives in 2..6usize, evaluations in 1..2_500u64, seed: u64) {
        for problem in problems(size, objectives, seed) {
            let outcome = run(&*problem, algorithm.clone(), Budget::evaluations(evaluations), seed);
            let points = checked_front(&*problem, &outcome).len();
            match outcome.stop_reason {
                StopReason::Evaluations => prop_assert_eq!(outcome.evaluations, evaluations),
                StopReason::Collapsed => prop_assert!(matches!(algorithm, Algorithm::PathRelinking(_))),
                StopReason::Converged if matches!(algorithm, Algorithm::Thrifty(_)) => prop_assert_eq!(Some(outcome.evaluations), problem.space().encoding().solution_count()),
                reason => prop_assert_eq!((reason, problem.space().move_count()), (StopReason::Converged, 0)),
            }
            if let Algorithm::PathRelinking(PathRelinking { population, .. }) | Algorithm::Nsga2(Nsga2 { population, .. }) = algorithm {
                prop_assert!(points <= population);
            }
            assert_kernels_agree(&*problem, &algorithm, evaluations, seed);
        }
    }
}
