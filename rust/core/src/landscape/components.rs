//! Connectedness, after Paquete and Stuetzle, "Clusters of non-dominated solutions in multiobjective
//! combinatorial optimization".

use std::collections::HashMap;

use crate::problem::check_solutions;
use crate::space::{Gene, Space};
use crate::{Cancel, Result};

/// For each of the solutions laid end to end, the number of its component, where an edge joins two
/// that are at most `distance` moves apart. Components are numbered by their first solution.
pub fn components(
    space: &Space,
    genes: &[Gene],
    distance: usize,
    cancel: &Cancel,
) -> Result<Vec<usize>> {
    let paths = space.paths_for("connected_components")?;
    check_solutions(space, genes, "solution")?;
    let normalise = |genes: &mut [Gene]| {
        if let Some(normal) = space.encoding().normal_form(genes) {
            genes.copy_from_slice(&normal);
        }
    };
    let mut genes = genes.to_vec();
    genes.chunks_exact_mut(space.size()).for_each(normalise);
    let solutions = genes.chunks_exact(space.size());
    let mut labels: HashMap<&[Gene], Option<usize>> =
        solutions.clone().map(|each| (each, None)).collect();
    let mut unreached: Vec<&[Gene]> = labels.keys().copied().collect();
    let is_distance_in_moves = space.kinds().eq([paths.step_kind()]);
    // Looking up every neighbour beats measuring every pair once there are many solutions.
    let by_lookup =
        distance == 1 && ((space.move_count() as usize) < labels.len() || !is_distance_in_moves);
    let mut count = 0;
    for first in solutions.clone() {
        let mut frontier = vec![first];
        let is_new = labels[first].is_none();
        while let Some(solution) = frontier.pop() {
            cancel.check()?;
            let Some(label @ None) = labels.get_mut(solution) else { continue };
            *label = Some(count);
            if by_lookup {
                let mut neighbour = solution.to_vec();
                for number in 0..space.move_count() {
                    neighbour.copy_from_slice(solution);
                    space.numbered_move(number).apply(&mut neighbour);
                    normalise(&mut neighbour);
                    if let Some((&near, None)) = labels.get_key_value(&neighbour[..]) {
                        frontier.push(near);
                    }
                }
            } else {
                frontier.extend(
                    unreached.extract_if(.., |other| paths.distance(solution, other) <= distance),
                );
            }
        }
        count += usize::from(is_new);
    }
    Ok(solutions.filter_map(|solution| labels[solution]).collect())
}
