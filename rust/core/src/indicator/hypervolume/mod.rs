//! The exact hypervolume in any dimension.
//!
//! Inside this module a point is a *box*: its distance from the reference point on each axis. The
//! hypervolume is the volume of the union of the boxes, all anchored at the origin.

mod slicing;
mod sweep;

use rayon::prelude::*;

use crate::error::require;
use crate::{Cancel, Result};

/// The volume that `points`, rows laid end to end and all minimised, dominate within `reference`.
///
/// Repeated and dominated points, and those not strictly below the reference, add nothing.
pub fn hypervolume(points: &[f64], reference: &[f64], cancel: &Cancel) -> Result<f64> {
    let axes = reference.len();
    require!(axes > 0, "the reference point needs at least one objective");
    require!(
        points.len().is_multiple_of(axes),
        "each point needs {axes} objectives, as the reference has"
    );
    require!(
        points.iter().chain(reference).all(|value| value.is_finite()),
        "points and reference must be finite"
    );
    let mut boxes = Vec::with_capacity(points.len());
    for point in points.chunks_exact(axes) {
        if point.iter().zip(reference).all(|(value, limit)| value < limit) {
            boxes.extend(point.iter().zip(reference).map(|(value, limit)| limit - value));
        }
    }
    let volume = slicing::volume(&boxes, axes, cancel)?;
    require!(
        volume.is_finite(),
        "the hypervolume is beyond the range of floating point; rescale the objectives"
    );
    Ok(volume)
}

/// The [`hypervolume`] of each set, spread over the current rayon pool.
pub fn hypervolumes(sets: &[Vec<f64>], reference: &[f64], cancel: &Cancel) -> Result<Vec<f64>> {
    sets.par_iter().map(|points| hypervolume(points, reference, cancel)).collect()
}

/// For each point, the [`hypervolume`] that no other point dominates.
pub fn contributions(points: &[f64], reference: &[f64], cancel: &Cancel) -> Result<Vec<f64>> {
    let rows = || points.chunks(reference.len().max(1)).enumerate();
    let exclusive = |(index, point): (usize, &[f64])| {
        let others = rows().filter(|&(other, _)| other != index);
        let shared: Vec<f64> =
            others.flat_map(|(_, other)| other.iter().zip(point).map(|(a, b)| a.max(*b))).collect();
        Ok((hypervolume(point, reference, cancel)? - hypervolume(&shared, reference, cancel)?)
            .max(0.0))
    };
    rows().map(exclusive).collect()
}
