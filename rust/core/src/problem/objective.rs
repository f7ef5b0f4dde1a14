//! The link between the integer costs of a search and the values that a user sees.

use crate::pareto::Cost;

/// How an objective's values are held as costs. Maximised values are negated.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Objective {
    pub maximise: bool,
    pub unit: Unit,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    Integer,
    /// A real value as a count of this quantum. Sums of such counts are exact in any order, so an
    /// incremental cost equals a fresh one.
    Fixed(f64),
    /// The same for a quantum of one over this number, which may have no exact double.
    Fraction(f64),
}

impl Objective {
    pub const MINIMISED_INTEGER: Self = Self { maximise: false, unit: Unit::Integer };

    fn signed(self, cost: Cost) -> i64 {
        if self.maximise { -cost } else { cost }
    }

    /// The value in the user's direction and unit.
    #[inline]
    pub fn value(self, cost: Cost) -> f64 {
        match self.unit {
            Unit::Integer => self.signed(cost) as f64,
            Unit::Fixed(quantum) => self.signed(cost) as f64 * quantum,
            Unit::Fraction(denominator) => self.signed(cost) as f64 / denominator,
        }
    }

    /// How much worse `high` is than `low`, in the user's unit, without losing the low digits.
    #[inline]
    pub fn gap(self, low: Cost, high: Cost) -> f64 {
        high.checked_sub(low).map_or_else(|| self.loss(high) - self.loss(low), |gap| self.loss(gap))
    }

    /// The value in the user's unit, but with smaller being better.
    #[inline]
    pub fn loss(self, cost: Cost) -> f64 {
        Self { maximise: false, ..self }.value(cost)
    }
}

/// Rows of objective values as the user sees them: exact if all objectives are integers.
#[derive(Clone, Debug, PartialEq)]
pub enum Values {
    Integer(Vec<i64>),
    Real(Vec<f64>),
}

impl Values {
    /// Decodes rows of costs, laid end to end.
    pub fn decode(objectives: &[Objective], costs: &[Cost]) -> Self {
        let pairs = costs.iter().zip(objectives.iter().cycle());
        if objectives.iter().all(|objective| objective.unit == Unit::Integer) {
            Self::Integer(pairs.map(|(&cost, objective)| objective.signed(cost)).collect())
        } else {
            Self::Real(pairs.map(|(&cost, objective)| objective.value(cost)).collect())
        }
    }
}
