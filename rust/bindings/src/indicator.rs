//! Quality indicators, of minimised points.

use numpy::{IntoPyArray, PyArray1, PyReadonlyArray2, PyUntypedArrayMethods};
use paretowalk_core::{Cancel, Result, indicator};
use pyo3::prelude::*;
use rayon::prelude::*;

use crate::convert::{copied, quick_or_interruptible};

/// Dominance among more values than this is worth a thread, to keep Ctrl-C alive.
const QUICK_COSTS: usize = 20_000;

/// Whether starting a thread would take longer than a hypervolume of this many points.
fn is_quick(points: usize, objectives: usize) -> bool {
    points
        <= match objectives {
            ..=3 => 200_000,
            4..=5 => 1_000,
            6..=8 => 30,
            _ => 9,
        }
}

/// The hypervolume of each set to its own reference point.
#[pyfunction]
fn hypervolumes(
    py: Python,
    sets: Vec<(PyReadonlyArray2<f64>, Vec<f64>)>,
    threads: usize,
) -> PyResult<Vec<f64>> {
    let objectives = sets.iter().map(|(_, reference)| reference.len()).max().unwrap_or(0);
    let quick = is_quick(sets.iter().map(|(set, _)| set.shape()[0]).sum(), objectives);
    let sets: Vec<_> = sets.into_iter().map(|(set, reference)| (copied(&set), reference)).collect();
    quick_or_interruptible(py, quick, threads, move |cancel| {
        let volume =
            |(set, reference): &(Vec<_>, Vec<_>)| indicator::hypervolume(set, reference, cancel);
        // Outside a pool of ours rayon would start its global one, which does not survive a fork.
        if quick {
            sets.iter().map(volume).collect()
        } else {
            sets.par_iter().with_max_len(1).map(volume).collect()
        }
    })
}

#[pyfunction]
fn contributions<'py>(
    py: Python<'py>,
    points: PyReadonlyArray2<f64>,
    reference: Vec<f64>,
) -> PyResult<Bound<'py, PyArray1<f64>>> {
    let quick = is_quick(points.shape()[0].saturating_pow(2), reference.len());
    let points = copied(&points);
    let volumes = quick_or_interruptible(py, quick, 1, move |cancel| {
        indicator::contributions(&points, &reference, cancel)
    })?;
    Ok(volumes.into_pyarray(py))
}

#[pyfunction]
fn covered<'py>(
    py: Python<'py>,
    points: PyReadonlyArray2<i64>,
    by: PyReadonlyArray2<i64>,
) -> PyResult<Bound<'py, PyArray1<bool>>> {
    let (objectives, points, by) = (points.shape()[1], copied(&points), copied(&by));
    flags(py, points.len() + by.len(), move |cancel| {
        indicator::covered(&points, &by, objectives, cancel)
    })
}

#[pyfunction]
fn nondominated<'py>(
    py: Python<'py>,
    points: PyReadonlyArray2<i64>,
) -> PyResult<Bound<'py, PyArray1<bool>>> {
    let (objectives, points) = (points.shape()[1], copied(&points));
    flags(py, points.len(), move |cancel| indicator::nondominated(&points, objectives, cancel))
}

/// The flags that `compare` makes of this many values.
fn flags<'py>(
    py: Python<'py>,
    costs: usize,
    compare: impl FnOnce(&Cancel) -> Result<Vec<bool>> + Send + 'static,
) -> PyResult<Bound<'py, PyArray1<bool>>> {
    Ok(quick_or_interruptible(py, costs < QUICK_COSTS, 1, compare)?.into_pyarray(py))
}

pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(hypervolumes, module)?)?;
    module.add_function(wrap_pyfunction!(contributions, module)?)?;
    module.add_function(wrap_pyfunction!(nondominated, module)?)?;
    module.add_function(wrap_pyfunction!(covered, module)?)
}
