//! A built problem of any kind.

use std::sync::Arc;

use numpy::{IntoPyArray, PyArray1, PyReadonlyArray2};
use paretowalk_core::problem::{Problem as CoreProblem, check_solutions, evaluate_all};
use paretowalk_core::solve::Config;
use paretowalk_core::space::{Gene, Solution};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::convert::{copied, exception, quick_or_interruptible, values};

/// A batch with more genes than this is worth a thread, to keep Ctrl-C alive.
const QUICK_GENES: usize = 1 << 14;

#[pyclass(frozen, module = "paretowalk._core")]
pub struct Problem(pub Arc<dyn CoreProblem>, pub Language);

/// Where a problem is evaluated.
#[derive(Clone, Copy)]
pub enum Language {
    Native,
    Python,
}

impl Problem {
    /// A run's configuration from JSON and from rows of starting solutions, checked against this
    /// problem.
    pub fn config(&self, json: &str, start: Option<PyReadonlyArray2<i64>>) -> PyResult<Config> {
        let mut config: Config = serde_json::from_str(json).map_err(invalid)?;
        config.conditions.start = start.as_ref().map(solutions_of).unwrap_or_default();
        config.check(&*self.0).map_err(exception)?;
        Ok(config)
    }
}

pub fn invalid(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// An entry beyond a gene's range becomes one that no solution has.
fn gene(entry: &i64) -> Gene {
    Gene::try_from(*entry).unwrap_or(Gene::MAX)
}

pub fn solutions_of(rows: &PyReadonlyArray2<i64>) -> Vec<Solution> {
    rows.as_array().outer_iter().map(|row| row.iter().map(gene).collect()).collect()
}

/// The same, laid end to end.
pub fn genes_of(rows: &PyReadonlyArray2<i64>) -> Vec<Gene> {
    let view = rows.as_array();
    view.as_slice()
        .map_or_else(|| view.iter().map(gene).collect(), |all| all.iter().map(gene).collect())
}

#[pymethods]
impl Problem {
    fn evaluate<'py>(
        &self,
        py: Python<'py>,
        solutions: PyReadonlyArray2<u32>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (problem, genes) = (Arc::clone(&self.0), copied(&solutions));
        let costs = quick_or_interruptible(py, genes.len() <= QUICK_GENES, 1, move |cancel| {
            evaluate_all(&*problem, &genes, cancel)
        });
        values(py, self.0.objectives(), &costs?)
    }

    /// Those of all the solutions, laid end to end.
    fn violations<'py>(
        &self,
        py: Python<'py>,
        solutions: PyReadonlyArray2<u32>,
    ) -> PyResult<Bound<'py, PyArray1<f64>>> {
        let (problem, genes) = (Arc::clone(&self.0), copied(&solutions));
        let amounts = quick_or_interruptible(py, genes.len() <= QUICK_GENES, 1, move |cancel| {
            check_solutions(problem.space(), &genes, "solution")?;
            let mut amounts = vec![];
            for solution in genes.chunks(problem.space().size()) {
                cancel.check()?;
                amounts.extend(problem.violations(solution));
            }
            Ok(amounts)
        });
        Ok(amounts?.into_pyarray(py))
    }

    fn maximise(&self) -> Vec<bool> {
        self.0.objectives().iter().map(|objective| objective.maximise).collect()
    }

    fn check(&self, config: &str, start: Option<PyReadonlyArray2<i64>>) -> PyResult<()> {
        self.config(config, start).map(drop)
    }
}
