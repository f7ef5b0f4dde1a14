//! Recursion on the number of axes, after While, Bradstreet and Barone, "A fast way of calculating
//! exact hypervolumes".

use super::sweep;
use crate::{Cancel, Result};

/// Each box adds its last side times what its other sides add to those of the deeper boxes.
pub fn volume(boxes: &[f64], axes: usize, cancel: &Cancel) -> Result<f64> {
    match axes {
        _ if boxes.is_empty() => return Ok(0.0),
        _ if boxes.len() == axes => return Ok(boxes.iter().product()),
        1 => return Ok(boxes.iter().copied().fold(0.0, f64::max)),
        2 => return Ok(sweep::area(boxes.as_chunks().0)),
        3 => return sweep::volume(boxes.as_chunks().0, cancel),
        _ => {}
    }
    let mut by_depth: Vec<&[f64]> = boxes.chunks_exact(axes).collect();
    by_depth.sort_by(|a, b| b[axes - 1].total_cmp(&a[axes - 1]));
    let (mut deeper, mut overlaps, mut overlap) = (vec![], vec![], vec![]);
    let mut total = 0.0;
    for sides in by_depth {
        cancel.check()?;
        let (base, depth) = (&sides[..axes - 1], sides[axes - 1]);
        if is_inside_any(base, &deeper) {
            continue;
        }
        overlaps.clear();
        for other in deeper.chunks_exact(axes - 1) {
            overlap.clear();
            overlap.extend(other.iter().zip(base).map(|(a, b)| a.min(*b)));
            if !is_inside_any(&overlap, &overlaps) {
                add_maximal(&overlap, &mut overlaps);
            }
        }
        total += depth * (base.iter().product::<f64>() - volume(&overlaps, axes - 1, cancel)?);
        add_maximal(base, &mut deeper);
    }
    Ok(total)
}

fn is_inside(inner: &[f64], outer: &[f64]) -> bool {
    inner.iter().zip(outer).all(|(inner, outer)| inner <= outer)
}

fn is_inside_any(sides: &[f64], boxes: &[f64]) -> bool {
    boxes.chunks_exact(sides.len()).any(|other| is_inside(sides, other))
}

/// Adds a box and drops those inside it.
fn add_maximal(sides: &[f64], boxes: &mut Vec<f64>) {
    let mut kept = 0;
    for at in (0..boxes.len()).step_by(sides.len()) {
        if !is_inside(&boxes[at..at + sides.len()], sides) {
            boxes.copy_within(at..at + sides.len(), kept);
            kept += sides.len();
        }
    }
    boxes.truncate(kept);
    boxes.extend_from_slice(sides);
}
