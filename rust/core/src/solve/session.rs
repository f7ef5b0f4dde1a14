//! A run whose algorithm is outside, in another language, and calls in a batch at a time.

use std::sync::Arc;

use super::outcome::Outcome;
use crate::archive::Archive;
use crate::error::require;
use crate::objective::Objective;
use crate::pareto::Cost;
use crate::problem::{Centre, Failures, Problem, costs_of, scanner};
use crate::random::Rng;
use crate::run::{Budget, Conditions, Meter, Snapshot, StopReason, Trace};
use crate::search::Search;
use crate::space::{Gene, Move, Solution};
use crate::{Cancel, Error, Kernel, Result};

/// Keeps the count, the front and the trace. Unlike a [`Search`] it borrows nothing, and may move
/// between threads.
pub struct Session {
    pub problem: Arc<dyn Problem>,
    pub kernel: Kernel,
    pub rng: Rng,
    pub meter: Meter,
    pub front: Archive<Solution>,
    pub budget: Budget,
    trace: Trace,
    /// Solutions on which the user's function failed, if that is tolerated.
    failures: Option<u64>,
}

/// What some solutions were found to have.
#[derive(Default)]
pub struct Evaluations {
    /// As [`Problem::evaluate_regardless`] gives them.
    pub costs: Vec<Cost>,
    /// The total of each; 0 if it is feasible.
    pub violations: Vec<f64>,
}

impl Session {
    /// The starts in `conditions` are only checked. The caller evaluates them.
    pub fn new(
        problem: Arc<dyn Problem>,
        conditions: &Conditions,
        seed: u64,
        kernel: Option<Kernel>,
    ) -> Result<Self> {
        let (budget, kernel) = (&conditions.budget, kernel.unwrap_or_else(Kernel::fastest));
        require!(kernel.is_available(), "this processor cannot run the {kernel:?} kernel");
        conditions.check(&*problem)?;
        require!(
            budget.restarts.is_none() || budget.evaluations.is_some() || budget.seconds.is_some(),
            "an algorithm in Python counts no restarts: give its budget evaluations or seconds"
        );
        Ok(Self {
            kernel,
            rng: Rng::new(seed),
            meter: Meter::start(budget, &Cancel::default()),
            front: Archive::limited(problem.objectives(), conditions.archive),
            budget: budget.clone(),
            trace: Trace::default(),
            failures: None,
            problem,
        })
    }

    /// How many of `count` solutions to evaluate next. A run's first batch is always allowed.
    pub fn affordable(&mut self, count: usize) -> usize {
        let is_over = self.meter.evaluations() > 0 && self.meter.is_spent();
        let left = if is_over { 0 } else { self.meter.evaluations_left() };
        left.min(count.min(self.problem.batch_length()) as u64) as usize
    }

    /// Evaluates valid solutions, laid end to end, that the budget covers.
    pub fn evaluate(&mut self, genes: &[Gene], found: &mut Evaluations) -> Result<()> {
        let (shared, stop) = (Arc::clone(&self.problem), Cancel::default());
        let view = shared.for_run(&stop);
        let problem = view.as_deref().unwrap_or(&*shared);
        let length = genes.len() / problem.space().size() * problem.objectives().len();
        let (mut costs, first) = (vec![0; length], found.costs.len());
        found.costs.resize(first + length, 0);
        problem.evaluate_regardless(genes, &mut costs, &mut found.costs[first..]);
        self.admit(genes, &costs, found);
        let Failures { tolerated, fatal } = problem.take_failures();
        self.count_failures(tolerated);
        fatal.map_or(Ok(()), Err)
    }

