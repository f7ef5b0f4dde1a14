//! O(n log n) sweeps for two and three axes.

use std::collections::BTreeMap;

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
    let mut heights = BTreeMap::<u64, f64>::new();
    let mut volume = 0.0;
    for [x, y, z] in by_falling(boxes, 2) {
        cancel.check()?;
        let mut floor = heights.range(x.to_bits()..).next().map_or(0.0, |(_, &height)| height);
        if floor >= y {
            continue;
        }
        let (mut right, mut gained) = (x, 0.0);
        let left = loop {
            match heights
                .range(..=x.to_bits())
                .next_back()
                .map(|(&at, &height)| (f64::from_bits(at), height))
            {
                Some((at, height)) if height <= y => {
                    gained += (right - at) * (y - floor);
                    (right, floor) = (at, height);
                    heights.remove(&at.to_bits());
                }
                step => break step.map_or(0.0, |(at, _)| at),
            }
        };
        heights.insert(x.to_bits(), y);
        volume += z * (gained + (right - left) * (y - floor));
    }
    Ok(volume)
}
