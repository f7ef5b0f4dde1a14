//! Compound moves: a few related flips that break rows, and every cheap way of mending those.
//!
//! Mending is a depth-first search. It branches on the flips that help one violated row, which may
//! break others in turn, as in an ejection chain. A branch is cut once its weighted sum, with each
//! violation at its price, passes the goal's allowance. On an assignment this follows alternating
//! cycles, and on a cover it replaces some sets by others.

use super::goal::Goal;
use super::params::{PARAMS, Reach};
use super::prices::Prices;
use super::shortlists::Shortlists;
use super::state::State;
use crate::random::Rng;

/// What is kept between searches.
#[derive(Default)]
pub(super) struct Chains {
    pub shortlists: Shortlists,
    /// The variables that the branch has flipped or ruled out, as flags and in order.
    is_fixed: Vec<bool>,
    fixed: Vec<u32>,
    path: Vec<u32>,
    sums: Vec<i64>,
}

impl Chains {
    pub fn centre_on(&mut self, state: &State, prices: &Prices) {
        self.shortlists.centre_on(state, prices);
        self.is_fixed.resize(state.genes.len(), false);
    }

    /// Shows the goal what the flips `openers` lead to, and returns how many flips it looked at.
    /// The state must be at the centre, and feasible.
    pub fn search(
        &mut self,
        state: &mut State,
        prices: &Prices,
        openers: &[u32],
        reach: Reach,
        goal: &mut impl Goal,
    ) -> u64 {
        let Some((&last, earlier)) = openers.split_last() else { return 0 };
        let mut value = 0.0;
        for &variable in openers {
            self.fix(variable);
        }
        for &variable in earlier {
            value += prices.change(state, variable as usize).value;
            state.flip(variable as usize);
        }
        earlier.clone_into(&mut self.path);
        let longest = openers.len() * (1 + reach.flips_per_opener);
        let mut tree = Tree { chains: self, state, prices, goal, longest, looks: 0, reach };
        tree.try_flip(last, value);
        let looks = tree.looks;
        state.flip_all(earlier);
        self.release(0);
        looks + earlier.len() as u64
    }

    fn fix(&mut self, variable: u32) {
        self.is_fixed[variable as usize] = true;
        self.fixed.push(variable);
    }

    fn release(&mut self, kept: usize) {
        for variable in self.fixed.drain(kept..) {
            self.is_fixed[variable as usize] = false;
        }
    }

    /// Draws up to `count` different flips that a compound move may well have together.
    ///
    /// The first lowers the weighted sum, if the draws find such a one. Each later one makes room
    /// for a flip that would mend a row of an earlier one.
    pub fn draw_openers(
        &mut self,
        state: &State,
        prices: &Prices,
        count: usize,
        openers: &mut Vec<u32>,
        rng: &mut Rng,
    ) {
        let params = PARAMS.chains;
        let is_gainful = |variable: u32| prices.plain_flip(state, variable as usize) <= 0.0;
        let draws = (0..params.first_draws).map(|_| rng.below(state.genes.len()) as u32);
        let gainful = draws.filter(|&variable| is_gainful(variable)).take(params.tournament);
        let cost = |variable: &u32| self.shortlists.costs[*variable as usize];
        let first = gainful.min_by(|a, b| cost(a).total_cmp(&cost(b)));
        openers.clear();
        openers.push(first.unwrap_or_else(|| rng.below(state.genes.len()) as u32));
        for _ in 0..params.draws_per_opener * (count - 1) {
            let earlier = openers[rng.below(openers.len())];
            let mender = self.counterpart(state, earlier, rng);
            let next = mender.and_then(|mender| self.counterpart(state, mender, rng));
            openers.extend(next.filter(|next| !openers.contains(next)));
            if openers.len() == count {
                return;
            }
        }
    }

    /// A cheap flip that moves a random row of the variable the other way.
    fn counterpart(&mut self, state: &State, variable: u32, rng: &mut Rng) -> Option<u32> {
        let column = state.model.rows.by_variable.line(variable as usize);
        let entry = column.get(rng.below(column.len()))?;
        let lowers = state.direction(variable as usize) * entry.value < 0;
        let number = self.shortlists.prepare(state, entry.at as usize, lowers);
        let list = self.shortlists.list(number);
        let rank = libm::pow(1.0 + list.len() as f64, rng.unit()) as usize - 1;
        Some(list.get(rank)?.variable)
    }
}

struct Tree<'a, 'm, G> {
    chains: &'a mut Chains,
    state: &'a mut State<'m>,
    prices: &'a Prices,
    goal: &'a mut G,
    /// The most flips in a move.
    longest: usize,
    looks: u64,
    reach: Reach,
}

impl<G: Goal> Tree<'_, '_, G> {
    /// `value` is that of the path so far.
    fn try_flip(&mut self, variable: u32, value: f64) {
        let (at, state) = (variable as usize, &mut *self.state);
        let change = self.prices.change(state, at);
        self.looks += 1;
        self.chains.path.push(variable);
        if state.violated.len() as isize + change.violated == 0 {
            self.chains.sums.clone_from(&state.sums);
            state.add_flip(at, &mut self.chains.sums);
            if self.goal.wants(&self.chains.sums) {
                state.flip(at);
                self.goal.take(state, &self.chains.path);
                state.flip(at);
            }
        } else if self.chains.path.len() < self.longest
            && value + change.value <= self.goal.allowance()
        {
            state.flip(at);
            self.mend(value + change.value);
            self.state.flip(at);
        }
        self.chains.path.pop();
    }

    fn mend(&mut self, value: f64) {
        let Some(number) = self.shortest_list(self.goal.allowance() - value) else { return };
        let kept = self.chains.fixed.len();
        for rank in 0..self.chains.shortlists.list(number).len() {
            let flip = self.chains.shortlists.list(number)[rank];
            if value + flip.cost > self.goal.allowance() || self.looks >= self.reach.looks {
                break;
            }
            // It stays fixed for the later branches, which would otherwise repeat this one's moves.
            if !self.chains.is_fixed[flip.variable as usize] {
                self.chains.fix(flip.variable);
                self.try_flip(flip.variable, value);
            }
        }
        self.chains.release(kept);
    }

    /// Of the violated row with the fewest flips within `room`; `None` if one has none.
    fn shortest_list(&mut self, room: f64) -> Option<usize> {
        let Chains { shortlists, is_fixed, .. } = &mut *self.chains;
        let mut shortest = (usize::MAX, 0);
        for &row in self.state.violated.iter().take(PARAMS.chains.compared_rows) {
            let raises = self.state.excess(row as usize) < 0;
            let number = shortlists.prepare(self.state, row as usize, raises);
            let within = shortlists.list(number).iter().take_while(|flip| flip.cost <= room);
            let free = within.filter(|flip| !is_fixed[flip.variable as usize]);
            let count = free.take(shortest.0).count();
            if count == 0 {
                return None;
            }
            if count < shortest.0 {
                shortest = (count, number);
            }
        }
        Some(shortest.1)
    }
}
