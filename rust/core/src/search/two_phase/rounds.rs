//! Plans each round and merges what it finds.

use std::sync::{PoisonError, RwLock};

use super::TwoPhase;
use super::aim::Aimer;
use super::crew::with_crew;
use super::frame::Frame;
use super::gauge::Gauge;
use super::payoffs::Payoffs;
use super::shares::{Phase, Progress, Shares};
use super::thinning::thin;
use super::worker::{Board, Job, Report, Task, Worker};
use crate::archive::Key;
use crate::search::{Budget, Search, Stats, StopReason};

/// Random solutions from which the first scale is taken.
const FIRST_SAMPLE: usize = 4;

pub fn run(settings: &TwoPhase, search: &mut Search) -> Stats {
    let (problem, kernel, cancel) = (search.problem, search.kernel, search.meter.cancel().clone());
    let frame = begin(search);
    let gauge = Gauge::new(frame.clone(), &mut search.rng);
    let board = RwLock::new(Board {
        front: search.front.empty_like(),
        frame,
        gauge,
        payoffs: Payoffs::new(problem.space()),
        regulars: 0.into(),
    });
    let write = || board.write().unwrap_or_else(PoisonError::into_inner);
    let mut leader = Leader {
        settings,
        open: (0..search.front.len()).map(|position| search.front.key(position)).collect(),
        aimer: Aimer::new(search.front.objectives()),
        shares: Shares::default(),
        thinned: 0,
    };
    with_crew(
        search.threads,
        || Worker::new(problem, kernel, &cancel),
        |worker, task| {
            worker.work(settings, &board.read().unwrap_or_else(PoisonError::into_inner), task)
        },
        |do_all| {
            while search.may_restart()
                && problem.space().move_count() > 0
                && !search.meter.is_spent()
            {
                let tasks = leader.plan(search, &write().frame);
                if tasks.is_empty() {
                    search.meter.stop(StopReason::Converged);
                }
                std::mem::swap(&mut search.front, &mut write().front);
                let reports = do_all(tasks);
                std::mem::swap(&mut search.front, &mut write().front);
                leader.merge(reports, search, &mut write());
                search.observe();
            }
        },
    );
    let [weighted, pareto] = leader.shares.totals;
    vec![
        ("restarts", search.meter.restarts() as f64),
        ("weighted_share", weighted / (weighted + pareto).max(f64::MIN_POSITIVE)),
        ("thinned", (leader.thinned as u64 + search.front.overflows()) as f64),
    ]
}

/// Fills the front with the given starts and a few random solutions.
fn begin(search: &mut Search) -> Frame {
    let (space, objectives) = (search.problem.space(), search.problem.objectives());
    search.admit_starts();
    let genes: Vec<_> =
        (0..FIRST_SAMPLE).flat_map(|_| space.random_solution(&mut search.rng)).collect();
    let costs = search.evaluate_all(&genes);
    for (genes, costs) in genes.chunks(space.size()).zip(costs.chunks(objectives.len())) {
        search.front.offer(costs, || genes.into());
    }
    search.observe();
    Frame::around(
        objectives,
        costs.chunks(objectives.len()).chain(search.front.iter().map(|(costs, _)| costs)),
        None,
    )
}

struct Leader<'a> {
    settings: &'a TwoPhase,
    /// Members whose neighbours have not been explored, and some that have been evicted.
    open: Vec<Key>,
    aimer: Aimer,
    shares: Shares,
    thinned: usize,
}

impl Leader<'_> {
    /// No tasks if there is nothing left to do.
    fn plan(&mut self, search: &mut Search, frame: &Frame) -> Vec<Task> {
        let progress = Progress::of(search);
        let ((width, length), progress) = (progress.next_round(search), progress.share);
        let width = search.meter.evaluations_left().min(width as u64) as usize;
        self.open.retain(|&key| search.front.contains(key));
        let is_idle = self.open.is_empty() && !self.settings.perturbation;
        let phase = |_| match self.settings.weighted_share {
            Some(share) if progress < share || share == 1.0 => Some(Phase::Weighted),
            Some(_) => (!is_idle).then_some(Phase::Pareto),
            None if is_idle => Some(Phase::Weighted),
            None => Some(self.shares.next(progress)),
        };
        let phases: Vec<Phase> = (0..width).filter_map(phase).collect();
        let explorers = phases.iter().filter(|&&phase| phase == Phase::Pareto).count();
        if explorers > 1 {
            // Each gets a stretch of the front to itself.
            self.open.sort_by_cached_key(|&key| search.front.get(key).map(|(costs, _)| costs[0]));
        }
        let stretch = self.open.len().div_ceil(explorers.max(1));
        let budget = Budget {
            evaluations: Some(search.meter.evaluations_left() / phases.len().max(1) as u64),
            seconds: search.meter.seconds_left(),
            ..Budget::default()
        };
        let task = |phase| {
            let job = match phase {
                Phase::Weighted => {
                    Job::Weighted(self.aimer.next(&search.front, frame, &mut search.rng))
                }
                Phase::Pareto => {
                    Job::Pareto(self.open.split_off(self.open.len().saturating_sub(stretch)))
                }
            };
            Task { job, seed: search.rng.bits(), length, budget: budget.clone() }
        };
        phases.into_iter().map(task).collect()
    }

    fn merge(&mut self, reports: Vec<Report>, search: &mut Search, board: &mut Board) {
        let front = &mut search.front;
        for Report { job, finds, reach, payoffs, evaluations, cost } in reports {
            search.meter.charge(evaluations);
            let entries = front.entries();
            for find in finds {
                self.open.extend(front.offer(&find.costs, || find.genes).filter(|_| find.is_open));
            }
            // Once the gauge sees little, finding points at all decides.
            let renewal = (front.entries() - entries) as f64 / front.len() as f64;
            let gain = board.gauge.extend(&reach).min(1.0) + 0.01 * renewal;
            match job {
                Job::Weighted(aim) => {
                    self.shares.record(Phase::Weighted, gain, cost);
                    board.payoffs = payoffs;
                    if let Some(objective) = aim.extreme {
                        self.aimer.trails[objective] = Some(aim.start);
                    }
                }
                Job::Pareto(unreached) => {
                    self.shares.record(Phase::Pareto, gain, cost);
                    self.open.extend(unreached);
                }
            }
        }
        board.frame = Frame::around(
            &board.frame.objectives,
            front.iter().map(|(costs, _)| costs),
            Some(&board.frame),
        );
        let usual = if front.objectives() <= 3 { 100_000 } else { 20_000 };
        let capacity =
            self.settings.capacity.unwrap_or(usual.min((1 << 25) / search.problem.space().size()));
        if front.len() > capacity {
            self.thinned += thin(front, capacity * 3 / 4, &board.frame);
        }
        if board.gauge.frame.differs_from(&board.frame) {
            board.gauge.reset(board.frame.clone(), front.iter().map(|(costs, _)| costs));
        }
    }
}
