//! A running estimate of a front's hypervolume, in any dimension.
//!
//! The hypervolume is in proportion to the mean m-th power of how far rays from the reference point
//! run inside it (Deng and Zhang, "Approximating hypervolume and hypervolume contributions using
//! polar coordinate").

use super::frame::Frame;
use crate::pareto::Cost;
use crate::random::Rng;

const RAYS: usize = 256;
const REFERENCE: f64 = 1.1;

/// How far each ray runs.
pub type Reach = [f32; RAYS];

pub struct Gauge {
    pub frame: Frame,
    /// By objective, one over each ray's slope.
    flatness: Vec<[f32; RAYS]>,
    pub reach: Reach,
}

impl Gauge {
    pub fn new(frame: Frame, rng: &mut Rng) -> Self {
        let mut flatness = vec![[0.0; RAYS]; frame.scales.len()];
        for ray in 0..RAYS {
            let slopes: Vec<f64> = flatness.iter().map(|_| rng.normal().abs() + 1e-9).collect();
            let length = slopes.iter().map(|slope| slope * slope).sum::<f64>().sqrt();
            for (flatness, slope) in flatness.iter_mut().zip(slopes) {
                flatness[ray] = (length / slope) as f32;
            }
        }
        Self { frame, flatness, reach: [0.0; RAYS] }
    }

    /// Measures `points` afresh in another frame.
    pub fn reset<'a>(&mut self, frame: Frame, points: impl Iterator<Item = &'a [Cost]>) {
        self.frame = frame;
        self.reach = self.reach_of(points);
    }

    pub fn reach_of<'a>(&self, points: impl Iterator<Item = &'a [Cost]>) -> Reach {
        let mut reach = [0.0; RAYS];
        for point in points {
            let mut own = [f32::MAX; RAYS];
            for (value, flatness) in self.frame.place(point).zip(&self.flatness) {
                let side = (REFERENCE - value) as f32;
                for (own, flatness) in own.iter_mut().zip(flatness) {
                    *own = if side * flatness < *own { side * flatness } else { *own };
                }
            }
            for (reach, own) in reach.iter_mut().zip(own) {
                *reach = if own > *reach { own } else { *reach };
            }
        }
        reach
    }

    /// Takes in more points by their reach, and returns about what share of the volume they add.
    pub fn extend(&mut self, other: &Reach) -> f64 {
        let longest = self.reach.iter().chain(other).fold(f32::MIN_POSITIVE, |a, &b| a.max(b));
        let volume = |reach: f32| {
            self.flatness.iter().fold(1.0, |volume, _| volume * f64::from(reach / longest))
        };
        let (mut gained, mut total) = (0.0, f64::MIN_POSITIVE);
        for (own, &other) in self.reach.iter_mut().zip(other) {
            let before = volume(*own);
            *own = own.max(other);
            (gained, total) = (gained + (volume(*own) - before), total + volume(*own));
        }
        gained / total
    }
}
