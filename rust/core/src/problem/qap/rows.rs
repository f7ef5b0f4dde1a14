//! One form for symmetric, asymmetric and diagonal-carrying instances.
//!
//! A row holds one or two *channels* of `size` entries and, where it matters, the diagonal entry
//! last. Channels have a zero diagonal, and a cost is the sum over pairs `i > j` and channels of
//! `flow[i][j] * distance[p[i]][p[j]]`, plus the products of the diagonal entries.
//!
//! When one side is symmetric, the other is added to its transpose and one channel is enough.
//! Otherwise the second channel is the transpose of the first. Arithmetic wraps: only whole costs
//! are known to fit.

use super::{Matrices, Reserved};
use crate::pareto::Cost;
use crate::problem::Centre;
use crate::simd::Precision;
use crate::space::{Gene, Move};

#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub size: usize,
    /// The facilities from this one on are fixed.
    pub movable: usize,
    /// Those below this one stand for empty locations.
    pub vacant: usize,
    pub objectives: usize,
    pub channels: usize,
    pub has_diagonal: bool,
}

impl Shape {
    #[inline]
    pub fn row_length(&self) -> usize {
        self.diagonal_at() + usize::from(self.has_diagonal)
    }

    #[inline]
    pub fn diagonal_at(&self) -> usize {
        self.channels * self.size
    }
}

pub(super) struct Rows {
    pub shape: Shape,
    distances: Vec<i64>,
    flows: Vec<i64>,
    /// Whether adding a matrix to its transpose may have wrapped.
    wrapped: bool,
}

fn largest(entries: &[i64]) -> u64 {
    entries.iter().map(|entry| entry.unsigned_abs()).max().unwrap_or(0)
}

/// The least and the greatest of the entries and zero.
fn range(entries: &[i64]) -> (i64, i64) {
    entries.iter().fold((0, 0), |(low, high), &entry| (entry.min(low), entry.max(high)))
}

impl Rows {
    pub fn new(matrices: &Matrices<i64>, reserved: Reserved) -> Self {
        let Matrices { size, ref distances, ref flows } = *matrices;
        let symmetric =
            |m: &[i64]| (0..size).all(|i| (0..i).all(|j| m[i * size + j] == m[j * size + i]));
        let has_diagonal = |m: &[i64]| m.iter().step_by(size + 1).any(|&entry| entry != 0);
        let largest_flow = flows.iter().map(|m| largest(m)).max().unwrap_or(0);
        let (fold_distances, fold_flows) =
            match (symmetric(distances), flows.iter().all(|m| symmetric(m))) {
                // Doubling the smaller side keeps more instances within 16 bits.
                (true, true) => {
                    (largest(distances) <= largest_flow, largest(distances) > largest_flow)
                }
                (distances_symmetric, flows_symmetric) => (flows_symmetric, distances_symmetric),
            };
        let shape = Shape {
            size,
            movable: size - reserved.fixed,
            vacant: reserved.vacant,
            objectives: flows.len(),
            channels: if fold_distances || fold_flows { 1 } else { 2 },
            has_diagonal: has_diagonal(distances) && flows.iter().any(|m| has_diagonal(m)),
        };
        let wrapped = largest_flow.max(largest(distances)) >= 1 << 62;
        let mut rows = Self { shape, distances: vec![], flows: vec![], wrapped };
        append_rows(&mut rows.distances, distances, shape, fold_distances);
        for matrix in flows {
            append_rows(&mut rows.flows, matrix, shape, fold_flows);
        }
        rows
    }

    #[inline]
    pub fn distances(&self, location: usize) -> &[i64] {
        let length = self.shape.row_length();
        &self.distances[location * length..][..length]
    }

    #[inline]
    pub fn flows(&self, objective: usize, facility: usize) -> &[i64] {
        let length = self.shape.row_length();
        &self.flows[(objective * self.shape.size + facility) * length..][..length]
    }

