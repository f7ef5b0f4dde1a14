//! Iterated robust tabu search on a weighted sum, after Taillard, "Robust taboo search for the
//! quadratic assignment problem".
//!
//! The flows are blended into one rounded matrix, so a step updates one narrow table however many
//! objectives there are. The true costs follow in O(n) per step.

use bytemuck::Zeroable;

use super::derive::{Deriver, FILL_BLOCK};
use super::direct::next_swap;
use super::filter::Filter;
use super::layout::Layout;
use super::reserved::completed;
use super::rows::{Rows, Shape};
use super::table::{Pool, Table, Triangle};
use crate::Kernel;
use crate::pareto::Cost;
use crate::problem::{Centre, Host, Problem, WeightedSearch, costs_of};
use crate::simd::{Int, Lanes, Precision, WithLanes};
use crate::space::neighbourhood::Swaps;
use crate::space::{Gene, Move};

/// Above this size, setting up a table would delay the look at the clock for too long.
pub(super) const MAX_SIZE: usize = 1_500;

const TENURE_SPREAD: usize = 40;

/// Steps without a gain. On a small instance the best is soon known, and the rest of the front is
/// found by wandering on.
const LEAST_PATIENCE: usize = 4_000;

pub(super) struct Tabu<'a> {
    pub problem: &'a dyn Problem,
    pub rows: &'a Rows,
    /// What a unit of each objective of `rows` is to the user.
    pub units: Vec<f64>,
    pub kernel: Kernel,
}

impl WeightedSearch for Tabu<'_> {
    fn improve(&mut self, genes: &mut [Gene], weights: &[f64], host: &mut dyn Host) {
        let weights: Vec<f64> = weights.iter().zip(&self.units).map(|(a, b)| a * b).collect();
        let rows = self.rows.blend(&weights);
        let precision = rows.precision().unwrap_or(Precision::Full);
        self.kernel.dispatch(precision, Run { problem: self.problem, rows: &rows, genes, host });
    }
}

struct Run<'a, 'h> {
    problem: &'a dyn Problem,
    rows: &'a Rows,
    genes: &'a mut [Gene],
    host: &'a mut (dyn Host + 'h),
}

impl WithLanes for Run<'_, '_> {
    type Output = Option<()>;

    fn with<L: Lanes>(self, lanes: L) -> Option<()> {
        let Self { problem, rows, genes, host } = self;
        let size = genes.len();
        let mut walk = Walk::new(lanes, problem, rows, genes, host)?;
        let mut best = walk.value;
        let structure = (rows.dominance() - 0.8).clamp(0.0, 0.97);
        loop {
            // A few heavy flows make deep, far-apart basins, which short searches from large kicks
            // find. Even flows make a flat, rough landscape that rewards persistence.
            let (patience, kick) = if host.rng().chance(structure) {
                (2 + size / 12, 0.6)
            } else {
                (LEAST_PATIENCE.max(20 * size), 0.3)
            };
            walk.search(genes, &mut best, patience as u64, host)?;
            if host.is_slice_over() {
                return None;
            }
            let mut kicked = genes.to_vec();
            let strength = 2 + host.rng().below(2 + (kick * size as f64) as usize);
            problem.space().mutate(&mut kicked, strength, host.rng());
            while let Some(swap) = next_swap(walk.genes(), &kicked, 0) {
                host.charge(1).then(|| walk.swap(swap))?;
            }
        }
    }
}

struct Walk<'a, L: Lanes> {
    problem: &'a dyn Problem,
    rows: &'a Rows,
    layout: Layout<L>,
    triangle: Triangle,
    deriver: Deriver<L>,
    filter: Filter,
    table: Table<L>,
    costs: Vec<Cost>,
    next_costs: Vec<Cost>,
    /// The blended cost, relative to the start.
    value: i64,
    /// By facility and location: the step until which the one may not return to the other.
    banned_until: Vec<u64>,
    steps: u64,
}

