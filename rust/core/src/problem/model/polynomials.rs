//! A model's objectives.

use super::scaling::{Coefficients, Scaled};
use super::sparse::Sparse;
use crate::Result;
use crate::error::require;
use crate::pareto::Cost;
use crate::problem::{Objective, Unit};
use crate::space::Gene;

#[derive(Clone, Debug)]
pub struct Polynomial {
    pub maximise: bool,
    /// The products of two different variables.
    pub pairs: Vec<[u32; 2]>,
    /// The constant, then one for each variable, then one for each pair.
    pub coefficients: Coefficients,
}

/// All are minimised here. Their scaled values are *sums*, which may have more bits than costs.
pub(super) struct Polynomials {
    pub objectives: Vec<Objective>,
    pub constants: Vec<i64>,
    /// By variable, and then by objective.
    pub linear: Vec<i64>,
    /// The objectives that have products, each with a symmetric matrix of them.
    pub products: Vec<(usize, Sparse)>,
    dropped_bits: Vec<u32>,
    /// The sum of the magnitudes of each objective's coefficients, and at least 1.
    pub sizes: Vec<f64>,
}

impl Polynomials {
    pub fn new(size: usize, given: Vec<Polynomial>, is_constrained: bool) -> Result<Self> {
        let count = given.len();
        let mut all = Self {
            objectives: vec![],
            constants: vec![],
            linear: vec![0; size * count],
            products: vec![],
            dropped_bits: vec![],
            sizes: vec![],
        };
        for (objective, Polynomial { maximise, pairs, coefficients }) in
            given.into_iter().enumerate()
        {
            let is_whole = matches!(coefficients, Coefficients::Whole(_));
            let scaled = Scaled::of_objective(coefficients)?;
            let is_pair = |&[a, b]: &[u32; 2]| a != b && (a.max(b) as usize) < size;
            require!(
                scaled.values.len() == 1 + size + pairs.len() && pairs.iter().all(is_pair),
                "objective {objective} must have a constant, and a coefficient for each of the \
                 {size} variables and for each of its pairs of them"
            );
            let sign = if maximise { -1 } else { 1 };
            let unit = if is_whole { Unit::Integer } else { scaled.real_unit() };
            all.objectives.push(Objective { maximise, unit, is_constrained });
            all.dropped_bits.push(scaled.dropped_bits());
            all.sizes.push(scaled.values[1..].iter().map(|v| v.abs()).sum::<i64>().max(1) as f64);
            all.constants.push(sign * scaled.values[0]);
            for (variable, value) in scaled.values[1..=size].iter().enumerate() {
                all.linear[variable * count + objective] = sign * value;
            }
            let terms = pairs.iter().zip(&scaled.values[1 + size..]);
            let both =
                terms.flat_map(|(&[a, b], value)| [(a, b, sign * value), (b, a, sign * value)]);
            let products = Sparse::new(size, both);
            if products.entry_count() > 0 {
                all.products.push((objective, products));
            }
        }
        Ok(all)
    }

    pub fn count(&self) -> usize {
        self.objectives.len()
    }

    pub fn is_linear(&self) -> bool {
        self.products.is_empty()
    }

    /// Writes the sums of a solution, term by term.
    pub fn evaluate(&self, genes: &[Gene], sums: &mut [i64]) {
        sums.copy_from_slice(&self.constants);
        for variable in (0..genes.len()).filter(|&variable| genes[variable] == 1) {
            let linear = &self.linear[variable * sums.len()..];
            sums.iter_mut().zip(linear).for_each(|(sum, value)| *sum += value);
            for (objective, products) in &self.products {
                let earlier = products.line(variable).iter().take_while(|e| e.at < variable as u32);
                sums[*objective] +=
                    earlier.map(|e| e.value * i64::from(genes[e.at as usize])).sum::<i64>();
            }
        }
    }

    /// Turns sums into costs.
    #[inline]
    pub fn round(&self, sums: &mut [Cost]) {
        for (sum, &bits) in sums.iter_mut().zip(&self.dropped_bits) {
            *sum = (*sum + (1 << bits >> 1)) >> bits;
        }
    }

    /// Weights on the user's values, as weights on sums.
    pub fn per_sum(&self, weights: &[f64]) -> Vec<f64> {
        let terms = self.objectives.iter().zip(&self.dropped_bits).zip(weights);
        terms.map(|((each, &bits), weight)| weight * each.loss(1) / f64::from(1 << bits)).collect()
    }
}
