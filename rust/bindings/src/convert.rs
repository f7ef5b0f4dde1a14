//! Errors and arrays across the boundary, and long calls that stay interruptible.

use std::time::Duration;

use numpy::ndarray::Dimension;
use numpy::{Element, IntoPyArray, PyArrayMethods, PyReadonlyArray};
use paretowalk_core::pareto::Cost;
use paretowalk_core::problem::{Objective, Values};
use paretowalk_core::run::{Pool, guarded};
use paretowalk_core::{Cancel, Error};
use pyo3::exceptions::{PyKeyboardInterrupt, PyRuntimeError, PyValueError};
use pyo3::prelude::*;

/// How long Ctrl-C may go unnoticed.
pub const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

pub fn exception(error: Error) -> PyErr {
    match error {
        Error::Invalid(_) => PyValueError::new_err(error.to_string()),
        Error::Cancelled => PyKeyboardInterrupt::new_err(()),
        Error::Function(cause) => match cause.downcast::<PyErr>() {
            Ok(error) => *error,
            Err(other) => PyRuntimeError::new_err(other.to_string()),
        },
        Error::Internal(_) => PyRuntimeError::new_err(error.to_string()),
    }
}

/// Runs short `work` without the GIL.
pub fn detached<T: Send>(
    py: Python,
    work: impl FnOnce() -> paretowalk_core::Result<T> + Send,
) -> PyResult<T> {
    py.detach(|| guarded(work)).map_err(exception)
}

/// Runs `work` on a pool of `threads` while this thread watches for signals.
pub fn interruptible<T: Send + 'static>(
    py: Python,
    threads: usize,
    work: impl FnOnce(&Cancel) -> paretowalk_core::Result<T> + Send + 'static,
) -> PyResult<T> {
    let pool = Pool::new(threads).map_err(exception)?;
    pool.submit(0, work);
    loop {
        if let Some((_, result)) = py.detach(|| pool.next(SIGNAL_INTERVAL)) {
            return result.map_err(exception);
        }
        py.check_signals()?;
    }
}

/// Spares `quick` work the start of a thread.
pub fn quick_or_interruptible<T: Send + 'static>(
    py: Python,
    quick: bool,
    threads: usize,
    work: impl FnOnce(&Cancel) -> paretowalk_core::Result<T> + Send + 'static,
) -> PyResult<T> {
    if quick { detached(py, || work(&Cancel::default())) } else { interruptible(py, threads, work) }
}

/// A row-major copy, which other Python threads cannot change while the GIL is released.
pub fn copied<T: Element + Copy, D: Dimension>(array: &PyReadonlyArray<T, D>) -> Vec<T> {
    let view = array.as_array();
    view.as_slice().map_or_else(|| view.iter().copied().collect(), <[T]>::to_vec)
}

/// An array with rows of `width`, which must not be 0.
pub fn matrix<T: Element>(
    py: Python<'_>,
    entries: Vec<T>,
    width: usize,
) -> PyResult<Bound<'_, PyAny>> {
    let rows = entries.len() / width;
    Ok(entries.into_pyarray(py).reshape([rows, width])?.into_any())
}

/// Rows of costs as the user's values: int64 if exact, else float64.
pub fn values<'py>(
    py: Python<'py>,
    objectives: &[Objective],
    costs: &[Cost],
) -> PyResult<Bound<'py, PyAny>> {
    match Values::decode(objectives, costs) {
        Values::Integer(values) => matrix(py, values, objectives.len()),
        Values::Real(values) => matrix(py, values, objectives.len()),
    }
}