impl<'a, L: Lanes> Walk<'a, L> {
    fn new(
        lanes: L,
        problem: &'a dyn Problem,
        rows: &'a Rows,
        genes: &[Gene],
        host: &mut dyn Host,
    ) -> Option<Self> {
        let Shape { size, movable, vacant, .. } = rows.shape;
        let layout = Layout::new(lanes, rows);
        let (triangle, mut deriver) = (Triangle::new::<L>(size), Deriver::new(&layout));
        let mut table = Pool::new(triangle.vectors)?.take(&completed(genes, size));
        table.vectors.fill(L::Vector::zeroed());
        for first in (0..size).step_by(FILL_BLOCK) {
            host.charge(0).then_some(())?;
            lanes.enable(
                #[inline(always)]
                || deriver.fill(&layout, &triangle, &mut table, first),
            );
        }
        // Swapping two empty locations changes nothing, and would hold the walk at any local optimum.
        let filter = Filter::new::<L>(&triangle, size, vacant..movable);
        let costs = costs_of(problem, genes);
        let (next_costs, banned_until) = (costs.clone(), vec![0; movable * movable]);
        Some(Self {
            problem,
            rows,
            layout,
            triangle,
            deriver,
            filter,
            table,
            costs,
            next_costs,
            value: 0,
            banned_until,
            steps: 0,
        })
    }

    /// The present solution, without the fixed facilities.
    fn genes(&self) -> &[Gene] {
        &self.table.genes[..self.rows.shape.movable]
    }

    /// Steps until that stops paying, keeping the best in `best_genes`. `None` ends the turn.
    fn search(
        &mut self,
        best_genes: &mut [Gene],
        best: &mut i64,
        patience: u64,
        host: &mut dyn Host,
    ) -> Option<()> {
        let size = best_genes.len();
        // Long bans drive the walk past more of the front, but slow the descent of a large instance.
        let tenure = 3 + size / 10 + host.rng().below(TENURE_SPREAD.min(2 * size));
        let (mut lowest, mut improved_at) = (self.value, self.steps);
        let swaps = Swaps::number(size, 0) - Swaps::number(self.rows.shape.vacant.max(1), 0);
        while self.steps - improved_at < patience {
            host.charge(swaps.into()).then_some(())?;
            self.steps += 1;
            let Some((change, high, low)) = self.choose(*best - self.value) else { continue };
            if change >= 0 && host.is_slice_over() {
                return None;
            }
            for facility in [high, low] {
                let until = self.steps + 1 + host.rng().below(tenure) as u64;
                self.banned_until[facility * size + self.table.genes[facility] as usize] = until;
            }
            self.swap((high, low));
            host.offer(self.genes(), &self.costs);
            if self.value < lowest {
                (lowest, improved_at) = (self.value, self.steps);
            }
            if self.value <= *best {
                *best = self.value;
                best_genes.copy_from_slice(self.genes());
            }
        }
        Some(())
    }

    /// The best swap that is not banned, or that changes the value by less than `aspiration`.
    fn choose(&self, aspiration: i64) -> Option<(i64, usize, usize)> {
        let (lanes, genes) = (self.layout.lanes, self.genes());
        let is_free = |facility: usize, other: usize| {
            self.banned_until[facility * genes.len() + genes[other] as usize] < self.steps
        };
        let allowed =
            |high, low, change| change < aspiration || is_free(high, low) || is_free(low, high);
        let chosen = lanes.enable(
            #[inline(always)]
            || self.filter.least(lanes, &self.table.vectors, allowed),
        );
        debug_assert_eq!(
            chosen,
            self.plain_changes().filter(|&(change, high, low)| allowed(high, low, change)).min()
        );
        chosen
    }

    /// The oracle of the table and of its search.
    fn plain_changes(&self) -> impl Iterator<Item = (i64, usize, usize)> {
        let centre = Centre { genes: &self.table.genes, costs: &[0] };
        let change =
            move |high, low| self.rows.costs_after_swap::<1>(0, centre, Move::swap(high, low))[0];
        (self.rows.shape.vacant..self.rows.shape.movable)
            .flat_map(move |high| (0..high).map(move |low| (change(high, low), high, low)))
    }

    fn swap(&mut self, (high, low): (usize, usize)) {
        let centre =
            Centre { genes: &self.table.genes[..self.rows.shape.movable], costs: &self.costs };
        self.problem.evaluate_move(centre, Move::swap(high, low), &mut self.next_costs);
        std::mem::swap(&mut self.costs, &mut self.next_costs);
        self.value += self.table.cells()[self.triangle.cell::<L>(high, low)].widen();
        self.layout.lanes.enable(
            #[inline(always)]
            || self.deriver.swap(&self.layout, &self.triangle, None, &mut self.table, (high, low)),
        );
    }
}
