//! The index of an archive in any dimension.
//!
//! After Jaszkiewicz and Lust, "ND-Tree-based update: a fast algorithm for the dynamic
//! nondominance problem": each node knows a box around its points, and a query skips every node
//! whose box cannot matter. A search adds points in drifting order, which would leave the tree
//! lopsided and its boxes loose, so it is rebuilt by median splits at intervals that grow with it.

use crate::pareto::{Cost, covers};

const LEAF_CAPACITY: usize = 24;

#[derive(Clone)]
pub(super) struct Tree {
    objectives: usize,
    /// The root is node 0.
    nodes: Vec<Node>,
    /// Per node, the ideal and then the nadir corner of a box that holds its points.
    boxes: Vec<Cost>,
    insertions_until_rebuild: usize,
}

#[derive(Clone)]
enum Node {
    Leaf(Points),
    /// Points below `threshold` on `axis` are sent to child `low`, the others to `low + 1`.
    Branch {
        low: usize,
        axis: usize,
        threshold: Cost,
    },
}

#[derive(Clone, Default)]
struct Points {
    costs: Vec<Cost>,
    slots: Vec<u32>,
}

impl Tree {
    pub fn new(objectives: usize) -> Self {
        let mut tree =
            Self { objectives, nodes: vec![], boxes: vec![], insertions_until_rebuild: 0 };
        tree.rebuild();
        tree
    }

    fn corners(&self, node: usize) -> (&[Cost], &[Cost]) {
        self.boxes[2 * node * self.objectives..][..2 * self.objectives].split_at(self.objectives)
    }

    pub fn covers(&self, costs: &[Cost]) -> bool {
        self.covers_under(0, costs)
    }

    fn covers_under(&self, node: usize, costs: &[Cost]) -> bool {
        if !covers(self.corners(node).0, costs) {
            return false;
        }
        match self.nodes[node] {
            Node::Leaf(ref points) => {
                points.costs.chunks_exact(self.objectives).any(|point| covers(point, costs))
            }
            Node::Branch { low, axis, threshold } => {
                // The side that the point itself would go to is the likelier to cover it.
                let near = usize::from(costs[axis] >= threshold);
                self.covers_under(low + near, costs) || self.covers_under(low + 1 - near, costs)
            }
        }
    }

    /// Adds a point that is not covered, and appends the slots of those it dominates to `evicted`.
    pub fn insert(&mut self, costs: &[Cost], slot: u32, evicted: &mut Vec<u32>) {
        self.evict_under(0, costs, evicted);
        let mut node = 0;
        loop {
            self.widen(node, costs);
            match &mut self.nodes[node] {
                Node::Branch { low, axis, threshold } => {
                    node = *low + usize::from(costs[*axis] >= *threshold);
                }
                Node::Leaf(points) => {
                    points.costs.extend_from_slice(costs);
                    points.slots.push(slot);
                    if points.slots.len() > LEAF_CAPACITY {
                        let points = std::mem::take(points);
                        self.build(node, &points, &mut Vec::from_iter(0..points.slots.len()));
                    }
                    break;
                }
            }
        }
        self.insertions_until_rebuild -= 1;
        if self.insertions_until_rebuild == 0 {
            self.rebuild();
        }
    }

    /// Drops a point that it holds, which is the only one that the point covers.
    pub fn remove(&mut self, costs: &[Cost]) {
        self.evict_under(0, costs, &mut vec![]);
    }

    fn evict_under(&mut self, node: usize, costs: &[Cost], evicted: &mut Vec<u32>) {
        if !covers(costs, self.corners(node).1) {
            return;
        }
        let objectives = self.objectives;
        match self.nodes[node] {
            Node::Branch { low, .. } => {
                self.evict_under(low, costs, evicted);
                self.evict_under(low + 1, costs, evicted);
            }
            Node::Leaf(ref mut points) => {
                for at in (0..points.slots.len()).rev() {
                    if covers(costs, &points.costs[at * objectives..][..objectives]) {
                        evicted.push(points.slots.swap_remove(at));
                        let last = points.slots.len() * objectives;
                        points.costs.copy_within(last.., at * objectives);
                        points.costs.truncate(last);
                    }
                }
            }
        }
    }

    fn widen(&mut self, node: usize, costs: &[Cost]) {
        let corners = &mut self.boxes[2 * node * self.objectives..][..2 * self.objectives];
        let (ideal, nadir) = corners.split_at_mut(self.objectives);
        for ((ideal, nadir), &cost) in ideal.iter_mut().zip(nadir).zip(costs) {
            *ideal = cost.min(*ideal);
            *nadir = cost.max(*nadir);
        }
    }

    fn add_leaf(&mut self) -> usize {
        self.nodes.push(Node::Leaf(Points::default()));
        self.boxes.extend(std::iter::repeat_n(Cost::MAX, self.objectives));
        self.boxes.extend(std::iter::repeat_n(Cost::MIN, self.objectives));
        self.nodes.len() - 1
    }

    fn rebuild(&mut self) {
        let mut all = Points::default();
        for node in self.nodes.drain(..) {
            if let Node::Leaf(points) = node {
                all.costs.extend(points.costs);
                all.slots.extend(points.slots);
            }
        }
        self.boxes.clear();
        let root = self.add_leaf();
        self.build(root, &all, &mut Vec::from_iter(0..all.slots.len()));
        self.insertions_until_rebuild = all.slots.len().max(4 * LEAF_CAPACITY);
    }

    /// Makes `node` the root of a balanced tree over the `chosen` ones of `points`.
    fn build(&mut self, node: usize, points: &Points, chosen: &mut [usize]) {
        let objectives = self.objectives;
        let point = |at: usize| &points.costs[at * objectives..][..objectives];
        for &at in chosen.iter() {
            self.widen(node, point(at));
        }
        if chosen.len() <= LEAF_CAPACITY {
            // The selection below leaves an order that the standard library does not specify.
            chosen.sort_unstable();
            self.nodes[node] = Node::Leaf(Points {
                costs: chosen.iter().flat_map(|&at| point(at)).copied().collect(),
                slots: chosen.iter().map(|&at| points.slots[at]).collect(),
            });
            return;
        }
        let axis = self.widest_axis(node);
        let middle = chosen.len() / 2;
        chosen.select_nth_unstable_by_key(middle, |&at| (point(at)[axis], at));
        let threshold = point(chosen[middle])[axis];
        let (low, high) = (self.add_leaf(), self.add_leaf());
        self.nodes[node] = Node::Branch { low, axis, threshold };
        self.build(low, points, &mut chosen[..middle]);
        self.build(high, points, &mut chosen[middle..]);
    }

    /// The axis on which the node's box spans the largest share of the whole tree's.
    fn widest_axis(&self, node: usize) -> usize {
        let span = |node, axis: usize| {
            let (ideal, nadir) = self.corners(node);
            nadir[axis].abs_diff(ideal[axis]) as f64
        };
        let share = |axis| span(node, axis) / span(0, axis).max(1.0);
        (0..self.objectives).max_by(|&a, &b| share(a).total_cmp(&share(b))).unwrap_or(0)
    }
}
