//! The fast scanner: direct evaluation while scans are short, tables once they are long.

use std::rc::Rc;

use bytemuck::Zeroable;

use super::derive::{Deriver, FILL_BLOCK};
use super::direct::{Placement, misplaced, next_swap};
use super::filter::Filter;
use super::layout::Layout;
use super::rows::Rows;
use super::table::{Pool, Table, Triangle};
use crate::pareto::Cost;
use crate::problem::{Candidates, Centre, Halt, Scan, Scanner, Trail};
use crate::simd::{Int, Lanes, WithLanes};
use crate::space::neighbourhood::Swaps;
use crate::space::{Gene, Move};

/// Vector operations in one call of `scan`: a millisecond or so.
const WORK_PER_CALL: usize = 1 << 19;

pub(super) struct Build<'a>(pub &'a Rows);

impl WithLanes for Build<'_> {
    type Output = Box<dyn Scanner>;

    fn with<L: Lanes>(self, lanes: L) -> Self::Output {
        let layout = Layout::new(lanes, self.0);
        let shape = layout.shape;
        let triangle = Triangle::new::<L>(shape.size);
        let work_per_swap = shape.objectives * (layout.flows.stride + 4);
        Box::new(QapScanner {
            placement: Placement::new(&layout),
            pool: Pool::new(shape.objectives * triangle.vectors),
            tools: None,
            swaps_per_call: (WORK_PER_CALL / work_per_swap).max(1) as u32,
            swaps_per_derivation: ((shape.objectives * triangle.vectors * 3 + 200) / work_per_swap)
                .max(1) as u32,
            costs: vec![0; shape.objectives],
            state: State::Direct,
            ancestor: None,
            regret: 0,
            reach: 0,
            triangle,
            layout,
        })
    }
}

enum State<L: Lanes> {
    Direct,
    /// The centre descends from the solution of this table.
    Descended(Rc<Table<L>>),
    /// The facilities below `done` have added their share.
    Building {
        table: Table<L>,
        done: usize,
    },
    /// `marked` counts the filter's marks, once it has run on this table.
    Ready {
        table: Rc<Table<L>>,
        marked: Option<u32>,
    },
}

struct QapScanner<L: Lanes> {
    layout: Layout<L>,
    triangle: Triangle,
    placement: Placement<L>,
    /// `None` when the instance is too large for tables.
    pool: Option<Rc<Pool<L>>>,
    /// Made with the first table, which a short run on a large instance never reaches.
    tools: Option<(Deriver<L>, Filter)>,
    state: State<L>,
    /// What descendants start from when the pool has no room to keep the centre's own table.
    ancestor: Option<Rc<Table<L>>>,
    swaps_per_call: u32,
    /// How many direct evaluations cost as much as deriving a table.
    swaps_per_derivation: u32,
    /// Direct evaluations that tables would have saved lately.
    regret: u32,
    reach: i64,
    costs: Vec<Cost>,
}

impl<L: Lanes> Scanner for QapScanner<L> {
    fn recentre(&mut self, trail: Option<Trail>) {
        let table: Option<Rc<Table<L>>> = trail.and_then(|trail| trail.downcast().ok());
        self.state = State::Direct;
        self.ancestor = table.clone().filter(|_| self.is_pool_full());
        self.state = table.map_or(State::Direct, State::Descended);
        self.regret = self.regret.saturating_sub(self.swaps_per_derivation);
    }

    fn scan(&mut self, scan: &Scan, found: &mut Candidates) -> u32 {
        let lanes = self.layout.lanes;
        let genes = scan.centre.genes;
        self.state = match std::mem::replace(&mut self.state, State::Direct) {
            State::Descended(table) => lanes.enable(
                #[inline(always)]
                || self.derive(table, genes),
            ),
            State::Direct => self.start_table(scan),
            state => state,
        };
        if matches!(self.state, State::Building { .. }) {
            lanes.enable(
                #[inline(always)]
                || self.build(),
            );
        }
        match self.state {
            State::Ready { .. } => lanes.enable(
                #[inline(always)]
                || self.scan_table(scan, found),
            ),
            State::Direct => lanes.enable(
                #[inline(always)]
                || self.scan_directly(scan, found),
            ),
            State::Descended(_) | State::Building { .. } => scan.ranks.start,
        }
    }

    fn evaluate_moves(&mut self, centre: Centre, steps: &[Move], costs: &mut [Cost]) -> bool {
        self.layout.lanes.enable(
            #[inline(always)]
            || {
                self.placement.follow(&self.layout, centre.genes);
                for (&step, costs) in steps.iter().zip(costs.chunks_exact_mut(centre.costs.len())) {
                    self.placement.swap(&self.layout, centre, step, costs);
                }
            },
        );
        true
    }

    fn trail(&self) -> Option<Trail> {
        match &self.state {
            State::Ready { table, .. } if !self.is_pool_full() => Some(table.clone()),
            _ => Some(self.ancestor.clone()?),
        }
    }
}

impl<L: Lanes> QapScanner<L> {
    fn is_pool_full(&self) -> bool {
        self.pool.as_ref().is_none_or(|pool| pool.is_full())
    }

    fn swap_count(&self) -> u32 {
        Swaps::number(self.layout.shape.size, 0)
    }

