//! Constructors of the quadratic assignment problem.

use numpy::{Element, PyReadonlyArray2, PyReadonlyArray3, PyUntypedArrayMethods};
use paretowalk_core::problem::qap::{self, Matrices, Qap, RealQap};
use pyo3::prelude::*;

use crate::convert::{copied, detached, exception, matrix};
use crate::problem::Problem;

fn matrices<T: Element + Copy>(
    distances: &PyReadonlyArray2<T>,
    flows: &PyReadonlyArray3<T>,
) -> Matrices<T> {
    let flows =
        flows.as_array().outer_iter().map(|flows| flows.iter().copied().collect()).collect();
    Matrices { size: distances.shape()[0], distances: copied(distances), flows }
}

#[pyfunction]
fn integer_qap(
    py: Python,
    distances: PyReadonlyArray2<i64>,
    flows: PyReadonlyArray3<i64>,
) -> PyResult<Problem> {
    let matrices = matrices(&distances, &flows);
    Problem::build(py, || Qap::new(&matrices))
}

#[pyfunction]
fn real_qap(
    py: Python,
    distances: PyReadonlyArray2<f64>,
    flows: PyReadonlyArray3<f64>,
) -> PyResult<Problem> {
    let matrices = matrices(&distances, &flows);
    Problem::build(py, || RealQap::new(&matrices))
}

#[pyfunction]
fn check_qap_shape(size: usize, objectives: usize) -> PyResult<()> {
    qap::check_shape(size, objectives).map_err(exception)
}

/// A row for the distances, then one for each objective's flows.
#[pyfunction]
fn generate_qap(
    py: Python<'_>,
    size: usize,
    objectives: usize,
    correlation: f64,
    seed: u64,
) -> PyResult<Bound<'_, PyAny>> {
    let matrices = detached(py, || qap::generate(size, objectives, correlation, seed))?;
    matrix(py, [matrices.distances, matrices.flows.concat()].concat(), size * size)
}

pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(integer_qap, module)?)?;
    module.add_function(wrap_pyfunction!(real_qap, module)?)?;
    module.add_function(wrap_pyfunction!(check_qap_shape, module)?)?;
    module.add_function(wrap_pyfunction!(generate_qap, module)?)
}
