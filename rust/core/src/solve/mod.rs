//! One run from end to end: its configuration, the search and its outcome.

mod config;
mod outcome;
mod session;

use crate::problem::Problem;
use crate::run::Conditions;
use crate::search::{Method, Search};
use crate::{Cancel, Kernel, Result};
pub use config::Config;
pub use outcome::Outcome;
pub use session::{Evaluations, Session};

/// Runs one search, on the calling thread unless it can use more.
/// A search that is cancelled, or whose problem fails, returns what it has found.
pub fn solve(problem: &dyn Problem, config: &Config, cancel: &Cancel) -> Result<Outcome> {
    config.check(problem)?;
    let kernel = config.kernel.unwrap_or_else(Kernel::fastest);
    let (method, threads) = (config.algorithm.method(), config.threads.unwrap_or(1).max(1));
    Ok(run(problem, method, &config.conditions, config.seed, kernel, threads, cancel))
}

/// The same for a method of your own, on one thread.
pub fn solve_with(
    problem: &dyn Problem,
    method: &dyn Method,
    conditions: &Conditions,
    seed: u64,
    cancel: &Cancel,
) -> Result<Outcome> {
    conditions.check(problem)?;
    method.check(problem, conditions)?;
    Ok(run(problem, method, conditions, seed, Kernel::fastest(), 1, cancel))
}

fn run(
    problem: &dyn Problem,
    method: &dyn Method,
    conditions: &Conditions,
    seed: u64,
    kernel: Kernel,
    threads: usize,
    cancel: &Cancel,
) -> Outcome {
    let stop = cancel.child();
    let view = problem.for_run(&stop);
    let problem = view.as_deref().unwrap_or(problem);
    let mut search = Search::new(problem, kernel, conditions, seed, &stop);
    search.threads = threads;
    let stats = method.run(&mut search);
    Outcome::new(search, stats)
}
