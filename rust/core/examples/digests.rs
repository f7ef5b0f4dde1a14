//! Prints a digest of each algorithm's result on each kind of scanner, from the fastest kernel.
//! Two machines that print the same lines found the same fronts; `make test-arm` compares them.

use std::hash::{DefaultHasher, Hash, Hasher};

use paretowalk_core::problem::Problem;
use paretowalk_core::problem::flow_shop::{self, Criterion, FlowShop};
use paretowalk_core::problem::mnk::Mnk;
use paretowalk_core::problem::model::{self, Coefficients, Constraint, Model, Polynomial};
use paretowalk_core::problem::qap::{self, Matrices, Qap, RealQap};
use paretowalk_core::problem::tsp::{self, Edges, Metric, Tsp};
use paretowalk_core::run::Budget;
use paretowalk_core::search::{
    Algorithm, Exploration, Gpls, Hbmols, Nsga2, PathRelinking, ScanOrder, Semo, TwoPhase,
};
use paretowalk_core::solve::{Config, solve};
use paretowalk_core::{Cancel, Kernel, Result};

const EVALUATIONS: u64 = 200_000;

fn converted<T>(matrices: &Matrices<i64>, convert: impl Fn(i64) -> T) -> Matrices<T> {
    let matrix = |entries: &Vec<i64>| entries.iter().map(|&entry| convert(entry)).collect();
    Matrices {
        size: matrices.size,
        distances: matrix(&matrices.distances),
        flows: matrices.flows.iter().map(matrix).collect(),
    }
}

fn knapsack() -> Result<Box<dyn Problem>> {
    let entries = model::generate::knapsack(50, 2, 1, 1)?;
    let column = |at: usize| entries.iter().skip(at).step_by(3).copied();
    let profits = |at| Polynomial {
        maximise: true,
        pairs: vec![],
        coefficients: Coefficients::Whole([0].into_iter().chain(column(at)).collect()),
    };
    let coefficients = column(2).map(|weight| weight as f64 / 7.0).collect();
    let row = Constraint { variables: (0..50).collect(), coefficients, low: 0.0, high: 200.0 };
    Ok(Box::new(Model::new(50, vec![profits(0), profits(1)], &[row])?))
}

fn problems() -> Result<Vec<(&'static str, Box<dyn Problem>)>> {
    let matrices = qap::generate(40, 2, 0.3, 1)?;
    let mut heavy = matrices.clone();
    heavy.flows[0].iter_mut().for_each(|flow| *flow *= 200);
    let criteria = [Criterion::Makespan, Criterion::Tardiness];
    Ok(vec![
        ("QAP, 16-bit entries", Box::new(Qap::new(&matrices)?)),
        ("QAP, 32-bit entries", Box::new(Qap::new(&heavy)?)),
        ("QAP, 64-bit sums", Box::new(Qap::new(&converted(&matrices, |entry| entry * 1000))?)),
        ("QAP, real", Box::new(RealQap::new(&converted(&matrices, |entry| entry as f64 / 7.0))?)),
        ("QAP, 3 objectives", Box::new(Qap::new(&qap::generate(20, 3, 0.0, 1)?)?)),
        ("flow shop", Box::new(FlowShop::new(&flow_shop::generate(30, 10, 1)?, &criteria)?)),
        (
            "TSP",
            Box::new(Tsp::new(Edges::from_points(
                &tsp::generate(40, 2, 1)?,
                &[Metric::Euclidean; 2],
            )?)),
        ),
        ("knapsack", knapsack()?),
        ("MNK", Box::new(Mnk::generate(60, &[4, 4], 1)?)),
    ])
}

fn algorithms() -> Vec<(&'static str, Algorithm)> {
    let gpls = |exploration, order| Algorithm::Gpls(Gpls { exploration, order, ..Gpls::default() });
    vec![
        ("GPLS, best", gpls(Exploration::Best, ScanOrder::Random)),
        ("GPLS, first", gpls(Exploration::First, ScanOrder::Random)),
        ("GPLS, neutral", gpls(Exploration::Neutral, ScanOrder::Random)),
        ("GPLS, neutral, fixed order", gpls(Exploration::Neutral, ScanOrder::Fixed)),
        ("HBMOLS", Algorithm::Hbmols(Hbmols::default())),
        ("PathRelinking", Algorithm::PathRelinking(PathRelinking::default())),
        ("NSGA2", Algorithm::Nsga2(Nsga2::default())),
        ("SEMO", Algorithm::Semo(Semo::default())),
        ("TwoPhase", Algorithm::TwoPhase(TwoPhase::default())),
    ]
}

fn main() -> Result<()> {
    eprintln!("kernel: {:?}", Kernel::fastest());
    for (label, problem) in problems()? {
        for (name, algorithm) in algorithms() {
            let config = Config::new(algorithm, Budget::evaluations(EVALUATIONS), 1);
            let outcome = solve(&*problem, &config, &Cancel::default())?;
            let mut digest = DefaultHasher::new();
            (outcome.costs, outcome.solutions).hash(&mut digest);
            println!("{:016x} {name} on {label}", digest.finish());
        }
    }
    Ok(())
}
