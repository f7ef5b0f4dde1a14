//! Runs on background threads.

use std::sync::Arc;

use numpy::PyReadonlyArray2;
use paretowalk_core::solve::{Outcome, solve};
use paretowalk_core::space::Solution;
use paretowalk_core::{Error, run};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{SIGNAL_INTERVAL, exception, matrix, values};
use crate::problem::{Language, Problem};

#[pyclass(frozen, module = "paretowalk._core")]
pub struct Pool(run::Pool<Outcome>);

#[pymethods]
impl Pool {
    #[new]
    fn new(threads: usize) -> PyResult<Self> {
        run::Pool::new(threads).map(Self).map_err(exception)
    }

    fn submit(
        &self,
        ticket: u64,
        problem: &Problem,
        config: &str,
        start: Option<PyReadonlyArray2<i64>>,
    ) -> PyResult<()> {
        let config = problem.config(config, start)?;
        let (language, problem) = (problem.1, Arc::clone(&problem.0));
        self.0.submit(ticket, move |cancel| {
            let solve = || run::guarded(|| solve(&*problem, &config, cancel));
            match language {
                Language::Native => solve(),
                // One thread state for the whole run, where each call would otherwise make its own.
                Language::Python => {
                    Python::try_attach(|py| py.detach(solve)).unwrap_or(Err(Error::Cancelled))
                }
            }
        });
        Ok(())
    }

    /// A finished run's ticket with its fields or its exception; `None` after a short wait.
    fn poll<'py>(&self, py: Python<'py>) -> PyResult<Option<(u64, Bound<'py, PyAny>)>> {
        let Some((ticket, result)) = py.detach(|| self.0.next(SIGNAL_INTERVAL)) else {
            return Ok(None);
        };
        let report = match result {
            Ok(outcome) => fields(py, outcome)?.into_any(),
            Err(error) => exception(error).into_value(py).into_bound(py).into_any(),
        };
        Ok(Some((ticket, report)))
    }

    fn cancel(&self) {
        self.0.cancel();
    }
}

pub fn fields(py: Python<'_>, outcome: Outcome) -> PyResult<Bound<'_, PyDict>> {
    let objectives = &outcome.objectives;
    let trace = outcome.trace.iter().map(|snapshot| {
        Ok((snapshot.evaluations, snapshot.seconds, values(py, objectives, &snapshot.costs)?))
    });
    let fields = PyDict::new(py);
    fields.set_item("trace", trace.collect::<PyResult<Vec<_>>>()?)?;
    fields.set_item("objectives", values(py, objectives, &outcome.costs)?)?;
    fields.set_item(
        "solutions",
        matrix(py, widened(outcome.solutions, outcome.size), outcome.size)?,
    )?;
    fields.set_item("evaluations", outcome.evaluations)?;
    fields.set_item("seconds", outcome.seconds)?;
    fields.set_item("stop_reason", outcome.stop_reason.name())?;
    fields.set_item("stats", outcome.stats)?;
    fields.set_item("violations", outcome.violations)?;
    fields.set_item("error", outcome.error.map(|error| exception(error).into_value(py)))?;
    Ok(fields)
}

/// In the type that users get, so that Python need not copy them again.
fn widened(solutions: Vec<Solution>, size: usize) -> Vec<i64> {
    let mut genes = Vec::with_capacity(solutions.len() * size);
    for solution in solutions {
        genes.extend(solution.iter().map(|&gene| i64::from(gene)));
    }
    genes
}
