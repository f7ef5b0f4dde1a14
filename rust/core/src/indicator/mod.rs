//! Quality indicators of sets of points.

mod dominance;
mod hypervolume;

pub use dominance::{covered, nondominated};
pub use hypervolume::{contributions, hypervolume};
