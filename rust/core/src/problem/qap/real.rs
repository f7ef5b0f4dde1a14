//! A QAP with real entries.
//!
//! Each product of a flow and a distance is rounded to a fixed point 61 bits below the largest
//! possible cost. Sums of such terms are exact, so a search sees no drift and no rounding cycles.
//! An integer copy of the instance, whose error is bounded, screens neighbours at table speed.

use super::reserved::completed;
use super::{Matrices, Qap, Reserved};
use crate::archive::Archive;
use crate::error::require;
use crate::pareto::Cost;
use crate::problem::{
    Bound, Candidates, Centre, Halt, Objective, Problem, Scan, Scanner, Trail, Unit, WeightedSearch,
};
use crate::space::{Gene, Move, Space};
use crate::{Kernel, Result};

/// The entries of the integer copy are at most 2 to this power.
const SCREEN_BITS: i32 = 23;

pub struct RealQap {
    /// Scaled by powers of two so that a product is in quanta of its objective.
    matrices: Matrices<f64>,
    objectives: Vec<Objective>,
    screen: Qap,
    /// Per objective, a unit of the screen is 2 to this power quanta.
    shifts: Vec<u32>,
    /// Per objective, a bound on the screen's error in the change by a swap, in its units.
    margins: Vec<Cost>,
}

/// The least power of two above every magnitude.
fn exponent(magnitudes: impl Iterator<Item = f64>) -> i32 {
    libm::frexp(magnitudes.fold(0.0, f64::max)).1
}

impl RealQap {
    pub fn new(matrices: &Matrices<f64>) -> Result<Self> {
        Self::with_reserved(matrices, Reserved::default())
    }

    /// As [`Qap::with_reserved`].
    pub fn with_reserved(matrices: &Matrices<f64>, reserved: Reserved) -> Result<Self> {
        matrices.check()?;
        let size = matrices.size;
        let mut entries = matrices.flows.iter().chain([&matrices.distances]).flatten();
        require!(entries.all(|entry| entry.is_finite()), "the entries of a QAP must be finite");
        let scaled = |matrix: &[f64], power: i32| {
            matrix.iter().map(|&entry| libm::ldexp(entry, power)).collect::<Vec<_>>()
        };
        let rounded =
            |matrix: &[f64]| matrix.iter().map(|entry| entry.round() as i64).collect::<Vec<_>>();

        let distance_power =
            SCREEN_BITS - exponent(matrices.distances.iter().map(|entry| entry.abs()));
        let distances = scaled(&matrices.distances, distance_power);
        let mut screen = Matrices { size, distances: rounded(&distances), flows: vec![] };
        let (mut flows, mut objectives, mut shifts, mut margins) = (vec![], vec![], vec![], vec![]);
        for (index, matrix) in matrices.flows.iter().enumerate() {
            let normal_power = -exponent(matrix.iter().map(|entry| entry.abs()));
            let total: f64 = scaled(matrix, normal_power).iter().map(|entry| entry.abs()).sum();
            let cost_power = normal_power + 61 - SCREEN_BITS - exponent([total].into_iter());
            let screen_power = cost_power.min(normal_power + SCREEN_BITS);
            let quantum = libm::ldexp(1.0, -cost_power - distance_power);
            require!(
                quantum.is_normal() && libm::ldexp(quantum, 62).is_finite(),
                "the costs of objective {index} are beyond the range of floating point; rescale the entries"
            );
            screen.flows.push(rounded(&scaled(matrix, screen_power)));
            flows.push(scaled(matrix, cost_power));
            objectives.push(Objective::minimised(Unit::Fixed(quantum)));
            shifts.push((cost_power - screen_power) as u32);
            // A swap changes under 4 * size terms, each wrong before and after by at most half a
            // unit of either factor times the other, plus its own rounding.
            margins.push(8 * size as Cost * ((1 << SCREEN_BITS) + 2));
        }
        Ok(Self {
            matrices: Matrices { size, distances, flows },
            objectives,
            screen: Qap::with_reserved(&screen, reserved)?,
            shifts,
            margins,
        })
    }

    #[inline]
    fn term(&self, flows: &[f64], (i, j): (usize, usize), (at_i, at_j): (Gene, Gene)) -> Cost {
        let size = self.matrices.size;
        (flows[i * size + j] * self.matrices.distances[at_i as usize * size + at_j as usize])
            as Cost
    }
}

impl Problem for RealQap {
    fn space(&self) -> &Space {
        self.screen.space()
    }

    fn objectives(&self) -> &[Objective] {
        &self.objectives
    }

