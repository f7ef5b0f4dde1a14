//! The least that some cheap flips can add while they bring the dense rows within their bounds.
//!
//! This is the knapsack's dynamic programme, on a grid of the changes in up to three activities.
//! With small whole coefficients it is exact. Otherwise it is rounded, and only a guide.

use super::params::PARAMS;
use super::prices::Prices;
use super::state::State;

/// A row as one direction of the grid.
pub(super) struct Axis {
    pub row: usize,
    /// The activity in a step.
    pub step: f64,
    /// The steps on each side of no change.
    reach: isize,
    /// The cells from one step to the next.
    pub stride: isize,
}

/// The grid is laid out flat. A change that leaves it on one side comes in on the other, which only
/// makes some bounds too hopeful.
#[derive(Default)]
pub(super) struct Completions {
    pub axes: Vec<Axis>,
    cells: usize,
    /// A grid for each number of flips that may be used, from none up.
    levels: Vec<f32>,
}

impl Completions {
    /// Lays out about `cells` cells for the dearest dense rows, with no flips as yet.
    pub fn lay_out(&mut self, state: &State, prices: &Prices, cells: usize, unit: f64) {
        let (rows, params) = (&state.model.rows, PARAMS.enumeration);
        let urgency = |&row: &usize| prices.duals[row].abs() * rows.typical[row];
        let mut chosen = rows.dense.clone();
        chosen.sort_by(|a, b| urgency(b).total_cmp(&urgency(a)));
        chosen.truncate(params.most_axes);
        let side = libm::pow(cells as f64, 1.0 / chosen.len().max(1) as f64);
        self.axes.clear();
        self.levels.clear();
        self.levels.push(0.0);
        for row in chosen {
            let (range, activity) = (rows.ranges[row], state.activities[row]);
            let width = params.reach * rows.typical[row] + state.excess(row).abs() as f64;
            let step = (2.0 * width / side).ceil();
            let reach = ((params.spare_reach * width / step).min(side / 2.0)).ceil() as isize;
            let tolerance = if step > 1.0 { params.tolerance * step } else { 0.0 };
            let lowest = (range.low - activity) as f64 - tolerance;
            let highest = (range.high - activity) as f64 + tolerance;
            let earlier = std::mem::take(&mut self.levels);
            for change in (-reach..=reach).map(|steps| steps as f64 * step) {
                // Reduced costs have paid for the change, which a feasible solution gets back.
                let refund = -prices.duals[row] * change / unit;
                let cost =
                    if (lowest..=highest).contains(&change) { refund } else { f64::INFINITY };
                self.levels.extend(earlier.iter().map(|other| other + cost as f32));
            }
            self.axes.push(Axis { row, step, reach, stride: earlier.len() as isize });
        }
        self.cells = self.levels.len();
    }

    /// The cell of no change.
    pub fn origin(&self) -> isize {
        self.axes.iter().map(|axis| axis.reach * axis.stride).sum()
    }

    pub fn cells(&self) -> usize {
        self.cells
    }

    /// Adds a level, in which one more flip may be used.
    pub fn allow(&mut self, cost: f32, shift: isize) {
        let start = self.levels.len() - self.cells;
        self.levels.extend_from_within(start..);
        let (last, next) = self.levels[start..].split_at_mut(self.cells);
        let apart = shift.unsigned_abs().min(self.cells);
        let (from, to) =
            if shift > 0 { (&last[apart..], next) } else { (&*last, &mut next[apart..]) };
        for (least, after) in to.iter_mut().zip(from) {
            let with_flip = after + cost;
            *least = if with_flip < *least { with_flip } else { *least };
        }
    }

    /// From a cell, with the first `level` flips.
    #[inline]
    pub fn least(&self, level: usize, cell: isize) -> f32 {
        if (cell as usize) < self.cells {
            self.levels[level * self.cells + cell as usize]
        } else {
            f32::INFINITY
        }
    }

    /// The least from any cell, with all the flips.
    pub fn floor(&self) -> f32 {
        let last = &self.levels[self.levels.len() - self.cells..];
        last.iter().fold(f32::INFINITY, |least, &cost| if cost < least { cost } else { least })
    }
}
