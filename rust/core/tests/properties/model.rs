//! With debug assertions on, each solution that a model's own searches offer is also checked against
//! a full evaluation.

use paretowalk_core::Kernel;
use paretowalk_core::pareto::Cost;
use paretowalk_core::problem::model::{Coefficients, Constraint, Model, Polynomial, generate};
use paretowalk_core::problem::{Problem, costs_of};
use paretowalk_core::random::Rng;
use paretowalk_core::run::Budget;
use paretowalk_core::search::{Algorithm, TwoPhase};
use paretowalk_core::space::Gene;
use proptest::prelude::*;

use crate::scanning::{assert_kernels_agree, assert_scans_miss_nothing};
use crate::search::{checked_front, run};
use crate::two_phase::exact_front;

#[derive(Clone, Debug)]
pub struct Statement {
    size: usize,
    objectives: Vec<Polynomial>,
    rows: Vec<Constraint>,
    /// A solution that meets the rows.
    planted: Vec<Gene>,
}

impl Statement {
    /// Dense and sparse rows of every sense, and some products. All numbers are whole times `unit`.
    pub fn random(size: usize, objectives: usize, unit: f64, seed: u64) -> Self {
        let rng = &mut Rng::new(seed);
        let planted: Vec<Gene> = (0..size).map(|_| rng.below(2) as Gene).collect();
        let pair_count = if size > 1 && rng.chance(0.4) { 2 * size } else { 0 };
        let objective = |_| {
            let pairs = (0..pair_count).map(|_| rng.pair_below(size));
            let pairs: Vec<_> = pairs.map(|(a, b)| [a as u32, b as u32]).collect();
            let whole: Vec<i64> =
                (0..=size + pair_count).map(|_| rng.below(100) as i64 - 25).collect();
            let coefficients = if unit == 1.0 {
                Coefficients::Whole(whole)
            } else {
                Coefficients::Real(whole.iter().map(|&value| unit * value as f64).collect())
            };
            Polynomial { maximise: rng.chance(0.5), pairs, coefficients }
        };
        let objectives = (0..objectives).map(objective).collect();
        let rows = (0..rng.below(6)).map(|_| row_through(&planted, unit, rng)).collect();
        Self { size, objectives, rows, planted }
    }

    pub fn problem(&self) -> Model {
        Model::new(self.size, self.objectives.clone(), &self.rows).unwrap()
    }
}

fn row_through(planted: &[Gene], unit: f64, rng: &mut Rng) -> Constraint {
    let (length, span) = if rng.chance(0.4) { (planted.len(), 12) } else { (3, 4) };
    let variables: Vec<u32> =
        rng.distinct(planted.len()).take(length).map(|at| at as u32).collect();
    let coefficients: Vec<f64> =
        variables.iter().map(|_| unit * (rng.below(span) as f64 - 1.0)).collect();
    let activity = activity(&variables, &coefficients, planted);
    let [below, above] = [0; 2].map(|_| [0.0, 2.0 * unit, f64::INFINITY][rng.below(3)]);
    Constraint { variables, coefficients, low: activity - below, high: activity + above }
}

fn activity(variables: &[u32], coefficients: &[f64], genes: &[Gene]) -> f64 {
    variables
        .iter()
        .zip(coefficients)
        .map(|(&at, value)| value * f64::from(genes[at as usize]))
        .sum()
}

fn value(objective: &Polynomial, genes: &[Gene]) -> f64 {
    let products = objective.pairs.iter().map(|&[a, b]| genes[a as usize] * genes[b as usize]);
    let terms = [1].into_iter().chain(genes.iter().copied()).chain(products).map(f64::from);
    match &objective.coefficients {
        Coefficients::Whole(values) => terms.zip(values).map(|(term, &by)| term * by as f64).sum(),
        Coefficients::Real(values) => terms.zip(values).map(|(term, by)| term * by).sum(),
    }
}

/// Whole, decimal, irrational and large numbers.
fn statements(
    sizes: std::ops::Range<usize>,
    objectives: std::ops::Range<usize>,
) -> impl Strategy<Value = Statement> {
    let unit = prop::sample::select(vec![1.0, 1.0, 0.01, std::f64::consts::PI, 1e12]);
    (sizes, objectives, unit, any::<u64>())
        .prop_map(|(size, objectives, unit, seed)| Statement::random(size, objectives, unit, seed))
}

