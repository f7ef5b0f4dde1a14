//! A run whose algorithm is written in Python.

use std::sync::Arc;

use numpy::{IntoPyArray, PyReadonlyArray2};
use paretowalk_core::problem::{Problem as CoreProblem, check_solutions};
use paretowalk_core::random::Rng;
use paretowalk_core::run::Conditions;
use paretowalk_core::solve::{self, Evaluations};
use paretowalk_core::space::{Gene, Move};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{detached, exception, interruptible, matrix, values};
use crate::pool::fields;
use crate::problem::{Problem, genes_of, invalid, solutions_of};

/// The most entries in a batch that is made here, which then takes a gigabyte.
const MAX_ENTRIES: usize = 1 << 27;

type Array<'py> = Bound<'py, PyAny>;

/// The neighbours that were made last, in case they come back unchanged to be evaluated.
#[derive(Default)]
struct Neighbours {
    centre: Vec<Gene>,
    steps: Vec<Move>,
    genes: Vec<Gene>,
}

#[pyclass(module = "paretowalk._core")]
pub struct Session {
    problem: Problem,
    /// `None` once it has finished.
    inner: Option<solve::Session>,
    neighbours: Neighbours,
}

impl Session {
    fn inner(&mut self) -> PyResult<&mut solve::Session> {
        self.inner.as_mut().ok_or_else(over)
    }

    fn size(&self) -> usize {
        self.problem.0.space().size()
    }

    fn checked(&self, solutions: &PyReadonlyArray2<i64>) -> PyResult<Vec<Gene>> {
        let genes = genes_of(solutions);
        check_solutions(self.problem.0.space(), &genes, "solution").map_err(exception)?;
        Ok(genes)
    }

    fn rows<'py>(&self, py: Python<'py>, genes: &[Gene]) -> PyResult<Array<'py>> {
        matrix(py, genes.iter().map(|&gene| i64::from(gene)).collect(), self.size())
    }

    fn check_room(&self, count: usize) -> PyResult<()> {
        if count.saturating_mul(self.size()) > MAX_ENTRIES {
            return Err(invalid(format!(
                "{count} solutions are too many at once; give a smaller count"
            )));
        }
        Ok(())
    }

    /// `make` gives each of `count` solutions, by its number.
    fn made<'py>(
        &mut self,
        py: Python<'py>,
        count: usize,
        make: impl Fn(&dyn CoreProblem, usize, &mut Rng) -> Vec<Gene> + Sync,
    ) -> PyResult<Array<'py>> {
        self.check_room(count)?;
        let (inner, mut genes) = (self.inner()?, vec![]);
        let together = inner.problem.batch_length();
        for first in (0..count).step_by(together) {
            detached(py, || {
                for at in first..count.min(first + together) {
                    genes.extend(make(&*inner.problem, at, &mut inner.rng));
                }
                Ok(())
            })?;
            py.check_signals()?;
        }
        self.rows(py, &genes)
    }
}

fn over() -> PyErr {
    PyValueError::new_err("this run is over")
}

#[pymethods]
impl Session {
    #[new]
    #[pyo3(signature = (problem, conditions, start, seed, kernel))]
    fn new(
        problem: &Problem,
        conditions: &str,
        start: Option<PyReadonlyArray2<i64>>,
        seed: u64,
        kernel: Option<String>,
    ) -> PyResult<Self> {
        let mut conditions: Conditions = serde_json::from_str(conditions).map_err(invalid)?;
        conditions.start = start.as_ref().map(solutions_of).unwrap_or_default();
        let kernel = serde_json::from_value(kernel.into()).map_err(invalid)?;
        let inner = solve::Session::new(Arc::clone(&problem.0), &conditions, seed, kernel);
        Ok(Self {
            problem: Problem(Arc::clone(&problem.0), problem.1),
            inner: Some(inner.map_err(exception)?),
            neighbours: Neighbours::default(),
        })
    }

    fn is_spent(&mut self) -> PyResult<bool> {
        let meter = &mut self.inner()?.meter;
        Ok(meter.evaluations() > 0 && meter.is_spent())
    }

    /// The evaluations and the seconds so far, and how many solutions have entered the front.
    fn used(&mut self) -> PyResult<(u64, f64, u64)> {
        let inner = self.inner()?;
        Ok((inner.meter.evaluations(), inner.meter.seconds(), inner.front.entries()))
    }

