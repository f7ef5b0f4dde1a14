//! The spaces that come ready made.

use super::composed::Space;
use super::crossover;
use super::encoding::{BitStrings, Integers, Permutations, Subsets, Tours};
use super::moves::Kind;
use super::neighbourhood::{
    Assignments, Exchanges, Flips, FlipsWithin, Insertions, Neighbourhood, OrOpt, Reversals, Steps,
    Swaps, TwoOpt,
};
use super::paths::{AssignmentPaths, ExchangePaths};
use super::solution::Gene;
use super::tour_crossover;
use crate::Result;
use crate::error::require;

/// The largest size at which the moves of any choice of kinds can be numbered and searched.
const MAX_CHOSEN_SIZE: usize = 10_000;

/// The most values, of all variables together, that may each have a move.
const MAX_ASSIGNMENTS: u64 = 100_000_000;

const FOR_BITS: &[Kind] = &[Kind::Flip, Kind::Exchange];

impl Space {
    /// Permutations in which each element's position matters, as in an assignment.
    pub fn swaps(size: usize) -> Self {
        Self::of_permutations(size, &[Kind::Swap])
    }

    /// Permutations in which the order of the elements matters, as in a schedule.
    pub fn insertions(size: usize) -> Self {
        Self::of_permutations(size, &[Kind::Insertion])
    }

    /// Tours under 2-opt and Or-opt moves. There may be up to 30,000 cities.
    pub fn tours(tours: Tours) -> Self {
        let crossover =
            if tours.is_symmetric { tour_crossover::symmetric } else { tour_crossover::directed };
        Self::new(Box::new(tours), vec![Box::new(TwoOpt(tours)), Box::new(OrOpt(tours))], crossover)
            .with_paths(Box::new(tours))
    }

    /// Bit strings under single flips.
    pub fn flips(size: usize) -> Self {
        Self::of_bits(size, &[Kind::Flip])
    }

    /// Bit strings or permutations with a user's choice of moves.
    ///
    /// Paths and crossover are those of flips on bits. On permutations they are those of swaps if
    /// these come first, and otherwise those of insertions.
    pub fn of_kinds(size: usize, kinds: &[Kind]) -> Result<Self> {
        let space = if kinds.first().is_some_and(|kind| FOR_BITS.contains(kind)) {
            check_choice(size, kinds, FOR_BITS)?;
            Self::of_bits(size, kinds)
        } else {
            check_choice(size, kinds, &[Kind::Swap, Kind::Insertion, Kind::Reversal])?;
            Self::of_permutations(size, kinds)
        };
        Ok(space.always_drawing_its_neighbourhood())
    }

    /// Bit strings with a limited number of ones, under flips, exchanges or both.
    pub fn of_subsets(subsets: Subsets, kinds: &[Kind]) -> Result<Self> {
        let Subsets { size, least, most } = subsets;
        check_choice(size, kinds, FOR_BITS)?;
        require!(least <= most && most <= size, "the number of ones must be from 0 to {size}");
        require!(
            least < most || !kinds.contains(&Kind::Flip),
            "no flip keeps exactly {least} ones; use exchanges"
        );
        let neighbourhood = |kind: &Kind| -> Box<dyn Neighbourhood> {
            match kind {
                Kind::Flip => Box::new(FlipsWithin { size, least, most }),
                _ => Box::new(Exchanges(size)),
            }
        };
        let neighbourhoods = kinds.iter().map(neighbourhood).collect();
        let space = Self::new(Box::new(subsets), neighbourhoods, crossover::subset);
        Ok(space.with_paths(Box::new(ExchangePaths)))
    }

    /// Integers under steps, assignments and, if all have the same bound, exchanges.
    pub fn of_integers(integers: Integers, kinds: &[Kind]) -> Result<Self> {
        let highest = &integers.highest;
        check_choice(highest.len(), kinds, &[Kind::Step, Kind::Assign, Kind::Exchange])?;
        require!(
            !kinds.contains(&Kind::Exchange) || highest.iter().all(|&top| top == highest[0]),
            "exchanges need the same bounds on every variable"
        );
        let values: u64 = highest.iter().map(|&top: &Gene| u64::from(top) + 1).sum();
        require!(
            !kinds.contains(&Kind::Assign) || values <= MAX_ASSIGNMENTS,
            "the variables have {values} values in all, and assignments allow {MAX_ASSIGNMENTS}"
        );
        let neighbourhood = |kind: &Kind| -> Box<dyn Neighbourhood> {
            match kind {
                Kind::Step => Box::new(Steps::new(highest)),
                Kind::Assign => Box::new(Assignments::new(highest)),
                _ => Box::new(Exchanges(highest.len())),
            }
        };
        let neighbourhoods = kinds.iter().map(neighbourhood).collect();
        let space = Self::new(Box::new(integers), neighbourhoods, crossover::uniform);
        Ok(space.with_paths(Box::new(AssignmentPaths)))
    }

    fn of_bits(size: usize, kinds: &[Kind]) -> Self {
        let neighbourhood = |kind: &Kind| -> Box<dyn Neighbourhood> {
            match kind {
                Kind::Flip => Box::new(Flips(size)),
                _ => Box::new(Exchanges(size)),
            }
        };
        let neighbourhoods = kinds.iter().map(neighbourhood).collect();
        Self::new(Box::new(BitStrings(size)), neighbourhoods, crossover::two_point)
            .with_paths(Box::new(Flips(size)))
    }

    fn of_permutations(size: usize, kinds: &[Kind]) -> Self {
        let neighbourhood = |kind: &Kind| -> Box<dyn Neighbourhood> {
            match kind {
                Kind::Swap => Box::new(Swaps(size)),
                Kind::Insertion => Box::new(Insertions(size)),
                _ => Box::new(Reversals(size)),
            }
        };
        let neighbourhoods = kinds.iter().map(neighbourhood).collect();
        let encoding = Box::new(Permutations(size));
        if kinds[0] == Kind::Swap {
            Self::new(encoding, neighbourhoods, crossover::cycle).with_paths(Box::new(Swaps(size)))
        } else {
            Self::new(encoding, neighbourhoods, crossover::order)
                .with_paths(Box::new(Insertions(size)))
        }
    }
}

fn check_choice(size: usize, kinds: &[Kind], allowed: &[Kind]) -> Result<()> {
    require!(
        (1..=MAX_CHOSEN_SIZE).contains(&size),
        "the size must be from 1 to {MAX_CHOSEN_SIZE}, not {size}"
    );
    let fits = |at: usize| allowed.contains(&kinds[at]) && !kinds[..at].contains(&kinds[at]);
    require!(
        !kinds.is_empty() && (0..kinds.len()).all(fits),
        "a neighbourhood needs distinct kinds of move, all for the same kind of solution"
    );
    Ok(())
}
