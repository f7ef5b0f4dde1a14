//! What the second phase does once Pareto local search has converged: it shakes, relinks or mutates
//! a member, and descends toward where the member was.

use super::frame::Frame;
use super::pareto::ParetoTurn;
use crate::pareto::Cost;
use crate::problem::{Bound, Candidates, Centre, Halt, Scan};
use crate::random::Rng;
use crate::search::explore::{Node, STRETCH, admit};
use crate::space::{Gene, Move, Order, Solution};

const DRIFTING_CHANCE: f64 = 0.3;
const RELINKING_CHANCE: f64 = 0.7;

/// Nearer solutions than this have nothing new between them.
const LEAST_LINK: usize = 6;

/// How far a point falls short of a goal. Mostly that is its largest weighted gap, which leads
/// into hollows of the front that no weighted sum reaches.
struct Shortfall<'a> {
    frame: &'a Frame,
    goal: &'a [Cost],
    weights: Vec<f64>,
    weight_of_sum: f64,
}

impl<'a> Shortfall<'a> {
    fn random(frame: &'a Frame, goal: &'a [Cost], rng: &mut Rng) -> Self {
        let weights = frame.scales.iter().map(|scale| scale * (0.1 + rng.unit())).collect();
        Self { frame, goal, weights, weight_of_sum: 0.01 + 0.5 * rng.unit() }
    }

    #[inline(always)]
    fn of(&self, costs: &[Cost]) -> f64 {
        let (mut largest, mut sum) = (f64::MIN, 0.0);
        let axes = self.frame.objectives.iter().zip(&self.weights);
        for ((objective, weight), (&goal, &cost)) in axes.zip(self.goal.iter().zip(costs)) {
            let gap = weight * objective.gap(goal, cost);
            (largest, sum) = (if gap > largest { gap } else { largest }, sum + gap);
        }
        largest + self.weight_of_sum * sum
    }
}

impl ParetoTurn<'_, '_> {
    pub fn probe(&mut self) {
        let space = self.search.problem.space();
        let Some((parent, goal)) = self.random_member() else { return };
        let (mut genes, mut moves) = (parent.to_vec(), 0);
        if self.search.rng.chance(DRIFTING_CHANCE) {
            moves = self.drift(Centre { genes: &parent, costs: &goal }, &mut genes);
        } else if self.search.rng.chance(RELINKING_CHANCE)
            && let Some(guide) = self.guide(&parent, &goal)
        {
            let path = space.orderly_path(&parent, &guide, &mut self.search.rng);
            moves = self.search.rng.below(path.len());
            for &step in &path[..moves] {
                space.apply(step, &mut genes);
            }
        }
        let rng = &mut self.search.rng;
        if moves < 3 {
            // Small and large kicks alike, since problems differ in which they need.
            let strength = libm::pow(2.0 + 0.7 * space.size() as f64, 0.25 + 0.75 * rng.unit());
            space.mutate(&mut genes, strength as usize + 1, rng);
        }
        let shortfall = Shortfall::random(self.frame, &goal, rng);
        self.descend(genes, &shortfall);
    }

    /// Makes the mildest of some random moves, and returns how many. Where a few decisions settle
    /// most of the costs, that keeps them and shakes the rest.
    fn drift(&mut self, centre: Centre, genes: &mut [Gene]) -> usize {
        let (space, rng) = (self.search.problem.space(), &mut self.search.rng);
        let strength = 3 + rng.below(1 + 3 * space.size() / 5);
        let count = 3 * strength / 2 + rng.below(3 * strength);
        let draw = |_| space.numbered_move(rng.below(space.move_count() as usize) as u32);
        let steps: Vec<Move> = (0..count).map(draw).collect();
        self.search.scanner.recentre(None);
        let costs = self.search.estimate_moves(centre, &steps);
        let gaps =
            costs.chunks(centre.costs.len()).map(|costs| self.frame.distance(costs, centre.costs));
        let mut rated: Vec<(f64, Move)> = gaps.zip(steps).collect();
        rated.sort_by(|a, b| a.0.total_cmp(&b.0));
        rated.truncate(strength);
        for &(_, step) in &rated {
            space.apply(step, genes);
        }
        rated.len()
    }

    fn random_member(&mut self) -> Option<(Solution, Vec<Cost>)> {
        let position = self.search.rng.below(self.set.len());
        self.member(self.set.key(position))
    }

    /// Of a few members that are not close as solutions, the closest in the objectives.
    fn guide(&mut self, parent: &[Gene], goal: &[Cost]) -> Option<Solution> {
        let (space, frame, count) =
            (self.search.problem.space(), self.frame, 2 + self.search.rng.below(20));
        let positions = (0..count).map(|_| self.search.rng.below(self.set.len()));
        let mut sample: Vec<_> = positions
            .map(|at| (frame.distance(self.set.member(at).0, goal), self.set.key(at)))
            .collect();
        sample.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut members = sample.into_iter().filter_map(|(_, key)| Some(self.member(key)?.0));
        members.find(|genes| space.distance(parent, genes) >= LEAST_LINK)
    }

    /// Takes the best neighbour until none is better, then offers the end and its neighbours.
    fn descend(&mut self, mut genes: Vec<Gene>, shortfall: &Shortfall) {
        let mut costs = self.search.evaluate(&genes);
        let mut found = Candidates::new(costs.len());
        while costs != shortfall.goal && !self.shift.is_awaited() {
            let centre = Centre { genes: &genes, costs: &costs };
            self.scan(centre, &mut found);
            let mut best = ((shortfall.of(&costs), 0), None);
            for at in 0..found.len() {
                let rating = (shortfall.of(found.costs(at)), found.rank(at));
                best = if rating < best.0 { (rating, Some(at)) } else { best };
            }
            let Some(best) = best.1 else {
                let open = &mut self.agenda.waiting;
                open.extend(
                    self.set.offer(&costs, || Some(Node { genes: genes[..].into(), trail: None })),
                );
                return admit(
                    self.search,
                    centre,
                    &found,
                    u32::MAX,
                    &mut self.set,
                    open,
                    &mut vec![],
                );
            };
            self.search.problem.space().apply(found.step(best), &mut genes);
            costs.copy_from_slice(found.costs(best));
        }
    }

    /// Leaves the neighbours that the centre does not cover in `found`.
    fn scan(&mut self, centre: Centre, found: &mut Candidates) {
        let search = &mut *self.search;
        let order = Order::natural(search.problem.space());
        let bound = Bound { corner: centre.costs, staircase: &[] };
        search.scanner.recentre(self.trail.take());
        found.clear();
        for part in &self.parts {
            let (mut next, limit) =
                (part.start, part.end.min(part.start + search.affordable_moves().min(STRETCH)));
            while next < limit && !search.meter.is_spent() {
                let scan =
                    Scan { centre, order: &order, ranks: next..limit, bound, halt: Halt::Never };
                let end = search.scanner.scan(&scan, found);
                search.meter.charge((end - std::mem::replace(&mut next, end)).into());
            }
        }
        self.trail = search.scanner.trail();
    }
}
