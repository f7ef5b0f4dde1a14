//! Edges under one set of weights.

use crate::space::Gene;

/// A weighted cost. Whole numbers add up alike in any order, so a descent cannot go in circles.
pub(super) type Length = i64;

/// An edge, from the city that holds it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Link {
    pub length: Length,
    pub city: Gene,
}

impl Link {
    /// By length. Counting on from the holder spreads ties, which would otherwise all go to city 0.
    pub fn order_from(self, holder: usize) -> (Length, Gene) {
        (self.length, self.city.wrapping_sub(holder as Gene))
    }
}
