//! What each edge costs in each objective.

use super::metric::{Metric, Point};
use crate::Result;
use crate::error::require;
use crate::objective::Unit;
use crate::pareto::{Cost, MAX_OBJECTIVES};
use crate::space::Gene;

const MAX_CITIES: usize = 20_000;

/// The most entries of all matrices together, which take 512 MiB.
const MAX_ENTRIES: usize = 1 << 26;

/// Points become matrices up to this many entries, which stay in a processor's cache.
const MAX_TABULATED: usize = 1 << 18;

/// The same for distances on a globe, which take far longer to compute than to fetch.
const MAX_TABULATED_ON_GLOBE: usize = 1 << 22;

/// The cost of any tour fits this many bits, which leaves room for differences between two.
const COST_BITS: i32 = 61;

pub struct Edges {
    pub(super) size: usize,
    pub(super) units: Vec<Unit>,
    pub(super) is_symmetric: bool,
    /// For each objective, a bound on the magnitude of an edge's cost.
    pub(super) largest: Vec<f64>,
    source: Source,
}

enum Source {
    /// By origin, then destination, then objective.
    Table(Vec<Cost>),
    Planes(Vec<Plane>),
}

/// Where the cities are for one objective.
struct Plane {
    points: Vec<Point>,
    metric: Metric,
    quanta_per_unit: f64,
}

impl Plane {
    #[inline]
    fn cost(&self, from: Gene, to: Gene) -> Cost {
        let (a, b) = (&self.points[from as usize], &self.points[to as usize]);
        self.metric.distance(a, b, self.quanta_per_unit)
    }
}

/// Refuses an instance beyond the documented limits, before anything is allocated for it.
pub fn check_shape(size: usize, objectives: usize, has_matrices: bool) -> Result<()> {
    require!(
        (1..=MAX_CITIES).contains(&size),
        "a TSP has from 1 to {MAX_CITIES} cities, not {size}"
    );
    require!(
        (1..=MAX_OBJECTIVES).contains(&objectives),
        "a TSP has from 1 to {MAX_OBJECTIVES} objectives, not {objectives}"
    );
    require!(
        !has_matrices || objectives * size * size <= MAX_ENTRIES,
        "a TSP from matrices has at most {} cities with {objectives} of them, not {size}; give \
         points instead",
        (MAX_ENTRIES / objectives).isqrt()
    );
    Ok(())
}

impl Edges {
    /// From square matrices laid end to end. Their diagonals are not used.
    pub fn whole(size: usize, matrices: &[i64]) -> Result<Self> {
        let largest = largest_entries(size, matrices, |entry| (entry as f64).abs())?;
        largest.iter().try_for_each(|&largest| check_range(size, largest))?;
        let units = vec![Unit::Integer; largest.len()];
        Ok(Self::tabulate(size, units, largest, |k, from, to| {
            matrices[(k * size + from) * size + to]
        }))
    }

    /// The same for real costs, which are held in fixed point.
    pub fn real(size: usize, matrices: &[f64]) -> Result<Self> {
        let magnitude = |entry: f64| if entry.is_finite() { entry.abs() } else { f64::INFINITY };
        let largest = largest_entries(size, matrices, magnitude)?;
        let quanta: Vec<f64> =
            largest.iter().map(|&largest| quantum(size, largest)).collect::<Result<_>>()?;
        let units = quanta.iter().map(|&quantum| Unit::Fixed(quantum)).collect();
        let largest = largest.iter().zip(&quanta).map(|(largest, quantum)| largest / quantum);
        Ok(Self::tabulate(size, units, largest.collect(), |k, from, to| {
            (matrices[(k * size + from) * size + to] / quanta[k]).round() as Cost
        }))
    }

    /// From the cities' points for each objective, laid end to end.
    pub fn from_points(points: &[Point], metrics: &[Metric]) -> Result<Self> {
        let size = points.len() / metrics.len().max(1);
        check_shape(size, metrics.len(), false)?;
        require!(points.len() == size * metrics.len(), "each objective needs {size} points");
        require!(points.iter().flatten().all(|value| value.is_finite()), "points must be finite");
        let (mut planes, mut units, mut largest) = (vec![], vec![], vec![]);
        for (points, &metric) in points.chunks(size).zip(metrics) {
            let longest = metric.longest(points);
            let (unit, quanta_per_unit) = if metric == Metric::Euclidean {
                // The squares of the distances must be in range too.
                quantum(size, longest * longest)?;
                let quantum = quantum(size, longest)?;
                (Unit::Fixed(quantum), quantum.recip())
            } else {
                check_range(size, longest)?;
                (Unit::Integer, 1.0)
            };
            planes.push(Plane { points: points.to_vec(), metric, quanta_per_unit });
            units.push(unit);
            largest.push(longest * quanta_per_unit);
        }
        let is_on_globe = metrics.contains(&Metric::Geographical);
        let most = if is_on_globe { MAX_TABULATED_ON_GLOBE } else { MAX_TABULATED };
        if metrics.len() * size * size > most {
            return Ok(Self {
                size,
                units,
                is_symmetric: true,
                largest,
                source: Source::Planes(planes),
            });
        }
        Ok(Self::tabulate(size, units, largest, |k, from, to| {
            planes[k].cost(from as Gene, to as Gene)
        }))
    }

