//! A solution with all that tells the effect of a flip.

use super::Model;
use super::sparse::Entry;
use crate::random::Rng;
use crate::space::Gene;

/// The weighted sum of the objectives' sums, or of their changes.
#[inline]
pub(super) fn dot(weights: &[f64], sums: &[i64]) -> f64 {
    weights.iter().zip(sums).map(|(weight, &sum)| weight * sum as f64).sum()
}

pub(super) struct State<'a> {
    pub model: &'a Model,
    pub genes: Vec<Gene>,
    pub sums: Vec<i64>,
    /// What each variable adds to each objective when it is 1, given the others.
    effects: Vec<i64>,
    pub activities: Vec<i64>,
    pub violated: Vec<u32>,
    /// Where `violated` lists each row that it has.
    places: Vec<u32>,
}

impl<'a> State<'a> {
    /// At all zeros.
    pub fn new(model: &'a Model) -> Self {
        let rows = model.rows.count();
        let is_violated = |&row: &u32| model.rows.ranges[row as usize].excess(0) != 0;
        let mut state = Self {
            model,
            genes: vec![0; model.size()],
            sums: model.polynomials.constants.clone(),
            effects: model.polynomials.linear.clone(),
            activities: vec![0; rows],
            violated: (0..rows as u32).filter(is_violated).collect(),
            places: vec![0; rows],
        };
        state.forget_order();
        state
    }

    pub fn assign(&mut self, genes: &[Gene]) {
        for (variable, &gene) in genes.iter().enumerate() {
            if self.genes[variable] != gene {
                self.flip(variable);
            }
        }
        self.forget_order();
    }

    /// What a search does from here must not depend on where the state has been.
    fn forget_order(&mut self) {
        self.violated.sort_unstable();
        for (place, &row) in (0..).zip(&self.violated) {
            self.places[row as usize] = place;
        }
    }

    pub fn is_feasible(&self) -> bool {
        self.violated.is_empty()
    }

    /// In quanta.
    pub fn violation(&self) -> i64 {
        let of_row = |row: usize| self.model.rows.violation(row, self.activities[row]);
        self.violated.iter().map(|&row| of_row(row as usize)).sum()
    }

    #[inline]
    pub fn excess(&self, row: usize) -> i64 {
        self.model.rows.ranges[row].excess(self.activities[row])
    }

    /// The change in the variable that a flip would make.
    #[inline]
    pub fn direction(&self, variable: usize) -> i64 {
        1 - 2 * i64::from(self.genes[variable])
    }

    #[inline]
    pub fn effects(&self, variable: usize) -> &[i64] {
        &self.effects[variable * self.sums.len()..][..self.sums.len()]
    }

    /// Adds to `sums` what a flip would.
    #[inline]
    pub fn add_flip(&self, variable: usize, sums: &mut [i64]) {
        let direction = self.direction(variable);
        for (sum, effect) in sums.iter_mut().zip(self.effects(variable)) {
            *sum += direction * effect;
        }
    }

    /// The same, once the other variables `earlier` have flipped.
    #[inline]
    pub fn add_flip_after(&self, variable: usize, earlier: &[u32], sums: &mut [i64]) {
        self.add_flip(variable, sums);
        for (objective, products) in &self.model.polynomials.products {
            for &other in earlier {
                let directions = self.direction(variable) * self.direction(other as usize);
                sums[*objective] += directions * products.get(variable, other as usize);
            }
        }
    }

    /// Writes the sums after flips of different variables.
    #[inline]
    pub fn write_sums_after(&self, flips: &[u32], sums: &mut [i64]) {
        sums.copy_from_slice(&self.sums);
        for (count, &variable) in flips.iter().enumerate() {
            self.add_flip_after(variable as usize, &flips[..count], sums);
        }
    }

    /// Whether all of the variable's rows would be met after a flip.
    #[inline]
    pub fn allows(&self, variable: usize) -> bool {
        let (rows, direction) = (&self.model.rows, self.direction(variable));
        rows.by_variable.line(variable).iter().all(|entry| {
            let row = entry.at as usize;
            rows.ranges[row].excess(self.activities[row] + direction * entry.value) == 0
        })
    }

    /// The same for the flips of two variables.
    pub fn allows_both(&self, first: usize, second: usize) -> bool {
        let rows = &self.model.rows;
        let change = |variable, row| self.direction(variable) * rows.by_variable.get(variable, row);
        let entries = rows.by_variable.line(first).iter().chain(rows.by_variable.line(second));
        entries.map(|entry| entry.at as usize).all(|row| {
            let activity = self.activities[row] + change(first, row) + change(second, row);
            rows.ranges[row].excess(activity) == 0
        })
    }

    /// By how much a flip would lower the rows' violations, each times its weight.
    #[inline]
    pub fn relief(&self, variable: usize, weights: &[f64]) -> f64 {
        let (rows, direction) = (&self.model.rows, self.direction(variable));
        let of_row = |entry: &Entry| {
            let row = entry.at as usize;
            let (range, activity) = (rows.ranges[row], self.activities[row]);
            let fall =
                range.distance(activity) - range.distance(activity + direction * entry.value);
            weights[row] * fall as f64
        };
        rows.by_variable.line(variable).iter().map(of_row).sum()
    }

    /// The flips that move a violated row toward its bounds, from a random one on.
    pub fn helpers<'s>(
        &'s self,
        row: usize,
        rng: &mut Rng,
    ) -> impl Iterator<Item = usize> + use<'s, 'a> {
        let (entries, is_too_high) = (self.model.rows.by_row.line(row), self.excess(row) > 0);
        let (before, after) = entries.split_at(rng.below(entries.len()));
        let helps = move |entry: &&Entry| {
            (self.direction(entry.at as usize) * entry.value < 0) == is_too_high
        };
        after.iter().chain(before).filter(helps).map(|entry| entry.at as usize)
    }

    pub fn flip(&mut self, variable: usize) {
        let (model, direction, count) = (self.model, self.direction(variable), self.sums.len());
        self.genes[variable] ^= 1;
        for (sum, effect) in self.sums.iter_mut().zip(&self.effects[variable * count..]) {
            *sum += direction * effect;
        }
        for (objective, products) in &model.polynomials.products {
            for entry in products.line(variable) {
                self.effects[entry.at as usize * count + objective] += direction * entry.value;
            }
        }
        for entry in model.rows.by_variable.line(variable) {
            let row = entry.at as usize;
            let was_met = self.excess(row) == 0;
            self.activities[row] += direction * entry.value;
            match (was_met, self.excess(row) == 0) {
                (true, false) => {
                    self.places[row] = self.violated.len() as u32;
                    self.violated.push(entry.at);
                }
                (false, true) => {
                    let place = self.places[row];
                    self.violated.swap_remove(place as usize);
                    if let Some(&moved) = self.violated.get(place as usize) {
                        self.places[moved as usize] = place;
                    }
                }
                _ => {}
            }
        }
    }

    pub fn flip_all(&mut self, flips: &[u32]) {
        flips.iter().for_each(|&variable| self.flip(variable as usize));
    }
}
