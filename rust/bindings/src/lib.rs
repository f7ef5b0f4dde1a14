//! `paretowalk._core`: converts arguments, releases the GIL and maps errors. Nothing else.

mod callback;
mod compiled;
mod convert;
mod custom;
mod family;
mod indicator;
mod landscape;
mod pool;
mod problem;
mod session;
mod shutdown;
mod swallowed;

use paretowalk_core::Kernel;
use pyo3::prelude::*;

/// The names of the kernels that this processor can run, slowest first.
#[pyfunction]
fn kernels() -> Vec<String> {
    Kernel::available().iter().map(|kernel| format!("{kernel:?}").to_lowercase()).collect()
}

#[pymodule]
fn _core(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<custom::CustomProblem>()?;
    module.add_class::<pool::Pool>()?;
    module.add_class::<problem::Problem>()?;
    module.add_class::<session::Session>()?;
    module.add_function(wrap_pyfunction!(kernels, module)?)?;
    module.add_function(wrap_pyfunction!(swallowed::claim_exception, module)?)?;
    indicator::register(module)?;
    landscape::register(module)?;
    family::register(module)
}