    fn tabulate(
        size: usize,
        units: Vec<Unit>,
        largest: Vec<f64>,
        cost: impl Fn(usize, usize, usize) -> Cost,
    ) -> Self {
        let objectives = units.len();
        let mut table = Vec::with_capacity(objectives * size * size);
        for from in 0..size {
            for to in 0..size {
                table.extend(
                    (0..objectives).map(|k| if from == to { 0 } else { cost(k, from, to) }),
                );
            }
        }
        let entry =
            |from: usize, to: usize| &table[(from * size + to) * objectives..][..objectives];
        let is_symmetric =
            (0..size).all(|from| (0..from).all(|to| entry(from, to) == entry(to, from)));
        Self { size, units, is_symmetric, largest, source: Source::Table(table) }
    }

    #[inline]
    pub fn objectives(&self) -> usize {
        self.units.len()
    }

    /// Calls `visit` with each objective and the edge's cost in it.
    #[inline(always)]
    pub fn each(&self, from: Gene, to: Gene, mut visit: impl FnMut(usize, Cost)) {
        match &self.source {
            Source::Table(table) => {
                let start = (from as usize * self.size + to as usize) * self.objectives();
                for (k, &cost) in table[start..][..self.objectives()].iter().enumerate() {
                    visit(k, cost);
                }
            }
            Source::Planes(planes) => {
                for (k, plane) in planes.iter().enumerate() {
                    visit(k, plane.cost(from, to));
                }
            }
        }
    }

    /// The costs in one objective of the edges from a city to each.
    pub fn row(&self, objective: usize, from: Gene) -> Vec<Cost> {
        match &self.source {
            Source::Table(table) => {
                let width = self.size * self.objectives();
                let entries = table[from as usize * width..][..width].chunks(self.objectives());
                entries.map(|costs| costs[objective]).collect()
            }
            Source::Planes(planes) => {
                let Plane { points, metric, quanta_per_unit } = &planes[objective];
                let origin = points[from as usize];
                points
                    .iter()
                    .map(|point| metric.distance(&origin, point, *quanta_per_unit))
                    .collect()
            }
        }
    }

    #[inline(always)]
    pub fn add(&self, from: Gene, to: Gene, costs: &mut [Cost]) {
        self.each(from, to, |k, cost| costs[k] += cost);
    }

    #[inline(always)]
    pub fn subtract(&self, from: Gene, to: Gene, costs: &mut [Cost]) {
        self.each(from, to, |k, cost| costs[k] -= cost);
    }
}

/// The largest magnitude in each matrix, off its diagonal.
fn largest_entries<T: Copy>(
    size: usize,
    matrices: &[T],
    magnitude: impl Fn(T) -> f64,
) -> Result<Vec<f64>> {
    let area = size.saturating_mul(size).max(1);
    check_shape(size, matrices.len() / area, true)?;
    require!(matrices.len().is_multiple_of(area), "each matrix must be {size} by {size}");
    let largest = |matrix: &[T]| {
        // Each chunk starts with an entry of the diagonal.
        let entries = matrix.chunks(size + 1).flat_map(|chunk| &chunk[1..]);
        entries.map(|&entry| magnitude(entry)).fold(0.0, f64::max)
    };
    Ok(matrices.chunks(area).map(largest).collect())
}

fn check_range(size: usize, largest: f64) -> Result<()> {
    require!(
        size as f64 * largest <= libm::ldexp(1.0, COST_BITS),
        "a tour's cost could exceed 2^{COST_BITS}; scale the costs down"
    );
    Ok(())
}

/// The power of two in which every tour's cost just fits.
fn quantum(size: usize, largest: f64) -> Result<f64> {
    let longest_tour = size as f64 * largest;
    let quantum = libm::ldexp(1.0, libm::frexp(longest_tour).1 - COST_BITS);
    require!(
        longest_tour.is_finite() && quantum.is_normal(),
        "the costs are beyond the range of floating point; rescale them"
    );
    Ok(quantum)
}