    /// The values and the violations of as many as the budget covers.
    fn evaluate<'py>(
        &mut self,
        py: Python<'py>,
        solutions: PyReadonlyArray2<i64>,
    ) -> PyResult<(Array<'py>, Array<'py>)> {
        let (genes, size, mut found) = (genes_of(&solutions), self.size(), Evaluations::default());
        let (inner, known) = (self.inner.as_mut().ok_or_else(over)?, &self.neighbours);
        if !genes.is_empty() && genes == known.genes && !inner.problem.is_black_box() {
            detached(py, || {
                inner.evaluate_neighbours(&known.centre, &known.steps, &genes, &mut found);
                Ok(())
            })?;
        } else {
            check_solutions(inner.problem.space(), &genes, "solution").map_err(exception)?;
            let mut left = &genes[..];
            while let count @ 1.. = inner.affordable(left.len() / size) {
                let batch;
                (batch, left) = left.split_at(count * size);
                detached(py, || inner.evaluate(batch, &mut found))?;
                py.check_signals()?;
            }
        }
        let values = values(py, inner.problem.objectives(), &found.costs)?;
        Ok((values, found.violations.into_pyarray(py).into_any()))
    }

    /// The values and the solutions, by the first objective's cost.
    fn front<'py>(&mut self, py: Python<'py>) -> PyResult<(Array<'py>, Array<'py>)> {
        let size = self.size();
        let inner = self.inner()?;
        let (mut costs, mut genes) = (vec![], Vec::with_capacity(inner.front.len() * size));
        for (point, solution) in inner.front.sorted() {
            costs.extend(point);
            genes.extend(solution.iter().map(|&gene| i64::from(gene)));
        }
        Ok((values(py, inner.problem.objectives(), &costs)?, matrix(py, genes, size)?))
    }

    fn random<'py>(&mut self, py: Python<'py>, count: usize) -> PyResult<Array<'py>> {
        self.made(py, count, |problem, _, rng| problem.construct(rng))
    }

    #[pyo3(signature = (centre, count))]
    fn neighbours<'py>(
        &mut self,
        py: Python<'py>,
        centre: PyReadonlyArray2<i64>,
        count: Option<usize>,
    ) -> PyResult<Array<'py>> {
        let centre = self.checked(&centre)?;
        let moves = self.problem.0.space().move_count() as usize;
        if count.is_some() || !self.problem.0.space().has_idle_moves() {
            self.check_room(count.unwrap_or(moves).min(moves))?;
        }
        let inner = self.inner()?;
        let steps = match count {
            Some(count) => inner.problem.space().sample_moves(&centre, count, &mut inner.rng),
            None => inner.problem.space().all_moves(&centre),
        };
        self.check_room(steps.len())?;
        let mut genes = centre.repeat(steps.len());
        for (genes, step) in genes.chunks_mut(centre.len()).zip(&steps) {
            step.apply(genes);
        }
        self.neighbours = Neighbours { centre, steps, genes };
        self.rows(py, &self.neighbours.genes)
    }

    fn mutate<'py>(
        &mut self,
        py: Python<'py>,
        solutions: PyReadonlyArray2<i64>,
        steps: usize,
    ) -> PyResult<Array<'py>> {
        let (genes, size) = (self.checked(&solutions)?, self.size());
        self.made(py, genes.len() / size, |problem, at, rng| {
            let mut child = genes[at * size..][..size].to_vec();
            problem.space().mutate(&mut child, steps, rng);
            problem.repair(&mut child, rng);
            child
        })
    }

    /// The two batches must be of one length.
    fn crossover<'py>(
        &mut self,
        py: Python<'py>,
        first: PyReadonlyArray2<i64>,
        second: PyReadonlyArray2<i64>,
    ) -> PyResult<Array<'py>> {
        let (first, second, size) = (self.checked(&first)?, self.checked(&second)?, self.size());
        self.made(py, first.len().min(second.len()) / size, |problem, at, rng| {
            let own = at * size..(at + 1) * size;
            let mut child = problem.space().crossover(&first[own.clone()], &second[own], rng);
            problem.repair(&mut child, rng);
            child
        })
    }

    /// The solutions strictly between the two.
    fn path<'py>(
        &mut self,
        py: Python<'py>,
        origin: PyReadonlyArray2<i64>,
        guide: PyReadonlyArray2<i64>,
    ) -> PyResult<Array<'py>> {
        let (mut current, guide) = (self.checked(&origin)?, self.checked(&guide)?);
        let inner = self.inner()?;
        let mut steps = detached(py, || {
            Ok(inner.problem.space().paths_for("run.path")?.path(&current, &guide, &mut inner.rng))
        })?;
        steps.pop();
        self.check_room(steps.len())?;
        let mut genes = vec![];
        for step in steps {
            step.apply(&mut current);
            genes.extend(&current);
        }
        self.rows(py, &genes)
    }

    /// Runs a built-in search, whose budget must lie within what is left of this one's.
    #[pyo3(signature = (config, start))]
    fn solve<'py>(
        &mut self,
        py: Python<'py>,
        config: &str,
        start: Option<PyReadonlyArray2<i64>>,
    ) -> PyResult<Bound<'py, PyDict>> {
        let (config, problem) = (self.problem.config(config, start)?, Arc::clone(&self.problem.0));
        let outcome = interruptible(py, 1, move |cancel| solve::solve(&*problem, &config, cancel))?;
        self.inner()?.absorb(&outcome);
        fields(py, outcome)
    }

    fn finish<'py>(&mut self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let inner = self.inner.take().ok_or_else(over)?;
        fields(py, detached(py, || inner.finish())?)
    }
}
