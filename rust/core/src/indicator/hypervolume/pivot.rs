//! Divide and conquer around a large box, after Jaszkiewicz, "Improved quick hypervolume
//! algorithm".
//!
//! What lies outside the pivot is cut into one region per axis: beyond the pivot on that axis, and
//! within it on the axes before. Each region is the same problem again, with fewer boxes.

use std::array::from_fn;

use super::subsets::{MAX_BOXES, by_subsets, least, product};
use crate::{Cancel, Kernel, Result};

/// The volume of the union of boxes with 1 to 256 axes.
pub fn volume(boxes: &[f64], axes: usize, cancel: &Cancel) -> Result<f64> {
    match axes {
        ..=4 => vectorised::<4>(boxes, axes, cancel),
        5..=8 => vectorised::<8>(boxes, axes, cancel),
        9..=12 => vectorised::<12>(boxes, axes, cancel),
        13..=16 => vectorised::<16>(boxes, axes, cancel),
        17..=48 => divide::<48>(boxes, axes, cancel),
        _ => divide::<256>(boxes, axes, cancel),
    }
}

/// Every instruction set does the same operations in the same order, so they round alike.
fn vectorised<const WIDTH: usize>(boxes: &[f64], axes: usize, cancel: &Cancel) -> Result<f64> {
    Kernel::widest(
        #[inline(always)]
        || divide::<WIDTH>(boxes, axes, cancel),
    )
}

#[inline(always)]
fn divide<const WIDTH: usize>(boxes: &[f64], axes: usize, cancel: &Cancel) -> Result<f64> {
    let padded = |sides: &[f64]| from_fn(|axis| sides.get(axis).copied().unwrap_or(1.0));
    // The regions still to do, end to end, and where each starts.
    let mut stack: Vec<[f64; WIDTH]> = boxes.chunks_exact(axes).map(padded).collect();
    let mut starts = Vec::from_iter((!stack.is_empty()).then_some(0));
    let (mut region, mut total) = (vec![], 0.0);
    while let Some(start) = starts.pop() {
        cancel.check()?;
        region.clear();
        region.extend_from_slice(&stack[start..]);
        stack.truncate(start);
        let pivot = region.swap_remove(choose_pivot(&region));
        let mut volume = product(&pivot);

        let mut beyond = [0u64; WIDTH];
        for sides in &region {
            for axis in 0..WIDTH {
                beyond[axis] += u64::from(sides[axis] > pivot[axis]);
            }
        }
        // The fullest region comes last, where clipping makes the most boxes redundant.
        let mut order: [u64; WIDTH] = from_fn(|axis| (beyond[axis] << 8) | axis as u64);
        order[..axes].sort_unstable();
        let mut clip = [f64::INFINITY; WIDTH];
        for &key in &order[..axes] {
            let (count, axis) = ((key >> 8) as usize, (key & 255) as usize);
            if count > 0 {
                let start = stack.len();
                let shift: [f64; WIDTH] = from_fn(|at| if at == axis { pivot[at] } else { 0.0 });
                // Writing each box and then deciding whether to keep it needs no branch.
                stack.resize(start + count + 1, [0.0; WIDTH]);
                let mut end = start;
                for sides in &region {
                    let clipped = least(sides, &clip);
                    stack[end] = from_fn(|at| clipped[at] - shift[at]);
                    end += usize::from(sides[axis] > pivot[axis]);
                }
                if count <= MAX_BOXES {
                    volume += by_subsets(&stack[start..end], axes);
                    end = start;
                } else {
                    starts.push(start);
                }
                stack.truncate(end);
            }
            clip[axis] = pivot[axis];
        }
        total += volume;
    }
    Ok(total)
}

/// The largest box, once most of what all have in common is taken away.
#[inline(always)]
fn choose_pivot<const WIDTH: usize>(region: &[[f64; WIDTH]]) -> usize {
    let mut common = region[0];
    for sides in region {
        common = least(&common, sides);
    }
    let (mut pivot, mut largest) = (0, 0.0);
    for (index, sides) in region.iter().enumerate() {
        let volume = product::<WIDTH>(&from_fn(|axis| sides[axis] - 0.75 * common[axis]));
        (pivot, largest) = if volume > largest { (index, volume) } else { (pivot, largest) };
    }
    pivot
}
