//! Crossover for tours: the child has every edge that its parents share.
//!
//! The shared edges form fragments. These are joined by the parents' other edges where one leads
//! to an unused fragment, and otherwise at random, much as in the edge recombination of Whitley,
//! Starkweather and Fuquay (1989).

use super::encoding::Tours;
use super::encoding::permutation::{inverse, successors};
use super::solution::Gene;
use crate::random::Rng;

pub fn symmetric(first: &[Gene], second: &[Gene], rng: &mut Rng) -> Vec<Gene> {
    recombine(Tours { size: first.len(), is_symmetric: true }, [first, second], rng)
}

pub fn directed(first: &[Gene], second: &[Gene], rng: &mut Rng) -> Vec<Gene> {
    recombine(Tours { size: first.len(), is_symmetric: false }, [first, second], rng)
}

fn recombine(tours: Tours, parents: [&[Gene]; 2], rng: &mut Rng) -> Vec<Gene> {
    // For each parent, the tables of where a city may lead.
    let exits = parents.map(|parent| {
        let onward = successors(parent);
        if tours.is_symmetric { vec![inverse(&onward), onward] } else { vec![onward] }
    });
    let shared = |city: Gene| {
        let in_second = |next: &Gene| exits[1].iter().any(|table| table[city as usize] == *next);
        let in_first = exits[0].iter().map(|table| table[city as usize]);
        in_first.filter(in_second).collect::<Vec<_>>()
    };
    let shared: Vec<Vec<Gene>> = (0..tours.size as Gene).map(shared).collect();
    let mut entrances = vec![0; tours.size];
    for &city in shared.iter().flatten() {
        entrances[city as usize] += 1;
    }
    // A fragment is entered at an end, or at its start if it has a direction.
    let is_end = |city: Gene| entrances[city as usize] < exits[0].len();
    let mut ends: Vec<Gene> = (0..tours.size as Gene).filter(|&city| is_end(city)).collect();
    rng.shuffle(&mut ends);

    let mut is_used = vec![false; tours.size];
    let mut child = Vec::with_capacity(tours.size);
    let mut next = ends.pop().or(Some(0));
    while let Some(city) = next {
        child.push(city);
        is_used[city as usize] = true;
        let is_free = |city: &Gene| !is_used[*city as usize];
        let inherited = |rng: &mut Rng| {
            let all = exits.iter().flatten().map(|table| table[city as usize]);
            let open: Vec<Gene> = all.filter(is_free).filter(|&city| is_end(city)).collect();
            open.get(rng.below(open.len())).copied()
        };
        next = (shared[city as usize].iter().copied().find(is_free))
            .or_else(|| inherited(rng))
            .or_else(|| std::iter::from_fn(|| ends.pop()).find(is_free));
    }
    tours.normalise(&mut child);
    child
}