fn two_phase_front(problem: &Model, evaluations: u64, seed: u64) -> Vec<Vec<Cost>> {
    let outcome = run(
        problem,
        Algorithm::TwoPhase(TwoPhase::default()),
        Budget::evaluations(evaluations),
        seed,
    );
    let mut front: Vec<_> =
        checked_front(problem, &outcome).into_iter().map(<[Cost]>::to_vec).collect();
    front.sort();
    front
}

/// The front of a knapsack with one row, by the dynamic programme of Nemhauser and Ullmann.
fn knapsack_front(items: &[[i64; 3]], capacity: usize) -> Vec<Vec<Cost>> {
    let mut fronts = vec![vec![[0, 0]]; capacity + 1];
    for &[first, second, weight] in items {
        for room in (weight as usize..=capacity).rev() {
            let mut points = fronts[room].clone();
            points.extend(
                fronts[room - weight as usize].iter().map(|p| [p[0] - first, p[1] - second]),
            );
            points.sort_unstable();
            points.dedup_by(|later, kept| kept[1] <= later[1]);
            fronts[room] = points;
        }
    }
    fronts[capacity].iter().map(|point| point.to_vec()).collect()
}

proptest! {
    #![proptest_config(crate::cases(120))]

    #[test]
    fn costs_and_violations_follow_the_definition(given in statements(1..20, 1..4), seed: u64) {
        let model = given.problem();
        for genes in [given.planted.clone(), model.space().encoding().random_solution(&mut Rng::new(seed))] {
            let (costs, violations) = (costs_of(&model, &genes), model.violations(&genes));
            let is_near = |a: f64, b: f64, scale: f64| (a - b).abs() <= 1e-7 * scale;
            for (row, &violation) in given.rows.iter().zip(&violations) {
                let activity = activity(&row.variables, &row.coefficients, &genes);
                let scale = row.coefficients.iter().map(|value| value.abs()).sum::<f64>() + 1.0;
                prop_assert!(is_near(violation, (row.low - activity).max(activity - row.high).max(0.0), scale));
            }
            let is_feasible = violations.iter().all(|&violation| violation == 0.0);
            prop_assert!(is_feasible || genes != given.planted);
            for ((objective, stated), cost) in model.objectives().iter().zip(&given.objectives).zip(costs) {
                let expected = value(stated, &genes);
                prop_assert_eq!(objective.violation(cost).is_none(), is_feasible);
                prop_assert!(!is_feasible || is_near(objective.value(cost), expected, 1.0 + expected.abs()));
            }
        }
    }

    #[test]
    fn scans_miss_nothing(given in statements(1..20, 1..5), seed: u64) {
        for kernel in Kernel::available() {
            assert_scans_miss_nothing(&given.problem(), kernel, seed);
        }
    }
}

proptest! {
    #![proptest_config(crate::cases(40))]

    #[test]
    fn the_searches_find_feasible_solutions_in_any_model(given in statements(1..80, 1..6), seed: u64) {
        prop_assert!(!two_phase_front(&given.problem(), 60_000, seed).is_empty());
        assert_kernels_agree(&given.problem(), &Algorithm::TwoPhase(TwoPhase::default()), 3_000, seed);
    }

    #[test]
    fn the_two_phases_find_the_exact_front(given in statements(8..15, 1..4), seed: u64) {
        let problem = given.problem();
        let mut exact = exact_front(&problem);
        exact.sort();
        prop_assert_eq!(two_phase_front(&problem, 400_000, seed), exact);
    }
}

#[test]
fn a_knapsack_too_large_for_brute_force_gets_its_exact_front() {
    let entries = generate::knapsack(60, 2, 1, 7).unwrap();
    let items: &[[i64; 3]] = entries.as_chunks().0;
    let profits = |at: usize| {
        let values = [0].into_iter().chain(items.iter().map(|item| item[at])).collect();
        Polynomial { maximise: true, pairs: vec![], coefficients: Coefficients::Whole(values) }
    };
    let coefficients = items.iter().map(|item| item[2] as f64).collect();
    let row = Constraint { variables: (0..60).collect(), coefficients, low: 0.0, high: 1_500.0 };
    let model = Model::new(60, vec![profits(0), profits(1)], &[row]).unwrap();
    assert_eq!(two_phase_front(&model, 5_000_000, 1), knapsack_front(items, 1_500));
}