    /// Starts a table from scratch if that is likely to pay, as it costs a third of a direct scan.
    fn start_table(&mut self, scan: &Scan) -> State<L> {
        let whole =
            scan.halt == Halt::Never && scan.ranks.len() >= self.swaps_per_derivation as usize;
        let patience = self.swap_count() / 8;
        // On a small instance, finding out that scans are long costs as much as the table.
        let is_small = scan.halt == Halt::AtDominating && patience <= self.swaps_per_derivation;
        match &self.pool {
            Some(pool) if whole || is_small || self.regret > patience => {
                self.regret = 0;
                let shape = self.layout.shape;
                self.tools.get_or_insert_with(|| {
                    (
                        Deriver::new(&self.layout),
                        Filter::new::<L>(&self.triangle, shape.size, 0..shape.movable),
                    )
                });
                let mut table = pool.take(scan.centre.genes);
                table.vectors.fill(L::Vector::zeroed());
                State::Building { table, done: 0 }
            }
            _ => State::Direct,
        }
    }

    #[inline(always)]
    fn build(&mut self) {
        let state = std::mem::replace(&mut self.state, State::Direct);
        let (State::Building { mut table, done }, Some((deriver, _))) = (state, &mut self.tools)
        else {
            return;
        };
        let size = self.layout.shape.size;
        let end = done + (self.swaps_per_call as usize).div_ceil(size).next_multiple_of(FILL_BLOCK);
        for first in (done..end.min(size)).step_by(FILL_BLOCK) {
            deriver.fill(&self.layout, &self.triangle, &mut table, first);
        }
        if end < size {
            self.state = State::Building { table, done: end };
            return;
        }
        let sample = (1..size).map(|high| table.cells()[self.triangle.cell::<L>(high, high / 2)]);
        self.reach = 2 * sample.map(|change| change.widen().abs() / size as i64).sum::<i64>() + 16;
        self.state = State::Ready { table: Rc::new(table), marked: None };
    }

    /// Brings an ancestor's table to `genes`, in place if nothing else holds it.
    #[inline(always)]
    fn derive(&mut self, mut table: Rc<Table<L>>, genes: &[Gene]) -> State<L> {
        let too_far = misplaced(&table.genes, genes)
            > 2 + (self.swap_count() / self.swaps_per_derivation / 2) as usize;
        let (Some(pool), Some((deriver, _)), false) = (&self.pool, &mut self.tools, too_far) else {
            self.regret = self.swap_count();
            return State::Direct;
        };
        let mut settled = 0;
        while let Some(swap) = next_swap(&table.genes, genes, settled) {
            let parent = (Rc::strong_count(&table) > 1).then(|| {
                let fresh = Rc::new(pool.take(&table.genes));
                std::mem::replace(&mut table, fresh)
            });
            let own = Rc::get_mut(&mut table).expect("a shared table was just replaced");
            deriver.swap(&self.layout, &self.triangle, parent.as_deref(), own, swap);
            settled = swap.1;
        }
        State::Ready { table, marked: None }
    }

    #[inline(always)]
    fn scan_directly(&mut self, scan: &Scan, found: &mut Candidates) -> u32 {
        self.placement.follow(&self.layout, scan.centre.genes);
        let batch = self.swaps_per_call.min(self.swap_count() / 16 + 1);
        let end = scan.one_by_one(
            batch,
            &mut self.costs,
            found,
            #[inline(always)]
            |step, costs| self.placement.swap(&self.layout, scan.centre, step, costs),
        );
        self.regret = self.regret.saturating_add(end - scan.ranks.start);
        end
    }

    #[inline(always)]
    fn scan_table(&mut self, scan: &Scan, found: &mut Candidates) -> u32 {
        let (State::Ready { table, marked }, Some((_, filter))) =
            (&mut self.state, &mut self.tools)
        else {
            return scan.ranks.start;
        };
        let count = match *marked {
            Some(count) => count,
            None => *marked.insert(filter.mark(self.layout.lanes, table, scan, self.reach)),
        };
        let (cells, stride) = (table.cells(), self.triangle.vectors * L::WIDTH);
        let costs_at = |cell: usize| {
            scan.centre
                .costs
                .iter()
                .enumerate()
                .map(move |(k, centre)| centre + cells[k * stride + cell].widen())
        };

        // With many survivors the search is likely to halt soon, and walking the order there is
        // cheaper than asking for the rank of each.
        let mut ranks = scan.ranks.clone();
        if scan.halt != Halt::Never && count > 48 {
            let walk =
                ranks.start..ranks.end.min(ranks.start.saturating_add(count.saturating_mul(2)));
            ranks.start = walk.end;
            for (rank, step) in scan.order.moves(walk) {
                let (high, low) = step.positions();
                let cell = self.triangle.cell::<L>(high, low);
                if filter.is_marked::<L>(cell) {
                    found.push(rank, step, costs_at(cell));
                    let costs = found.costs(found.len() - 1);
                    if scan.may_halt_at(costs) && scan.bound.passes(costs) {
                        return rank + 1;
                    }
                }
            }
        }
        filter.for_each_marked::<L>(
            #[inline(always)]
            |cell, step| {
                let (high, low) = step.positions();
                let rank = scan.order.rank_of(Swaps::number(high, low));
                if !ranks.contains(&rank) {
                    return;
                }
                match *scan.centre.costs {
                    [first, second] => {
                        let changes = (cells[cell].widen(), cells[stride + cell].widen());
                        found.push(rank, step, [first + changes.0, second + changes.1]);
                    }
                    _ => found.push(rank, step, costs_at(cell)),
                }
            },
        );
        ranks.end
    }
}
