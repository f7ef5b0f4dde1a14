//! What any algorithm can be given, besides its own settings.

use serde::{Deserialize, Serialize};

use super::budget::Budget;
use crate::Result;
use crate::archive::Limit;
use crate::error::require;
use crate::problem::{Problem, check_each};
use crate::space::Solution;

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields)]
pub struct Conditions {
    pub budget: Budget,
    /// Solutions to start from, in place of random ones. They may be many, so no text holds them.
    #[serde(skip)]
    pub start: Vec<Solution>,
    /// A bound on the front, and on the working set of a local search.
    pub archive: Option<Limit>,
}

impl Conditions {
    pub(crate) fn check(&self, problem: &dyn Problem) -> Result<()> {
        let (space, objectives) = (problem.space(), problem.objectives().len());
        self.budget.check()?;
        self.budget.target.iter().try_for_each(|target| target.check(objectives))?;
        self.archive.iter().try_for_each(|limit| limit.check(objectives))?;
        for genes in &self.start {
            require!(
                genes.len() == space.size(),
                "a starting solution needs {} entries, not {}",
                space.size(),
                genes.len()
            );
        }
        require!(
            self.budget.evaluations.is_none_or(|limit| limit >= self.start.len() as u64),
            "the budget must cover an evaluation for each of the {} starting solutions",
            self.start.len()
        );
        check_each(space, self.start.iter().map(|genes| &genes[..]), "starting solution")
    }

    /// Refuses conditions under which a restarting algorithm would run for ever.
    pub fn check_limited(&self, algorithm: &str) -> Result<()> {
        let Budget { evaluations, restarts, seconds, .. } = self.budget;
        require!(
            evaluations.is_some() || restarts.is_some() || seconds.is_some(),
            "{algorithm} never ends by itself: give its budget evaluations, restarts or seconds"
        );
        Ok(())
    }

    /// The same for a local search, which may meet again and again what a full archive drops.
    pub(crate) fn check_descent_ends(&self, algorithm: &str) -> Result<()> {
        require!(
            self.archive.is_none()
                || self.budget.evaluations.is_some()
                || self.budget.seconds.is_some(),
            "{algorithm} with a bounded archive may never end: give its budget evaluations or seconds"
        );
        Ok(())
    }
}