    /// The same through the problem's fast path, for the neighbours `genes` of `centre` by `steps`.
    /// It takes as many as the budget covers.
    pub fn evaluate_neighbours(
        &mut self,
        centre: &[Gene],
        steps: &[Move],
        genes: &[Gene],
        found: &mut Evaluations,
    ) {
        let problem = Arc::clone(&self.problem);
        let (size, objectives) = (centre.len(), problem.objectives());
        let centre = Centre { genes: centre, costs: &costs_of(&*problem, centre) };
        let (mut scanner, mut done) = (scanner(&*problem, self.kernel), 0);
        scanner.recentre(None);
        while let count @ 1.. = self.affordable(steps.len() - done) {
            let (steps, genes) = (&steps[done..][..count], &genes[done * size..][..count * size]);
            let mut costs = vec![0; count * objectives.len()];
            if !scanner.evaluate_moves(centre, steps, &mut costs) {
                for (&step, costs) in steps.iter().zip(costs.chunks_mut(objectives.len())) {
                    problem.evaluate_move(centre, step, costs);
                }
            }
            for (genes, costs) in genes.chunks(size).zip(costs.chunks_mut(objectives.len())) {
                let first = found.costs.len();
                found.costs.extend(&*costs);
                if objectives[0].violation(costs[0]).is_some() {
                    problem.evaluate_regardless(genes, costs, &mut found.costs[first..]);
                }
            }
            self.admit(genes, &costs, found);
            done += count;
        }
    }

    fn admit(&mut self, genes: &[Gene], costs: &[Cost], found: &mut Evaluations) {
        let (size, objectives) = (self.problem.space().size(), self.problem.objectives());
        let entries = self.front.entries();
        for (genes, costs) in genes.chunks(size).zip(costs.chunks(objectives.len())) {
            let violation = objectives[0].violation(costs[0]);
            let has_failed = violation.is_some() && costs[0] == Objective::FAILED;
            found.violations.push(if has_failed {
                f64::INFINITY
            } else {
                violation.unwrap_or(0.0)
            });
            self.meter.charge(1);
            self.front.offer(costs, || genes.into());
            self.trace.observe(&self.meter, &self.front, &self.front);
        }
        if self.front.entries() > entries {
            self.check_target();
        }
    }

    fn check_target(&mut self) {
        let (target, objectives) = (self.budget.target.as_ref(), self.problem.objectives());
        if target
            .is_some_and(|target| target.is_reached(&self.front, objectives, self.meter.cancel()))
        {
            self.meter.stop(StopReason::Target);
        }
    }

    fn count_failures(&mut self, count: Option<u64>) {
        if let Some(count) = count {
            *self.failures.get_or_insert(0) += count;
        }
    }

    /// Takes in a built-in search that has just run out of this one's budget.
    pub fn absorb(&mut self, outcome: &Outcome) {
        let (before, started) = (self.meter.evaluations(), self.meter.seconds() - outcome.seconds);
        for snapshot in &outcome.trace {
            let (evaluations, seconds) =
                (before + snapshot.evaluations, started + snapshot.seconds);
            let shifted = Snapshot { evaluations, seconds, costs: snapshot.costs.clone() };
            self.trace.include(shifted, &self.front);
        }
        self.meter.charge(outcome.evaluations);
        for (costs, genes) in outcome.costs.chunks(self.front.objectives()).zip(&outcome.solutions)
        {
            self.front.offer(costs, || genes.clone());
        }
        if let Some((genes, costs)) = &outcome.nearest {
            self.front.offer(costs, || genes.clone());
        }
        let failures = outcome.stats.iter().find(|(name, _)| *name == "failures");
        self.count_failures(failures.map(|&(_, count)| count as u64));
        self.check_target();
    }

    /// Ends the run. A search that stops before the budget does has converged.
    pub fn finish(mut self) -> Result<Outcome> {
        if self.meter.evaluations() == 0 {
            return Err(Error::Invalid("the search evaluated no solution".into()));
        }
        self.meter.is_spent();
        let conditions = Conditions::default();
        let mut search =
            Search::new(&*self.problem, Kernel::Plain, &conditions, 0, &Cancel::default());
        (search.meter, search.front, search.trace) = (self.meter, self.front, self.trace);
        let stats = self.failures.map(|count| ("failures", count as f64));
        Ok(Outcome::new(search, Vec::from_iter(stats)))
    }
}