    /// The narrowest lanes that hold every difference of differences of entries, and every change
    /// of cost by a swap with a bit to spare.
    pub fn precision(&self) -> Option<Precision> {
        let spread = |entries: &[i64]| {
            let (low, high) = range(entries);
            u128::from(high.abs_diff(low))
        };
        let weight =
            |row: &[i64]| row.iter().map(|entry| u128::from(entry.unsigned_abs())).sum::<u128>();
        let heaviest = self.flows.chunks(self.shape.row_length()).map(weight).max().unwrap_or(0);
        let change = (2 * heaviest).saturating_mul(spread(&self.distances));
        let factor = 2 * spread(&self.distances).max(spread(&self.flows));
        match (factor.max(1).ilog2(), change.max(1).ilog2()) {
            _ if self.wrapped => None,
            (..15, ..30) => Some(Precision::Packed),
            (..31, ..30) => Some(Precision::Narrow),
            (..31, ..62) => Some(Precision::Wide),
            (_, ..62) => Some(Precision::Full),
            _ => None,
        }
    }

    /// A lower bound on the flows between two facilities times the distances there and back.
    pub fn least_own_term(&self, objective: usize) -> i64 {
        let length = self.distances.len();
        let (least_flow, most_flow) = range(&self.flows[objective * length..][..length]);
        let (least_distance, most_distance) = range(&self.distances);
        let least_product = (least_flow * most_distance).min(most_flow * least_distance);
        2 * self.shape.channels as i64 * least_product
    }

    /// The larger coefficient of variation of the two matrices: about 0.6 for uniform entries.
    pub fn dominance(&self) -> f64 {
        let variation = |entries: &[i64]| {
            let (sum, squares) = entries.iter().fold((0.0, 0.0), |(sum, squares), &entry| {
                (sum + entry.abs() as f64, squares + (entry as f64).powi(2))
            });
            (squares * entries.len() as f64 / f64::max(sum * sum, 1.0) - 1.0).max(0.0).sqrt()
        };
        variation(&self.flows).max(variation(&self.distances))
    }

    /// One objective that approximates a weighted sum, up to a factor. It is rounded to fit 16-bit
    /// lanes, unless a few huge entries would then flatten the rest.
    pub fn blend(&self, weights: &[f64]) -> Self {
        let length = self.shape.row_length();
        let mut flows = vec![0.0; self.distances.len()];
        for (own, weight) in self.flows.chunks(flows.len()).zip(weights) {
            for (flow, &own) in flows.iter_mut().zip(own) {
                *flow += weight * own as f64;
            }
        }
        let weight = |row: &[f64]| row.iter().map(|flow| flow.abs()).sum::<f64>();
        let heaviest = flows.chunks(length).map(weight).fold(f64::MIN_POSITIVE, f64::max);
        let largest_flow = flows.iter().fold(f64::MIN_POSITIVE, |most, flow| flow.abs().max(most));
        let distances: Vec<f64> = self.distances.iter().map(|&entry| entry as f64).collect();
        let largest_distance = largest(&self.distances).max(1) as f64;
        let signs = if self.distances.iter().any(|&entry| entry < 0) { 2.0 } else { 1.0 };
        let scales = |entry_limit: f64, change_limit: f64| {
            let spread = largest_distance.min(entry_limit / 4.0);
            let row_limit = change_limit / (2.0 * signs * spread) - length as f64;
            [
                spread / largest_distance,
                (entry_limit / largest_flow).min(row_limit / heaviest).min(1e300),
            ]
        };
        let is_flattened = |entries: &[f64], scale: f64| {
            let count =
                |limit: f64| entries.iter().filter(|entry| entry.abs() * scale > limit).count();
            scale != 1.0 && 2 * count(8.0) < count(0.0)
        };
        let mut chosen = scales(8e3, 1e9);
        if is_flattened(&distances, chosen[0]) || is_flattened(&flows, chosen[1]) {
            chosen = scales(5e8, 4e18 / self.shape.size as f64);
        }
        // Halves round away from zero; `f64::round` would be a call for each entry.
        let rounded = |entries: &[f64], scale: f64| {
            entries.iter().map(|entry| (entry * scale + 0.5f64.copysign(*entry)) as i64).collect()
        };
        Self {
            shape: Shape { objectives: 1, ..self.shape },
            distances: rounded(&distances, chosen[0]),
            flows: rounded(&flows, chosen[1]),
            wrapped: false,
        }
    }

