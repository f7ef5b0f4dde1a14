//! 0-1 models: linear or quadratic objectives, under linear constraints.
//!
//! The `scanner` serves every algorithm. The two-phase search has a `weighted` search and a
//! `front_search`. Both put `prices` on the rows, from the linear `relaxation`, and look for a
//! `goal` in the ways that suit the matrices: `enumeration` under dense rows, `chains` of flips
//! and row `weighting` under sparse ones, and `annealing` and `clusters` under none. All of these move a `state`.

mod annealing;
mod chains;
mod clusters;
mod completion;
mod enumeration;
mod family;
mod front_search;
pub mod generate;
mod goal;
mod params;
mod polynomials;
mod prices;
mod relaxation;
mod repair;
mod rows;
mod scaling;
mod scanner;
mod shortlists;
mod sparse;
mod state;
mod weighted;
mod weighting;

use super::{Objective, ParetoSearch, Problem, Scanner, WeightedSearch};
use crate::error::require;
use crate::pareto::{Cost, MAX_OBJECTIVES};
use crate::random::Rng;
use crate::space::{Gene, Kind, Space};
use crate::{Kernel, Result};
pub use family::FAMILY;
pub use polynomials::Polynomial;
use polynomials::Polynomials;
use prices::Prices;
use relaxation::Relaxations;
pub use rows::Constraint;
use rows::Rows;
pub use scaling::Coefficients;
use state::State;

pub const MAX_VARIABLES: usize = 1_000_000;

/// Of the objectives and the rows together. A product of two variables is one.
pub const MAX_ENTRIES: usize = 1 << 25;

/// Beyond this many variables a scan of all exchanges would take too long to be of use.
const MAX_EXCHANGED: usize = 5_000;

pub struct Model {
    space: Space,
    polynomials: Polynomials,
    rows: Rows,
    relaxations: Relaxations,
}

/// `entries` are those beyond the objectives' linear ones.
pub fn check_shape(size: usize, objectives: usize, entries: usize) -> Result<()> {
    require!(
        (1..=MAX_VARIABLES).contains(&size),
        "a model must have from 1 to {MAX_VARIABLES} variables, not {size}"
    );
    require!(
        (1..=MAX_OBJECTIVES).contains(&objectives),
        "a model must have from 1 to {MAX_OBJECTIVES} objectives, not {objectives}"
    );
    let entries = entries.saturating_add(size * objectives);
    require!(entries <= MAX_ENTRIES, "a model may have {MAX_ENTRIES} coefficients, not {entries}");
    Ok(())
}

impl Model {
    pub fn new(
        size: usize,
        objectives: Vec<Polynomial>,
        constraints: &[Constraint],
    ) -> Result<Self> {
        let pairs = objectives.iter().map(|objective| objective.pairs.len());
        let terms = constraints.iter().map(|row| row.variables.len().max(1));
        check_shape(size, objectives.len(), pairs.chain(terms).sum())?;
        let is_constrained = !constraints.is_empty();
        let space = if is_constrained && size <= MAX_EXCHANGED {
            Space::of_kinds(size, &[Kind::Flip, Kind::Exchange])?
        } else {
            Space::flips(size)
        };
        Ok(Self {
            space,
            polynomials: Polynomials::new(size, objectives, is_constrained)?,
            rows: Rows::new(size, constraints)?,
            relaxations: Relaxations::default(),
        })
    }

    fn size(&self) -> usize {
        self.space.size()
    }

    /// An enumeration sees only linear objectives and a few dense rows.
    fn needs_chains(&self) -> bool {
        let on_grid = self.rows.dense.len().min(params::PARAMS.enumeration.most_axes);
        on_grid == 0 || on_grid < self.rows.count() || !self.polynomials.is_linear()
    }

    /// Under an equality, every flip that lowers the sum would have to be undone in kind.
    fn suits_weighting(&self) -> bool {
        self.needs_chains() && self.polynomials.is_linear() && !self.rows.has_equalities
    }

    fn has_few_products(&self) -> bool {
        let few = params::PARAMS.clusters.few_partners * self.size();
        self.polynomials.products.iter().all(|(_, products)| products.entry_count() <= few)
    }

    fn activity(&self, row: usize, genes: &[Gene]) -> i64 {
        let entries = self.rows.by_row.line(row).iter();
        entries.map(|entry| entry.value * i64::from(genes[entry.at as usize])).sum()
    }

    /// Of all the rows, in quanta.
    fn violation(&self, genes: &[Gene]) -> i64 {
        (0..self.rows.count()).map(|row| self.rows.violation(row, self.activity(row, genes))).sum()
    }

    /// Turns sums into costs, given the rows' violation in quanta.
    #[inline]
    fn conclude(&self, violation: i64, sums: &mut [Cost]) {
        if violation == 0 {
            self.polynomials.round(sums);
        } else {
            sums.fill(self.objectives()[0].infeasible_cost(violation as f64 * self.rows.quantum));
        }
    }
}

impl Problem for Model {
    fn space(&self) -> &Space {
        &self.space
    }

    fn objectives(&self) -> &[Objective] {
        &self.polynomials.objectives
    }

    fn evaluate(&self, genes: &[Gene], costs: &mut [Cost]) {
        self.polynomials.evaluate(genes, costs);
        self.conclude(self.violation(genes), costs);
    }

    fn evaluate_regardless(&self, genes: &[Gene], costs: &mut [Cost], regardless: &mut [Cost]) {
        let count = self.polynomials.count();
        let rows = costs.chunks_mut(count).zip(regardless.chunks_mut(count));
        for (genes, (costs, regardless)) in genes.chunks(self.size()).zip(rows) {
            self.polynomials.evaluate(genes, regardless);
            costs.copy_from_slice(regardless);
            self.conclude(0, regardless);
            self.conclude(self.violation(genes), costs);
        }
    }

    fn violations(&self, genes: &[Gene]) -> Vec<f64> {
        let quanta = |row| self.rows.violation(row, self.activity(row, genes));
        (0..self.rows.count()).map(|row| quanta(row) as f64 * self.rows.quantum).collect()
    }

    fn construct(&self, rng: &mut Rng) -> Vec<Gene> {
        if self.rows.count() == 0 {
            return self.space.encoding().random_solution(rng);
        }
        let (mut state, prices) = (State::new(self), Prices::random(self, rng));
        repair::repair(&mut state, &prices, rng);
        repair::fill(&mut state, &prices, params::PARAMS.repair.construction_noise, rng);
        state.genes
    }

    fn repair(&self, genes: &mut [Gene], rng: &mut Rng) {
        let is_met = |row: usize| self.rows.ranges[row].excess(self.activity(row, genes)) == 0;
        if !(0..self.rows.count()).all(is_met) {
            let mut state = State::new(self);
            state.assign(genes);
            repair::repair(&mut state, &Prices::random(self, rng), rng);
            genes.copy_from_slice(&state.genes);
        }
    }

    fn fast_scanner(&self, _kernel: Kernel) -> Option<Box<dyn Scanner + '_>> {
        Some(Box::new(scanner::ModelScanner::new(self)))
    }

    fn weighted_search(&self, _kernel: Kernel) -> Option<Box<dyn WeightedSearch + '_>> {
        Some(Box::new(weighted::Weighted::new(self)))
    }

    fn pareto_search(&self, _kernel: Kernel) -> Option<Box<dyn ParetoSearch + '_>> {
        Some(Box::new(front_search::FrontSearch::new(self)))
    }
}
