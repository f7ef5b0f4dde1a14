//! The edges out of a city that can be among its cheapest under some weights.
//!
//! An edge that `k` others cover is never needed among the `k` cheapest. The rest are the k-skyband
//! (Papadias, Tao, Fu and Seeger, "Progressive skyline computation in database systems", 2005).

use std::sync::OnceLock;

use super::edges::Edges;
use super::params::PARAMS;
use crate::pareto::{Cost, covers};
use crate::space::Gene;

/// Each is found when it is first wanted, since all together take time in the square of the size.
pub(super) struct Skybands(Vec<OnceLock<Box<[Gene]>>>);

impl Skybands {
    pub fn new(size: usize) -> Self {
        Self(vec![OnceLock::new(); size])
    }

    /// The cities at the other ends of the edges.
    pub fn of(&self, edges: &Edges, city: Gene) -> &[Gene] {
        self.0[city as usize].get_or_init(|| skyband(edges, city).into())
    }
}

fn skyband(edges: &Edges, city: Gene) -> Vec<Gene> {
    let (depth, objectives) = (PARAMS.candidates.nearest, edges.objectives());
    // Counting on from the city itself spreads ties, which would otherwise all go to city 0.
    let others: Vec<Gene> = (city + 1..edges.size as Gene).chain(0..city).collect();
    if others.len() <= depth {
        return others;
    }
    let mut rows = Vec::with_capacity(others.len() * objectives);
    for &other in &others {
        edges.each(city, other, |_, cost| rows.push(cost));
    }
    let row = |index: usize| &rows[index * objectives..][..objectives];
    let scales: Vec<f64> = edges.largest.iter().map(|largest| largest.max(1.0).recip()).collect();
    let sum =
        |index| row(index).iter().zip(&scales).map(|(&cost, scale)| cost as f64 * scale).sum();
    let by_sum = |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1));
    let mut ranked: Vec<(f64, usize)> =
        (0..others.len()).map(|index| (sum(index), index)).collect();

    // The cheapest few cover most edges, which spares sorting those.
    let (cheapest, ..) = ranked.select_nth_unstable_by(depth, by_sum);
    let mut kept: Vec<usize> = cheapest.iter().map(|&(_, index)| index).collect();
    kept.sort_unstable();
    let worst = |k: usize| kept.iter().map(|&index| row(index)[k]).max().unwrap_or(0);
    let corner: Vec<Cost> = (0..objectives).map(worst).collect();
    ranked.drain(..depth);
    ranked.retain(|&(_, index)| !covers(&corner, row(index)));
    ranked.sort_unstable_by(by_sum);

    // An edge comes after all that cover it.
    let mut waiting = ranked.into_iter().map(|(_, index)| index);
    while kept.len() < PARAMS.candidates.largest_skyband {
        let Some(index) = waiting.next() else { break };
        let mut covering = kept.iter().filter(|&&other| covers(row(other), row(index)));
        if covering.nth(depth - 1).is_none() {
            kept.push(index);
        }
    }
    // With many objectives hardly any edge is covered, and only each one's own cheapest are added.
    let mut left: Vec<usize> = waiting.collect();
    for k in 0..objectives {
        if left.len() > depth {
            left.select_nth_unstable_by_key(depth, |&index| (row(index)[k], index));
        }
        kept.extend(left.drain(..depth.min(left.len())));
    }
    kept.into_iter().map(|index| others[index]).collect()
}
