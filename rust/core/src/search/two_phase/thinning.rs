//! Keeps a front of many objectives within memory.

use std::collections::HashMap;

use super::frame::Frame;
use crate::archive::Archive;
use crate::random::mix;

/// Keeps the extremes, and the best member in each cell of the finest grid that leaves about
/// `count` or fewer. Returns how many were dropped.
pub fn thin<T>(front: &mut Archive<T>, count: usize, frame: &Frame) -> usize {
    let places: Vec<f64> = front.iter().flat_map(|(costs, _)| frame.place(costs)).collect();
    let best_by_cell = |cells: f64| {
        let mut best: HashMap<u64, (f64, usize)> = HashMap::with_capacity(front.len());
        for (position, place) in places.chunks(front.objectives()).enumerate() {
            // Staggered, so that the count grows smoothly with the number of cells.
            let indices = place
                .iter()
                .zip(1..)
                .map(|(value, k)| (value * cells + 0.618 * f64::from(k)) as u64);
            let own = (place.iter().sum(), position);
            let entry = best.entry(indices.fold(1, |cell, index| mix(cell ^ index))).or_insert(own);
            *entry = if own.0 < entry.0 { own } else { *entry };
        }
        best
    };
    let (mut coarse, mut fine) = (0.05, 4.0 * count as f64);
    let mut kept = best_by_cell(0.0);
    for _ in 0..12 {
        let cells = f64::sqrt(coarse * fine);
        match best_by_cell(cells) {
            best if best.len() > count => fine = cells,
            best => (coarse, kept) = (cells, best),
        }
        if 10 * kept.len() > 8 * count {
            break;
        }
    }
    let mut stays = vec![false; front.len()];
    for position in kept.into_values().map(|(_, position)| position).chain(front.extremes()) {
        stays[position] = true;
    }
    let dropped: Vec<_> =
        (0..front.len()).filter(|&at| !stays[at]).map(|at| front.key(at)).collect();
    for &key in &dropped {
        front.remove(key);
    }
    dropped.len()
}
