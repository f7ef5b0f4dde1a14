//! How the budget is shared between the phases.

use super::params::PARAMS;

/// These keep a phase's rate of gain defined before it has gained or cost anything.
const LEAST_GAIN: f64 = 1e-15;
const LEAST_COST: f64 = 1e-12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    Weighted,
    Pareto,
}

/// Gives each phase a share of the tasks in proportion to the hypervolume that it has been gaining.
pub struct Allocation {
    /// True if the problem has a Pareto search of its own, which can do the weighted phase's work.
    is_guided: bool,
    renewal_gain: f64,
    /// The weighted tasks in a row that have gained next to nothing.
    idle_tasks: usize,
    weighted: Record,
    pareto: Record,
    /// How many tasks the weighted phase is owed. Rounding it spreads them evenly.
    owed: f64,
}

#[derive(Default)]
struct Record {
    recent_gain: f64,
    recent_cost: f64,
    total_cost: f64,
}

impl Record {
    fn rate(&self) -> f64 {
        (self.recent_gain + LEAST_GAIN) / self.recent_cost.max(LEAST_COST)
    }
}

impl Allocation {
    pub fn new(objectives: usize, is_guided: bool) -> Self {
        let params = PARAMS.allocation;
        let is_vast = is_guided && objectives > 2;
        Self {
            is_guided,
            renewal_gain: if is_vast { params.vast_renewal_gain } else { params.renewal_gain },
            idle_tasks: 0,
            weighted: Record::default(),
            pareto: Record::default(),
            owed: 0.0,
        }
    }

    /// Takes the share of the hypervolume that a task added, and of the front that it renewed.
    pub fn record(&mut self, phase: Phase, added_volume: f64, renewal: f64, cost: f64) {
        let gain = added_volume + self.renewal_gain * renewal;
        if phase == Phase::Weighted {
            self.idle_tasks =
                if gain < PARAMS.allocation.idle_gain { self.idle_tasks + 1 } else { 0 };
        }
        let record = match phase {
            Phase::Weighted => &mut self.weighted,
            Phase::Pareto => &mut self.pareto,
        };
        record.recent_gain = PARAMS.allocation.fading * record.recent_gain + gain;
        record.recent_cost = PARAMS.allocation.fading * record.recent_cost + cost;
        record.total_cost += cost;
    }

    /// The phase of the next task, when `progress` of the budget is gone.
    pub fn next(&mut self, progress: f64) -> Phase {
        self.owed += self.deserved_share(progress);
        if self.owed >= 0.5 {
            self.owed -= 1.0;
            Phase::Weighted
        } else {
            Phase::Pareto
        }
    }

    /// The share of the tasks that should now go to the weighted phase.
    fn deserved_share(&self, progress: f64) -> f64 {
        let params = PARAMS.allocation;
        if progress < params.weighted_until {
            return 1.0;
        }
        if progress >= params.pareto_from {
            return 0.0;
        }
        if self.is_guided && self.idle_tasks >= params.idle_tasks {
            return params.idle_share;
        }
        let bias = if self.weighted.recent_gain > params.stalled_gain {
            params.early_bias * (1.0 - progress).powi(2) + params.least_bias
        } else {
            params.stalled_bias
        };
        let weighted = bias * self.weighted.rate();
        let share = weighted / (weighted + self.pareto.rate());
        share.clamp(params.least_share, 1.0 - params.least_share)
    }

    /// The share of all the work so far that the weighted phase has had.
    pub fn weighted_share(&self) -> f64 {
        let total = self.weighted.total_cost + self.pareto.total_cost;
        self.weighted.total_cost / total.max(f64::MIN_POSITIVE)
    }
}
