//! The permutation flow shop: every job visits every machine, all in one order.
//!
//! Gene `i` is the job that goes `i`-th.

mod beam;
mod data;
mod family;
mod greedy;
mod inserter;
mod params;
mod prices;
mod scanner;
mod sums;
mod weighted;

use serde::{Deserialize, Serialize};

use super::{Centre, Host, Objective, Problem, Scanner, Unit, WeightedSearch};
use crate::error::require;
use crate::pareto::Cost;
use crate::space::{Gene, Move, Space};
use crate::{Kernel, Result};
pub use data::{Jobs, check_shape, generate};
pub use family::FAMILY;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Criterion {
    /// When the last job is done.
    Makespan,
    /// The sum over the jobs of the time by which each misses its due date.
    Tardiness,
    /// The sum of the jobs' completion times.
    Flowtime,
}

pub struct FlowShop {
    space: Space,
    machines: usize,
    times: Vec<i64>,
    /// Clamped to `0..=horizon`; what the clamping takes from the tardiness is in `overdue`.
    due_dates: Vec<i64>,
    overdue: Cost,
    /// No job is done later than this, in any order.
    horizon: i64,
    criteria: Vec<Criterion>,
    objectives: Vec<Objective>,
}

impl FlowShop {
    /// Refuses times for which a cost might not fit 64 bits.
    pub fn new(jobs: &Jobs<i64>, criteria: &[Criterion]) -> Result<Self> {
        Self::in_unit(jobs, criteria, Unit::Integer)
    }

    /// Real times, held in fixed point with 60 bits for the largest possible cost.
    pub fn real(jobs: &Jobs<f64>, criteria: &[Criterion]) -> Result<Self> {
        let (fixed, quantum) = jobs.in_fixed_point()?;
        Self::in_unit(&fixed, criteria, Unit::Fixed(quantum))
    }

    fn in_unit(jobs: &Jobs<i64>, criteria: &[Criterion], unit: Unit) -> Result<Self> {
        let count = jobs.count()?;
        require!(jobs.times.iter().all(|&time| time >= 0), "processing times must not be negative");
        require!((1..=3).contains(&criteria.len()), "a flow shop has one to three objectives");
        require!(
            jobs.due_dates.is_some() || !criteria.contains(&Criterion::Tardiness),
            "tardiness needs due dates"
        );
        let due_dates = jobs.due_dates.clone().unwrap_or_else(|| vec![0; count]);
        // A critical path has one operation for each job and each machine, less one.
        let longest = i128::from(jobs.times.iter().copied().max().unwrap_or(0));
        let total: i128 = jobs.times.iter().map(|&time| i128::from(time)).sum();
        let horizon = total.min(longest * (count + jobs.machines - 1) as i128);
        let overdue: i128 = due_dates.iter().map(|&due| -i128::from(due.min(0))).sum();
        require!(
            horizon * count as i128 + overdue <= i128::from(i64::MAX),
            "the costs could exceed the 64-bit integer range; scale the times down"
        );
        Ok(Self {
            space: Space::insertions(count),
            machines: jobs.machines,
            times: jobs.times.clone(),
            due_dates: due_dates.iter().map(|&due| due.clamp(0, horizon as i64)).collect(),
            overdue: overdue as Cost,
            horizon: horizon as i64,
            criteria: criteria.to_vec(),
            objectives: vec![Objective::minimised(unit); criteria.len()],
        })
    }

    fn mean_time(&self) -> f64 {
        self.times.iter().map(|&time| time as f64).sum::<f64>() / self.times.len() as f64
    }

    /// Operations in trying one job in every position.
    fn insertion_work(&self) -> u64 {
        (self.space.size() * self.times.len() / 2) as u64
    }

    /// Whether that fits between two looks at the clock.
    fn has_quick_insertions(&self) -> bool {
        self.insertion_work() <= 1 << 28
    }

    #[inline]
    fn times_of(&self, job: Gene) -> &[i64] {
        &self.times[job as usize * self.machines..][..self.machines]
    }

    /// Runs one more job; `free` is when each machine is next free.
    #[inline]
    fn append(&self, job: Gene, free: &mut [i64], totals: &mut Totals) {
        let mut done = 0;
        for (free, time) in free.iter_mut().zip(self.times_of(job)) {
            done = done.max(*free) + time;
            *free = done;
        }
        *totals = totals.after(done, self.due_dates[job as usize]);
    }

    /// Evaluates the sequence that `parts` make when laid end to end.
    fn totals(&self, parts: &[&[Gene]]) -> Totals {
        let (mut few, mut many) = ([0; 32], vec![]);
        let free = few.get_mut(..self.machines).unwrap_or_else(|| {
            many.resize(self.machines, 0);
            &mut many
        });
        let mut totals = Totals::default();
        for part in parts {
            for &job in *part {
                self.append(job, free, &mut totals);
            }
        }
        totals
    }

    #[inline]
    fn offer(&self, genes: &[Gene], totals: Totals, host: &mut dyn Host) {
        let costs = &mut [0; 3][..self.criteria.len()];
        self.write_costs(totals, costs);
        host.offer(genes, costs);
    }

    #[inline]
    fn write_costs(&self, totals: Totals, costs: &mut [Cost]) {
        for (cost, criterion) in costs.iter_mut().zip(&self.criteria) {
            *cost = match criterion {
                Criterion::Makespan => totals.makespan,
                Criterion::Tardiness => totals.tardiness + self.overdue,
                Criterion::Flowtime => totals.flowtime,
            };
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Totals {
    makespan: Cost,
    tardiness: Cost,
    flowtime: Cost,
}

impl Totals {
    /// With one more job.
    #[inline]
    fn after(self, done: i64, due: i64) -> Self {
        Self {
            makespan: done,
            tardiness: self.tardiness + (done - due).max(0),
            flowtime: self.flowtime + done,
        }
    }
}

impl Problem for FlowShop {
    fn space(&self) -> &Space {
        &self.space
    }

    fn objectives(&self) -> &[Objective] {
        &self.objectives
    }

    fn evaluate(&self, genes: &[Gene], costs: &mut [Cost]) {
        self.write_costs(self.totals(&[genes]), costs);
    }

    /// A full evaluation, without building the neighbour.
    fn evaluate_move(&self, centre: Centre, step: Move, costs: &mut [Cost]) {
        let (genes, (from, to)) = (centre.genes, step.positions());
        let moved = &genes[from..=from];
        let parts = if from < to {
            [&genes[..from], &genes[from + 1..=to], moved, &genes[to + 1..]]
        } else {
            [&genes[..to], moved, &genes[to..from], &genes[from + 1..]]
        };
        self.write_costs(self.totals(&parts), costs);
    }

    fn fast_scanner(&self, kernel: Kernel) -> Option<Box<dyn Scanner + '_>> {
        Some(
            kernel.dispatch_blend(self.horizon.max(self.space.size() as i64), scanner::Build(self)),
        )
    }

    fn weighted_search(&self, kernel: Kernel) -> Option<Box<dyn WeightedSearch + '_>> {
        self.has_quick_insertions()
            .then(|| Box::new(weighted::BeamsAndGreedy::new(self, kernel)) as _)
    }
}
