//! The change of cost by one swap, as a vectorised dot product over contiguous rows.

use std::array::from_fn;

use bytemuck::{Zeroable, cast_slice, cast_slice_mut};

use super::layout::{Layout, Matrix};
use crate::pareto::Cost;
use crate::problem::Centre;
use crate::simd::{Int, Lanes};
use crate::space::{Gene, Move};

/// The distances between facilities under one solution.
pub(super) struct Placement<L: Lanes> {
    genes: Vec<Gene>,
    distances: Matrix<L>,
}

impl<L: Lanes> Placement<L> {
    pub fn new(layout: &Layout<L>) -> Self {
        Self {
            genes: vec![],
            distances: Matrix::zeros(layout.shape.size, layout.shape.row_length()),
        }
    }

    /// Moves to another solution: by swaps if it is near, else afresh.
    #[inline(always)]
    pub fn follow(&mut self, layout: &Layout<L>, genes: &[Gene]) {
        if self.genes.is_empty() || misplaced(&self.genes, genes) > genes.len() / 3 {
            self.genes = genes.to_vec();
            for (facility, &location) in genes.iter().enumerate() {
                let row = layout.distances.entries(location as usize);
                layout.by_facility(row, genes, self.distances.entries_mut(facility));
            }
        }
        let mut settled = 0;
        while let Some((high, low)) = next_swap(&self.genes, genes, settled) {
            self.genes.swap(high, low);
            let [first, second] = self.distances.two_rows_mut(low, high);
            first.swap_with_slice(second);
            for channel in (0..layout.shape.channels).map(|channel| channel * genes.len()) {
                for row in self.distances.rows_mut() {
                    cast_slice_mut::<_, L::Entry>(row).swap(channel + high, channel + low);
                }
            }
            settled = low;
        }
    }

    /// Writes the costs after a swap. Two objectives at a time share the distances.
    #[inline(always)]
    pub fn swap(&self, layout: &Layout<L>, centre: Centre, step: Move, costs: &mut [Cost]) {
        let (pairs, rest) = costs.as_chunks_mut::<2>();
        for (index, pair) in pairs.iter_mut().enumerate() {
            *pair = self.costs_after_swap(layout, 2 * index, centre, step);
        }
        if let [last] = rest {
            [*last] = self.costs_after_swap(layout, 2 * pairs.len(), centre, step);
        }
    }

    /// `COUNT` costs from objective `first` on.
    #[inline(always)]
    fn costs_after_swap<const COUNT: usize>(
        &self,
        layout: &Layout<L>,
        first: usize,
        centre: Centre,
        step: Move,
    ) -> [Cost; COUNT] {
        let (lanes, size, (u, v)) = (layout.lanes, layout.shape.size, step.positions());
        let stride = self.distances.stride;
        let (from_u, from_v) = (self.distances.row(u), self.distances.row(v));
        let flows_u: [_; COUNT] = from_fn(|k| &layout.flows.row((first + k) * size + u)[..stride]);
        let flows_v: [_; COUNT] = from_fn(|k| &layout.flows.row((first + k) * size + v)[..stride]);
        let mut sums = [L::Vector::zeroed(); COUNT];
        for at in 0..stride {
            let farther = lanes.subtract_entries(from_v[at], from_u[at]);
            for k in 0..COUNT {
                let heavier = lanes.subtract_entries(flows_u[k][at], flows_v[k][at]);
                sums[k] = lanes.add(sums[k], lanes.multiply_entries(heavier, farther));
            }
        }
        // The sums took the pair's own term away twice; it is only reversed.
        let entry = |row: &[L::Vector], at: usize| cast_slice::<_, L::Entry>(row)[at].widen();
        let round_trip = entry(from_u, v).wrapping_add(entry(from_v, u));
        let mut costs = [0; COUNT];
        for k in 0..COUNT {
            let back = if layout.shape.channels == 2 { entry(flows_u[k], size + v) } else { 0 };
            let own_term = entry(flows_u[k], v).wrapping_add(back).wrapping_mul(round_trip);
            let change = L::Lane::wrap(lanes.sum(sums[k]).widen().wrapping_add(own_term));
            costs[k] = centre.costs[first + k] + change.widen();
        }
        costs
    }
}

#[inline(always)]
pub(super) fn misplaced(from: &[Gene], to: &[Gene]) -> usize {
    from.iter().zip(to).map(|(a, b)| u32::from(a != b)).sum::<u32>() as usize
}

/// The swap `(high, low)` that corrects the first difference from position `start` on.
#[inline(always)]
pub(super) fn next_swap(from: &[Gene], to: &[Gene], start: usize) -> Option<(usize, usize)> {
    let low = start + first_where(&from[start..], &to[start..], |a, b| a != b)?;
    Some((low + first_where(&from[low..], &from[low..], |gene, _| gene == to[low])?, low))
}

/// Skips whole chunks first, which the compiler tests in one vector.
#[inline(always)]
fn first_where(a: &[Gene], b: &[Gene], test: impl Fn(Gene, Gene) -> bool) -> Option<usize> {
    let chunks = a.as_chunks::<16>().0.iter().zip(b.as_chunks::<16>().0);
    let mut start = 0;
    for (a, b) in chunks {
        if (0..16).fold(false, |any, at| any | test(a[at], b[at])) {
            break;
        }
        start += 16;
    }
    Some(start + a[start..].iter().zip(&b[start..]).position(|(&a, &b)| test(a, b))?)
}