    fn evaluate(&self, genes: &[Gene], costs: &mut [Cost]) {
        let genes = completed(genes, self.matrices.size);
        for (cost, flows) in costs.iter_mut().zip(&self.matrices.flows) {
            *cost = 0;
            for (i, &at_i) in genes.iter().enumerate() {
                *cost += genes
                    .iter()
                    .enumerate()
                    .map(|(j, &at_j)| self.term(flows, (i, j), (at_i, at_j)))
                    .sum::<Cost>();
            }
        }
    }

    fn evaluate_move(&self, centre: Centre, step: Move, costs: &mut [Cost]) {
        let (genes, (u, v)) = (completed(centre.genes, self.matrices.size), step.positions());
        for ((cost, before), flows) in costs.iter_mut().zip(centre.costs).zip(&self.matrices.flows)
        {
            let change = |pair: (usize, usize), after| {
                self.term(flows, pair, after)
                    - self.term(flows, pair, (genes[pair.0], genes[pair.1]))
            };
            *cost = *before;
            for (moved, to) in [(u, genes[v]), (v, genes[u])] {
                for (other, &at) in
                    genes.iter().enumerate().filter(|&(other, _)| other != u && other != v)
                {
                    *cost += change((moved, other), (to, at)) + change((other, moved), (at, to));
                }
                *cost += change((moved, moved), (to, to))
                    + change((moved, u + v - moved), (to, genes[moved]));
            }
        }
    }

    fn weighted_search(&self, kernel: Kernel) -> Option<Box<dyn WeightedSearch + '_>> {
        let units = self.objectives.iter().zip(&self.shifts);
        self.screen.tabu(
            self,
            units.map(|(objective, shift)| objective.loss(1 << shift)).collect(),
            kernel,
        )
    }

    fn fast_scanner(&self, kernel: Kernel) -> Option<Box<dyn Scanner + '_>> {
        let objectives = self.objectives.len();
        Some(Box::new(Screened {
            problem: self,
            inner: self.screen.fast_scanner(kernel)?,
            origin: vec![0; objectives],
            corner: vec![0; objectives],
            staircase: vec![],
            survivors: Candidates::new(objectives),
            costs: vec![0; objectives],
        }))
    }
}

/// Scans the integer copy against a loosened bound, then evaluates its survivors exactly.
struct Screened<'a> {
    problem: &'a RealQap,
    inner: Box<dyn Scanner + 'a>,
    origin: Vec<Cost>,
    corner: Vec<Cost>,
    staircase: Vec<[Cost; 2]>,
    survivors: Candidates,
    costs: Vec<Cost>,
}

impl Scanner for Screened<'_> {
    fn recentre(&mut self, trail: Option<Trail>) {
        self.inner.recentre(trail);
    }

    fn scan(&mut self, scan: &Scan, found: &mut Candidates) -> u32 {
        let RealQap { shifts, margins, .. } = self.problem;
        let loosened = |k: usize, cost: Cost| {
            (cost.saturating_sub(scan.centre.costs[k]) >> shifts[k]).saturating_add(1 + margins[k])
        };
        for (k, corner) in self.corner.iter_mut().enumerate() {
            *corner = loosened(k, scan.bound.corner[k]);
        }
        self.staircase.clear();
        self.staircase
            .extend(scan.bound.staircase.iter().map(|&[x, y]| [loosened(0, x), loosened(1, y)]));
        let screened = Scan {
            centre: Centre { genes: scan.centre.genes, costs: &self.origin },
            bound: Bound { corner: &self.corner, staircase: &self.staircase },
            ..scan.clone()
        };
        self.survivors.clear();
        let end = self.inner.scan(&screened, &mut self.survivors);
        let survivors = &self.survivors;
        let mut worthy: Vec<usize> = (0..survivors.len())
            .filter(|&index| screened.bound.passes(survivors.costs(index)))
            .collect();
        if scan.halt == Halt::Never {
            let mut surely_better = Archive::new(margins.len());
            for &index in &worthy {
                for ((cost, rough), margin) in
                    self.costs.iter_mut().zip(survivors.costs(index)).zip(margins)
                {
                    *cost = rough + 2 * margin + 1;
                }
                surely_better.offer(&self.costs, || ());
            }
            worthy.retain(|&index| !surely_better.covers(survivors.costs(index)));
        }
        worthy.sort_unstable_by_key(|&index| survivors.rank(index));
        for index in worthy {
            self.problem.evaluate_move(scan.centre, survivors.step(index), &mut self.costs);
            found.push(survivors.rank(index), survivors.step(index), self.costs.iter().copied());
            if scan.may_halt_at(&self.costs) && scan.bound.passes(&self.costs) {
                return survivors.rank(index) + 1;
            }
        }
        end
    }

    fn trail(&self) -> Option<Trail> {
        self.inner.trail()
    }
}
