//! Beam search, after Libralesso, Focke, Secardin and Jost, "Iterative beam search algorithms for
//! the permutation flowshop" (2022).
//!
//! It fixes one job after another, and keeps the partial schedules that a guide ranks best. Idle
//! time, once built in, can rarely be removed by moving one job, so with many jobs this beats local
//! search by far. `makespan` is the guide for that objective alone, and `flowtime` for sums with
//! that one. No guide that was tried for tardiness beats insertion in order of due date.

mod columns;
mod flowtime;
mod makespan;
mod node;

use std::collections::VecDeque;

use crate::problem::Host;
use crate::space::Gene;
use columns::Columns;
pub(super) use columns::{Append, Build};
pub(super) use flowtime::FlowtimeGuide;
pub(super) use makespan::MakespanGuide;
pub(super) use node::Scaled;
use node::{End, Node};

/// This many children are collected for each place in the beam before the worse are dropped.
const CHILDREN_PER_PLACE: usize = 3;

/// Nodes are counted in batches of about this many children, to spare looks at the clock.
const CHARGED_TOGETHER: usize = 4096;

pub(super) trait Guide {
    /// Offers the children of a node that has `placed` jobs, apart from the beam's tail.
    fn expand(&mut self, node: &Node, placed: usize, columns: &Columns, children: &mut Children);
}

/// One more job for a node of the beam.
#[derive(Clone, Copy)]
struct Step {
    parent: u32,
    job: u16,
    end: End,
}

struct Child {
    rank: f32,
    cost: f32,
    step: Step,
}

/// The best children of one level.
pub(super) struct Children {
    width: usize,
    parent: usize,
    /// No child at or above this rank can get into the beam.
    pub limit: f32,
    kept: Vec<Child>,
}

impl Children {
    /// A lower rank is better. `cost` goes to the child's node.
    #[inline]
    pub fn offer(&mut self, job: Gene, end: End, rank: f32, cost: f32) {
        if rank < self.limit {
            let step = Step { parent: self.parent as u32, job: job as u16, end };
            self.kept.push(Child { rank, cost, step });
            if self.kept.len() > CHILDREN_PER_PLACE * self.width {
                self.cut();
            }
        }
    }

    fn cut(&mut self) {
        if self.kept.len() > self.width {
            self.limit = self.kept.select_nth_unstable_by(self.width, by_rank).1.rank;
            self.kept.truncate(self.width);
        }
    }
}

fn by_rank(a: &Child, b: &Child) -> std::cmp::Ordering {
    let origin = |child: &Child| (child.step.parent, child.step.job);
    a.rank.total_cmp(&b.rank).then(origin(a).cmp(&origin(b)))
}

pub(super) struct Beam<'a> {
    pub shop: &'a Scaled,
    pub append: &'a dyn Append,
    /// The jobs that stay at the start, those to place in the order that breaks ties, and those
    /// that stay at the finish.
    pub head: &'a [Gene],
    pub jobs: &'a [Gene],
    pub tail: &'a [Gene],
    /// The nodes that its searches have expanded.
    pub nodes: usize,
}

impl Beam<'_> {
    /// The best order that a beam this wide finds. `None` if the guide leaves no child, or if the
    /// run ends first.
    pub fn search(
        &mut self,
        guide: &mut dyn Guide,
        width: usize,
        host: &mut dyn Host,
    ) -> Option<Vec<Gene>> {
        let mut columns = Columns::new(self.shop, self.jobs, self.append);
        let (mut beam, mut next) = (vec![self.root()], vec![]);
        let mut children = Children { width, parent: 0, limit: f32::INFINITY, kept: vec![] };
        let mut levels: Vec<Vec<Step>> = vec![];
        for level in 0..self.jobs.len() {
            let (placed, open) = (self.head.len() + level, self.jobs.len() - level);
            let batch = CHARGED_TOGETHER.div_ceil(open);
            for (parent, node) in beam.iter().enumerate() {
                if parent % batch == 0 {
                    host.charge((open * batch.min(beam.len() - parent)) as u64).then_some(())?;
                }
                children.parent = parent;
                guide.expand(node, placed, &columns, &mut children);
            }
            self.nodes += beam.len();
            children.cut();
            children.kept.sort_unstable_by(by_rank);
            next.resize_with(children.kept.len(), Node::default);
            for (node, Child { cost, step, .. }) in next.iter_mut().zip(&children.kept) {
                let parent = &beam[step.parent as usize];
                node.loads.clone_from(&parent.loads);
                node.is_open.clone_from(&parent.is_open);
                node.place(step.job.into(), step.end, self.shop);
                node.cost = *cost;
            }
            std::mem::swap(&mut beam, &mut next);
            levels.push(children.kept.drain(..).map(|child| child.step).collect());
            children.limit = f32::INFINITY;
            columns.retain(|job| beam.iter().any(|node| node.is_open[job as usize]));
        }
        Some([self.head, &order_of(&levels)?, self.tail].concat())
    }

    fn root(&self) -> Node {
        let mut root = Node::empty(self.shop);
        for &job in self.head {
            root.place(job, End::Start, self.shop);
        }
        for &job in self.tail.iter().rev() {
            root.place(job, End::Finish, self.shop);
        }
        root
    }
}

/// Follows the best node of the last level back to the root.
fn order_of(levels: &[Vec<Step>]) -> Option<Vec<Gene>> {
    let mut order = VecDeque::new();
    let mut node = 0;
    for level in levels.iter().rev() {
        let step = level.get(node)?;
        match step.end {
            End::Start => order.push_front(step.job.into()),
            End::Finish => order.push_back(step.job.into()),
        }
        node = step.parent as usize;
    }
    Some(order.into())
}
