//! Solutions and the moves between them.
//!
//! A [`Space`] is composed of an [`Encoding`], which says what a solution is, one or more
//! [`Neighbourhood`]s, each a kind of move, a crossover and, where they are known, [`Paths`].

mod catalogue;
mod composed;
pub mod crossover;
pub mod encoding;
pub mod features;
mod moves;
pub mod neighbourhood;
mod order;
pub mod paths;
mod sample;
mod solution;
mod tour_crossover;

pub use composed::Space;
pub use encoding::Encoding;
pub use features::Features;
pub use moves::{Kind, Move};
pub use neighbourhood::Neighbourhood;
pub use order::{BATCH, Cursor, Order, ShortMove};
pub use paths::Paths;
pub use solution::{Gene, MAX_SIZE, Solution};
