//! The edges out of a city that can be among its cheapest under some weights.
//!
//! An edge that `k` others cover is never needed among the `k` cheapest. The rest are the k-skyband
//! (Papadias, Tao, Fu and Seeger, "Progressive skyline computation in database systems", 2005).

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::edges::Edges;
use super::params::PARAMS;
use crate::pareto::{Cost, covers};
use crate::problem::Host;
use crate::space::Gene;

/// They are found when first wanted, since that takes time in the square of the size.
pub(super) struct Skybands {
    by_city: Vec<OnceLock<Box<[Gene]>>>,
    /// The first city that no thread has taken up.
    next: AtomicUsize,
}

impl Skybands {
    pub fn new(size: usize) -> Self {
        Self { by_city: vec![OnceLock::new(); size], next: AtomicUsize::new(0) }
    }

    /// Takes a share of the work on those that are missing. `None` if the run ends first.
    pub fn prepare(&self, edges: &Edges, host: &mut dyn Host) -> Option<()> {
        while self.next.load(Relaxed) < edges.size {
            host.charge(0).then_some(())?;
            let city = self.next.fetch_add(1, Relaxed).min(edges.size - 1);
            self.of(edges, city as Gene);
        }
        Some(())
    }

    /// The cities at the other ends of the edges.
    pub fn of(&self, edges: &Edges, city: Gene) -> &[Gene] {
        self.by_city[city as usize].get_or_init(|| skyband(edges, city).into())
    }
}

/// The edges out of a city that survive a first, quick look, by rising sum of their scaled costs.
struct Shortlist {
    cities: Vec<Gene>,
    /// A row for each.
    costs: Vec<Cost>,
}

/// The `depth` cheapest edges by that sum together cover most others, which spares sorting those.
fn shortlist(edges: &Edges, city: Gene, depth: usize) -> Shortlist {
    let rows: Vec<Vec<Cost>> = (0..edges.objectives()).map(|k| edges.row(k, city)).collect();
    let mut sums = vec![0.0; edges.size];
    for (row, largest) in rows.iter().zip(&edges.largest) {
        let scale = largest.max(1.0).recip();
        sums.iter_mut().zip(row).for_each(|(sum, &cost)| *sum += cost as f64 * scale);
    }
    // Counting on from the city itself spreads ties, which would otherwise all go to city 0.
    let others = (city as usize + 1..edges.size).chain(0..city as usize);
    let mut cheapest: Vec<usize> = vec![];
    let mut limit = f64::INFINITY;
    others.clone().for_each(|other| {
        if sums[other] < limit {
            cheapest.insert(cheapest.partition_point(|&kept| sums[kept] <= sums[other]), other);
            cheapest.truncate(depth);
            limit = cheapest.get(depth - 1).map_or(limit, |&last| sums[last]);
        }
    });
    let mut is_open = vec![false; edges.size];
    for row in &rows {
        let corner = cheapest.iter().map(|&other| row[other]).max().unwrap_or(0);
        is_open.iter_mut().zip(row).for_each(|(is_open, &cost)| *is_open |= cost < corner);
    }
    cheapest.iter().for_each(|&other| is_open[other] = true);
    let mut open: Vec<(f64, usize)> =
        others.filter(|&other| is_open[other]).map(|other| (sums[other], other)).collect();
    open.sort_by(|a, b| a.0.total_cmp(&b.0));
    Shortlist {
        cities: open.iter().map(|&(_, other)| other as Gene).collect(),
        costs: open.iter().flat_map(|&(_, other)| rows.iter().map(move |row| row[other])).collect(),
    }
}

fn skyband(edges: &Edges, city: Gene) -> Vec<Gene> {
    let (depth, objectives) = (PARAMS.candidates.nearest, edges.objectives());
    let Shortlist { cities, costs } = shortlist(edges, city, depth);
    let row = |index: usize| &costs[index * objectives..][..objectives];
    let mut kept = vec![];
    // An edge comes after all that cover it.
    let mut waiting = 0..cities.len();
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
    kept.into_iter().map(|index| cities[index]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Rng;

    #[test]
    fn a_skyband_holds_the_cheapest_edges_under_any_weights() {
        let (size, mut rng) = (150, Rng::new(1));
        for (objectives, span) in [(1, 1_000), (2, 4), (2, 1_000), (3, 1_000)] {
            let entries: Vec<Cost> =
                (0..objectives * size * size).map(|_| rng.below(span) as Cost).collect();
            let edges = Edges::whole(size, &entries).unwrap();
            for city in 0..size as Gene {
                let weights: Vec<Cost> = (0..objectives).map(|_| rng.below(5) as Cost).collect();
                let cheapest = |others: Vec<Gene>| {
                    let mut sums = vec![0; others.len()];
                    for (sum, other) in sums.iter_mut().zip(others) {
                        edges.each(city, other, |k, cost| *sum += weights[k] * cost);
                    }
                    sums.sort_unstable();
                    sums[..PARAMS.candidates.nearest].to_vec()
                };
                let all = (0..size as Gene).filter(|&other| other != city).collect();
                assert_eq!(cheapest(skyband(&edges, city)), cheapest(all));
            }
        }
    }
}
