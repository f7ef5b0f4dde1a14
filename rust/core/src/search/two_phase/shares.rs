//! How the budget is shared between the phases, and how long a turn is.

use super::shift::Length;
use crate::search::Search;

/// How much of a phase's record is left after each of its turns.
const FADING: f64 = 0.8;
const LEAST_SHARE: f64 = 0.2;

/// Weighted searches that have lately gained less than this will overtake nothing.
const STALLED_GAIN: f64 = 1e-3;

/// In a short run. Fewer would aim at too few weights, and more would cut each search short.
const ROUNDS: f64 = 80.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    Weighted,
    Pareto,
}

/// Gives each phase a share in proportion to the hypervolume that it has been gaining.
#[derive(Default)]
pub struct Shares {
    /// By phase, fading sums of the gains and of what they cost.
    gains: [f64; 2],
    costs: [f64; 2],
    pub totals: [f64; 2],
    /// How many turns the weighted phase is owed.
    owed: f64,
}

impl Shares {
    pub fn record(&mut self, phase: Phase, gain: f64, cost: f64) {
        let at = phase as usize;
        self.gains[at] = FADING * self.gains[at] + gain;
        self.costs[at] = FADING * self.costs[at] + cost;
        self.totals[at] += cost;
    }

    /// The phase of the next turn, when `progress` of the budget is gone.
    pub fn next(&mut self, progress: f64) -> Phase {
        let [weighted, pareto] =
            [0, 1].map(|at| (self.gains[at] + 1e-15) / self.costs[at].max(1e-12));
        // Early gains of the second phase are mostly overtaken by later weighted searches, while
        // late weighted ones leave no time to be filled in.
        let is_advancing = self.gains[Phase::Weighted as usize] > STALLED_GAIN;
        let bias = if is_advancing { 30.0 * (1.0 - progress).powi(2) + 0.1 } else { 0.5 };
        self.owed += match progress {
            ..0.1 => 1.0,
            0.92.. => 0.0,
            _ => {
                (bias * weighted / (bias * weighted + pareto)).clamp(LEAST_SHARE, 1.0 - LEAST_SHARE)
            }
        };
        if self.owed >= 0.5 {
            self.owed -= 1.0;
            Phase::Weighted
        } else {
            Phase::Pareto
        }
    }
}

/// How much of the budget is gone, by the limit that governs the search.
#[derive(Clone, Copy)]
pub struct Progress {
    pub share: f64,
    is_timed: bool,
}

impl Progress {
    /// A time limit beside a count is a safeguard, and governs only once it is clearly the nearer.
    pub fn of(search: &Search) -> Self {
        let (budget, meter) = (&search.budget, &search.meter);
        let counts =
            [(meter.evaluations(), budget.evaluations), (meter.restarts() - 1, budget.restarts)];
        let counted = counts
            .iter()
            .filter_map(|&(used, limit)| Some(used as f64 / limit? as f64))
            .reduce(f64::max);
        match budget.seconds.map(|limit| meter.seconds() / limit) {
            Some(share) if counted.is_none_or(|counted| share > 0.1 + 2.0 * counted) => {
                Self { share, is_timed: true }
            }
            _ => Self { share: counted.unwrap_or(0.0), is_timed: false },
        }
    }

    /// How many turns the next round has, and how long each is.
    ///
    /// Against the clock, a round is one turn for each thread. Otherwise nothing may depend
    /// on the threads or the time.
    pub fn next_round(self, search: &Search) -> (usize, Length) {
        let (budget, meter, points) = (&search.budget, &search.meter, search.front.len() as f64);
        if let (true, Some(limit), Some(left)) =
            (self.is_timed, budget.seconds, meter.seconds_left())
        {
            // Several threads aim at enough weights in half the rounds, and search each deeper.
            let rounds = if search.threads > 1 { ROUNDS / 2.0 } else { ROUNDS };
            // A turn must outlast copying the front, and end in time to notice a target.
            let seconds = (limit / rounds).min(0.1).max(2e-6 * points).max(5e-4).min(left);
            return (search.threads, Length::Seconds(seconds));
        }
        let moves = f64::from(search.problem.space().move_count());
        let width = 4 * (1 + meter.restarts() as usize / 16).min(8);
        let evaluations =
            budget.evaluations.map_or(f64::MAX, |limit| limit as f64 / (4.0 * ROUNDS));
        // Turns grow with the run, in case it is cut short long before that limit.
        let longest = (5e3 * moves).min(meter.evaluations() as f64 / 4.0);
        (width, Length::Evaluations(evaluations.min(longest).max(10.0 * points) as u64 + 1))
    }
}
