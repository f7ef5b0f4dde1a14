use paretowalk_core::Kernel;
use paretowalk_core::problem::flow_shop::{Criterion, FlowShop, Jobs};
use paretowalk_core::problem::{Problem, costs_of};
use paretowalk_core::random::Rng;
use paretowalk_core::run::Budget;
use paretowalk_core::search::{Algorithm, Exploration, Gpls, TwoPhase};
use proptest::prelude::*;

use crate::scanning::{assert_kernels_agree, assert_scans_miss_nothing};
use crate::search::{checked_front, run};

const ALL: [Criterion; 3] = [Criterion::Makespan, Criterion::Tardiness, Criterion::Flowtime];

/// Makespans on both sides of the 16- and 32-bit limits, and due dates beyond either end.
pub fn shops() -> impl Strategy<Value = Jobs<i64>> {
    let largest = prop::sample::select(vec![1, 99, 1_200, 3_000, 1 << 26, 1 << 28, 1 << 45]);
    (1..24usize, prop_oneof![8 => 1..8usize, 1 => 30..36usize], largest, any::<u64>()).prop_map(
        |(count, machines, largest, seed)| {
            let mut rng = Rng::new(seed);
            let shortest = if rng.chance(0.3) { largest - largest / 50 } else { 0 };
            let times = (0..count * machines)
                .map(|_| (shortest + rng.below(largest - shortest + 1)) as i64)
                .collect();
            let due_dates = (0..count)
                .map(|_| rng.below(2 * largest * count) as i64 - 3 * largest as i64)
                .collect();
            Jobs { machines, times, due_dates: Some(due_dates) }
        },
    )
}

pub fn criteria() -> impl Strategy<Value = Vec<Criterion>> {
    prop::sample::subsequence(ALL.to_vec(), 1..=3).prop_shuffle()
}

proptest! {
    #![proptest_config(crate::cases(150))]

    #[test]
    fn costs_follow_the_definition(jobs in shops(), seed: u64) {
        let shop = FlowShop::new(&jobs, &ALL).unwrap();
        let genes = shop.space().encoding().random_solution(&mut Rng::new(seed));
        let mut done = vec![vec![0; jobs.machines + 1]; genes.len() + 1];
        let (mut tardiness, mut flowtime) = (0, 0);
        for (i, &job) in genes.iter().enumerate() {
            for k in 0..jobs.machines {
                done[i + 1][k + 1] = done[i][k + 1].max(done[i + 1][k]) + jobs.times[job as usize * jobs.machines + k];
            }
            flowtime += done[i + 1][jobs.machines];
            tardiness += (done[i + 1][jobs.machines] - jobs.due_dates.as_ref().unwrap()[job as usize]).max(0);
        }
        prop_assert_eq!(costs_of(&shop, &genes), [done[genes.len()][jobs.machines], tardiness, flowtime]);
    }

    #[test]
    fn scans_miss_nothing(jobs in shops(), criteria in criteria(), seed: u64) {
        for kernel in Kernel::available() {
            assert_scans_miss_nothing(&FlowShop::new(&jobs, &criteria).unwrap(), kernel, seed);
        }
    }

    /// The beams and iterated greedy work out their own totals, which `checked_front` evaluates anew.
    #[test]
    fn weighted_searches_agree_and_report_true_costs(jobs in shops(), criteria in criteria(), seed: u64) {
        let shop = FlowShop::new(&jobs, &criteria).unwrap();
        let algorithm = Algorithm::TwoPhase(TwoPhase { weighted_share: Some(1.0), ..TwoPhase::default() });
        checked_front(&shop, &run(&shop, algorithm.clone(), Budget::evaluations(4_000), seed));
        assert_kernels_agree(&shop, &algorithm, 4_000, seed);
    }

    #[test]
    fn kernels_agree(jobs in shops(), criteria in criteria(), exploration in 0..3usize, evaluations in 1..5_000u64, seed: u64) {
        let exploration = [Exploration::Best, Exploration::First, Exploration::Neutral][exploration];
        let algorithm = Algorithm::Gpls(Gpls { exploration, initial_restarts: 2, ..Gpls::default() });
        assert_kernels_agree(&FlowShop::new(&jobs, &criteria).unwrap(), &algorithm, evaluations, seed);
    }
}
