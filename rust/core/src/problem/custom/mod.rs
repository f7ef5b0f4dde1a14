//! A problem given as a function from solutions to real values, with optional constraints.

mod function;
mod scanner;

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use super::{Failures, MAX_OBJECTIVES, Objective, Problem, Scanner, Unit};
use crate::error::require;
use crate::pareto::Cost;
use crate::space::{Gene, Space};
use crate::{Cancel, Error, Kernel, Result};
pub use function::{Batch, Described, Function};

const MAX_CONSTRAINTS: usize = 100_000;

/// The aim for one call, so that budgets and cancellation stay prompt with a slow function.
const SECONDS_PER_CALL: f64 = 0.02;
const GENES_PER_CALL: usize = 1 << 15;
const LONGEST_BATCH: usize = 1024;
/// A batch is at most this many times the last, in case that was quick by chance.
const BATCH_GROWTH: usize = 4;

/// All of a user's problem but its function and its space.
pub struct Settings {
    pub maximise: Vec<bool>,
    pub constraints: usize,
    /// Added to the genes before the function sees them. Empty for none.
    pub lowest: Vec<i64>,
    /// Whether a solution on which the function fails is infeasible, and no error.
    pub tolerates_failures: bool,
}

struct Definition {
    function: Box<dyn Function>,
    space: Space,
    objectives: Vec<Objective>,
    settings: Settings,
    batch_length: AtomicUsize,
}

/// The failures of one run.
struct Log {
    stop: Cancel,
    tolerated: AtomicU64,
    fatal: Mutex<Option<Error>>,
}

pub struct Custom {
    definition: Arc<Definition>,
    /// `None` outside a run, where an error unwinds.
    log: Option<Log>,
}

impl Custom {
    pub fn new(function: Box<dyn Function>, space: Space, settings: Settings) -> Result<Self> {
        require!(
            (1..=MAX_OBJECTIVES).contains(&settings.maximise.len())
                && settings.constraints <= MAX_CONSTRAINTS,
            "a problem has from 1 to {MAX_OBJECTIVES} objectives and at most {MAX_CONSTRAINTS} constraints"
        );
        let objective = |&maximise| Objective { maximise, unit: Unit::Float, is_constrained: true };
        let objectives = settings.maximise.iter().map(objective).collect();
        let batch_length = AtomicUsize::new(function.least_batch());
        let definition = Definition { function, space, objectives, settings, batch_length };
        Ok(Self { definition: Arc::new(definition), log: None })
    }

    /// Of a row of values.
    pub fn width(&self) -> usize {
        self.definition.objectives.len() + self.constraint_count()
    }

    /// The checked rows of solutions laid end to end. A tolerated failure is a row of NaN.
    pub fn values(&self, genes: &[Gene]) -> Result<Vec<f64>> {
        let mut values = vec![f64::NAN; genes.len() / self.space().size() * self.width()];
        if !values.is_empty() {
            self.call(&|| self.shown(widened(genes)), &mut values)?;
        }
        Ok(values)
    }

    /// Solutions as the function sees them.
    fn shown(&self, mut solutions: Vec<i64>) -> Vec<i64> {
        for (entry, lowest) in
            solutions.iter_mut().zip(self.definition.settings.lowest.iter().cycle())
        {
            *entry += lowest;
        }
        solutions
    }

    /// Leaves each row of `values` all finite or all NaN.
    fn call(&self, batch: Batch, values: &mut [f64]) -> Result<()> {
        let started = Instant::now();
        let mut outcome = self.definition.function.evaluate(batch, values);
        self.adapt_batch_length(values.len() / self.width(), started);
        if values.iter().all(|value| value.is_finite()) {
            return outcome;
        }
        for (index, row) in values.chunks_mut(self.width()).enumerate() {
            let Some(column) = row.iter().position(|value| !value.is_finite()) else { continue };
            if outcome.is_ok() && !self.definition.settings.tolerates_failures {
                let size = self.space().size();
                outcome =
                    Err(self.not_finite(row[column], column, &batch()[index * size..][..size]));
            }
            if let Some(log) = self.log.as_ref().filter(|_| outcome.is_ok()) {
                log.tolerated.fetch_add(1, Ordering::Relaxed);
            }
            row.fill(f64::NAN);
        }
        outcome
    }

    fn adapt_batch_length(&self, count: usize, started: Instant) {
        let affordable = SECONDS_PER_CALL * count as f64 / started.elapsed().as_secs_f64();
        let longest = (GENES_PER_CALL / self.space().size()).min(LONGEST_BATCH);
        let length = (affordable as usize).min(longest).min(BATCH_GROWTH * self.batch_length());
        let least = self.definition.function.least_batch();
        // Whole rounds, so that no worker of an executor idles through the last one.
        let rounds = (length / least).max(1);
        self.definition.batch_length.store(rounds * least, Ordering::Relaxed);
    }

