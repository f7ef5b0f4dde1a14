use paretowalk_core::indicator::{contributions, hypervolume};
use paretowalk_core::random::Rng;
use paretowalk_core::{Cancel, Error};
use proptest::prelude::*;

/// Counts the dominated cells of the integer grid below `side`.
fn by_counting(points: &[f64], axes: usize, side: usize) -> f64 {
    let dominated = |cell: &usize| {
        let corner = |axis: usize| (cell / side.pow(axis as u32) % side) as f64;
        points.chunks(axes).any(|point| (0..axes).all(|axis| point[axis] <= corner(axis)))
    };
    (0..side.pow(axes as u32)).filter(dominated).count() as f64
}

proptest! {
    #![proptest_config(crate::cases(400))]

    #[test]
    fn equals_counting_cells(axes in 1..9usize, count in 0..90usize, on_plane: bool, seed: u64) {
        let side = (30_000f64.powf(1.0 / axes as f64) as usize).min(60);
        let mut rng = Rng::new(seed);
        let mut points = vec![];
        while points.len() < count * axes {
            let point: Vec<usize> = (0..axes).map(|_| rng.below(side + 1)).collect();
            if !on_plane || point.iter().sum::<usize>().abs_diff(axes * (side - 1) / 2) <= 1 {
                points.extend(point.into_iter().map(|value| value as f64));
            }
        }
        let volume = hypervolume(&points, &vec![side as f64; axes], &Cancel::default()).unwrap();
        prop_assert_eq!(volume, by_counting(&points, axes, side));
        let own = contributions(&points, &vec![side as f64; axes], &Cancel::default()).unwrap();
        prop_assert_eq!(own.len(), count);
        for (at, own) in own.into_iter().enumerate().take(if axes == 2 { 90 } else { 5 }) {
            let others = [&points[..at * axes], &points[(at + 1) * axes..]].concat();
            prop_assert_eq!(own, volume - hypervolume(&others, &vec![side as f64; axes], &Cancel::default()).unwrap());
        }
    }
}

#[test]
fn stops_when_cancelled() {
    let cancel = Cancel::default();
    cancel.raise();
    let mut rng = Rng::new(1);
    let points: Vec<f64> = (0..15 * 500).map(|_| rng.unit()).collect();
    assert!(matches!(hypervolume(&points, &[1.0; 15], &cancel), Err(Error::Cancelled)));
}
