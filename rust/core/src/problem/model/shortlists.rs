//! For each row, the flips that raise its activity and those that lower it, cheapest first.

use super::params::PARAMS;
use super::prices::Prices;
use super::state::State;
use crate::random::Rng;

#[derive(Clone, Copy)]
pub(super) struct Flip {
    /// Its reduced cost at the centre.
    pub cost: f64,
    pub variable: u32,
}

/// A list is made when it is first needed, so a search pays only for the rows that it comes to.
#[derive(Default)]
pub(super) struct Shortlists {
    /// Of each variable's flip, at the centre.
    pub costs: Vec<f64>,
    /// Whether each variable is 1 there.
    is_one: Vec<bool>,
    /// Two for each row.
    lists: Vec<Vec<Flip>>,
    is_current: Vec<bool>,
    all: Vec<Flip>,
}

impl Shortlists {
    pub fn centre_on(&mut self, state: &State, prices: &Prices) {
        self.costs.clear();
        self.costs.extend((0..state.genes.len()).map(|at| prices.reduced_flip(state, at)));
        self.is_one.clear();
        self.is_one.extend(state.genes.iter().map(|&gene| gene == 1));
        self.lists.resize(2 * state.activities.len(), vec![]);
        self.is_current.clear();
        self.is_current.resize(self.lists.len(), false);
    }

    /// Follows a centre that has moved by `flips`. A long row's lists are renewed only now and then.
    pub fn follow(&mut self, state: &State, prices: &Prices, flips: &[u32], rng: &mut Rng) {
        let rows = &state.model.rows;
        for variable in flips.iter().map(|&variable| variable as usize) {
            self.is_one[variable] = state.genes[variable] == 1;
            self.costs[variable] = prices.reduced_flip(state, variable);
            for (_, products) in &state.model.polynomials.products {
                for other in products.line(variable).iter().map(|entry| entry.at as usize) {
                    self.costs[other] = prices.reduced_flip(state, other);
                }
            }
            for row in rows.by_variable.line(variable).iter().map(|entry| entry.at as usize) {
                if rng.below(rows.by_row.line(row).len()) < PARAMS.chains.short_row {
                    self.is_current[2 * row..][..2].fill(false);
                }
            }
        }
    }

    /// Makes a list current, and returns its number.
    #[inline]
    pub fn prepare(&mut self, state: &State, row: usize, raises: bool) -> usize {
        let number = 2 * row + usize::from(raises);
        if !std::mem::replace(&mut self.is_current[number], true) {
            self.renew(state, number);
        }
        number
    }

    #[inline]
    pub fn list(&self, number: usize) -> &[Flip] {
        &self.lists[number]
    }

    fn renew(&mut self, state: &State, number: usize) {
        let (length, raises) = (PARAMS.chains.shortlist, number % 2 == 1);
        let order =
            |a: &Flip, b: &Flip| a.cost.total_cmp(&b.cost).then(a.variable.cmp(&b.variable));
        self.all.clear();
        for entry in state.model.rows.by_row.line(number / 2) {
            if ((entry.value > 0) != self.is_one[entry.at as usize]) == raises {
                self.all.push(Flip { cost: self.costs[entry.at as usize], variable: entry.at });
            }
        }
        if self.all.len() > length {
            self.all.select_nth_unstable_by(length, order);
            self.all.truncate(length);
        }
        self.all.sort_unstable_by(order);
        self.lists[number].clone_from(&self.all);
    }
}
