//! A flow shop as the user gives it, and Taillard's generator.

use crate::Result;
use crate::error::require;
use crate::random::mix;

const MAX_JOBS: usize = 10_000;
const MAX_MACHINES: usize = 1_000;

/// Processing times, a row of `machines` for each job, and optionally a due date for each.
#[derive(Clone, Debug, PartialEq)]
pub struct Jobs<T> {
    pub machines: usize,
    pub times: Vec<T>,
    pub due_dates: Option<Vec<T>>,
}

/// Refuses a flow shop beyond the documented limits, before anything is allocated for it.
pub fn check_shape(jobs: usize, machines: usize) -> Result<()> {
    require!(
        (1..=MAX_JOBS).contains(&jobs),
        "a flow shop has from 1 to {MAX_JOBS} jobs, not {jobs}"
    );
    require!(
        (1..=MAX_MACHINES).contains(&machines),
        "a flow shop has from 1 to {MAX_MACHINES} machines, not {machines}"
    );
    Ok(())
}

impl<T> Jobs<T> {
    /// The number of jobs, if the parts fit together.
    pub(super) fn count(&self) -> Result<usize> {
        let count = self.times.len() / self.machines.max(1);
        check_shape(count, self.machines)?;
        require!(
            count * self.machines == self.times.len(),
            "each job needs {} times",
            self.machines
        );
        require!(
            self.due_dates.as_ref().is_none_or(|dates| dates.len() == count),
            "each of the {count} jobs needs a due date"
        );
        Ok(count)
    }
}

impl Jobs<f64> {
    /// The same in whole quanta, and the quantum.
    pub(super) fn in_fixed_point(&self) -> Result<(Jobs<i64>, f64)> {
        let dates = self.due_dates.iter().flatten();
        require!(
            self.times.iter().chain(dates.clone()).all(|value| value.is_finite()),
            "times must be finite"
        );
        let total: f64 = self.times.iter().map(|time| time.abs()).sum();
        let largest_cost =
            total * self.count()? as f64 + dates.map(|due| -due.min(0.0)).sum::<f64>();
        let quantum = libm::ldexp(1.0, libm::frexp(largest_cost).1 - 60);
        require!(
            largest_cost.is_finite() && quantum.is_normal(),
            "the costs are beyond the range of floating point; rescale the times"
        );
        let fixed = |values: &Vec<f64>| {
            values.iter().map(|value| (value / quantum).round() as i64).collect()
        };
        let jobs = Jobs {
            machines: self.machines,
            times: fixed(&self.times),
            due_dates: self.due_dates.as_ref().map(fixed),
        };
        Ok((jobs, quantum))
    }
}

/// Times from 1 to 99, by the generator of Taillard, "Benchmarks for basic scheduling problems".
///
/// The same stream then draws due dates between `p * machines` and `p * (jobs + machines - 1)`,
/// for a mean time `p`. A seed outside the generator's range, 1 to 2^31 - 2, is hashed into it.
pub fn generate(jobs: usize, machines: usize, seed: u64) -> Result<Jobs<i64>> {
    const MODULUS: u64 = (1 << 31) - 1;
    check_shape(jobs, machines)?;
    let mut state =
        if (1..MODULUS).contains(&seed) { seed } else { 1 + mix(!seed) % (MODULUS - 1) };
    let mut between = |low: u64, high: u64| {
        state = state * 16_807 % MODULUS;
        (low + (high - low + 1) * state / MODULUS) as i64
    };
    let mut times = vec![0; jobs * machines];
    for machine in 0..machines {
        for time in times[machine..].iter_mut().step_by(machines) {
            *time = between(1, 99);
        }
    }
    let total = times.iter().sum::<i64>() as u64;
    let [low, high] =
        [machines, jobs + machines - 1].map(|count| total * count as u64 / times.len() as u64);
    Ok(Jobs { machines, times, due_dates: Some((0..jobs).map(|_| between(low, high)).collect()) })
}
