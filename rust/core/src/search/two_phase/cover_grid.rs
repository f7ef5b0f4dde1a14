//! A test in constant time that a front of three or more objectives covers a point.
//!
//! Nearly all that a Pareto search looks at lies well behind the front, so this spares most walks
//! down the archive's tree.

use crate::archive::Archive;
use crate::pareto::Cost;

/// A grid over all objectives but the last. Each cell has the least last cost of the members in
/// cells that are below it in every direction.
#[derive(Default)]
pub struct CoverGrid {
    /// For each of those objectives, the lowest cost and the cells in a unit.
    axes: Vec<(Cost, f64)>,
    side: usize,
    least: Vec<Cost>,
}

impl CoverGrid {
    /// With up to `cells` cells. It has none where it would not help.
    pub fn new<T>(front: &Archive<T>, cells: usize) -> Self {
        let count = front.objectives() - 1;
        let side = libm::pow(cells as f64, 1.0 / count.max(1) as f64) as usize;
        if count < 2 || side < 4 || front.len() < side {
            return Self::default();
        }
        let axis = |objective: usize| {
            let costs = || front.points().map(|point| point[objective]);
            let (low, high) = (costs().min().unwrap_or(0), costs().max().unwrap_or(0));
            (low, (side - 2) as f64 / high.abs_diff(low).max(1) as f64)
        };
        let axes = (0..count).map(axis).collect();
        let mut grid = Self { axes, side, least: vec![Cost::MAX; side.pow(count as u32)] };
        let strides = (0..count as u32).map(|axis| side.pow(axis));
        let diagonal: usize = strides.clone().sum();
        for point in front.points() {
            let above = grid.cell(point) + diagonal;
            grid.least[above] = grid.least[above].min(point[count]);
        }
        for stride in strides {
            for block in grid.least.chunks_mut(stride * side) {
                for cell in stride..block.len() {
                    block[cell] = block[cell].min(block[cell - stride]);
                }
            }
        }
        grid
    }

    #[inline]
    fn cell(&self, costs: &[Cost]) -> usize {
        let step = |(&(low, scale), &cost): (&(Cost, f64), &Cost)| {
            ((cost.saturating_sub(low) as f64 * scale) as usize).min(self.side - 1)
        };
        self.axes.iter().zip(costs).map(step).fold(0, |cell, step| cell * self.side + step)
    }

    /// False says nothing.
    #[inline]
    pub fn surely_covers(&self, costs: &[Cost]) -> bool {
        !self.least.is_empty() && self.least[self.cell(costs)] < costs[self.axes.len()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Rng;

    #[test]
    fn it_settles_most_covered_points_and_no_other() {
        for objectives in 3..6 {
            let (mut rng, mut front) = (Rng::new(1), Archive::new(objectives));
            let mut point = |height: Cost| {
                let mut costs: Vec<Cost> =
                    (1..objectives).map(|_| rng.below(999) as Cost).collect();
                costs.push(height - costs.iter().sum::<Cost>());
                costs
            };
            (0..3_000).for_each(|_| _ = front.offer(&point(0), || ()));
            let grid = CoverGrid::new(&front, 1 << 14);
            let queries: Vec<_> = (0..3_000).map(|height| point(height - 100)).collect();
            let settled: Vec<_> = queries.iter().filter(|each| grid.surely_covers(each)).collect();
            assert!(settled.iter().all(|each| front.covers(each)));
            assert!(settled.len() > queries.len() / 3);
        }
    }
}
