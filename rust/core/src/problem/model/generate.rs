//! Random instances.

use super::check_shape;
use crate::Result;
use crate::error::require;
use crate::random::Rng;

/// The range of profits and weights in Zitzler and Thiele, "Multiobjective evolutionary algorithms:
/// a comparative case study and the strength Pareto approach" (1999).
const LEAST_AMOUNT: usize = 10;
const MOST_AMOUNT: usize = 100;

/// The entries of a matrix lie within this of zero.
const LARGEST_ENTRY: f64 = 100.0;

/// For each item, its profits and then its weights.
pub fn knapsack(size: usize, objectives: usize, rows: usize, seed: u64) -> Result<Vec<i64>> {
    check_shape(size, objectives, size.saturating_mul(rows))?;
    let mut rng = Rng::new(seed);
    let amount = |_| (LEAST_AMOUNT + rng.below(MOST_AMOUNT - LEAST_AMOUNT + 1)) as i64;
    Ok((0..size * (objectives + rows)).map(amount).collect())
}

/// A matrix for each objective, after Liefooghe, Verel and Hao, "A hybrid metaheuristic for
/// multiobjective unconstrained binary quadratic programming" (2014). They have their zeros in the
/// same places, and uniform entries with the given correlation in the others.
pub fn ubqp(
    size: usize,
    objectives: usize,
    density: f64,
    correlation: f64,
    seed: u64,
) -> Result<Vec<i64>> {
    check_shape(size, objectives, (size.saturating_mul(size) / 2).saturating_mul(objectives))?;
    let count = objectives as f64;
    require!(
        correlation * (count - 1.0) >= -1.0 && correlation.abs() <= 1.0,
        "{objectives} objectives cannot all have a correlation of {correlation}"
    );
    // Normal variables need this correlation for their quantiles to have the given one.
    let normal = 2.0 * libm::sin(correlation * std::f64::consts::PI / 6.0);
    let own = (1.0 - normal).max(0.0).sqrt();
    let common = (1.0 + (count - 1.0) * normal).max(0.0).sqrt();
    let (mut rng, mut entries) = (Rng::new(seed), vec![0; objectives * size * size]);
    for cell in 0..size * size {
        if rng.chance(density) {
            let draws: Vec<f64> = (0..objectives).map(|_| rng.normal()).collect();
            let mean = draws.iter().sum::<f64>() / count;
            for (objective, draw) in draws.iter().enumerate() {
                let uniform =
                    libm::erf((own * (draw - mean) + common * mean) / std::f64::consts::SQRT_2);
                entries[objective * size * size + cell] = (LARGEST_ENTRY * uniform).round() as i64;
            }
        }
    }
    Ok(entries)
}
