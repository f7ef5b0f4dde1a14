//! What a run returns.

use crate::Error;
use crate::archive::Archive;
use crate::objective::{Objective, Unit};
use crate::pareto::Cost;
use crate::run::{Snapshot, StopReason};
use crate::search::{Evaluated, Search, Stats};
use crate::space::Solution;

#[derive(Debug)]
pub struct Outcome {
    pub objectives: Vec<Objective>,
    /// Genes per solution.
    pub size: usize,
    /// A row per point, non-dominated, without repeats, and sorted by the user's values.
    /// There is none if no solution met the constraints.
    pub costs: Vec<Cost>,
    /// The solution of each point. These are the front's own, since a copy could take gigabytes.
    pub solutions: Vec<Solution>,
    pub evaluations: u64,
    pub seconds: f64,
    pub stop_reason: StopReason,
    pub stats: Stats,
    pub trace: Vec<Snapshot>,
    /// If no solution met the constraints, the one that came nearest,
    pub nearest: Option<Evaluated>,
    /// and its [`crate::problem::Problem::violations`].
    pub violations: Vec<f64>,
    /// The failure of the user's function that ended the run, if one did.
    pub error: Option<Error>,
}

impl Outcome {
    pub(super) fn new(mut search: Search, mut stats: Stats) -> Self {
        search.trace.conclude(&search.meter, &search.front);
        let failures = search.problem.take_failures();
        stats.extend(failures.tolerated.map(|count| ("failures", count as f64)));
        if failures.fatal.is_some() {
            search.meter.stop(StopReason::Error);
        }
        let objectives = search.problem.objectives().to_vec();
        let exact = objectives
            .iter()
            .all(|objective| matches!(objective.unit, Unit::Integer | Unit::Float));
        let front = if exact { search.front } else { at_double_precision(&search.front) };
        let mut members: Vec<_> = front.iter().collect();
        let violation =
            |costs: &[Cost]| costs.first().and_then(|&cost| objectives[0].violation(cost));
        let (mut nearest, mut violations) = (None, vec![]);
        // An infeasible point is only ever alone.
        if let Some(least) = members.first().and_then(|(costs, _)| violation(costs)) {
            let has_failed = members[0].0[0] == Objective::FAILED;
            stats.push(("violation", if has_failed { f64::INFINITY } else { least }));
            violations = search.problem.violations(members[0].1);
            nearest = Some((members[0].1.clone(), members[0].0.to_vec()));
            members.clear();
        }
        for snapshot in
            search.trace.snapshots.iter_mut().filter(|each| violation(&each.costs).is_some())
        {
            snapshot.costs.clear();
        }
        let signed =
            |(&cost, objective): (&Cost, &Objective)| if objective.maximise { -cost } else { cost };
        members.sort_unstable_by(|a, b| {
            a.0.iter().zip(&objectives).map(signed).cmp(b.0.iter().zip(&objectives).map(signed))
        });
        let encoding = search.problem.space().encoding();
        let normalised = |genes: &Solution| {
            encoding.normal_form(genes).map_or_else(|| genes.clone(), Solution::from)
        };
        Self {
            costs: members.iter().flat_map(|(costs, _)| costs.iter()).copied().collect(),
            solutions: members.iter().map(|&(_, genes)| normalised(genes)).collect(),
            objectives,
            size: search.problem.space().size(),
            evaluations: search.meter.evaluations(),
            seconds: search.meter.seconds(),
            stop_reason: search.meter.stop_reason(),
            stats,
            trace: search.trace.snapshots,
            nearest,
            violations,
            error: failures.fatal,
        }
    }
}

/// Costs have more bits than the doubles that the user sees, so points that differ only in those
/// bits would look repeated or dominated.
fn at_double_precision(front: &Archive<Solution>) -> Archive<Solution> {
    let mut rounded = Archive::new(front.objectives());
    for (costs, genes) in front.in_merge_order() {
        let costs: Vec<Cost> = costs.iter().map(|&cost| cost as f64 as Cost).collect();
        rounded.offer(&costs, || genes.clone());
    }
    rounded
}
