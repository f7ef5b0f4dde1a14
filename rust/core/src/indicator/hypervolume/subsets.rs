//! The volume of a few boxes by inclusion and exclusion, with a subset in each vector lane.

use std::array::from_fn;

pub const MAX_BOXES: usize = 8;

#[inline(always)]
pub fn least<const WIDTH: usize>(a: &[f64; WIDTH], b: &[f64; WIDTH]) -> [f64; WIDTH] {
    // `f64::min` also handles NaN, which takes three instructions.
    from_fn(|at| if a[at] < b[at] { a[at] } else { b[at] })
}

/// `WIDTH` is a multiple of four.
#[inline(always)]
pub fn product<const WIDTH: usize>(sides: &[f64; WIDTH]) -> f64 {
    let mut parts = [1.0; 4];
    for chunk in sides.as_chunks::<4>().0 {
        parts = from_fn(|at| parts[at] * chunk[at]);
    }
    (parts[0] * parts[2]) * (parts[1] * parts[3])
}

/// For 1 to [`MAX_BOXES`] boxes, whose sides beyond `axes` are 1.
#[inline(always)]
pub fn by_subsets<const WIDTH: usize>(boxes: &[[f64; WIDTH]], axes: usize) -> f64 {
    match boxes {
        [only] => product(only),
        [a, b] => product(a) + product(b) - product(&least(a, b)),
        [_, _, _] => in_vectors::<WIDTH, 1>(boxes, axes),
        [_, _, _, _] => in_vectors::<WIDTH, 2>(boxes, axes),
        [_, _, _, _, _] => in_vectors::<WIDTH, 4>(boxes, axes),
        [_, _, _, _, _, _] => in_vectors::<WIDTH, 8>(boxes, axes),
        [_, _, _, _, _, _, _] => in_vectors::<WIDTH, 16>(boxes, axes),
        _ => in_vectors::<WIDTH, 32>(boxes, axes),
    }
}

/// The bits of a lane's number choose among the first three boxes, those of a vector's among the
/// rest.
#[inline(always)]
fn in_vectors<const WIDTH: usize, const VECTORS: usize>(
    boxes: &[[f64; WIDTH]],
    axes: usize,
) -> f64 {
    let boxes = &boxes[..3 + VECTORS.ilog2() as usize];
    let mut volumes = [[1.0; 8]; VECTORS];
    for axis in 0..axes.min(WIDTH) {
        let mut sides = [[f64::INFINITY; 8]; VECTORS];
        for (bit, chosen) in boxes[..3].iter().enumerate() {
            let absent: [f64; 8] =
                from_fn(|lane| if (lane >> bit) & 1 == 1 { 0.0 } else { f64::INFINITY });
            sides[0] = least(&from_fn(|lane| chosen[axis] + absent[lane]), &sides[0]);
        }
        for bit in 0..VECTORS.ilog2() as usize {
            for vector in 0..1 << bit {
                sides[(1 << bit) + vector] = least(&sides[vector], &[boxes[3 + bit][axis]; 8]);
            }
        }
        for (volumes, sides) in volumes.iter_mut().zip(&sides) {
            *volumes = from_fn(|lane| volumes[lane] * sides[lane]);
        }
    }
    // The empty subset.
    volumes[0][0] = 0.0;
    let mut half = VECTORS;
    while half > 1 {
        half /= 2;
        for vector in 0..half {
            volumes[vector] = from_fn(|lane| volumes[vector][lane] - volumes[half + vector][lane]);
        }
    }
    let sums = volumes[0];
    (sums[1] + sums[2] + sums[4] + sums[7]) - (sums[0] + sums[3] + sums[5] + sums[6])
}