    /// `COUNT` costs from objective `first` on.
    pub fn costs<const COUNT: usize>(&self, first: usize, genes: &[Gene]) -> [Cost; COUNT] {
        let mut costs: [Cost; COUNT] = [0; COUNT];
        for (facility, &location) in genes.iter().enumerate() {
            let rows: [_; COUNT] = std::array::from_fn(|k| self.flows(first + k, facility));
            let distances = self.distances(location as usize);
            for channel in (0..self.shape.channels).map(|channel| channel * self.shape.size) {
                let flows = rows.map(|row| &row[channel..][..facility]);
                let distances = &distances[channel..];
                for (other, &at) in genes[..facility].iter().enumerate() {
                    let distance = distances[at as usize];
                    for k in 0..COUNT {
                        costs[k] = costs[k].wrapping_add(flows[k][other].wrapping_mul(distance));
                    }
                }
            }
            if self.shape.has_diagonal {
                let at = self.shape.diagonal_at();
                for k in 0..COUNT {
                    costs[k] = costs[k].wrapping_add(rows[k][at].wrapping_mul(distances[at]));
                }
            }
        }
        costs
    }

    /// `COUNT` costs from objective `first` on, in O(size).
    #[inline]
    pub fn costs_after_swap<const COUNT: usize>(
        &self,
        first: usize,
        centre: Centre,
        step: Move,
    ) -> [Cost; COUNT] {
        let (size, (u, v)) = (self.shape.size, step.positions());
        let genes = &centre.genes[..size];
        let (at_u, at_v) = (genes[u] as usize, genes[v] as usize);
        let mut costs: [Cost; COUNT] = std::array::from_fn(|k| centre.costs[first + k]);
        let mut add = |k: usize, flow: i64, distance: i64| {
            costs[k] = costs[k].wrapping_add(flow.wrapping_mul(distance))
        };
        for channel in (0..self.shape.channels).map(|channel| channel * size) {
            let flows_of = |facility| -> [&[i64]; COUNT] {
                std::array::from_fn(|k| &self.flows(first + k, facility)[channel..][..size])
            };
            let (flows_u, flows_v) = (flows_of(u), flows_of(v));
            let [from_u, from_v] = [at_u, at_v].map(|at| &self.distances(at)[channel..][..size]);
            for (other, &at) in genes.iter().enumerate() {
                let farther = from_v[at as usize].wrapping_sub(from_u[at as usize]);
                for k in 0..COUNT {
                    add(k, flows_u[k][other].wrapping_sub(flows_v[k][other]), farther);
                }
            }
            // The loop took the pair's own term away twice; it is only reversed.
            for (k, flows) in flows_u.iter().enumerate() {
                add(k, flows[v], from_u[at_v].wrapping_add(from_v[at_u]));
            }
        }
        if self.shape.has_diagonal {
            let at = self.shape.diagonal_at();
            for k in 0..COUNT {
                let flow = self.flows(first + k, u)[at].wrapping_sub(self.flows(first + k, v)[at]);
                add(k, flow, self.distances(at_v)[at].wrapping_sub(self.distances(at_u)[at]));
            }
        }
        costs
    }
}

fn append_rows(rows: &mut Vec<i64>, matrix: &[i64], shape: Shape, fold: bool) {
    let size = shape.size;
    let entry = |i: usize, j: usize| if i == j { 0 } else { matrix[i * size + j] };
    rows.reserve(size * shape.row_length());
    for i in 0..size {
        rows.extend(
            (0..size).map(|j| entry(i, j).wrapping_add(if fold { entry(j, i) } else { 0 })),
        );
        if shape.channels == 2 {
            rows.extend((0..size).map(|j| entry(j, i)));
        }
        if shape.has_diagonal {
            rows.push(matrix[i * size + i]);
        }
    }
}
