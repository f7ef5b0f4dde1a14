//! How many tasks a round has, and how long each is.

use super::params::PARAMS;
use crate::run::Length;
use crate::search::Search;

pub struct RoundPlan {
    pub tasks: usize,
    pub slice: Length,
    /// For the first weighted tasks, if they ask for it.
    pub long_slice: Length,
    /// The share of the budget that is gone, by the limit that governs the search.
    pub progress: f64,
}

/// Against the clock, a round has a task for each thread. Otherwise nothing may depend on the
/// threads or the time.
pub fn plan_round(search: &Search) -> RoundPlan {
    let params = PARAMS.rounds;
    let counted = counted_progress(search);
    let timed = search.budget.seconds.map(|limit| (limit, search.meter.seconds() / limit));
    let clock_governs = |&(_, progress): &(f64, f64)| {
        counted.is_none_or(|counted| progress > params.clock_margin + params.clock_factor * counted)
    };
    let (tasks, slice, progress) = match timed.filter(clock_governs) {
        Some((limit, progress)) => (search.threads, timed_slice(search, limit), progress),
        None => (counted_tasks(search), counted_slice(search), counted.unwrap_or(0.0)),
    };
    let tasks = search.meter.evaluations_left().min(tasks as u64) as usize;
    RoundPlan { tasks, slice, long_slice: long_slice(search, slice), progress }
}

fn long_slice(search: &Search, slice: Length) -> Length {
    let (params, budget) = (PARAMS.rounds, &search.budget);
    let share = params.opening_share / params.opening_tasks as f64;
    match slice {
        Length::Evaluations(usual) => {
            let wanted = share * budget.evaluations.unwrap_or(0) as f64;
            Length::Evaluations(usual.max(wanted as u64))
        }
        Length::Seconds(usual) => {
            let together = search.threads.min(params.opening_tasks) as f64;
            let wanted = together * share * budget.seconds.unwrap_or(0.0);
            Length::Seconds(usual.max(wanted.min(params.longest_opening_seconds)))
        }
    }
}

/// By evaluations or by rounds, whichever is further on; `None` if neither is limited.
fn counted_progress(search: &Search) -> Option<f64> {
    let (budget, meter) = (&search.budget, &search.meter);
    let finished_rounds = meter.restarts() - 1;
    [(meter.evaluations(), budget.evaluations), (finished_rounds, budget.restarts)]
        .into_iter()
        .filter_map(|(used, limit)| Some(used as f64 / limit? as f64))
        .reduce(f64::max)
}

fn timed_slice(search: &Search, limit: f64) -> Length {
    let params = PARAMS.rounds;
    let rounds =
        if search.threads > 1 { params.in_short_parallel_run } else { params.in_short_run };
    let wanted = (limit / rounds).min(params.longest_seconds);
    let copying = params.seconds_per_point * search.front.len() as f64;
    let left = search.meter.seconds_left().unwrap_or(limit);
    Length::Seconds(wanted.max(copying).max(params.shortest_seconds).min(left))
}

fn counted_tasks(search: &Search) -> usize {
    let params = PARAMS.rounds;
    let widenings = search.meter.restarts() as usize / params.per_widening;
    (params.first_tasks * (1 + widenings)).min(params.most_tasks)
}

fn counted_slice(search: &Search) -> Length {
    let params = PARAMS.rounds;
    let all_tasks = params.first_tasks as f64 * params.in_short_run;
    let wanted = search.budget.evaluations.map_or(f64::MAX, |limit| limit as f64 / all_tasks);
    let moves = f64::from(search.problem.space().move_count());
    let longest = (params.longest_in_neighbourhoods * moves)
        .min(params.longest_share_of_run * search.meter.evaluations() as f64);
    let copying = params.evaluations_per_point * search.front.len() as f64;
    Length::Evaluations(wanted.min(longest).max(copying) as u64 + 1)
}
