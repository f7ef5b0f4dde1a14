//! The uniform generator of Knowles and Corne, "Instance generators and test suites for the
//! multiobjective quadratic assignment problem".

use super::{Matrices, check_shape};
use crate::Result;
use crate::error::require;
use crate::random::Rng;

/// Symmetric matrices with a zero diagonal and entries from 1 to 100.
///
/// `correlation` ties each later flow to the first. It is the generator's setting and not a
/// Pearson coefficient: 0.25, 0.5 and 0.75 give about 0.28, 0.62 and 0.91.
pub fn generate(
    size: usize,
    objectives: usize,
    correlation: f64,
    seed: u64,
) -> Result<Matrices<i64>> {
    check_shape(size, objectives)?;
    require!(
        (-1.0..=1.0).contains(&correlation),
        "correlation must be from -1 to 1, not {correlation}"
    );
    let mut rng = Rng::new(seed);
    let mut distances = vec![0; size * size];
    let mut flows = vec![distances.clone(); objectives];
    for i in 0..size {
        for j in 0..i {
            let set = |matrix: &mut [i64], unit: f64| {
                let entry = (1 + (100.0 * unit) as i64).min(100);
                matrix[i * size + j] = entry;
                matrix[j * size + i] = entry;
            };
            set(&mut distances, rng.unit());
            let first = rng.unit();
            set(&mut flows[0], first);
            for later in &mut flows[1..] {
                set(later, correlated(first, correlation, &mut rng));
            }
        }
    }
    Ok(Matrices { size, distances, flows })
}

fn correlated(first: f64, correlation: f64, rng: &mut Rng) -> f64 {
    if correlation == 0.0 {
        return rng.unit();
    }
    let deviation = 1.0 - correlation.abs().sqrt();
    loop {
        let unit = first + deviation * rng.normal();
        if (0.0..1.0).contains(&unit) {
            return if correlation < 0.0 { 1.0 - unit } else { unit };
        }
    }
}
