//! The constructor of the path problems.

use paretowalk_core::problem::path::PathProblem;
use pyo3::prelude::*;

use crate::problem::Problem;

#[pyfunction]
pub fn path_problem(py: Python, length: usize, k: usize, multiple: bool) -> PyResult<Problem> {
    Problem::build(py, || {
        if multiple { PathProblem::multiple(length, k) } else { PathProblem::long(length, k) }
    })
}
