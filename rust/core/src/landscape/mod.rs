//! Tools that describe a problem's landscape, as opposed to searching it.

mod components;
mod enumerate;
mod walk;

pub use components::components;
pub use enumerate::{EfficientSet, efficient_set};
pub use walk::Operator;
