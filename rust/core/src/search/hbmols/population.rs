//! A population under hypervolume contribution selection (Algorithm 2 of the paper).
//!
//! A non-dominated member scores its exclusive contribution: infinite if it is the best in an
//! objective, and zero if it is repeated. A dominated one scores minus the largest box between it
//! and a member that dominates it.

use crate::Cancel;
use crate::indicator::contributions;
use crate::pareto::{Cost, dominates};
use crate::problem::Objective;

pub struct Member<T> {
    pub costs: Vec<Cost>,
    pub fitness: f64,
    pub item: T,
}

pub struct Population<T> {
    /// The non-dominated members, in lexicographic order.
    front: Vec<Member<T>>,
    dominated: Vec<Member<T>>,
    objectives: Vec<Objective>,
    cancel: Cancel,
}

fn box_between(objectives: &[Objective], low: &[Cost], high: &[Cost]) -> f64 {
    objectives
        .iter()
        .zip(low.iter().zip(high))
        .map(|(each, (&low, &high))| each.gap(low, high))
        .product()
}

impl<T> Population<T> {
    /// Once `cancel` is raised, fitness in three or more objectives is left stale.
    pub fn new(objectives: &[Objective], cancel: Cancel) -> Self {
        Self { front: vec![], dominated: vec![], objectives: objectives.to_vec(), cancel }
    }

    pub fn members(&self) -> impl Iterator<Item = &Member<T>> {
        self.front.iter().chain(&self.dominated)
    }

    pub fn items_mut(&mut self) -> impl Iterator<Item = (&[Cost], &mut T)> {
        self.front
            .iter_mut()
            .chain(&mut self.dominated)
            .map(|member| (&member.costs[..], &mut member.item))
    }

    /// Adds a member, making the population larger.
    pub fn add(&mut self, costs: &[Cost], item: T) {
        match self.fitness_if_dominated(costs) {
            Some(fitness) => self.dominated.push(Member { costs: costs.to_vec(), fitness, item }),
            None => drop(self.add_to_front(costs, item)),
        }
    }

    /// Adds a candidate and drops the worst member, or on a tie the candidate. Returns its item if
    /// it stayed.
    pub fn select(&mut self, costs: &[Cost], item: T) -> Option<&mut T> {
        if let Some(fitness) = self.fitness_if_dominated(costs) {
            let worst = weakest(&self.dominated)
                .filter(|&worst| self.dominated[worst].fitness < fitness)?;
            self.dominated[worst] = Member { costs: costs.to_vec(), fitness, item };
            return Some(&mut self.dominated[worst].item);
        }
        let at = self.add_to_front(costs, item);
        // No dominated member scores above zero, and none on the front below it.
        let (group, worst) = match weakest(&self.dominated) {
            Some(worst) => (&self.dominated, worst),
            None => (&self.front, weakest(&self.front)?),
        };
        if self.front[at].fitness <= group[worst].fitness {
            self.remove_from_front(at);
            None
        } else if self.dominated.is_empty() {
            self.remove_from_front(worst);
            Some(&mut self.front[at - usize::from(worst < at)].item)
        } else {
            self.dominated.remove(worst);
            Some(&mut self.front[at].item)
        }
    }

    /// Points, by rising first cost, such that [`Population::select`] drops all that they cover:
    /// the front, set back by a box as large as the worst member's.
    pub fn hopeless(&self) -> impl Iterator<Item = impl Iterator<Item = Cost>> {
        let worst = weakest(&self.dominated)
            .map(|worst| &self.dominated[worst])
            .filter(|worst| worst.fitness < 0.0);
        let setback = worst.and_then(|worst| {
            let owns_box = |member: &&Member<T>| {
                dominates(&member.costs, &worst.costs)
                    && -box_between(&self.objectives, &member.costs, &worst.costs) == worst.fitness
            };
            Some((&self.front.iter().find(owns_box)?.costs, &worst.costs))
        });
        self.front.iter().map(move |member| {
            member.costs.iter().enumerate().map(move |(k, &cost)| {
                setback
                    .map_or(cost, |(near, far)| self.objectives[k].set_back(cost, near[k], far[k]))
            })
        })
    }

