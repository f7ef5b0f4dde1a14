use paretowalk_core::Kernel;
use paretowalk_core::archive::Limit;
use paretowalk_core::problem::qap::{Matrices, Qap, RealQap, Reserved, generate};
use paretowalk_core::problem::{
    Bound, Candidates, Centre, Halt, Problem, Scan, Trail, costs_of, scanner,
};
use paretowalk_core::random::Rng;
use paretowalk_core::run::Budget;
use paretowalk_core::search::{Algorithm, Exploration, Gpls, ScanOrder, TwoPhase};
use paretowalk_core::solve::Config;
use paretowalk_core::space::Order;
use proptest::prelude::*;

use crate::scanning::{assert_kernels_agree, assert_kernels_agree_on, assert_scans_miss_nothing};

/// Largest flows and distances on both sides of each change of lane type.
const MAGNITUDES: [(i64, i64); 12] = [
    (1, 1),
    (100, 100),
    (8_191, 40),
    (16_383, 40),
    (16_384, 40),
    (40, 16_383),
    (100_000, 30),
    (4_000, 4_000),
    (100_000, 100_000),
    ((1 << 30) - 1, 1_000),
    (1 << 40, 1_000),
    (1 << 26, 1 << 26),
];

fn matrix(size: usize, largest: i64, rng: &mut Rng) -> Vec<i64> {
    let [symmetric, diagonal, negative, extreme] = [0.5, 0.5, 0.2, 0.3].map(|p| rng.chance(p));
    let mut entries = vec![0; size * size];
    for (i, j) in (0..size).flat_map(|i| (0..size).map(move |j| (i, j))) {
        let magnitude = if extreme {
            largest * rng.below(2) as i64
        } else {
            rng.below(largest as usize + 1) as i64
        };
        entries[i * size + j] = match () {
            () if i == j && !diagonal => 0,
            () if j < i && symmetric => entries[j * size + i],
            () if negative && rng.chance(0.5) => -magnitude,
            () => magnitude,
        };
    }
    entries
}

fn instances() -> impl Strategy<Value = Matrices<i64>> {
    let objectives = prop_oneof![3 => Just(2usize), 2 => 1..5usize];
    (1..40usize, objectives, 0..MAGNITUDES.len(), any::<u64>()).prop_map(
        |(size, objectives, scale, seed)| {
            let ((flow, distance), mut rng) = (MAGNITUDES[scale], Rng::new(seed));
            let flows = (0..objectives).map(|_| matrix(size, flow, &mut rng)).collect();
            Matrices { size, distances: matrix(size, distance, &mut rng), flows }
        },
    )
}

fn as_real(matrices: &Matrices<i64>) -> Matrices<f64> {
    let scaled = |matrix: &Vec<i64>| matrix.iter().map(|&entry| entry as f64 * 0.0137).collect();
    Matrices {
        size: matrices.size,
        distances: scaled(&matrices.distances),
        flows: matrices.flows.iter().map(scaled).collect(),
    }
}

fn terms<'a, T: Copy>(
    matrices: &'a Matrices<T>,
    objective: usize,
    genes: &'a [u32],
) -> impl Iterator<Item = (T, T)> {
    let size = matrices.size;
    (0..size * size).map(move |at| {
        let (from, to) = (genes[at / size] as usize, genes[at % size] as usize);
        (matrices.flows[objective][at], matrices.distances[from * size + to])
    })
}

const EXPLORATIONS: [(Exploration, ScanOrder); 5] = [
    (Exploration::Best, ScanOrder::Random),
    (Exploration::First, ScanOrder::Random),
    (Exploration::First, ScanOrder::Fixed),
    (Exploration::Neutral, ScanOrder::Random),
    (Exploration::Neutral, ScanOrder::Fixed),
];
const NEUTRAL: std::ops::Range<usize> = 3..5;

fn gpls(variant: usize) -> Algorithm {
    let (exploration, order) = EXPLORATIONS[variant];
    Algorithm::Gpls(Gpls { exploration, order, initial_restarts: 2, ..Gpls::default() })
}

/// Two objectives, and entries up to the largest that the scanner of neutral chains takes.
fn chain_instance(size: usize, scale: usize, seed: u64) -> Qap {
    let (flow, distance) = [
        (1, 1),
        (100, 100),
        (4_095, 40),
        (8_191, 40),
        (16_383, 40),
        (40, 8_191),
        (40, 16_383),
        (3_000, 3_000),
    ][scale];
    let mut rng = Rng::new(seed);
    let flows = (0..2).map(|_| matrix(size, flow, &mut rng)).collect();
    Qap::new(&Matrices { size, distances: matrix(size, distance, &mut rng), flows }).unwrap()
}

