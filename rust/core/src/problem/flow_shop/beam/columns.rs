//! One more job after a partial schedule, for many jobs at once.

use super::node::Scaled;
use crate::simd::{Blend, WithBlend};
use crate::space::Gene;

/// Jobs that go through the machines together. The compiler turns these arrays into vectors.
const LANES: usize = 32;
type Lanes = [f32; LANES];

/// Keeps a share of no time defined.
pub const LEAST_TIME: f32 = 1e-3;

/// A machine as the next job meets it.
#[derive(Clone, Copy, Default)]
pub struct Machine {
    pub index: usize,
    pub free: f32,
    /// How long it has been idle so far.
    pub idle: f32,
    /// Its weight in the idleness.
    pub price: f32,
    /// The least time from the job's start on it to the end of the schedule.
    pub tail: f32,
}

/// What is summed over the machines.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Idleness {
    Time,
    /// The same over the time until the machine is free.
    Share,
}

/// What each of the jobs would lead to.
#[derive(Default)]
pub struct Outcomes {
    pub idleness: Vec<f32>,
    /// The highest start plus tail on any machine.
    pub bound: Vec<f32>,
    pub done: Vec<f32>,
}

/// The times of the jobs that some node may still place.
pub struct Columns<'a> {
    pub jobs: Vec<Gene>,
    shop: &'a Scaled,
    /// For each block of jobs, and then each machine.
    times: Vec<Lanes>,
    append: &'a dyn Append,
}

impl<'a> Columns<'a> {
    pub fn new(shop: &'a Scaled, jobs: &[Gene], append: &'a dyn Append) -> Self {
        let times = vec![[0.0; LANES]; jobs.len().div_ceil(LANES) * shop.machines];
        let mut columns = Self { jobs: jobs.to_vec(), shop, times, append };
        for (column, &job) in jobs.iter().enumerate() {
            columns.write(column, job);
        }
        columns
    }

    /// Drops the jobs that fail the test, and fills their places with the last ones.
    pub fn retain(&mut self, mut stays: impl FnMut(Gene) -> bool) {
        for column in (0..self.jobs.len()).rev() {
            if !stays(self.jobs[column]) {
                self.jobs.swap_remove(column);
                if let Some(&moved) = self.jobs.get(column) {
                    self.write(column, moved);
                }
            }
        }
        self.times.truncate(self.jobs.len().div_ceil(LANES) * self.shop.machines);
    }

    fn write(&mut self, column: usize, job: Gene) {
        let block = &mut self.times[column / LANES * self.shop.machines..];
        for (lanes, &time) in block.iter_mut().zip(self.shop.times_of(job)) {
            lanes[column % LANES] = time;
        }
    }

    pub fn append(&self, machines: &[Machine], kind: Idleness, outcomes: &mut Outcomes) {
        self.append.append(&self.times, machines, kind, outcomes);
    }
}

/// The inner loop, compiled for one instruction set. All give the same numbers.
pub trait Append {
    fn append(
        &self,
        times: &[Lanes],
        machines: &[Machine],
        kind: Idleness,
        outcomes: &mut Outcomes,
    );
}

pub struct Build;

impl WithBlend for Build {
    type Output = Box<dyn Append>;

    fn with<B: Blend>(self, lanes: B) -> Self::Output {
        Box::new(On(lanes))
    }
}

struct On<B>(B);

impl<B: Blend> Append for On<B> {
    fn append(
        &self,
        times: &[Lanes],
        machines: &[Machine],
        kind: Idleness,
        outcomes: &mut Outcomes,
    ) {
        self.0.enable(
            #[inline(always)]
            || match kind {
                // Each call is compiled for its kind alone.
                Idleness::Time => append(times, machines, Idleness::Time, outcomes),
                Idleness::Share => append(times, machines, Idleness::Share, outcomes),
            },
        );
    }
}

#[inline(always)]
fn append(times: &[Lanes], machines: &[Machine], kind: Idleness, outcomes: &mut Outcomes) {
    // A plain comparison becomes vector code, which `max`, with its care for NaN, does not.
    let larger = |a: f32, b: f32| if a > b { a } else { b };
    outcomes.idleness.clear();
    outcomes.bound.clear();
    outcomes.done.clear();
    for block in times.chunks_exact(machines.len()) {
        let [mut idleness, mut bound, mut done] = [[0.0; LANES]; 3];
        for machine in machines {
            let times = &block[machine.index];
            for lane in 0..LANES {
                let start = larger(done[lane], machine.free);
                bound[lane] = larger(bound[lane], start + machine.tail);
                done[lane] = start + times[lane];
                let idle = machine.price * (machine.idle + (start - machine.free));
                idleness[lane] += match kind {
                    Idleness::Time => idle,
                    Idleness::Share => idle / (done[lane] + LEAST_TIME),
                };
            }
        }
        outcomes.idleness.extend(idleness);
        outcomes.bound.extend(bound);
        outcomes.done.extend(done);
    }
}