    /// Whatever dominates a dominator is further away, so only the front needs looking at.
    fn fitness_if_dominated(&self, costs: &[Cost]) -> Option<f64> {
        let dominators = self.front.iter().filter(|member| dominates(&member.costs, costs));
        dominators
            .map(|member| -box_between(&self.objectives, &member.costs, costs))
            .reduce(f64::min)
    }

    fn add_to_front(&mut self, costs: &[Cost], item: T) -> usize {
        let beaten = self.front.extract_if(.., |member| dominates(costs, &member.costs));
        self.dominated.extend(beaten.map(|member| Member { fitness: 0.0, ..member }));
        for member in self.dominated.iter_mut().filter(|member| dominates(costs, &member.costs)) {
            member.fitness =
                member.fitness.min(-box_between(&self.objectives, costs, &member.costs));
        }
        let at = self.front.partition_point(|member| member.costs[..] <= *costs);
        self.front.insert(at, Member { costs: costs.to_vec(), fitness: 0.0, item });
        self.rescore_near(at);
        at
    }

    /// Only for a member that is repeated or dominates nothing.
    fn remove_from_front(&mut self, at: usize) {
        self.front.remove(at);
        self.rescore_near(at);
    }

    /// With two objectives, a change affects only the neighbours on the front.
    fn rescore_near(&mut self, at: usize) {
        let count = self.front.len();
        match self.front.first().map(|member| member.costs.len()) {
            Some(2) => {
                for at in at.saturating_sub(1)..count.min(at + 2) {
                    let own = &self.front[at].costs;
                    let side = |other: Option<&Member<T>>, k: usize| {
                        other.map_or(f64::INFINITY, |other| {
                            self.objectives[k].gap(own[k], other.costs[k])
                        })
                    };
                    let (width, height) =
                        (side(self.front.get(at + 1), 0), side(self.front[..at].last(), 1));
                    self.front[at].fitness =
                        if width.min(height) == 0.0 { 0.0 } else { width * height };
                }
            }
            Some(objectives) => self.rescore_all(objectives),
            None => {}
        }
    }

    /// The reference point lies a tenth of the front's range beyond its worst values.
    fn rescore_all(&mut self, objectives: usize) {
        let column = |k: usize| self.front.iter().map(move |member| member.costs[k]);
        let ends: Vec<(Cost, Cost)> = (0..objectives)
            .map(|k| (column(k).fold(Cost::MAX, Cost::min), column(k).fold(Cost::MIN, Cost::max)))
            .collect();
        let scaled = |member: &Member<T>| {
            Vec::from_iter(member.costs.iter().zip(ends.iter().zip(&self.objectives)).map(
                |(&cost, (&(best, worst), each))| {
                    each.gap(best, cost) / each.gap(best, worst).max(f64::MIN_POSITIVE)
                },
            ))
        };
        let points: Vec<f64> = self.front.iter().flat_map(scaled).collect();
        let Ok(volumes) = contributions(&points, &vec![1.1; objectives], &self.cancel) else {
            return;
        };
        for (at, volume) in volumes.into_iter().enumerate() {
            let own = &self.front[at].costs;
            let repeated = self.front.iter().filter(|other| other.costs == *own).count() > 1;
            // An objective in which all are equal has no best, unless the member is alone.
            let is_best = |(&cost, &(best, worst)): (&Cost, &(Cost, Cost))| {
                cost == best && (best < worst || self.front.len() == 1)
            };
            let extreme = own.iter().zip(&ends).any(is_best);
            self.front[at].fitness = if repeated {
                0.0
            } else if extreme {
                f64::INFINITY
            } else {
                volume.max(f64::MIN_POSITIVE)
            };
        }
    }
}

fn weakest<T>(members: &[Member<T>]) -> Option<usize> {
    (0..members.len())
        .reduce(|worst, at| if members[at].fitness < members[worst].fitness { at } else { worst })
}
