//! The guide for a weighted sum of flow time and makespan. It builds from the start.
//!
//! A node's rank is what its fixed jobs cost, and the delay that their idle time and their work have
//! caused the open ones.
//! Idle time is weighted by machine, as in Liu and Reeves (2001).

use super::columns::{Columns, Idleness, Machine, Outcomes};
use super::node::{End, Load, Node, Scaled};
use super::{Children, Guide};
use crate::problem::flow_shop::params::FlowtimeParams;
use crate::problem::flow_shop::prices::Prices;

pub struct FlowtimeGuide<'a> {
    shop: &'a Scaled,
    /// The prices, as shares of their sum.
    makespan: f32,
    flowtime: f32,
    params: FlowtimeParams,
    machines: Vec<Machine>,
    outcomes: Outcomes,
}

impl<'a> FlowtimeGuide<'a> {
    pub(in crate::problem::flow_shop) fn new(
        shop: &'a Scaled,
        prices: Prices,
        params: FlowtimeParams,
    ) -> Self {
        let share = |price: f64| (price / (prices.makespan + prices.per_job())) as f32;
        Self {
            shop,
            makespan: share(prices.makespan),
            // Tardiness is the lesser part here, and counts as if every job were late.
            flowtime: share(prices.per_job()),
            params,
            machines: vec![],
            outcomes: Outcomes::default(),
        }
    }

    /// Gives the machines prices for idle time that add up to 1.
    fn price_machines(&mut self, node: &Node, placed: usize) {
        let (params, count) = (self.params, self.shop.machines as f32);
        let progress = placed as f32 / self.shop.jobs as f32;
        let tilt = params.early_tilt * (1.0 - progress) + params.late_tilt * progress;
        let discount = params.spare_time / ((self.shop.jobs - placed) as f32).sqrt();
        let finish = |load: &Load| load.busy_until[0] + load.remaining;
        let latest = node.loads.iter().map(finish).fold(0.0, f32::max);
        self.machines.clear();
        self.machines.extend(node.loads.iter().enumerate().map(|(index, load)| {
            let earliness = 1.0 - (2 * index + 1) as f32 / count;
            let spare = latest - finish(load) + index as f32;
            // An unknown last job has about a mean time on each later machine.
            let has_tail = node.loads[0].busy_until[1] > 0.0;
            let after = if has_tail { load.busy_until[1] } else { count - (index + 1) as f32 };
            Machine {
                index,
                free: load.busy_until[0],
                idle: load.idle[0],
                price: (1.0 + tilt * earliness).max(0.0) / (1.0 + discount * spare),
                tail: load.remaining + after,
            }
        }));
        let sum: f32 = self.machines.iter().map(|machine| machine.price).sum();
        self.machines.iter_mut().for_each(|machine| machine.price /= sum);
    }
}

impl Guide for FlowtimeGuide<'_> {
    fn expand(&mut self, node: &Node, placed: usize, columns: &Columns, children: &mut Children) {
        self.price_machines(node, placed);
        columns.append(&self.machines, Idleness::Time, &mut self.outcomes);
        let (shop, params) = (self.shop, self.params);
        let left = (shop.jobs - placed - 1) as f32;
        let delay_price = self.flowtime * left;
        let idle_price = params.idle * (delay_price + self.makespan);
        let work_price = params.work * delay_price;
        let bound_price = params.bound * self.makespan;

        // Taking off what all nodes of a level share keeps the digits that tell them apart.
        let usual_end = (placed + shop.machines) as f32;
        let work: f32 = node.loads.iter().map(|load| load.busy_until[0] - load.idle[0]).sum();
        let base = node.cost + work_price * (work / shop.machines as f32 - placed as f32);

        let Outcomes { bound, idleness, done } = &self.outcomes;
        for (column, &job) in columns.jobs.iter().enumerate() {
            let at = job as usize;
            let own = self.flowtime * (done[column] - usual_end);
            let delay = idle_price * idleness[column] + work_price * shop.sizes[at];
            let rank = base + own + delay + bound_price * bound[column];
            if rank < children.limit && node.is_open[at] {
                children.offer(job, End::Start, rank, node.cost + own);
            }
        }
    }
}
