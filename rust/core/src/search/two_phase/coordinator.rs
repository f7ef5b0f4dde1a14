//! Plans each round and merges what it finds.

use std::sync::{PoisonError, RwLock};

use super::allocation::{Allocation, Phase};
use super::hypervolume_estimate::HypervolumeEstimate;
use super::normalisation::Normalisation;
use super::operator_selection::OperatorSelection;
use super::params::PARAMS;
use super::schedule::{RoundPlan, plan_round};
use super::settings::TwoPhase;
use super::task::{Report, SharedState, Task, Work};
use super::thinning::thin;
use super::weights::WeightSelection;
use super::worker::Worker;
use crate::archive::Key;
use crate::run::{Budget, RunningTasks, Snapshot, StopReason, with_workers};
use crate::search::{Search, Stats};

pub fn run(settings: &TwoPhase, search: &mut Search) -> Stats {
    let (problem, kernel) = (search.problem, search.kernel);
    let cancel = search.meter.cancel().clone();
    let normalisation = begin(search);
    let shared = RwLock::new(SharedState {
        front: search.front.empty_like(),
        hypervolume: HypervolumeEstimate::new(normalisation.clone(), &mut search.rng),
        normalisation,
        operators: OperatorSelection::new(problem.space()),
        running: RunningTasks::default(),
    });
    let read = || shared.read().unwrap_or_else(PoisonError::into_inner);
    let write = || shared.write().unwrap_or_else(PoisonError::into_inner);
    let mut coordinator = Coordinator::new(settings, search);
    with_workers(
        search.threads,
        || Worker::new(problem, kernel, &cancel),
        |worker, task| worker.work(settings, &read(), task),
        |do_all| {
            let has_moves = problem.space().move_count() > 0;
            while search.may_restart() && has_moves && !search.meter.is_spent() {
                let tasks = coordinator.plan(search, &read().normalisation);
                if tasks.is_empty() {
                    search.meter.stop(StopReason::Converged);
                }
                // The front is lent to the workers for the round.
                std::mem::swap(&mut search.front, &mut write().front);
                let reports = do_all(tasks);
                std::mem::swap(&mut search.front, &mut write().front);
                for report in reports {
                    coordinator.merge(report, search, &mut write());
                }
                coordinator.rescale_and_thin(search, &mut write());
                search.observe();
            }
        },
    );
    vec![
        ("restarts", search.meter.restarts() as f64),
        ("weighted_share", coordinator.allocation.weighted_share()),
        ("thinned", (coordinator.thinned as u64 + search.front.overflows()) as f64),
    ]
}

/// Fills the front with the given starts and a few constructed solutions, and returns their scale.
fn begin(search: &mut Search) -> Normalisation {
    let (problem, objectives) = (search.problem, search.problem.objectives());
    search.admit_starts();
    let genes: Vec<_> =
        (0..PARAMS.front.first_sample).flat_map(|_| problem.construct(&mut search.rng)).collect();
    let costs = search.evaluate_all(&genes);
    let sample = costs.chunks(objectives.len());
    for (genes, costs) in genes.chunks(problem.space().size()).zip(sample.clone()) {
        search.front.offer(costs, || genes.into());
    }
    search.observe();
    Normalisation::of(objectives, sample.chain(search.front.points()), None)
}

struct Coordinator<'a> {
    settings: &'a TwoPhase,
    /// Members whose neighbours have not been explored, and some that have been evicted.
    unexplored: Vec<Key>,
    weights: WeightSelection,
    allocation: Allocation,
    thinned: usize,
    /// When the last of the tasks that have been merged ended, in the run's seconds.
    merged_until: f64,
}

impl<'a> Coordinator<'a> {
    fn new(settings: &'a TwoPhase, search: &Search) -> Self {
        Self {
            settings,
            unexplored: (0..search.front.len()).map(|at| search.front.key(at)).collect(),
            weights: WeightSelection::new(search.front.objectives()),
            allocation: Allocation::new(
                search.front.objectives(),
                search.problem.pareto_search(search.kernel).is_some(),
            ),
            thinned: 0,
            merged_until: 0.0,
        }
    }