proptest! {
    #![proptest_config(crate::cases(250))]

    #[test]
    fn costs_follow_the_definition(matrices in instances(), seed: u64) {
        let (integer, reals) = (Qap::new(&matrices).unwrap(), as_real(&matrices));
        let real = RealQap::new(&reals).unwrap();
        let genes = integer.space().encoding().random_solution(&mut Rng::new(seed));
        for k in 0..matrices.flows.len() {
            prop_assert_eq!(costs_of(&integer, &genes)[k], terms(&matrices, k, &genes).map(|(f, d)| f * d).sum::<i64>());
            let (sum, size) = terms(&reals, k, &genes).fold((0.0, 0.0), |(sum, size), (f, d)| (sum + f * d, size + (f * d).abs()));
            prop_assert!((real.objectives()[k].value(costs_of(&real, &genes)[k]) - sum).abs() <= 1e-12 * size);
        }
    }

    #[test]
    fn scans_miss_nothing(matrices in instances(), real in prop::bool::weighted(0.15), seed: u64) {
        let problem: Box<dyn Problem> =
            if real { Box::new(RealQap::new(&as_real(&matrices)).unwrap()) } else { Box::new(Qap::new(&matrices).unwrap()) };
        for kernel in Kernel::available() {
            assert_scans_miss_nothing(&*problem, kernel, seed);
        }
    }

    #[test]
    fn kernels_agree(matrices in instances(), exploration in 0..EXPLORATIONS.len(), evaluations in 1..30_000u64, seed: u64) {
        assert_kernels_agree(&Qap::new(&matrices).unwrap(), &gpls(exploration), evaluations, seed);
    }

    #[test]
    fn reserved_rows_change_no_cost_and_no_kernel(
        mut matrices in instances(), real in prop::bool::weighted(0.2), variant in 0..=EXPLORATIONS.len(), seed: u64,
    ) {
        let (size, mut rng) = (matrices.size, Rng::new(seed));
        let fixed = rng.below(size);
        let reserved = Reserved { fixed, vacant: rng.below(size - fixed) };
        for flows in &mut matrices.flows {
            for (at, flow) in flows.iter_mut().enumerate() {
                *flow *= i64::from((at / size).min(at % size) >= reserved.vacant);
            }
        }
        let built = |reserved| -> Box<dyn Problem> {
            if real {
                Box::new(RealQap::with_reserved(&as_real(&matrices), reserved).unwrap())
            } else {
                Box::new(Qap::with_reserved(&matrices, reserved).unwrap())
            }
        };
        let (problem, whole) = (built(reserved), built(Reserved::default()));
        let genes = problem.space().encoding().random_solution(&mut rng);
        let all: Vec<u32> = genes.iter().copied().chain(genes.len() as u32..size as u32).collect();
        prop_assert_eq!(costs_of(&*problem, &genes), costs_of(&*whole, &all));
        let algorithm = if variant < EXPLORATIONS.len() { gpls(variant) } else { Algorithm::TwoPhase(TwoPhase::default()) };
        assert_kernels_agree(&*problem, &algorithm, 8_000, seed);
    }

    #[test]
    fn kernels_agree_along_neutral_chains(size in 2..48usize, scale in 0..8usize, variant in NEUTRAL, limited: bool, seed: u64) {
        let mut config = Config::new(gpls(variant), Budget::evaluations(20_000), seed);
        config.conditions.archive = limited.then_some(Limit::Bounded { capacity: 6 });
        assert_kernels_agree_on(&chain_instance(size, scale, seed), &config);
    }
}

#[test]
fn kernels_agree_where_positions_outgrow_a_byte() {
    for (size, variant) in
        [255, 256, 257].into_iter().flat_map(|size| NEUTRAL.map(move |variant| (size, variant)))
    {
        assert_kernels_agree(&chain_instance(size, 1, size as u64), &gpls(variant), 150_000, 1);
    }
}

#[test]
fn kernels_agree_over_many_restarts() {
    let matrices = generate(20, 2, 0.3, 1).unwrap();
    for exploration in 0..EXPLORATIONS.len() {
        assert_kernels_agree(&Qap::new(&matrices).unwrap(), &gpls(exploration), 400_000, 1);
        assert_kernels_agree(
            &RealQap::new(&as_real(&matrices)).unwrap(),
            &gpls(exploration),
            200_000,
            1,
        );
    }
}

#[test]
fn costs_near_the_limit_are_exact_and_those_beyond_refused() {
    let with =
        |flow| Matrices { size: 2, distances: vec![0, 1, -1, 0], flows: vec![vec![0, flow, 0, 0]] };
    let problem = Qap::new(&with(i64::MAX)).unwrap();
    assert_eq!(
        [costs_of(&problem, &[0, 1]), costs_of(&problem, &[1, 0])],
        [[i64::MAX], [-i64::MAX]]
    );
    assert_kernels_agree(&problem, &gpls(0), 20, 1);
    assert!(Qap::new(&with(i64::MIN)).is_err());
}

#[test]
fn tables_stay_right_and_bounded_past_their_memory_cap() {
    // A table takes about 3.5 MB, and the walk holds on to every trail.
    let problem = Qap::new(&generate(150, 72, 0.0, 1).unwrap()).unwrap();
    let (space, mut rng) = (problem.space(), Rng::new(1));
    let order = Order::natural(space);
    let mut scanner = scanner(&problem, Kernel::fastest());
    let (mut genes, mut trails) = (space.encoding().random_solution(&mut rng), Vec::<Trail>::new());
    for _ in 0..50 {
        space.mutate(&mut genes, 1, &mut rng);
        let costs = costs_of(&problem, &genes);
        let centre = Centre { genes: &genes, costs: &costs };
        let bound = Bound { corner: &costs, staircase: &[] };
        let scan =
            Scan { centre, order: &order, ranks: 0..space.move_count(), bound, halt: Halt::Never };
        let mut found = Candidates::new(costs.len());
        scanner.recentre(trails.last().cloned());
        while scanner.scan(&scan, &mut found) == 0 {}
        for index in (0..found.len()).step_by(97) {
            let mut expected = costs.clone();
            problem.evaluate_move(centre, found.step(index), &mut expected);
            assert_eq!(found.costs(index), expected);
        }
        trails.extend(scanner.trail());
    }
    trails.dedup_by(|a, b| Trail::ptr_eq(a, b));
    assert!((20..40).contains(&trails.len()), "{} tables are held", trails.len());
}
