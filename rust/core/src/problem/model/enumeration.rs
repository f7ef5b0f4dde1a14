//! A very large neighbourhood: all subsets of a *core* of flips, from the lowest weighted sum up.
//!
//! The core has the flips of least reduced cost, as in Lust and Teghem, "The multiobjective
//! multidimensional knapsack problem: a survey and a new approach" (2012). Subsets of its dearer
//! part are few. For its cheaper part `completion` knows the best that can follow, so that hardly a
//! branch is entered in vain.

use super::completion::Completions;
use super::goal::Goal;
use super::params::{Effort, PARAMS};
use super::prices::Prices;
use super::state::State;

/// Costs are added up in single precision, so limits are widened by this many units.
const ROUNDING: f32 = 1e-4;

#[derive(Clone, Copy)]
struct Item {
    variable: u32,
    /// Its reduced cost, in units of a typical flip.
    cost: f32,
    /// What it adds to the number of a cell.
    shift: isize,
    /// No choice among the items before it adds less than this.
    floor: f32,
}

/// What is kept between searches.
#[derive(Default)]
pub(super) struct Enumeration {
    completions: Completions,
    /// By rising cost.
    items: Vec<Item>,
    /// How many of those the completions have.
    levels: usize,
    path: Vec<u32>,
    sums: Vec<i64>,
}

impl Enumeration {
    /// Shows the goal the best solutions around the state, which need not be feasible. `None` if
    /// the run ends first.
    pub fn search(
        &mut self,
        state: &mut State,
        prices: &Prices,
        effort: Effort,
        goal: &mut impl Goal,
    ) -> Option<()> {
        let params = PARAMS.enumeration;
        let unit = prices.typical_flip(state).max(f64::MIN_POSITIVE);
        self.completions.lay_out(state, prices, effort.cells, unit);
        self.choose_core(state, prices, effort, unit, goal);
        self.tabulate(effort.levels);
        let setting_up =
            state.genes.len() + self.levels * self.completions.cells() / params.cells_per_look;
        goal.host().charge(setting_up as u64).then_some(())?;
        self.sums.clone_from(&state.sums);
        let (spare, origin) = (self.spare(state, prices), self.completions.origin());
        let count = self.items.len();
        let widest = params.widest * count as f32;
        let mut limit = self.completions.least(self.levels, origin).min(0.0);
        let mut step = params.first_step;
        let mut pass =
            Pass { core: self, state, goal, done: f32::NEG_INFINITY, limit, looks: 0, effort };
        let mut last_looks = 0;
        loop {
            let allowed = (((pass.goal.allowance() + spare) / unit) as f32).min(widest) + ROUNDING;
            limit = (limit + step).min(allowed);
            let before = pass.looks;
            pass.limit = limit;
            pass.visit(count, origin, 0.0);
            pass.done = limit;
            let looks = pass.looks - before;
            pass.goal.host().charge(looks).then_some(())?;
            if limit >= allowed || pass.looks >= effort.looks {
                return Some(());
            }
            // Each pass repeats the last, so it should be a few times as large.
            if looks < params.least_growth * last_looks.max(params.small_pass) {
                step *= 2.0;
            } else if looks > params.most_growth * last_looks {
                step /= 2.0;
            }
            last_looks = looks;
        }
    }

