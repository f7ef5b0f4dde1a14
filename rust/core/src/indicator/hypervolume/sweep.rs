//! O(n log n) sweeps for two and three axes.

use super::ranks::RankSet;
use crate::{Cancel, Result};

/// Positive doubles are ordered as their bits are.
fn by_falling<const AXES: usize>(boxes: &[[f64; AXES]], axis: usize) -> Vec<[f64; AXES]> {
    let mut sorted = boxes.to_vec();
    sorted.sort_unstable_by_key(|sides| !sides[axis].to_bits());
    sorted
}

pub fn area(boxes: &[[f64; 2]]) -> f64 {
    let (mut area, mut height) = (0.0, 0.0);
    for [x, y] in by_falling(boxes, 0) {
        area += x * (y - height).max(0.0);
        height = y.max(height);
    }
    area
}

/// After Beume, Fonseca, Lopez-Ibanez, Paquete and Vahrenhold, "On the complexity of computing the
/// hypervolume indicator": sweep down the third axis, keeping the staircase of the first two.
pub fn volume(boxes: &[[f64; 3]], cancel: &Cancel) -> Result<f64> {
    let boxes = by_falling(boxes, 0);
    let mut by_depth: Vec<(u64, usize)> =
        boxes.iter().enumerate().map(|(rank, sides)| (!sides[2].to_bits(), rank)).collect();
    by_depth.sort_unstable_by_key(|&(depth, _)| depth);
    // Along the ranks the steps get narrower and higher.
    let mut steps = RankSet::new(boxes.len());
    let mut volume = 0.0;
    for (_, rank) in by_depth {
        cancel.check()?;
        let [x, y, z] = boxes[rank];
        let mut floor = steps.below(rank).map_or(0.0, |wider| boxes[wider][1]);
        if floor >= y {
            continue;
        }
        let (mut right, mut gained) = (x, 0.0);
        let left = loop {
            let Some(narrower) = steps.above(rank) else { break 0.0 };
            let [width, height, _] = boxes[narrower];
            if height > y {
                break width;
            }
            gained += (right - width) * (y - floor);
            (right, floor) = (width, height);
            steps.remove(narrower);
        };
        steps.insert(rank);
        volume += z * (gained + (right - left) * (y - floor));
    }
    Ok(volume)
}
