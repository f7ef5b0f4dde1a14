//! A thread's state, and the doing of one task.

use std::time::Instant;

use super::guided_task::GuidedTask;
use super::normalisation::Normalisation;
use super::operator_selection::OperatorSelection;
use super::params::PARAMS;
use super::settings::TwoPhase;
use super::task::{Find, Report, SharedState, Task, Work};
use super::weighted_task::WeightedTask;
use super::weights::{self, Scalarisation};
use super::{iterated_local_search, pareto_task};
use crate::archive::Archive;
use crate::pareto::Cost;
use crate::problem::{Host, ParetoSearch, Problem, WeightedSearch};
use crate::random::Rng;
use crate::run::{Conditions, Meter, TimeSlice, Trace};
use crate::search::Search;
use crate::search::agenda::Agenda;
use crate::space::Solution;
use crate::{Cancel, Kernel};

/// Keeps its scanner and the problem's own searches between tasks, since they are dear to set up.
pub struct Worker<'a> {
    search: Search<'a>,
    weighted_search: Option<Box<dyn WeightedSearch + 'a>>,
    pareto_search: Option<Box<dyn ParetoSearch + 'a>>,
}

impl<'a> Worker<'a> {
    pub fn new(problem: &'a dyn Problem, kernel: Kernel, cancel: &Cancel) -> Self {
        let search = Search::new(problem, kernel, &Conditions::default(), 0, cancel);
        Self {
            search,
            weighted_search: problem.weighted_search(kernel),
            pareto_search: problem.pareto_search(kernel),
        }
    }

    pub fn work(&mut self, settings: &TwoPhase, shared: &SharedState, task: Task) -> Report {
        self.search.meter = Meter::start(&task.budget, self.search.meter.cancel());
        self.search.rng = Rng::new(task.seed);
        self.search.trace = Trace::starting_at(task.traced_from);
        let started = Instant::now();
        let mut operators = shared.operators.clone();
        let slice = TimeSlice::start(task.slice, &shared.running);
        let (finds, remaining) = match task.work {
            Work::Weighted(mut scalarisation) => {
                let search = &mut self.search;
                let (front, found) = (&shared.front, Archive::new(shared.front.objectives()));
                let task =
                    WeightedTask { search, slice, long_slice: task.long_slice, front, found };
                let own = self.weighted_search.as_deref_mut();
                let finds =
                    lower(task, own, &mut scalarisation, &shared.normalisation, &mut operators);
                (finds, Work::Weighted(scalarisation))
            }
            Work::Pareto { unexplored } => {
                let (search, agenda) =
                    (&mut self.search, Agenda::new(settings.selection, unexplored));
                let own = self.pareto_search.as_mut().filter(|_| !should_scan(search));
                let (finds, unexplored) = match own {
                    Some(own) => {
                        GuidedTask::new(search, shared, agenda, slice).run(settings, &mut **own)
                    }
                    None => pareto_task::run(settings, search, shared, agenda, slice),
                };
                (finds, Work::Pareto { unexplored })
            }
        };
        let ray_lengths = shared.hypervolume.ray_lengths(finds.iter().map(|find| &find.costs[..]));
        let evaluations = self.search.meter.evaluations();
        let cost = task.slice.used(&self.search.meter);
        let trace = std::mem::take(&mut self.search.trace);
        let ended = Instant::now();
        Report {
            remaining,
            finds,
            ray_lengths,
            operators,
            evaluations,
            trace,
            started,
            ended,
            cost,
        }
    }
}

/// Searches on the weighted sum, and moves its `start` to where the search ended.
fn lower(
    mut task: WeightedTask,
    own: Option<&mut (dyn WeightedSearch + '_)>,
    scalarisation: &mut Scalarisation,
    normalisation: &Normalisation,
    operators: &mut OperatorSelection,
) -> Vec<Find> {
    let (mut genes, weights) = (scalarisation.start.to_vec(), &scalarisation.weights);
    if let Some(own) = own {
        own.improve(&mut genes, weights, &mut task);
        while own.returns_early() && !task.is_slice_over() {
            let sets = [task.front, &task.found];
            let next = weights::drawn(&sets, normalisation, &mut task.search.rng);
            own.improve(&mut next.start.to_vec(), &next.weights, &mut task);
        }
    } else {
        iterated_local_search::improve(&mut genes, weights, operators, &mut task);
    }
    scalarisation.start = genes.into();
    let find = |(costs, genes): (&[Cost], &Solution)| Find {
        genes: genes.clone(),
        costs: costs.to_vec(),
        is_explored: false,
    };
    task.found.in_merge_order().map(find).collect()
}

/// A problem's own search prunes by weighted sums, and so misses points deep in a hollow of the
/// front. Small problems have such points, and neighbourhoods that are quick to scan in full.
fn should_scan(search: &mut Search) -> bool {
    let (params, space) = (PARAMS.tangents, search.problem.space());
    // Flips are few even where the problem is not small.
    let moves = f64::from(space.move_count()).max((space.size() as f64).powi(2) * 2.0);
    search.rng.chance((params.quick_moves / moves).min(params.most_scan_chance))
}
