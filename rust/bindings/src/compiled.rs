//! The user's compiled functions. Calling foreign code is the one thing here that Rust cannot check.

#![allow(unsafe_code)]

use paretowalk_core::Result;
use paretowalk_core::problem::custom::{Batch, Function};
use paretowalk_core::space::Kind;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

type Evaluate = extern "C" fn(solution: *const i64, size: i64, values: *mut f64);
type Delta =
    extern "C" fn(solution: *const i64, size: i64, kind: i64, i: i64, j: i64, values: *mut f64);

pub struct Compiled {
    evaluate: Evaluate,
    delta: Option<Delta>,
    size: usize,
    /// Keeps the code in memory.
    _owner: Py<PyAny>,
}

impl Compiled {
    pub fn new((evaluate, delta): (usize, usize), size: usize, owner: Py<PyAny>) -> PyResult<Self> {
        // SAFETY: the addresses are those of function pointers that `owner` holds, or 0 for `None`.
        // Python has checked their signatures where they declare any. That the functions stay
        // within their arrays is the user's part of the contract.
        let (evaluate, delta) = unsafe {
            (
                std::mem::transmute::<usize, Option<Evaluate>>(evaluate),
                std::mem::transmute::<usize, Option<Delta>>(delta),
            )
        };
        let evaluate =
            evaluate.ok_or_else(|| PyValueError::new_err("evaluate is a null pointer"))?;
        Ok(Self { evaluate, delta, size, _owner: owner })
    }
}

impl Function for Compiled {
    fn evaluate(&self, batch: Batch, values: &mut [f64]) -> Result<()> {
        let mut solutions = batch();
        let width = values.len() * self.size / solutions.len();
        for (solution, values) in solutions.chunks_mut(self.size).zip(values.chunks_mut(width)) {
            (self.evaluate)(solution.as_mut_ptr(), self.size as i64, values.as_mut_ptr());
        }
        Ok(())
    }

    fn has_delta(&self) -> bool {
        self.delta.is_some()
    }

    fn delta(&self, solution: &[i64], kind: Kind, (i, j): (usize, usize), values: &mut [f64]) {
        if let Some(delta) = self.delta {
            delta(
                solution.as_ptr(),
                self.size as i64,
                kind as i64,
                i as i64,
                j as i64,
                values.as_mut_ptr(),
            );
        }
    }
}
