//! A built problem of any kind.

use std::sync::Arc;

use numpy::PyReadonlyArray2;
use paretowalk_core::problem::{Problem as CoreProblem, evaluate_all};
use paretowalk_core::run::Config;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::convert::{copied, detached, exception, quick_or_interruptible, values};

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
    pub fn build<P: CoreProblem + 'static>(
        py: Python,
        build: impl FnOnce() -> paretowalk_core::Result<P> + Send,
    ) -> PyResult<Self> {
        Ok(Self(Arc::new(detached(py, build)?), Language::Native))
    }

    /// A run's configuration from JSON, checked against this problem.
    pub fn config(&self, json: &str) -> PyResult<Config> {
        let config: Config =
            serde_json::from_str(json).map_err(|error| PyValueError::new_err(error.to_string()))?;
        config.check(&*self.0).map_err(exception)?;
        Ok(config)
    }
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

    fn check(&self, config: &str) -> PyResult<()> {
        self.config(config).map(drop)
    }
}
