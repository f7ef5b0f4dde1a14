//! The space of tours, against sets of edges.

use std::collections::BTreeSet;

use paretowalk_core::random::Rng;
use paretowalk_core::space::encoding::{Permutations, Tours};
use paretowalk_core::space::{Encoding, Gene, Kind, Space};
use proptest::prelude::*;

type Edges = BTreeSet<(Gene, Gene)>;

fn edges(tours: Tours, genes: &[Gene]) -> Edges {
    assert_eq!(tours.defect(genes), None);
    let edge = |at: usize| {
        let (a, b) = (genes[at], genes[(at + 1) % genes.len()]);
        if tours.is_symmetric { (a.min(b), a.max(b)) } else { (a, b) }
    };
    (0..genes.len()).map(edge).collect()
}

fn tours(sizes: std::ops::Range<usize>) -> impl Strategy<Value = Tours> {
    (sizes, any::<bool>()).prop_map(|(size, is_symmetric)| Tours { size, is_symmetric })
}

/// Two tours in any form, which may be near or far apart.
fn pair(tours: Tours, rng: &mut Rng) -> [Vec<Gene>; 2] {
    let first = Permutations(tours.size).random_solution(rng);
    let mut second = first.clone();
    Space::tours(tours).mutate(&mut second, rng.below(tours.size), rng);
    second.rotate_left(rng.below(tours.size));
    if rng.chance(0.3) {
        second.reverse();
    }
    [first, second]
}

#[test]
fn enumeration_gives_each_set_of_edges_once() {
    for (size, is_symmetric) in (1..8).flat_map(|size| [(size, false), (size, true)]) {
        let tours = Tours { size, is_symmetric };
        let all = |encoding: &dyn Encoding| {
            let mut genes = encoding.first_solution();
            let mut all = vec![edges(tours, &genes)];
            while encoding.advance(&mut genes) {
                all.push(edges(tours, &genes));
            }
            all
        };
        let expected = BTreeSet::from_iter(all(&Permutations(size)));
        assert_eq!(all(&tours).len(), expected.len());
        assert_eq!(BTreeSet::from_iter(all(&tours)), expected);
        assert_eq!(tours.solution_count(), Some(expected.len() as u64));
        assert_eq!(Space::tours(tours).move_count() > 0, expected.len() > 1);
    }
}

proptest! {
    #![proptest_config(crate::cases(300))]

    #[test]
    fn tours_have_one_normal_form_if_they_have_the_same_edges(tours in tours(1..9), seed: u64) {
        let pair = pair(tours, &mut Rng::new(seed));
        let [first, second] = pair.clone().map(|genes| tours.normal_form(&genes).unwrap_or(genes));
        prop_assert_eq!(edges(tours, &first), edges(tours, &pair[0]));
        prop_assert_eq!(first == second, edges(tours, &pair[0]) == edges(tours, &pair[1]));
    }

    #[test]
    fn the_shifts_are_all_moves_of_up_to_three_cities(tours in tours(4..12), seed: u64) {
        let (space, size) = (Space::tours(tours), tours.size);
        let genes = tours.random_solution(&mut Rng::new(seed));
        let mut expected = BTreeSet::new();
        for (start, length) in (0..size).flat_map(|start| [1, 2, 3].map(|length| (start, length))) {
            let mut turned = genes.clone();
            turned.rotate_left(start);
            let (segment, rest) = turned.split_at(length);
            for place in 1..rest.len() {
                expected.insert(edges(tours, &[&rest[..place], segment, &rest[place..]].concat()));
            }
        }
        let (mut shifted, mut reversed) = (BTreeSet::new(), BTreeSet::new());
        for step in (0..space.move_count()).map(|number| space.numbered_move(number)) {
            let mut neighbour = genes.clone();
            step.apply(&mut neighbour);
            prop_assert_ne!(edges(tours, &neighbour), edges(tours, &genes));
            let set = if step.kind() == Kind::Shift { &mut shifted } else { &mut reversed };
            set.insert(edges(tours, &neighbour));
        }
        prop_assert_eq!(shifted, expected);
        if tours.is_symmetric {
            prop_assert_eq!(reversed.len(), size * (size - 3) / 2);
        }
    }

    #[test]
    fn a_path_keeps_shared_edges_and_gains_one_at_each_step(tours in tours(1..30), seed: u64) {
        let (space, mut rng) = (Space::tours(tours), Rng::new(seed));
        let [mut genes, guide] = pair(tours, &mut rng);
        let paths = space.paths().unwrap();
        let shared = |genes: &[Gene]| &edges(tours, genes) & &edges(tours, &guide);
        let path = paths.path(&genes, &guide, &mut rng);
        prop_assert!(path.len() >= paths.distance(&genes, &guide));
        for step in path {
            let approaches = paths.approaches(&genes, &guide);
            prop_assert!(approaches.contains(&step) && paths.distance(&genes, &guide) > 0);
            for approach in approaches {
                let mut nearer = genes.clone();
                approach.apply(&mut nearer);
                prop_assert!(shared(&nearer).is_superset(&shared(&genes)) && shared(&nearer) != shared(&genes));
            }
            step.apply(&mut genes);
        }
        prop_assert_eq!(edges(tours, &genes), edges(tours, &guide));
        prop_assert_eq!(paths.distance(&genes, &guide), 0);
    }

    #[test]
    fn a_child_has_the_edges_that_its_parents_share(tours in tours(1..30), seed: u64) {
        let mut rng = Rng::new(seed);
        let [first, second] = pair(tours, &mut rng);
        let child = Space::tours(tours).crossover(&first, &second, &mut rng);
        prop_assert_eq!(child.len(), tours.size);
        prop_assert!(edges(tours, &child).is_superset(&(&edges(tours, &first) & &edges(tours, &second))));
    }
}
