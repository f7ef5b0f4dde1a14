//! Dominance between whole sets, each given as rows of costs laid end to end.

use crate::archive::Archive;
use crate::pareto::Cost;
use crate::{Cancel, Result};

/// For each point, whether no other dominates it and no earlier one equals it.
pub fn nondominated(points: &[Cost], objectives: usize, cancel: &Cancel) -> Result<Vec<bool>> {
    let mut flags = vec![false; points.len() / objectives];
    for (_, &index) in front_of(points, objectives, cancel)?.iter() {
        flags[index] = true;
    }
    Ok(flags)
}

/// For each of `points`, whether one of `by` is at least as good everywhere.
pub fn covered(
    points: &[Cost],
    by: &[Cost],
    objectives: usize,
    cancel: &Cancel,
) -> Result<Vec<bool>> {
    let front = front_of(by, objectives, cancel)?;
    points.chunks_exact(objectives).map(|row| cancel.check().map(|()| front.covers(row))).collect()
}

fn front_of(points: &[Cost], objectives: usize, cancel: &Cancel) -> Result<Archive<usize>> {
    let mut rows: Vec<_> = points.chunks_exact(objectives).zip(0..).collect();
    // In this order no point evicts another, and a staircase only grows at its end.
    rows.sort_unstable();
    let mut front = Archive::new(objectives);
    for (row, index) in rows {
        cancel.check()?;
        front.offer(row, || index);
    }
    Ok(front)
}
