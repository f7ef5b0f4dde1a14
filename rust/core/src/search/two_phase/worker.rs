//! A thread's state, and the doing of one turn.

use std::sync::atomic::AtomicUsize;

use super::aim::Aim;
use super::frame::Frame;
use super::gauge::{Gauge, Reach};
use super::pareto::{Find, ParetoTurn};
use super::payoffs::Payoffs;
use super::shift::{Length, Shift};
use super::turn::WeightedTurn;
use super::{TwoPhase, iterated};
use crate::archive::{Archive, Key};
use crate::problem::{Problem, WeightedSearch};
use crate::random::Rng;
use crate::search::{Budget, Conditions, Meter, Search};
use crate::space::Solution;
use crate::{Cancel, Kernel};

/// What all turns of a round read.
pub struct Board {
    pub front: Archive<Solution>,
    pub frame: Frame,
    pub gauge: Gauge,
    pub payoffs: Payoffs,
    /// Kept by the [`Shift`]s.
    pub regulars: AtomicUsize,
}

pub enum Job {
    Weighted(Aim),
    /// The members to explore.
    Pareto(Vec<Key>),
}

pub struct Task {
    pub job: Job,
    pub seed: u64,
    pub length: Length,
    pub budget: Budget,
}

pub struct Report {
    /// The job, with the start replaced by the end, or the members by those still unexplored.
    pub job: Job,
    pub finds: Vec<Find>,
    pub reach: Reach,
    pub payoffs: Payoffs,
    pub evaluations: u64,
    /// In the unit of the turn's length.
    pub cost: f64,
}

pub struct Worker<'a> {
    search: Search<'a>,
    weighted: Option<Box<dyn WeightedSearch + 'a>>,
}

impl<'a> Worker<'a> {
    pub fn new(problem: &'a dyn Problem, kernel: Kernel, cancel: &Cancel) -> Self {
        let search = Search::new(problem, kernel, &Conditions::default(), 0, cancel);
        Self { search, weighted: problem.weighted_search(kernel) }
    }

    pub fn work(&mut self, settings: &TwoPhase, board: &Board, task: Task) -> Report {
        let (search, Task { mut job, seed, length, budget }) = (&mut self.search, task);
        search.meter = Meter::start(&budget, search.meter.cancel());
        search.rng = Rng::new(seed);
        let mut payoffs = board.payoffs.clone();
        let shift = Shift::start(length, &board.regulars);
        let finds = match &mut job {
            Job::Weighted(aim) => self.pursue(aim, &board.front, &mut payoffs, shift),
            Job::Pareto(open) => {
                let finds;
                (finds, *open) =
                    ParetoTurn::run(settings, search, board, std::mem::take(open), shift);
                finds
            }
        };
        let reach = board.gauge.reach_of(finds.iter().map(|find| &find.costs[..]));
        let meter = &self.search.meter;
        Report {
            job,
            finds,
            reach,
            payoffs,
            evaluations: meter.evaluations(),
            cost: length.used(meter),
        }
    }

    fn pursue(
        &mut self,
        aim: &mut Aim,
        front: &Archive<Solution>,
        payoffs: &mut Payoffs,
        shift: Shift,
    ) -> Vec<Find> {
        let mut genes = aim.start.to_vec();
        let mut turn = WeightedTurn {
            search: &mut self.search,
            shift,
            front,
            found: Archive::new(front.objectives()),
        };
        match &mut self.weighted {
            Some(weighted) => weighted.improve(&mut genes, &aim.weights, &mut turn),
            None => iterated::improve(&mut genes, &aim.weights, payoffs, &mut turn),
        }
        aim.start = genes.into();
        let find = |(costs, genes): (&[_], &Solution)| Find {
            genes: genes.clone(),
            costs: costs.to_vec(),
            is_open: true,
        };
        turn.found.in_merge_order().map(find).collect()
    }
}
