//! What passes between the coordinator and the workers.

use std::time::Instant;

use super::hypervolume_estimate::{HypervolumeEstimate, RayLengths};
use super::normalisation::Normalisation;
use super::operator_selection::OperatorSelection;
use super::weights::Scalarisation;
use crate::archive::{Archive, Key};
use crate::pareto::Cost;
use crate::run::{Budget, Length, RunningTasks, Trace};
use crate::space::Solution;

/// What all tasks of a round read.
pub struct SharedState {
    pub front: Archive<Solution>,
    pub normalisation: Normalisation,
    pub hypervolume: HypervolumeEstimate,
    pub operators: OperatorSelection,
    pub running: RunningTasks,
}

pub struct Task {
    pub work: Work,
    pub seed: u64,
    pub slice: Length,
    /// What it may have instead, if it is one of the first weighted tasks and asks for it.
    pub long_slice: Option<Length>,
    /// The hard limits, which cut even a descent short.
    pub budget: Budget,
    /// The evaluations from which its progress is traced. Fewer would not show in the run's trace.
    pub traced_from: u64,
}

pub enum Work {
    Weighted(Scalarisation),
    Pareto { unexplored: Vec<Key> },
}

pub struct Report {
    /// Where a next task would go on: from the solution at which the weighted search ended, or with
    /// the members that are still unexplored.
    pub remaining: Work,
    pub finds: Vec<Find>,
    /// Of the finds.
    pub ray_lengths: RayLengths,
    pub operators: OperatorSelection,
    pub evaluations: u64,
    /// Of the finds, by the task's own evaluations and seconds.
    pub trace: Trace,
    pub started: Instant,
    pub ended: Instant,
    /// In the unit of the task's slice.
    pub cost: f64,
}

/// A solution that the round's front does not cover.
pub struct Find {
    pub genes: Solution,
    pub costs: Vec<Cost>,
    pub is_explored: bool,
}
