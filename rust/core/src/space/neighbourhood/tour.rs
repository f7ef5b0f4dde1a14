//! The 2-opt and Or-opt moves on a tour. They leave the first position alone.
//!
//! Cut `c`, from 1 to the size, removes the edge that leaves position `c - 1`.

use super::{Neighbourhood, pairs};
use crate::space::encoding::Tours;
use crate::space::moves::{Kind, Move};

/// Or (1976) moves segments of up to three cities.
const LONGEST_SEGMENT: usize = 3;

/// Two edges are cut, and the segment between them turns round.
#[derive(Clone, Copy, Debug)]
pub struct TwoOpt(pub Tours);

impl Neighbourhood for TwoOpt {
    fn kind(&self) -> Kind {
        Kind::Reversal
    }

    fn move_count(&self) -> u32 {
        let pairs = pairs::count(self.0.size - 1);
        if self.0.has_choice() { pairs - u32::from(self.0.is_symmetric) } else { 0 }
    }

    fn numbered_move(&self, number: u32) -> Move {
        // Turning all but the first city round would give the same symmetric tour.
        let whole = pairs::number(self.0.size - 2, 0);
        let skipped = u32::from(self.0.is_symmetric && number >= whole);
        let (high, low) = pairs::numbered(number + skipped);
        Move::Reversal(low as u16 + 1, high as u16 + 1)
    }
}

/// A short segment moves to another edge, and keeps its direction.
#[derive(Clone, Copy, Debug)]
pub struct OrOpt(pub Tours);

impl OrOpt {
    /// The edges that a segment of this length may move to.
    fn places(self, length: usize) -> usize {
        self.0.size.saturating_sub(length + 1)
    }

    fn moves_per_position(self) -> usize {
        (1..=LONGEST_SEGMENT).map(|length| self.places(length)).sum()
    }
}

impl Neighbourhood for OrOpt {
    fn kind(&self) -> Kind {
        Kind::Shift
    }

    fn move_count(&self) -> u32 {
        if self.0.has_choice() { (self.0.size * self.moves_per_position()) as u32 } else { 0 }
    }

    fn numbered_move(&self, number: u32) -> Move {
        let per_position = self.moves_per_position() as u32;
        let start = (number / per_position) as usize;
        let mut place = (number % per_position) as usize;
        let mut length = 1;
        while place >= self.places(length) {
            place -= self.places(length);
            length += 1;
        }
        let size = self.0.size;
        let wrapped = |cut: usize| if cut > size { cut - size } else { cut };
        Move::shift([start + 1, start + 1 + length, start + 2 + length + place].map(wrapped))
    }
}
