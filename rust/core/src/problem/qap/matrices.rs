//! A QAP as the user gives it.

use crate::Result;
use crate::error::require;
use crate::problem::MAX_OBJECTIVES;

const MAX_FACILITIES: usize = 5_000;
const MAX_FLOW_ENTRIES: usize = 100_000_000;

/// Square matrices in row-major order: the distances, and the flows of each objective.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrices<T> {
    pub size: usize,
    pub distances: Vec<T>,
    pub flows: Vec<Vec<T>>,
}

impl<T> Matrices<T> {
    pub(super) fn check(&self) -> Result<()> {
        check_shape(self.size, self.flows.len())?;
        let entries = self.size * self.size;
        require!(
            self.flows.iter().chain([&self.distances]).all(|matrix| matrix.len() == entries),
            "each matrix of a QAP with {} facilities needs {entries} entries",
            self.size
        );
        Ok(())
    }
}

/// Refuses a QAP beyond the documented limits, before anything is allocated for it.
pub fn check_shape(size: usize, objectives: usize) -> Result<()> {
    require!(
        (1..=MAX_FACILITIES).contains(&size),
        "a QAP has from 1 to {MAX_FACILITIES} facilities, not {size}"
    );
    require!(
        (1..=MAX_OBJECTIVES).contains(&objectives),
        "a QAP has from 1 to {MAX_OBJECTIVES} objectives, not {objectives}"
    );
    require!(
        objectives * size * size <= MAX_FLOW_ENTRIES,
        "{objectives} flow matrices for {size} facilities exceed the limit of {MAX_FLOW_ENTRIES} entries"
    );
    Ok(())
}
