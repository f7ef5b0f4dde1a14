//! Distances between points, as defined by Reinelt, "TSPLIB 95", section 2.

use serde::Deserialize;

/// A point in a plane has 0 for its third coordinate.
pub type Point = [f64; 3];

/// TSPLIB's own values, on which its published optima depend.
#[expect(clippy::approx_constant, reason = "the exact value would change some distances")]
const TSPLIB_PI: f64 = 3.141592;
const EARTH_RADIUS: f64 = 6378.388;

/// All but the first give whole numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Metric {
    Euclidean,
    /// `EUC_2D` and `EUC_3D`: the Euclidean distance, to the nearest whole number.
    Rounded,
    /// `CEIL_2D`: the same, rounded up.
    Ceiling,
    /// `MAN_2D` and `MAN_3D`.
    Manhattan,
    /// `MAX_2D` and `MAX_3D`.
    Maximum,
    /// `ATT`: the Euclidean distance over the root of 10, rounded up.
    Att,
    /// `GEO`: kilometres between latitudes and longitudes that are written as degrees.minutes.
    Geographical,
}

impl Metric {
    /// The distance, with the Euclidean one in a number of quanta `per_unit`.
    #[inline(always)]
    pub fn distance(self, a: &Point, b: &Point, per_unit: f64) -> i64 {
        let (x, y, z) = ((a[0] - b[0]).abs(), (a[1] - b[1]).abs(), (a[2] - b[2]).abs());
        let square = x * x + y * y + z * z;
        match self {
            Self::Euclidean => nearest(square.sqrt() * per_unit),
            Self::Rounded => nearest(square.sqrt()),
            Self::Ceiling => ceiling(square.sqrt()),
            Self::Manhattan => nearest(x + y + z),
            Self::Maximum => nearest(x.max(y).max(z)),
            Self::Att => ceiling((square / 10.0).sqrt()),
            Self::Geographical => kilometres(a, b),
        }
    }

    /// No two of the points are further apart than this.
    pub fn longest(self, points: &[Point]) -> f64 {
        if self == Self::Geographical {
            return EARTH_RADIUS * std::f64::consts::PI + 1.0;
        }
        let extent = |axis: usize| {
            let values = points.iter().map(|point| point[axis]);
            values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
        };
        let rounding = if self == Self::Euclidean { 0.0 } else { 1.0 };
        extent(0) + extent(1) + extent(2) + rounding
    }
}

#[inline]
fn nearest(length: f64) -> i64 {
    (length + 0.5) as i64
}

#[inline]
fn ceiling(length: f64) -> i64 {
    let floor = length as i64;
    floor + i64::from((floor as f64) < length)
}

fn kilometres(a: &Point, b: &Point) -> i64 {
    // The document rounds the degrees, but the published optima come from cutting them off.
    let radians = |value: f64| TSPLIB_PI * (value.trunc() + 5.0 * value.fract() / 3.0) / 180.0;
    let (latitudes, longitudes) = ([a[0], b[0]].map(radians), [a[1], b[1]].map(radians));
    let across = libm::cos(longitudes[0] - longitudes[1]);
    let apart = libm::cos(latitudes[0] - latitudes[1]);
    let together = libm::cos(latitudes[0] + latitudes[1]);
    let cosine = 0.5 * ((1.0 + across) * apart - (1.0 - across) * together);
    (EARTH_RADIUS * libm::acos(cosine.clamp(-1.0, 1.0)) + 1.0) as i64
}
