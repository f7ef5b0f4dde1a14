//! Constructors of MNK-landscapes.

use numpy::{PyReadonlyArray3, PyUntypedArrayMethods};
use paretowalk_core::problem::mnk::{self, Mnk};
use pyo3::prelude::*;

use crate::convert::{copied, exception};
use crate::problem::Problem;

#[pyfunction]
fn check_mnk_shape(size: usize, epistasis: Vec<usize>) -> PyResult<()> {
    mnk::check_shape(size, &epistasis).map_err(exception)
}

#[pyfunction]
fn generated_mnk(py: Python, size: usize, epistasis: Vec<usize>, seed: u64) -> PyResult<Problem> {
    Problem::build(py, || Mnk::generate(size, &epistasis, seed))
}

#[pyfunction]
fn tabulated_mnk(
    py: Python,
    links: PyReadonlyArray3<u16>,
    tables: PyReadonlyArray3<f64>,
) -> PyResult<Problem> {
    let (objectives, size) = (links.shape()[0], links.shape()[1]);
    let (links, tables) = (copied(&links), copied(&tables));
    Problem::build(py, || Mnk::tabulated(size, objectives, &links, &tables))
}

pub fn register(module: &Bound<PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(check_mnk_shape, module)?)?;
    module.add_function(wrap_pyfunction!(generated_mnk, module)?)?;
    module.add_function(wrap_pyfunction!(tabulated_mnk, module)?)
}
