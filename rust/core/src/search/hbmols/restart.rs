//! The six ways to build the next population from the front.

use serde::{Deserialize, Serialize};

use super::{Individual, Population};
use crate::pareto::{Cost, dominates};
use crate::search::Search;
use crate::space::{Gene, Solution};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Restart {
    /// Random solutions, then offered every solution inside a path between two members.
    PathAll,
    /// Offered those that no other on the path dominates.
    PathBest,
    /// Offered the middle one.
    PathMiddle,
    /// Offered as many middle ones as the square root of their count.
    PathKMiddle,
    /// Distinct members, each after a tenth as many random moves as it has genes.
    Mutation,
    /// A child from each of as many pairs of members.
    Crossover,
}

impl Restart {
    /// Smaller than `size` only if the budget runs out.
    pub(super) fn populate(self, search: &mut Search, size: usize) -> Population<Individual> {
        let space = search.problem.space();
        let mut population =
            Population::new(search.problem.objectives(), search.meter.cancel().clone());
        let mut parents: Vec<usize> = match self {
            Self::Mutation => search.rng.distinct(search.front.len()).take(size).collect(),
            _ => vec![],
        };
        for count in 0..size {
            if count > 0 && search.meter.is_spent() {
                return population;
            }
            let genes = if let Some(parent) = parents.pop() {
                let mut genes = search.front.member(parent).1.to_vec();
                space.mutate(&mut genes, (space.size() / 10).max(1), &mut search.rng);
                genes
            } else if let Some([first, second]) =
                (self == Self::Crossover).then(|| two_members(search)).flatten()
            {
                space.crossover(&first, &second, &mut search.rng)
            } else {
                space.random_solution(&mut search.rng)
            };
            population.add(&search.evaluate(&genes), Individual::new(genes.into()));
        }
        if !matches!(self, Self::Mutation | Self::Crossover) {
            for (genes, costs) in self.chosen_on_path(search) {
                population.select(&costs, Individual::new(genes.into()));
            }
        }
        population
    }

    fn chosen_on_path(self, search: &mut Search) -> Vec<(Vec<Gene>, Vec<Cost>)> {
        let Some([start, guide]) = two_members(search) else { return vec![] };
        let space = search.problem.space();
        let path = space.path(&start, &guide, &mut search.rng);
        let inside = path.len().saturating_sub(1);
        let count = match self {
            Self::PathMiddle => inside.min(1),
            Self::PathKMiddle => inside.isqrt(),
            _ => inside,
        };
        let first = (inside - count) / 2;
        let (mut genes, mut chosen) = (start.to_vec(), vec![]);
        for (index, &step) in path[..first + count].iter().enumerate() {
            space.apply(step, &mut genes);
            if index >= first && !search.meter.is_spent() {
                chosen.push((genes.clone(), search.evaluate(&genes)));
            }
        }
        if self == Self::PathBest {
            let all: Vec<Vec<Cost>> = chosen.iter().map(|(_, costs)| costs.clone()).collect();
            chosen.retain(|(_, costs)| !all.iter().any(|other| dominates(other, costs)));
        }
        chosen
    }
}

fn two_members(search: &mut Search) -> Option<[Solution; 2]> {
    let pair = (search.front.len() >= 2).then(|| search.rng.pair_below(search.front.len()))?;
    Some([pair.0, pair.1].map(|position| search.front.member(position).1.clone()))
}
