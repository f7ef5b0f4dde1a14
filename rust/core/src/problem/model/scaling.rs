//! Real coefficients as whole numbers, so that sums are exact in any order.

use crate::Result;
use crate::error::require;
use crate::problem::Unit;

/// No sum of a line's magnitudes may exceed 2 to this power.
const SUM_BITS: i32 = 60;

/// Coefficients with up to this many decimals are held exactly, if their sum stays within what a
/// double can tell apart.
const MOST_DECIMALS: i32 = 9;
const LARGEST_DECIMAL_SUM: f64 = (1u64 << 50) as f64;

/// A number counts as on the decimal grid within this relative error, which a few operations on
/// doubles make.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// The costs of any other objective drop this many bits of its sums. Solutions that tie but for
/// the rounding of their coefficients, such as a cut and its complement, then have the same point.
const NOISY_BITS: u32 = 16;

/// Any other row may miss its bounds by this share of its largest coefficient.
const TOLERANCE: f64 = 1e-9;

/// The same for a bound that lies just off an exact row's grid, in steps of the grid.
const GRID_TOLERANCE: f64 = 1e-6;

/// The coefficients of an objective, as the user gives them.
#[derive(Clone, Debug)]
pub enum Coefficients {
    Whole(Vec<i64>),
    Real(Vec<f64>),
}

/// Coefficients times `factor`, rounded.
pub(super) struct Scaled {
    pub values: Vec<i64>,
    pub factor: f64,
    is_exact: bool,
}

impl Scaled {
    pub fn of_objective(coefficients: Coefficients) -> Result<Self> {
        let values = match coefficients {
            Coefficients::Whole(values) => values,
            Coefficients::Real(values) => return Self::of_reals(&values),
        };
        let sum: i128 = values.iter().map(|&value| i128::from(value).abs()).sum();
        require!(sum <= 1 << SUM_BITS, "an objective could exceed 2^{SUM_BITS}; scale it down");
        Ok(Self { values, factor: 1.0, is_exact: true })
    }

    pub fn of_reals(given: &[f64]) -> Result<Self> {
        let sum: f64 = given.iter().map(|value| value.abs()).sum();
        require!(sum < 1e100, "the coefficients must be finite, and add up to less than 1e100");
        let is_on_grid = |&factor: &f64| {
            let is_near = |scaled: f64| (scaled - scaled.round()).abs() <= ROUNDING * scaled.abs();
            sum * factor <= LARGEST_DECIMAL_SUM && given.iter().all(|value| is_near(value * factor))
        };
        let is_whole =
            sum <= libm::ldexp(1.0, SUM_BITS) && given.iter().all(|value| value.fract() == 0.0);
        let mut decimal = (0..=MOST_DECIMALS).map(|decimals| 10u64.pow(decimals as u32) as f64);
        let exact = if is_whole { Some(1.0) } else { decimal.find(is_on_grid) };
        let binary = libm::ldexp(1.0, SUM_BITS - libm::frexp(sum.max(1e-100)).1);
        let factor = exact.unwrap_or(binary);
        let values = given.iter().map(|value| (value * factor).round() as i64).collect();
        Ok(Self { values, factor, is_exact: exact.is_some() })
    }

    /// The low bits of a sum that an objective's cost leaves out.
    pub fn dropped_bits(&self) -> u32 {
        if self.is_exact { 0 } else { NOISY_BITS }
    }

    pub fn real_unit(&self) -> Unit {
        Unit::Fraction(libm::ldexp(self.factor, -(self.dropped_bits() as i32)))
    }

    /// The highest sum that meets an upper bound on a row. It is never far beyond any that can occur.
    pub fn ceiling(&self, bound: f64) -> i64 {
        let largest = self.values.iter().map(|value| value.abs()).max().unwrap_or(0);
        let limit = libm::ldexp(1.0, SUM_BITS + 1);
        let scaled = (bound * self.factor).clamp(-limit, limit);
        if !self.is_exact {
            return (scaled + TOLERANCE * largest as f64).floor() as i64;
        }
        let is_on_grid =
            (scaled.round() - scaled).abs() <= GRID_TOLERANCE + ROUNDING * scaled.abs();
        (if is_on_grid { scaled.round() } else { scaled.floor() }) as i64
    }
}
