//! A partial schedule.
//!
//! Times are in single precision, and in units of the mean processing time. A beam search only ranks
//! by them, and its result is evaluated exactly.

use crate::problem::flow_shop::FlowShop;
use crate::space::Gene;

/// The flow shop in those units.
pub struct Scaled {
    pub jobs: usize,
    pub machines: usize,
    /// The mean processing time, in quanta.
    pub unit: f64,
    times: Vec<f32>,
    /// Each job's mean time.
    pub sizes: Vec<f32>,
}

impl Scaled {
    pub fn new(shop: &FlowShop) -> Self {
        let unit = shop.mean_time().max(1.0);
        let times: Vec<f32> = shop.times.iter().map(|&time| (time as f64 / unit) as f32).collect();
        let mean = |times: &[f32]| times.iter().sum::<f32>() / times.len() as f32;
        Self {
            jobs: shop.space.size(),
            machines: shop.machines,
            unit,
            sizes: times.chunks(shop.machines).map(mean).collect(),
            times,
        }
    }

    pub fn times_of(&self, job: Gene) -> &[f32] {
        &self.times[job as usize * self.machines..][..self.machines]
    }
}

/// Where an order grows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    Start = 0,
    Finish = 1,
}

/// One machine in a partial schedule. The pairs are by [`End`].
#[derive(Clone, Copy, Default)]
pub struct Load {
    /// The length of the part that is fixed, and how much of it is idle.
    pub busy_until: [f32; 2],
    pub idle: [f32; 2],
    /// The work of the open jobs.
    pub remaining: f32,
}

#[derive(Clone, Default)]
pub struct Node {
    pub loads: Vec<Load>,
    /// For each job, whether it has no place yet.
    pub is_open: Vec<bool>,
    /// What the guide carries from a node to its children.
    pub cost: f32,
}

impl Node {
    pub fn empty(shop: &Scaled) -> Self {
        let mut loads = vec![Load::default(); shop.machines];
        for times in shop.times.chunks(shop.machines) {
            loads.iter_mut().zip(times).for_each(|(load, time)| load.remaining += time);
        }
        Self { loads, is_open: vec![true; shop.jobs], cost: 0.0 }
    }

    pub fn place(&mut self, job: Gene, end: End, shop: &Scaled) {
        self.is_open[job as usize] = false;
        let (side, mut done) = (end as usize, 0.0);
        let run = |(load, &time): (&mut Load, &f32)| {
            let start = if done > load.busy_until[side] { done } else { load.busy_until[side] };
            done = start + time;
            load.idle[side] += start - load.busy_until[side];
            load.busy_until[side] = done;
            load.remaining -= time;
        };
        let machines = self.loads.iter_mut().zip(shop.times_of(job));
        match end {
            End::Start => machines.for_each(run),
            End::Finish => machines.rev().for_each(run),
        }
    }
}
