//! Flips of several variables that products tie together, for models without rows.
//!
//! In a sparse model such as a cut, one of them alone is often dear while the cluster is cheap.

use super::goal::Goal;
use super::params::PARAMS;
use super::state::State;
use crate::random::Rng;
use crate::space::Gene;

/// Shows the goal each stage of a cluster that grows from a random variable, up to `most` flips.
pub(super) fn grow(state: &mut State, most: usize, goal: &mut impl Goal) {
    let mut flips = vec![goal.host().rng().below(state.genes.len()) as u32];
    let mut sums = state.sums.clone();
    state.add_flip(flips[0] as usize, &mut sums);
    for _ in 1..most {
        let rng = goal.host().rng();
        let drawn = if rng.chance(PARAMS.clusters.leap_chance) {
            Some(rng.below(state.genes.len()) as u32)
        } else {
            partner(state, flips[rng.below(flips.len())], rng)
        };
        let Some(next) = drawn.filter(|next| !flips.contains(next)) else { continue };
        state.add_flip_after(next as usize, &flips, &mut sums);
        flips.push(next);
        show(state, &flips, &sums, goal);
    }
}

fn partner(state: &State, variable: u32, rng: &mut Rng) -> Option<u32> {
    let products = &state.model.polynomials.products;
    let line = products.get(rng.below(products.len()))?.1.line(variable as usize);
    Some(line.get(rng.below(line.len()))?.at)
}

/// Shows the goal the state with one or two of the clusters in which `mate` differs. No product
/// joins two of those, so their changes add up. Returns how many solutions it looked at.
pub(super) fn recombine(
    state: &mut State,
    mate: &[Gene],
    most: usize,
    goal: &mut impl Goal,
) -> u64 {
    let clusters = differing_clusters(state, mate, most);
    let change = |flips: &Vec<u32>| {
        state.flip_all(flips);
        let mut change = state.sums.clone();
        state.flip_all(flips);
        change.iter_mut().zip(&state.sums).for_each(|(after, before)| *after -= before);
        change
    };
    let changes: Vec<Vec<i64>> = clusters.iter().map(change).collect();
    let (mut sums, mut flips) = (vec![], vec![]);
    for last in 0..clusters.len() {
        for first in 0..=last {
            sums.clone_from(&state.sums);
            flips.clear();
            for &at in &[last, first][..1 + usize::from(first < last)] {
                sums.iter_mut().zip(&changes[at]).for_each(|(sum, change)| *sum += change);
                flips.extend(&clusters[at]);
            }
            show(state, &flips, &sums, goal);
        }
    }
    (mate.len() + clusters.len().pow(2) / 2) as u64
}

/// Up to `most` of them.
fn differing_clusters(state: &State, mate: &[Gene], most: usize) -> Vec<Vec<u32>> {
    let mut is_left: Vec<bool> = state.genes.iter().zip(mate).map(|(a, b)| a != b).collect();
    let mut clusters = vec![];
    for first in 0..mate.len() {
        if clusters.len() == most || !std::mem::take(&mut is_left[first]) {
            continue;
        }
        let (mut cluster, mut next) = (vec![first as u32], 0);
        while let Some(&member) = cluster.get(next) {
            for (_, products) in &state.model.polynomials.products {
                let partners = products.line(member as usize).iter().map(|entry| entry.at);
                cluster.extend(partners.filter(|&at| std::mem::take(&mut is_left[at as usize])));
            }
            next += 1;
        }
        clusters.push(cluster);
    }
    clusters
}

#[inline]
fn show(state: &mut State, flips: &[u32], sums: &[i64], goal: &mut impl Goal) {
    if goal.wants(sums) {
        state.flip_all(flips);
        goal.take(state, flips);
        state.flip_all(flips);
    }
}