    fn not_finite(&self, value: f64, column: usize, solution: &[i64]) -> Error {
        let what = match column.checked_sub(self.objectives().len()) {
            Some(constraint) => format!("constraint {constraint}"),
            None => format!("objective {column}"),
        };
        Error::Invalid(format!(
            "evaluate gave {value} for {what}, but values must be finite. The solution was {solution:?}"
        ))
    }

    /// The rows of `count` solutions, where no error can be returned. After one, all rows are NaN.
    fn rows(&self, batch: Batch, count: usize) -> Vec<f64> {
        let mut values = vec![f64::NAN; count * self.width()];
        if !self.has_failed()
            && let Err(error) = self.call(batch, &mut values)
        {
            self.fail(error);
        }
        values
    }

    fn has_failed(&self) -> bool {
        let is_fatal =
            |log: &Log| log.fatal.lock().unwrap_or_else(PoisonError::into_inner).is_some();
        self.log.as_ref().is_some_and(|log| log.stop.is_raised() && is_fatal(log))
    }

    /// Keeps the first error, and ends the run.
    fn fail(&self, error: Error) {
        let Some(log) = &self.log else { error.unwind() };
        log.fatal.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(error);
        log.stop.raise();
    }

    #[inline]
    fn encode(&self, row: &[f64], costs: &mut [Cost]) {
        let (values, constraints) = row.split_at(costs.len());
        let violation: f64 = constraints.iter().map(|value| value.max(0.0)).sum();
        if row[0].is_nan() {
            costs.fill(Objective::FAILED);
        } else if violation > 0.0 {
            costs.fill(self.objectives()[0].infeasible_cost(violation));
        } else {
            for ((cost, objective), &value) in costs.iter_mut().zip(self.objectives()).zip(values) {
                *cost = objective.float_cost(value);
            }
        }
    }

    /// Writes the costs, and returns the rows in the user's directions.
    fn costs_and_rows(&self, genes: &[Gene], costs: &mut [Cost]) -> Vec<f64> {
        let rows = self.rows(&|| self.shown(widened(genes)), genes.len() / self.space().size());
        for (row, costs) in rows.chunks(self.width()).zip(costs.chunks_mut(self.objectives().len()))
        {
            self.encode(row, costs);
        }
        rows
    }
}

fn widened(genes: &[Gene]) -> Vec<i64> {
    genes.iter().map(|&gene| gene.into()).collect()
}

impl Problem for Custom {
    fn space(&self) -> &Space {
        &self.definition.space
    }

    fn objectives(&self) -> &[Objective] {
        &self.definition.objectives
    }

    fn evaluate(&self, genes: &[Gene], costs: &mut [Cost]) {
        self.evaluate_batch(genes, costs);
    }

    fn evaluate_batch(&self, genes: &[Gene], costs: &mut [Cost]) {
        self.costs_and_rows(genes, costs);
    }

    fn constraint_count(&self) -> usize {
        self.definition.settings.constraints
    }

    fn evaluate_rows(&self, genes: &[Gene], costs: &mut [Cost], rows: &mut [f64]) {
        rows.copy_from_slice(&self.costs_and_rows(genes, costs));
        for row in rows.chunks_mut(self.width()) {
            for (value, objective) in row.iter_mut().zip(self.objectives()) {
                *value = if objective.maximise { -*value } else { *value };
            }
        }
    }

    fn evaluate_regardless(&self, genes: &[Gene], costs: &mut [Cost], regardless: &mut [Cost]) {
        let (rows, count) = (self.costs_and_rows(genes, costs), self.objectives().len());
        for (row, costs) in rows.chunks(self.width()).zip(regardless.chunks_mut(count)) {
            self.encode(&row[..count], costs);
        }
    }

    fn is_black_box(&self) -> bool {
        true
    }

    fn for_run(&self, stop: &Cancel) -> Option<Box<dyn Problem + '_>> {
        let log = Log { stop: stop.clone(), tolerated: 0.into(), fatal: None.into() };
        Some(Box::new(Self { definition: Arc::clone(&self.definition), log: Some(log) }))
    }

    fn take_failures(&self) -> Failures {
        let Some(log) = &self.log else { return Failures::default() };
        let tolerated = log.tolerated.load(Ordering::Relaxed);
        Failures {
            tolerated: self.definition.settings.tolerates_failures.then_some(tolerated),
            fatal: log.fatal.lock().unwrap_or_else(PoisonError::into_inner).take(),
        }
    }

    fn batch_length(&self) -> usize {
        self.definition.batch_length.load(Ordering::Relaxed)
    }

    fn fast_scanner(&self, _: Kernel) -> Option<Box<dyn Scanner + '_>> {
        Some(Box::new(scanner::BatchScanner::new(self)))
    }
}
