//! Quality indicators of sets of points.

mod hypervolume;

pub use hypervolume::{contributions, hypervolume, hypervolumes};
