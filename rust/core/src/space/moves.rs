//! A step from a solution to a neighbour.

use serde::{Deserialize, Serialize};

use super::solution::Gene;

/// The kinds of [`Move`]. Users' compiled functions know all but the last by these numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Swap = 0,
    Insertion = 1,
    Reversal = 2,
    Flip = 3,
    Exchange = 4,
    Assign = 5,
    Step = 6,
    Shift = 7,
}

/// A move takes eight bytes, which leaves a kind room for three positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Move {
    /// The elements at two positions change places.
    Swap(u16, u16),
    /// The element at the first position ends at the second.
    Insertion(u16, u16),
    /// The segment from the first position up to the second, both included, turns round.
    Reversal(u16, u16),
    /// The segments `first..middle` and `middle..end` change places. On a tour this is the 3-opt
    /// move that turns nothing round, and Or-opt if a segment is short.
    Shift { first: u16, middle: u16, end: u16 },
    /// One bit changes.
    Flip(u32),
    /// The same, unless the number of ones would leave a range.
    FlipWithin { bit: u16, least: u16, most: u16 },
    /// Two bits or integers change places.
    Exchange(u16, u16),
    /// An integer takes a value.
    Assign { position: u16, value: Gene },
    /// An integer rises by a power of two, unless it would pass `highest`.
    Raise { position: u16, power: u8, highest: Gene },
    /// An integer falls by a power of two, unless it would pass 0.
    Lower { position: u16, power: u8 },
}

/// A type that holds genes: the search's own, or the one that users' functions take.
pub trait Entry: Copy + PartialEq + From<Gene> + Into<i64> {}

impl Entry for Gene {}
impl Entry for i64 {}

impl Move {
    #[inline]
    pub fn swap(first: usize, second: usize) -> Self {
        Self::Swap(first as u16, second as u16)
    }

    #[inline]
    pub fn insertion(from: usize, to: usize) -> Self {
        Self::Insertion(from as u16, to as u16)
    }

    #[inline]
    pub fn flip(bit: usize) -> Self {
        Self::Flip(bit as u32)
    }

    /// The shift with these three bounds, in any order.
    #[inline]
    pub fn shift(bounds: [usize; 3]) -> Self {
        let [a, b, c] = bounds.map(|bound| bound as u16);
        let middle = a.min(b).max(a.max(b).min(c));
        Self::Shift { first: a.min(b).min(c), middle, end: a.max(b).max(c) }
    }

    pub fn exchange(first: usize, second: usize) -> Self {
        Self::Exchange(first.min(second) as u16, first.max(second) as u16)
    }

    pub fn assign(position: usize, value: Gene) -> Self {
        Self::Assign { position: position as u16, value }
    }

    #[inline]
    pub fn kind(self) -> Kind {
        match self {
            Self::Swap(..) => Kind::Swap,
            Self::Insertion(..) => Kind::Insertion,
            Self::Reversal(..) => Kind::Reversal,
            Self::Shift { .. } => Kind::Shift,
            Self::Flip(_) | Self::FlipWithin { .. } => Kind::Flip,
            Self::Exchange(..) => Kind::Exchange,
            Self::Assign { .. } => Kind::Assign,
            Self::Raise { .. } | Self::Lower { .. } => Kind::Step,
        }
    }

    /// A move that changes one position gives it twice.
    #[inline]
    pub fn positions(self) -> (usize, usize) {
        match self {
            Self::Swap(first, second)
            | Self::Insertion(first, second)
            | Self::Reversal(first, second)
            | Self::Exchange(first, second) => (first.into(), second.into()),
            Self::Shift { first, end, .. } => (first.into(), usize::from(end) - 1),
            Self::Flip(bit) => (bit as usize, bit as usize),
            Self::FlipWithin { bit: position, .. }
            | Self::Assign { position, .. }
            | Self::Raise { position, .. }
            | Self::Lower { position, .. } => (position.into(), position.into()),
        }
    }

    #[inline]
    pub fn apply<T: Entry>(self, genes: &mut [T]) {
        let (first, second) = self.positions();
        match self {
            Self::Swap(..) | Self::Exchange(..) => genes.swap(first, second),
            Self::Insertion(..) if first < second => genes[first..=second].rotate_left(1),
            Self::Insertion(..) => genes[second..=first].rotate_right(1),
            Self::Reversal(..) => genes[first..=second].reverse(),
            Self::Shift { middle, .. } => {
                genes[first..=second].rotate_left(usize::from(middle) - first);
            }
            _ => genes[first] = self.new_gene(genes).into(),
        }
    }

    /// The gene at the move's first position after it, for a move that changes one position.
    #[inline]
    pub fn new_gene<T: Entry>(self, genes: &[T]) -> Gene {
        let gene = genes[self.positions().0].into() as Gene;
        let changed = match self {
            Self::Flip(_) => Some(gene ^ 1),
            Self::FlipWithin { least, most, .. } => {
                let ones: i64 = genes.iter().map(|&gene| gene.into()).sum();
                let is_allowed = if gene == 1 { ones > least.into() } else { ones < most.into() };
                is_allowed.then_some(gene ^ 1)
            }
            Self::Assign { value, .. } => Some(value),
            Self::Raise { power, highest, .. } => {
                gene.checked_add(1 << power).filter(|&raised| raised <= highest)
            }
            Self::Lower { power, .. } => gene.checked_sub(1 << power),
            _ => None,
        };
        changed.unwrap_or(gene)
    }

    /// Whether the move would leave `genes` as they are.
    #[inline]
    pub fn is_idle<T: Entry>(self, genes: &[T]) -> bool {
        match self {
            Self::Swap(..) | Self::Insertion(..) | Self::Reversal(..) | Self::Flip(_) => false,
            Self::Shift { .. } => false,
            Self::Exchange(first, second) => genes[first as usize] == genes[second as usize],
            _ => genes[self.positions().0] == self.new_gene(genes).into(),
        }
    }

    /// Drops the moves that would leave `genes` as they are.
    pub fn drop_idle<T: Entry>(steps: &mut Vec<Self>, genes: &[T]) {
        // Half of all exchanges are idle, so a branch would mispredict.
        let mut kept = 0;
        for at in 0..steps.len() {
            steps[kept] = steps[at];
            kept += usize::from(!steps[at].is_idle(genes));
        }
        steps.truncate(kept);
    }
}
