//! The multi-objective quadratic assignment problem.
//!
//! Gene `i` is the location of facility `i`, and cost `k` is the sum of
//! `flows[k][i][j] * distances[p[i]][p[j]]` over all `i` and `j`.

mod chain;
mod derive;
mod direct;
mod family;
mod filter;
mod generate;
mod layout;
mod matrices;
mod placing;
mod product;
mod real;
mod reserved;
mod rows;
mod scanner;
mod table;
mod tabu;

use super::{Centre, Objective, Problem, Scanner, WeightedSearch};
use crate::error::require;
use crate::pareto::Cost;
use crate::simd::Precision;
use crate::space::{Gene, Move, Space};
use crate::{Kernel, Result};
pub use family::FAMILY;
pub use generate::generate;
pub use matrices::{Matrices, check_shape};
pub use real::RealQap;
pub use reserved::Reserved;
use reserved::{Completing, completed};
use rows::Rows;

/// A QAP with integer entries, evaluated exactly.
pub struct Qap {
    space: Space,
    objectives: Vec<Objective>,
    rows: Rows,
    /// `None` when a change of cost might not fit 64 bits, which rules out tables of changes.
    precision: Option<Precision>,
}

impl Qap {
    /// Refuses matrices for which a cost might not fit 64 bits.
    pub fn new(matrices: &Matrices<i64>) -> Result<Self> {
        Self::with_reserved(matrices, Reserved::default())
    }

    /// A solution then places all but the fixed facilities.
    pub fn with_reserved(matrices: &Matrices<i64>, reserved: Reserved) -> Result<Self> {
        matrices.check()?;
        require!(
            reserved.vacant.saturating_add(reserved.fixed) < matrices.size,
            "at least one facility must be free to move"
        );
        for (index, flows) in matrices.flows.iter().enumerate() {
            require!(
                costs_fit(flows, &matrices.distances, matrices.size),
                "the costs of objective {index} could exceed the 64-bit integer range; \
                 scale the entries down, or give them as real numbers"
            );
        }
        let rows = Rows::new(matrices, reserved);
        Ok(Self {
            space: Space::swaps(rows.shape.movable),
            objectives: vec![Objective::MINIMISED_INTEGER; matrices.flows.len()],
            precision: rows.precision(),
            rows,
        })
    }

    /// A search on these matrices for `problem`, whose objectives are theirs times `units`.
    fn tabu<'a>(
        &'a self,
        problem: &'a dyn Problem,
        units: Vec<f64>,
        kernel: Kernel,
    ) -> Option<Box<dyn WeightedSearch + 'a>> {
        let suits = self.precision.is_some() && self.rows.shape.size <= tabu::MAX_SIZE;
        suits.then(|| Box::new(tabu::Tabu { problem, rows: &self.rows, units, kernel }) as _)
    }
}

/// Bounds the magnitude of a cost by pairing large flows with large distances.
fn costs_fit(flows: &[i64], distances: &[i64], size: usize) -> bool {
    let largest =
        |matrix: &[i64]| matrix.iter().map(|entry| entry.unsigned_abs()).max().unwrap_or(0);
    let fits = |bound: u128| bound <= i64::MAX as u128;
    let product = u128::from(largest(flows)) * u128::from(largest(distances));
    if fits(product.saturating_mul(flows.len() as u128)) {
        return true;
    }
    // A diagonal flow only ever meets a diagonal distance, so the two parts are sorted apart.
    let sorted = |matrix: &[i64]| {
        let keyed = matrix
            .iter()
            .enumerate()
            .map(|(at, entry)| (at % (size + 1) == 0, entry.unsigned_abs()));
        let mut entries: Vec<_> = keyed.collect();
        entries.sort_unstable();
        entries.into_iter().map(|(_, magnitude)| u128::from(magnitude))
    };
    fits(sorted(flows).zip(sorted(distances)).fold(0, |sum, (a, b)| (a * b).saturating_add(sum)))
}

impl Problem for Qap {
    fn space(&self) -> &Space {
        &self.space
    }

    fn objectives(&self) -> &[Objective] {
        &self.objectives
    }

    fn evaluate(&self, genes: &[Gene], costs: &mut [Cost]) {
        let genes = &completed(genes, self.rows.shape.size);
        // Two objectives at a time share the scattered reads of the distances.
        let (pairs, rest) = costs.as_chunks_mut::<2>();
        for (index, pair) in pairs.iter_mut().enumerate() {
            *pair = self.rows.costs(2 * index, genes);
        }
        if let [last] = rest {
            [*last] = self.rows.costs(self.objectives.len() - 1, genes);
        }
    }

    fn evaluate_move(&self, centre: Centre, step: Move, costs: &mut [Cost]) {
        let centre = Centre { genes: &completed(centre.genes, self.rows.shape.size), ..centre };
        let (pairs, rest) = costs.as_chunks_mut::<2>();
        for (index, pair) in pairs.iter_mut().enumerate() {
            *pair = self.rows.costs_after_swap(2 * index, centre, step);
        }
        if let [last] = rest {
            [*last] = self.rows.costs_after_swap(self.objectives.len() - 1, centre, step);
        }
    }

    fn fast_scanner(&self, kernel: Kernel) -> Option<Box<dyn Scanner + '_>> {
        let general = kernel.dispatch(self.precision?, scanner::Build(&self.rows));
        let suits_chains = self.precision == Some(Precision::Packed)
            && self.objectives.len() == 2
            && self.rows.shape.size <= placing::MAX_SIZE;
        let scanner = if suits_chains {
            kernel.dispatch_pairs(chain::Build { rows: &self.rows, general })
        } else {
            general
        };
        let size = self.rows.shape.size;
        if self.space.size() == size {
            return Some(scanner);
        }
        Some(Box::new(Completing::new(scanner, size)))
    }

    fn weighted_search(&self, kernel: Kernel) -> Option<Box<dyn WeightedSearch + '_>> {
        self.tabu(self, vec![1.0; self.objectives.len()], kernel)
    }
}