    /// The next round's tasks; none if there is nothing left to do.
    fn plan(&mut self, search: &mut Search, normalisation: &Normalisation) -> Vec<Task> {
        let RoundPlan { tasks, slice, long_slice, progress } = plan_round(search);
        self.unexplored.retain(|&key| search.front.contains(key));
        let phases: Vec<Phase> = (0..tasks).filter_map(|_| self.next_phase(progress)).collect();
        let pareto_tasks = phases.iter().filter(|&&phase| phase == Phase::Pareto).count();
        if pareto_tasks > 1 {
            // Each gets a stretch of the front to itself.
            let first_cost = |&key: &Key| search.front.get(key).map(|(costs, _)| costs[0]);
            self.unexplored.sort_by_cached_key(first_cost);
        }
        let stretch = self.unexplored.len().div_ceil(pareto_tasks.max(1));
        let budget = Budget {
            evaluations: Some(search.meter.evaluations_left() / phases.len().max(1) as u64),
            seconds: search.meter.seconds_left(),
            ..Budget::default()
        };
        let traced_from = (PARAMS.rounds.traced_share * search.meter.evaluations() as f64) as u64;
        let task = |phase| {
            let is_opening =
                phase == Phase::Weighted && self.weights.chosen < PARAMS.rounds.opening_tasks;
            let work = match phase {
                Phase::Weighted => {
                    Work::Weighted(self.weights.next(&search.front, normalisation, &mut search.rng))
                }
                Phase::Pareto => {
                    let start = self.unexplored.len().saturating_sub(stretch);
                    Work::Pareto { unexplored: self.unexplored.split_off(start) }
                }
            };
            Task {
                work,
                seed: search.rng.bits(),
                slice,
                long_slice: is_opening.then_some(long_slice),
                budget: budget.clone(),
                traced_from,
            }
        };
        phases.into_iter().map(task).collect()
    }

    fn next_phase(&mut self, progress: f64) -> Option<Phase> {
        let has_pareto_work = self.settings.perturbation || !self.unexplored.is_empty();
        match self.settings.weighted_share {
            Some(share) if progress < share || share == 1.0 => Some(Phase::Weighted),
            Some(_) => has_pareto_work.then_some(Phase::Pareto),
            None if has_pareto_work => Some(self.allocation.next(progress)),
            None => Some(Phase::Weighted),
        }
    }

    /// Takes a task's finds into the front, and credits its phase.
    fn merge(&mut self, report: Report, search: &mut Search, shared: &mut SharedState) {
        let front = &mut search.front;
        // A task's progress comes after that of the tasks before it, which may have ended later.
        let started = search.meter.seconds_at(report.started);
        for snapshot in report.trace.snapshots {
            let evaluations = search.meter.evaluations() + snapshot.evaluations;
            let seconds = (started + snapshot.seconds).max(self.merged_until);
            search.trace.include(Snapshot { evaluations, seconds, ..snapshot }, front);
        }
        self.merged_until = self.merged_until.max(search.meter.seconds_at(report.ended));
        search.meter.charge(report.evaluations);
        let entries_before = front.entries();
        for find in report.finds {
            let key = front.offer(&find.costs, || find.genes);
            self.unexplored.extend(key.filter(|_| !find.is_explored));
        }
        let (evaluations, seconds) = (search.meter.evaluations(), self.merged_until);
        search.trace.include(Snapshot { evaluations, seconds, costs: vec![] }, front);
        let renewal = (front.entries() - entries_before) as f64 / front.len() as f64;
        let added_volume = shared.hypervolume.extend(&report.ray_lengths).min(1.0);
        match report.remaining {
            Work::Weighted(scalarisation) => {
                self.allocation.record(Phase::Weighted, added_volume, renewal, report.cost);
                self.weights.record_end(scalarisation);
                shared.operators = report.operators;
            }
            Work::Pareto { unexplored } => {
                self.allocation.record(Phase::Pareto, added_volume, renewal, report.cost);
                self.unexplored.extend(unexplored);
            }
        }
    }

    fn rescale_and_thin(&mut self, search: &mut Search, shared: &mut SharedState) {
        let capacity = self.settings.capacity.unwrap_or_else(|| default_capacity(search));
        let (front, objectives) = (&mut search.front, search.problem.objectives());
        shared.normalisation =
            Normalisation::of(objectives, front.points(), Some(&shared.normalisation));
        if front.len() > capacity {
            self.thinned += thin(front, capacity, &shared.normalisation);
        }
        shared.hypervolume.follow(&shared.normalisation, front.points());
    }
}

fn default_capacity(search: &Search) -> usize {
    let params = PARAMS.front;
    let has_few = search.front.objectives() <= params.few_objectives;
    let points = if has_few { params.capacity } else { params.many_objective_capacity };
    let size = search.problem.space().size();
    let genes = if size > params.long_solution { params.most_genes / 2 } else { params.most_genes };
    points.min(genes / size).max(params.least_capacity_per_objective * search.front.objectives())
}
