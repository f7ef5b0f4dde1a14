//! A task of the Pareto phase for a problem that has a Pareto search of its own.

use super::cover_grid::CoverGrid;
use super::params::PARAMS;
use super::settings::TwoPhase;
use super::tangents::Tangents;
use super::task::{Find, SharedState};
use super::working_set::WorkingSet;
use crate::archive::Key;
use crate::pareto::Cost;
use crate::problem::{Centre, FrontHost, Host, ParetoSearch, costs_of};
use crate::random::Rng;
use crate::run::TimeSlice;
use crate::search::Search;
use crate::search::agenda::Agenda;
use crate::search::explore::Node;
use crate::space::{Gene, Solution};

pub struct GuidedTask<'a, 'p> {
    search: &'a mut Search<'p>,
    shared: &'a SharedState,
    slice: TimeSlice<'a>,
    set: WorkingSet<'a>,
    grid: CoverGrid,
}

impl<'a, 'p> GuidedTask<'a, 'p> {
    pub fn new(
        search: &'a mut Search<'p>,
        shared: &'a SharedState,
        agenda: Agenda,
        slice: TimeSlice<'a>,
    ) -> Self {
        let grid = CoverGrid::new(&shared.front, PARAMS.tangents.grid_cells);
        Self { search, shared, slice, grid, set: WorkingSet::new(&shared.front, agenda) }
    }

    /// As [`super::pareto_task::run`].
    pub fn run(mut self, settings: &TwoPhase, own: &mut dyn ParetoSearch) -> (Vec<Find>, Vec<Key>) {
        let objectives = self.search.problem.objectives();
        let tangents = Tangents::new(&self.shared.front, &self.shared.normalisation);
        loop {
            let (archive, rng) = (&self.set.archive, &mut self.search.rng);
            let unexplored = self.set.agenda.next(archive, objectives, rng);
            if unexplored.is_none() && !settings.perturbation {
                break;
            }
            let key = unexplored.unwrap_or_else(|| archive.key(rng.below(archive.len())));
            let Some((genes, costs)) = self.set.member(key) else { break };
            let centre = Centre { genes: &genes, costs: &costs };
            let tangent = tangents.at(archive, &costs);
            if unexplored.is_some() {
                own.explore(centre, &tangent, &mut self);
            } else {
                own.perturb(centre, &tangent, &mut self);
            }
            self.search.trace.observe(&self.search.meter, &self.search.front, &self.set.archive);
            if self.is_slice_over() {
                break;
            }
        }
        self.set.conclude()
    }

    /// Finds take memory until the round ends and the front is thinned.
    fn is_full(&self) -> bool {
        let finds = self.set.archive.len().saturating_sub(self.shared.front.len());
        finds * self.search.problem.space().size() > PARAMS.front.most_genes_of_task
    }
}

impl Host for GuidedTask<'_, '_> {
    fn rng(&mut self) -> &mut Rng {
        &mut self.search.rng
    }

    fn charge(&mut self, evaluations: u64) -> bool {
        !self.is_full() && !self.search.meter.is_spent() && self.search.meter.charge(evaluations)
    }

    fn is_slice_over(&mut self) -> bool {
        self.slice.is_over(&mut self.search.meter) || self.is_full()
    }

    fn offer(&mut self, genes: &[Gene], costs: &[Cost]) {
        debug_assert_eq!(costs_of(self.search.problem, genes), costs);
        let key = self.set.archive.offer(costs, || Some(Node { genes: genes.into(), trail: None }));
        self.set.agenda.waiting.extend(key);
    }
}

impl FrontHost for GuidedTask<'_, '_> {
    fn covers(&self, costs: &[Cost]) -> bool {
        self.grid.surely_covers(costs) || self.set.archive.covers(costs)
    }

    fn mate(&mut self, costs: &[Cost]) -> Solution {
        let (front, rng) = (&self.shared.front, &mut self.search.rng);
        let steps = front.staircase();
        if steps.is_empty() {
            let gap = |at: usize| self.shared.normalisation.distance(front.member(at).0, costs);
            let sample = (0..PARAMS.tangents.mate_sample).map(|_| rng.below(front.len()));
            let nearest = sample.map(|at| (gap(at), at)).min_by(|a, b| a.0.total_cmp(&b.0));
            return front.member(nearest.map_or(0, |(_, at)| at)).1.clone();
        }
        // Every scale of distance is as likely, up to a share of the front.
        let farthest = 1.0 + PARAMS.tangents.mate_reach * steps.len() as f64;
        let apart = libm::pow(farthest, rng.unit()) as usize;
        let own = steps.partition_point(|step| step[0] < costs[0]);
        let rank = if rng.chance(0.5) { own.saturating_sub(apart) } else { own + apart };
        front.in_merge_order_at(rank.min(steps.len() - 1)).1.clone()
    }
}
