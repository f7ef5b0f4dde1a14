//! Constructors of the flow shop.

use numpy::{Element, PyReadonlyArray1, PyReadonlyArray2, PyUntypedArrayMethods};
use paretowalk_core::problem::flow_shop::{self, Criterion, FlowShop, Jobs};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::convert::{copied, detached, exception, matrix};
use crate::problem::Problem;

fn jobs<T: Element + Copy>(
    times: &PyReadonlyArray2<T>,
    due_dates: Option<&PyReadonlyArray1<T>>,
) -> Jobs<T> {
    Jobs { machines: times.shape()[1], times: copied(times), due_dates: due_dates.map(copied) }
}

fn criteria(names: Vec<String>) -> PyResult<Vec<Criterion>> {
    serde_json::from_value(names.into()).map_err(|error| PyValueError::new_err(error.to_string()))
}

#[pyfunction]
fn integer_flow_shop(
    py: Python,
    times: PyReadonlyArray2<i64>,
    due_dates: Option<PyReadonlyArray1<i64>>,
    objectives: Vec<String>,
) -> PyResult<Problem> {
    let (jobs, criteria) = (jobs(&times, due_dates.as_ref()), criteria(objectives)?);
    Problem::build(py, || FlowShop::new(&jobs, &criteria))
}

#[pyfunction]
fn real_flow_shop(
    py: Python,
    times: PyReadonlyArray2<f64>,
    due_dates: Option<PyReadonlyArray1<f64>>,
    objectives: Vec<String>,
) -> PyResult<Problem> {
    let (jobs, criteria) = (jobs(&times, due_dates.as_ref()), criteria(objectives)?);
    Problem::build(py, || FlowShop::real(&jobs, &criteria))
}

#[pyfunction]
fn check_flow_shop_shape(jobs: usize, machines: usize) -> PyResult<()> {
    flow_shop::check_shape(jobs, machines).map_err(exception)
}

/// The times, and the due dates.
#[pyfunction]
fn generate_flow_shop(
    py: Python<'_>,
    jobs: usize,
    machines: usize,
    seed: u64,
) -> PyResult<(Bound<'_, PyAny>, Option<Vec<i64>>)> {
    let jobs = detached(py, || flow_shop::generate(jobs, machines, seed))?;
    Ok((matrix(py, jobs.times, machines)?, jobs.due_dates))
}

pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(integer_flow_shop, module)?)?;
    module.add_function(wrap_pyfunction!(real_flow_shop, module)?)?;
    module.add_function(wrap_pyfunction!(check_flow_shop_shape, module)?)?;
    module.add_function(wrap_pyfunction!(generate_flow_shop, module)?)
}
