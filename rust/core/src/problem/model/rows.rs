//! A model's linear constraints.

use super::params::PARAMS;
use super::scaling::Scaled;
use super::sparse::{Entry, Sparse};
use crate::Result;
use crate::error::require;

/// The violations of all rows together are at most 2 to this power, in their common quantum.
const VIOLATION_BITS: i32 = 61;

/// `low <= sum of coefficient * variable <= high`. A bound may be infinite.
#[derive(Clone, Debug)]
pub struct Constraint {
    pub variables: Vec<u32>,
    pub coefficients: Vec<f64>,
    pub low: f64,
    pub high: f64,
}

/// A row's bounds on its *activity*, the sum of its scaled coefficients over the ones.
#[derive(Clone, Copy)]
pub(super) struct Range {
    pub low: i64,
    pub high: i64,
}

impl Range {
    #[inline]
    pub fn distance(self, activity: i64) -> i64 {
        (activity - self.high).max(self.low - activity).max(0)
    }

    /// Above 0 where the activity is too high, and below where it is too low.
    #[inline]
    pub fn excess(self, activity: i64) -> i64 {
        if activity > self.high { activity - self.high } else { (activity - self.low).min(0) }
    }
}

pub(super) struct Rows {
    pub by_row: Sparse,
    pub by_variable: Sparse,
    pub ranges: Vec<Range>,
    /// The mean magnitude of each row's coefficients.
    pub typical: Vec<f64>,
    /// The rows that hold a large share of the variables, as a budget does.
    pub dense: Vec<usize>,
    pub has_equalities: bool,
    /// What a unit of each row's activity is in quanta of violation.
    quanta: Vec<f64>,
    /// In the user's units.
    pub quantum: f64,
}

impl Rows {
    pub fn new(size: usize, constraints: &[Constraint]) -> Result<Self> {
        let (mut triples, mut ranges, mut factors, mut worst) = (vec![], vec![], vec![], 0.0);
        for (row, given) in (0..).zip(constraints) {
            require!(
                given.variables.len() == given.coefficients.len()
                    && given.variables.iter().all(|&variable| (variable as usize) < size),
                "row {row} must have a coefficient for each of some of the {size} variables"
            );
            require!(given.low <= given.high, "row {row} has a lower bound above its upper bound");
            let scaled = Scaled::of_reals(&given.coefficients)?;
            let range =
                Range { low: -scaled.ceiling(-given.low), high: scaled.ceiling(given.high) };
            let least = scaled.values.iter().map(|&value| value.min(0)).sum();
            let most = scaled.values.iter().map(|&value| value.max(0)).sum();
            let furthest = range.excess(least).abs().max(range.excess(most).abs());
            worst += (furthest + 1) as f64 / scaled.factor;
            let entries = given.variables.iter().zip(&scaled.values);
            triples.extend(entries.map(|(&variable, &value)| (row, variable, value)));
            ranges.push(range);
            factors.push(scaled.factor);
        }
        let by_row = Sparse::new(ranges.len(), triples.iter().copied());
        let quantum = libm::ldexp(1.0, libm::frexp(worst).1 - VIOLATION_BITS);
        let is_dense = |&row: &usize| {
            let entries = by_row.line(row).len();
            entries > 0 && entries as f64 >= PARAMS.enumeration.dense_share * size as f64
        };
        Ok(Self {
            by_variable: by_row.transposed(size),
            typical: (0..ranges.len()).map(|row| mean_magnitude(by_row.line(row))).collect(),
            dense: (0..ranges.len()).filter(is_dense).collect(),
            quanta: factors.iter().map(|factor| 1.0 / (factor * quantum)).collect(),
            has_equalities: constraints.iter().any(|row| row.low == row.high),
            quantum,
            by_row,
            ranges,
        })
    }

    pub fn count(&self) -> usize {
        self.ranges.len()
    }

    /// In quanta, which add up exactly.
    #[inline]
    pub fn violation(&self, row: usize, activity: i64) -> i64 {
        match self.ranges[row].excess(activity) {
            0 => 0,
            excess => ((excess.abs() as f64 * self.quanta[row]) as i64).max(1),
        }
    }
}

fn mean_magnitude(entries: &[Entry]) -> f64 {
    let sum: f64 = entries.iter().map(|entry| entry.value.abs() as f64).sum();
    (sum / entries.len() as f64).max(1.0)
}
