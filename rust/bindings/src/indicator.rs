//! Quality indicators.

use numpy::{PyReadonlyArray2, PyUntypedArrayMethods};
use paretowalk_core::Cancel;
use paretowalk_core::indicator;
use pyo3::prelude::*;

use crate::convert::{copied, detached, interruptible};

/// The hypervolume of each set of minimised points.
#[pyfunction]
pub fn hypervolumes(
    py: Python,
    sets: Vec<PyReadonlyArray2<f64>>,
    reference: Vec<f64>,
    threads: usize,
) -> PyResult<Vec<f64>> {
    // Starting a thread would take longer than these do.
    let quick_points = match reference.len() {
        ..=3 => 200_000,
        4..=5 => 300,
        _ => 12,
    };
    let quick = sets.iter().map(|set| set.shape()[0]).sum::<usize>() <= quick_points;
    let sets: Vec<Vec<f64>> = sets.iter().map(copied).collect();
    if quick {
        let cancel = Cancel::default();
        return detached(py, || {
            sets.iter().map(|set| indicator::hypervolume(set, &reference, &cancel)).collect()
        });
    }
    interruptible(py, threads, move |cancel| indicator::hypervolumes(&sets, &reference, cancel))
}
