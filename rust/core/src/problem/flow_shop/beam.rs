//! Beam search for the makespan, building the order from both ends, after Libralesso, Focke, Secardin
//! and Jost, "Iterative beam search algorithms for the permutation flowshop".
//!
//! The makespan is often decided by the first and last few jobs around a bottleneck machine. Local
//! search can rarely change those together; a bound that looks from both ends can.

use super::FlowShop;
use crate::problem::Host;
use crate::space::Gene;

/// One machine, seen from the start or from the end of the schedule.
#[derive(Clone, Copy, Default)]
struct Side {
    /// The length of the part that is fixed, and how much of it is idle.
    busy_until: i64,
    idle: i64,
}

#[derive(Clone)]
struct Node {
    /// The jobs in `open` have no place yet.
    order: Vec<Gene>,
    open: std::ops::Range<usize>,
    /// From the start and from the end, each with the machines in the order that it meets them.
    sides: [Vec<Side>; 2],
    /// The work of the open jobs on each machine.
    remaining: Vec<i64>,
}

struct Child {
    guide: f64,
    parent: usize,
    end: usize,
    position: usize,
}

/// An order with a makespan below `limit`, if a beam this wide finds one.
pub(super) fn search(
    shop: &FlowShop,
    jobs: &[Gene],
    width: usize,
    limit: i64,
    host: &mut dyn Host,
) -> Option<Vec<Gene>> {
    let machines = shop.machines;
    let remaining =
        (0..machines).map(|k| shop.times.iter().skip(k).step_by(machines).sum()).collect();
    let sides = [(); 2].map(|()| vec![Side::default(); machines]);
    let mut beam = vec![Node { order: jobs.to_vec(), open: 0..jobs.len(), sides, remaining }];
    let (mut children, mut options) = (Vec::<Child>::new(), [vec![], vec![]]);
    for placed in 1..=jobs.len() {
        let progress = placed as f64 / jobs.len() as f64;
        children.clear();
        for (parent, node) in beam.iter().enumerate() {
            host.charge(2 * node.open.len() as u64).then_some(())?;
            for (end, options) in options.iter_mut().enumerate() {
                options.clear();
                let bounds =
                    node.open.clone().map(|position| (position, node.bound(shop, end, position)));
                options.extend(bounds.filter(|&(_, bound)| bound < limit));
            }
            // The end that leaves fewer choices, or else tighter bounds.
            let tightness = |end: usize| {
                options[end].iter().map(|&(_, bound)| -i128::from(bound)).sum::<i128>()
            };
            let end =
                usize::from((options[1].len(), tightness(1)) < (options[0].len(), tightness(0)));
            let other_waste: f64 = node.sides[1 - end].iter().copied().map(Side::waste).sum();
            for &(position, bound) in &options[end] {
                let waste = other_waste
                    + node.extended(shop, end, position).map(|(_, side)| side.waste()).sum::<f64>();
                // Early on the bound says little, and idle time says more.
                let guide = bound as f64 * (progress + (1.0 - progress) * waste);
                children.push(Child { guide, parent, end, position });
            }
        }
        let by_guide = |a: &Child, b: &Child| {
            a.guide.total_cmp(&b.guide).then((a.parent, a.position).cmp(&(b.parent, b.position)))
        };
        if children.len() > width {
            children.select_nth_unstable_by(width, by_guide);
            children.truncate(width);
        }
        children.sort_unstable_by(by_guide);
        beam = children
            .iter()
            .map(|child| beam[child.parent].child(shop, child.end, child.position))
            .collect();
    }
    Some(beam.into_iter().next()?.order)
}

impl Side {
    fn waste(self) -> f64 {
        self.idle as f64 / self.busy_until.max(1) as f64
    }
}

impl Node {
    /// Each machine with its state, once the job at `position` is fixed at that `end`.
    #[inline]
    fn extended(
        &self,
        shop: &FlowShop,
        end: usize,
        position: usize,
    ) -> impl Iterator<Item = (usize, Side)> {
        let (times, mut done) = (shop.times_of(self.order[position]), 0);
        self.sides[end].iter().enumerate().map(move |(step, side)| {
            let (machine, start) =
                (if end == 0 { step } else { times.len() - 1 - step }, side.busy_until.max(done));
            done = start + times[machine];
            (machine, Side { busy_until: done, idle: side.idle + start - side.busy_until })
        })
    }

    /// No machine is done before its two fixed parts and its remaining work are.
    #[inline]
    fn bound(&self, shop: &FlowShop, end: usize, position: usize) -> i64 {
        let times = shop.times_of(self.order[position]);
        let sides = self.extended(shop, end, position).zip(self.sides[1 - end].iter().rev());
        sides
            .map(|((k, own), other)| {
                own.busy_until + self.remaining[k] - times[k] + other.busy_until
            })
            .fold(0, i64::max)
    }

    fn child(&self, shop: &FlowShop, end: usize, position: usize) -> Self {
        let mut child = self.clone();
        for (side, (machine, after)) in
            child.sides[end].iter_mut().zip(self.extended(shop, end, position))
        {
            *side = after;
            child.remaining[machine] -= shop.times_of(self.order[position])[machine];
        }
        let place = if end == 0 { child.open.next() } else { child.open.next_back() };
        child.order.swap(position, place.unwrap_or(position));
        child
    }
}
