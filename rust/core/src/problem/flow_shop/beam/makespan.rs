//! The guide for the makespan, which builds the order from both ends.
//!
//! The makespan is often decided by the first and last few jobs around a bottleneck machine. Local
//! search can rarely change those together; a bound that looks from both ends can. No machine is
//! done before its two fixed parts and its remaining work are. That bound says little early on, so
//! it is raised by the *waste*: the shares of the fixed parts in which machines are idle.

use super::columns::{Columns, Idleness, LEAST_TIME, Machine, Outcomes};
use super::node::{End, Node, Scaled};
use super::{Children, Guide};
use crate::problem::flow_shop::params::PARAMS;

pub struct MakespanGuide<'a> {
    shop: &'a Scaled,
    /// Only orders with a makespan below this are wanted.
    limit: f32,
    /// Of one machine's waste, at the start.
    waste_weight: f32,
    machines: Vec<Machine>,
    /// By [`End`].
    outcomes: [Outcomes; 2],
}

impl<'a> MakespanGuide<'a> {
    pub fn new(shop: &'a Scaled, makespan: i64, waste: f32) -> Self {
        let limit = ((makespan as f64 - 0.5) / shop.unit) as f32;
        let busiest = Node::empty(shop).loads.iter().map(|load| load.remaining).fold(0.0, f32::max);
        let gap = (1.0 - busiest / limit).min(PARAMS.makespan.widest_gap);
        let waste_weight = waste * gap * gap / shop.machines as f32;
        Self { shop, limit, waste_weight, machines: vec![], outcomes: Default::default() }
    }

    /// Tries each job at one end. Returns how many keep below the limit, and the sum of their bounds.
    fn try_end(&mut self, node: &Node, end: End, columns: &Columns) -> (u32, f32) {
        let side = end as usize;
        self.machines.clear();
        self.machines.extend(node.loads.iter().enumerate().map(|(index, load)| Machine {
            index,
            free: load.busy_until[side],
            idle: load.idle[side],
            price: 1.0,
            tail: load.remaining + load.busy_until[1 - side],
        }));
        if end == End::Finish {
            self.machines.reverse();
        }
        columns.append(&self.machines, Idleness::Share, &mut self.outcomes[side]);
        let (mut choices, mut sum) = (0, 0.0);
        for (&job, &bound) in columns.jobs.iter().zip(&self.outcomes[side].bound) {
            let is_choice = node.is_open[job as usize] & (bound < self.limit);
            choices += u32::from(is_choice);
            sum += f32::from(is_choice) * bound;
        }
        (choices, sum)
    }
}

impl Guide for MakespanGuide<'_> {
    fn expand(&mut self, node: &Node, placed: usize, columns: &Columns, children: &mut Children) {
        let (first_choices, first_sum) = self.try_end(node, End::Start, columns);
        let (last_choices, last_sum) = self.try_end(node, End::Finish, columns);
        // An empty end has no waste, so each gets a job first. After that it is the end that leaves
        // fewer choices, or else tighter bounds.
        let is_finish = match placed {
            0 | 1 => placed == 1,
            _ => (last_choices, -last_sum) < (first_choices, -first_sum),
        };
        let end = if is_finish { End::Finish } else { End::Start };
        let other = 1 - end as usize;
        let shares =
            node.loads.iter().map(|load| load.idle[other] / (load.busy_until[other] + LEAST_TIME));
        let other_waste: f32 = shares.sum();
        let weight = self.waste_weight * (1.0 - (placed + 1) as f32 / self.shop.jobs as f32);
        let Outcomes { bound, idleness, .. } = &self.outcomes[end as usize];
        for ((&job, &bound), waste) in columns.jobs.iter().zip(bound).zip(idleness) {
            let rank = bound * (1.0 + weight * (other_waste + waste));
            if rank < children.limit && bound < self.limit && node.is_open[job as usize] {
                children.offer(job, end, rank, 0.0);
            }
        }
    }
}