    fn choose_core(
        &mut self,
        state: &State,
        prices: &Prices,
        effort: Effort,
        unit: f64,
        goal: &mut impl Goal,
    ) {
        let order =
            |a: &Item, b: &Item| a.cost.total_cmp(&b.cost).then(a.variable.cmp(&b.variable));
        let item = |variable: usize| {
            let cost = (prices.reduced_flip(state, variable) / unit) as f32;
            Item { variable: variable as u32, cost, shift: 0, floor: 0.0 }
        };
        self.items.clear();
        self.items.extend((0..state.genes.len()).map(item));
        if self.items.len() > effort.pool {
            self.items.select_nth_unstable_by(effort.pool, order);
            self.items.truncate(effort.pool);
        }
        if self.items.len() > effort.core {
            self.items.sort_unstable_by(order);
            goal.host().rng().shuffle(&mut self.items);
            self.items.truncate(effort.core);
        }
        for item in &mut self.items {
            let variable = item.variable as usize;
            for axis in &self.completions.axes {
                let coefficient = state.model.rows.by_variable.get(variable, axis.row);
                let change = (state.direction(variable) * coefficient) as f64;
                let steps = (change / axis.step).round();
                item.shift += steps as isize * axis.stride;
                // It pays for the change that the grid will refund.
                item.cost += (prices.duals[axis.row] * (steps * axis.step - change) / unit) as f32;
            }
        }
        self.items.sort_unstable_by(order);
    }

    fn tabulate(&mut self, most_levels: usize) {
        self.levels = most_levels.min(self.items.len());
        let (cheaper, dearer) = self.items.split_at_mut(self.levels);
        for item in cheaper {
            self.completions.allow(item.cost, item.shift);
        }
        let mut floor = if dearer.is_empty() { 0.0 } else { self.completions.floor() };
        for item in dearer {
            item.floor = floor;
            floor += item.cost.min(0.0);
        }
    }

    /// The price of the slack in the rows off the grid. Reduced costs charge for it, but it is free.
    fn spare(&self, state: &State, prices: &Prices) -> f64 {
        let is_off_grid = |&row: &usize| self.completions.axes.iter().all(|axis| axis.row != row);
        let worth = |row: usize| {
            let (range, dual) = (state.model.rows.ranges[row], prices.duals[row]);
            let bound = if dual > 0.0 { range.high } else { range.low };
            dual * (bound - state.activities[row]) as f64
        };
        (0..prices.duals.len()).filter(is_off_grid).map(worth).sum()
    }
}

/// Goes through the subsets whose value is above `done`, and at most `limit`.
struct Pass<'a, 'm, G> {
    core: &'a mut Enumeration,
    state: &'a mut State<'m>,
    goal: &'a mut G,
    done: f32,
    limit: f32,
    looks: u64,
    effort: Effort,
}

impl<G: Goal> Pass<'_, '_, G> {
    /// The path, and all that add some of the first `count` items to it.
    fn visit(&mut self, count: usize, cell: isize, spent: f32) {
        let levels = self.core.levels;
        self.looks += 1;
        let mut level = count.min(levels);
        while spent + self.core.completions.least(level, cell) <= self.limit {
            let Some(below) = level.checked_sub(1) else {
                self.conclude(spent + self.core.completions.least(0, cell));
                break;
            };
            let item = self.core.items[below];
            self.looks += 1;
            if spent + item.cost + self.core.completions.least(below, cell + item.shift)
                <= self.limit
            {
                self.extend(below, cell, spent);
            }
            level = below;
        }
        for at in levels..count {
            let item = self.core.items[at];
            if spent + item.cost + item.floor <= self.limit {
                self.extend(at, cell, spent);
            } else if item.cost >= 0.0 {
                break;
            }
        }
    }

    #[inline]
    fn extend(&mut self, at: usize, cell: isize, spent: f32) {
        if self.looks < self.effort.looks {
            let item = self.core.items[at];
            self.core.path.push(item.variable);
            self.visit(at, cell + item.shift, spent + item.cost);
            self.core.path.pop();
        }
    }

    fn conclude(&mut self, value: f32) {
        let Enumeration { path, sums, .. } = &mut *self.core;
        if value <= self.done || path.is_empty() {
            return;
        }
        self.looks += PARAMS.enumeration.looks_per_subset;
        self.state.write_sums_after(path, sums);
        if self.goal.wants(sums) {
            self.state.flip_all(path);
            if self.state.is_feasible() {
                self.goal.take(self.state, path);
            }
            self.state.flip_all(path);
        }
    }
}
