//! The three Pareto neighbourhood explorations of Drugan and Thierens, "Stochastic Pareto local
//! search", section 3.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Search;
use crate::archive::{Archive, Key};
use crate::pareto::{Cost, covers, dominates};
use crate::problem::{Bound, Candidates, Centre, Halt, Scan, Trail};
use crate::space::{Order, Solution};

/// Neighbours are admitted after each stretch of this many ranks, which bounds the memory that a
/// huge neighbourhood needs. The stretches are the same for every scanner.
pub(super) const STRETCH: u32 = 1 << 20;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Exploration {
    /// Offers every neighbour.
    #[default]
    Best,
    /// Offers neighbours in random order, up to the first that dominates the centre.
    First,
    /// Offers neighbours in random order, up to the first that enters.
    Neutral,
}

/// A member of a local search's working set.
pub(super) struct Node {
    pub genes: Solution,
    /// Held until the node is explored.
    pub trail: Option<Trail>,
}

pub(super) struct Explorer<'a> {
    /// Which neighbours to look at; at first, all.
    pub ranks: Range<u32>,
    halt: Halt,
    order: Order<'a>,
    found: Candidates,
    entrants: Vec<(Cost, usize)>,
}

impl<'a> Explorer<'a> {
    pub fn new(exploration: Exploration, search: &mut Search<'a>) -> Self {
        let space = search.problem.space();
        let (halt, order) = match exploration {
            Exploration::Best => (Halt::Never, Order::natural(space)),
            Exploration::First => (Halt::AtDominating, Order::random(space, &mut search.rng)),
            Exploration::Neutral => (Halt::AtPassing, Order::random(space, &mut search.rng)),
        };
        Self {
            ranks: 0..space.move_count(),
            halt,
            order,
            found: Candidates::new(search.front.objectives()),
            entrants: vec![],
        }
    }

    /// Offers the neighbours of `centre`, a member of `set`, and appends those that entered to
    /// `entered`. The scanner must have been recentred.
    pub fn explore<T: From<Node>>(
        &mut self,
        search: &mut Search,
        centre: Centre,
        set: &mut Archive<T>,
        entered: &mut Vec<Key>,
    ) {
        self.order.redraw(&mut search.rng);
        let limit = self.ranks.end.min(self.ranks.start.saturating_add(search.affordable_moves()));
        let (mut next, mut halted) = (self.ranks.start, false);
        while next < limit && !halted {
            let end = limit.min(next.saturating_add(STRETCH));
            let bound = Bound { corner: centre.costs, staircase: set.staircase() };
            self.found.clear();
            while next < end && !halted {
                let scan =
                    Scan { centre, order: &self.order, ranks: next..end, bound, halt: self.halt };
                let seen = self.found.len();
                let scanned = search.scanner.scan(&scan, &mut self.found);
                let halt = self.halting_rank(seen, centre, set);
                let reached = halt.map_or(scanned, |rank| rank + 1);
                search.meter.charge((reached - next).into());
                next = reached;
                halted = halt.is_some() || (next < limit && search.meter.is_spent());
            }
            admit(search, centre, &self.found, next, set, entered, &mut self.entrants);
        }
    }

    /// The lowest rank at which to stop among the candidates from index `start` on.
    fn halting_rank<T>(&self, start: usize, centre: Centre, set: &Archive<T>) -> Option<u32> {
        let mut lowest = u32::MAX;
        for index in start..self.found.len() {
            let (rank, costs) = (self.found.rank(index), self.found.costs(index));
            let halts = match self.halt {
                Halt::Never => return None,
                Halt::AtDominating => dominates(costs, centre.costs),
                Halt::AtPassing => rank < lowest && !set.covers(costs),
            };
            lowest = if halts { lowest.min(rank) } else { lowest };
        }
        (lowest < u32::MAX).then_some(lowest)
    }
}

/// Leaves `set` as if the candidates ranked below `end` had been offered in turn.
///
/// They are offered by cost instead: none then evicts another, so only those that stay are
/// built, and the set does not depend on how many hopeless ones the scanner let through.
/// `entrants` is scratch space.
pub(super) fn admit<T: From<Node>>(
    search: &Search,
    centre: Centre,
    found: &Candidates,
    end: u32,
    set: &mut Archive<T>,
    entered: &mut Vec<Key>,
    entrants: &mut Vec<(Cost, usize)>,
) {
    let in_range = || (0..found.len()).filter(|&index| found.rank(index) < end);
    let total = |index: &usize| {
        found.costs(*index).iter().fold(0, |sum: Cost, &cost| sum.wrapping_add(cost))
    };
    // Far from a local optimum there are thousands, and the one of least total beats most.
    let Some(pivot) = in_range().min_by_key(total).map(|index| found.costs(index)) else {
        return;
    };
    entrants.clear();
    for index in in_range() {
        let costs = found.costs(index);
        if !dominates(pivot, costs) && !set.covers(costs) {
            entrants.push((costs[0], index));
        }
    }
    entrants.sort_unstable_by(|a, b| {
        let tie = |index| (found.costs(index), found.rank(index));
        a.0.cmp(&b.0).then_with(|| tie(a.1).cmp(&tie(b.1)))
    });
    if set.is_limited() && entrants.len() > 1 {
        // A full set may drop one entrant, and then take another that it dominates.
        drop_covered(entrants, found);
    }
    for &(_, index) in entrants.iter() {
        entered.extend(set.offer(found.costs(index), || {
            let genes = search.neighbour(centre, found.step(index), found.costs(index));
            Node { genes, trail: search.scanner.trail() }.into()
        }));
    }
}

/// Keeps those of the candidates, in lexicographic order, that no earlier one covers.
fn drop_covered(entrants: &mut Vec<(Cost, usize)>, found: &Candidates) {
    if let [(_, first), (_, second)] = entrants[..] {
        entrants.truncate(2 - usize::from(covers(found.costs(first), found.costs(second))));
    } else {
        let mut front = Archive::new(found.costs(0).len());
        entrants.retain(|&(_, index)| front.offer(found.costs(index), || ()).is_some());
    }
}
