//! A task of the Pareto phase: anytime Pareto local search on a private copy of the front.

use super::params::PARAMS;
use super::perturbation::Perturbation;
use super::settings::TwoPhase;
use super::task::{Find, SharedState};
use super::working_set::WorkingSet;
use crate::archive::Key;
use crate::problem::Centre;
use crate::run::TimeSlice;
use crate::search::Search;
use crate::search::agenda::Agenda;
use crate::search::explore::{Exploration, Explorer, ScanOrder};

/// Explores the members on the `agenda` and what they lead to. Returns the finds, and those of the
/// members that it did not reach.
pub fn run(
    settings: &TwoPhase,
    search: &mut Search,
    shared: &SharedState,
    agenda: Agenda,
    mut slice: TimeSlice,
) -> (Vec<Find>, Vec<Key>) {
    let mut explorer = Explorer::new(Exploration::Best, ScanOrder::Fixed, search);
    let mut neighbourhoods = shared.operators.all();
    let may_focus = neighbourhoods.len() > 1 && settings.perturbation;
    if may_focus && search.rng.chance(PARAMS.operators.focus_chance) {
        neighbourhoods = shared.operators.worthwhile();
    }
    let mut set = WorkingSet::new(&shared.front, agenda);
    // The scanner's state at the last solution, which is often near the next.
    let mut last_trail = None;
    loop {
        let next = set.agenda.next(&set.archive, search.problem.objectives(), &mut search.rng);
        if let Some((key, (genes, costs))) = next.and_then(|key| Some((key, set.member(key)?))) {
            let node = set.archive.get_mut(key).and_then(|(_, node)| node.as_mut());
            let own_trail = node.and_then(|node| node.trail.take());
            search.scanner.recentre(own_trail.or(last_trail.take()));
            let centre = Centre { genes: &genes, costs: &costs };
            for numbers in &neighbourhoods {
                explorer.ranks = numbers.clone();
                explorer.explore(search, centre, &mut set.archive, &mut set.agenda.waiting);
            }
            last_trail = search.scanner.trail();
        } else if settings.perturbation {
            let perturbation = Perturbation {
                search,
                set: &mut set,
                normalisation: &shared.normalisation,
                neighbourhoods: &neighbourhoods,
                last_trail: &mut last_trail,
            };
            perturbation.run(&slice);
        } else {
            break;
        }
        search.trace.observe(&search.meter, &search.front, &set.archive);
        if slice.is_over(&mut search.meter) {
            break;
        }
    }
    set.conclude()
}
