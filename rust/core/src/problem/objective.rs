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
    /// A double, as bits that order as it does. Beyond all those lie degrees of infeasibility.
    Float,
}

/// The least cost of an infeasible solution: the bits of infinity.
const INFEASIBLE: Cost = f64::INFINITY.to_bits() as Cost;

/// What infeasibility counts as where a search does arithmetic on values.
const PENALTY: f64 = 1e30;

#[inline]
fn float_of(cost: Cost) -> f64 {
    match cost {
        INFEASIBLE.. => PENALTY * (1.0 + violation_of(cost).min(PENALTY)),
        0.. => f64::from_bits(cost as u64),
        _ => -f64::from_bits(cost.unsigned_abs()),
    }
}

fn violation_of(cost: Cost) -> f64 {
    f64::from_bits(((cost - INFEASIBLE) as u64) << 11)
}

impl Objective {
    pub const MINIMISED_INTEGER: Self = Self { maximise: false, unit: Unit::Integer };

    /// The cost of a finite value, in [`Unit::Float`].
    #[inline]
    pub fn float_cost(self, value: f64) -> Cost {
        let magnitude = value.abs().to_bits() as Cost;
        if (value < 0.0) != self.maximise { -magnitude } else { magnitude }
    }

    /// A solution that breaks its constraints has this cost in every objective. Any feasible one
    /// then dominates it, and so does any that breaks them less.
    #[inline]
    pub fn infeasible_cost(violation: f64) -> Cost {
        INFEASIBLE + (violation.min(f64::MAX).to_bits() >> 11) as Cost
    }

    /// By how much a solution with this cost breaks its constraints, if it does.
    pub fn violation(self, cost: Cost) -> Option<f64> {
        (self.unit == Unit::Float && cost >= INFEASIBLE).then(|| violation_of(cost))
    }

    /// A cost at least as far above `cost` as `high` is above `low`.
    pub fn set_back(self, cost: Cost, low: Cost, high: Cost) -> Cost {
        if self.unit != Unit::Float {
            return cost.saturating_add_unsigned(high.abs_diff(low));
        }
        // With room for the rounding of a search's own arithmetic.
        let loss = (self.loss(cost) + self.gap(low, high) * (1.0 + 1e-9)).next_up();
        if loss < PENALTY { Self { maximise: false, ..self }.float_cost(loss) } else { Cost::MAX }
    }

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
            Unit::Float if self.maximise => 0.0 - float_of(cost),
            Unit::Float => float_of(cost),
        }
    }

    /// How much worse `high` is than `low`, in the user's unit, without losing the low digits.
    #[inline]
    pub fn gap(self, low: Cost, high: Cost) -> f64 {
        high.checked_sub(low)
            .filter(|_| self.unit != Unit::Float)
            .map_or_else(|| self.loss(high) - self.loss(low), |gap| self.loss(gap))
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
