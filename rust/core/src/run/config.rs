//! All that decides a run, apart from its problem.

use serde::{Deserialize, Serialize};

use crate::error::require;
use crate::problem::Problem;
use crate::search::{
    Auto, Budget, Conditions, Gpls, Hbmols, Method, Mpls, Nsga2, PathRelinking, Pls, Semo,
    TwoPhase, WalkPls,
};
use crate::{Kernel, Result};

/// The register of algorithms.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(tag = "kind", rename_all = "UPPERCASE")]
pub enum Algorithm {
    Pls(Pls),
    Mpls(Mpls),
    Gpls(Gpls),
    Hbmols(Hbmols),
    #[serde(rename = "PathRelinking")]
    PathRelinking(PathRelinking),
    Nsga2(Nsga2),
    Semo(Semo),
    #[serde(rename = "TwoPhase")]
    TwoPhase(TwoPhase),
    #[serde(rename = "Auto")]
    Auto(Auto),
    #[serde(rename = "WalkPLS")]
    WalkPls(WalkPls),
}

impl Algorithm {
    pub fn method(&self) -> &dyn Method {
        match self {
            Self::Pls(method) => method,
            Self::Mpls(method) => method,
            Self::Gpls(method) => method,
            Self::Hbmols(method) => method,
            Self::PathRelinking(method) => method,
            Self::Nsga2(method) => method,
            Self::Semo(method) => method,
            Self::TwoPhase(method) => method,
            Self::Auto(method) => method,
            Self::WalkPls(method) => method,
        }
    }
}

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Config {
    pub algorithm: Algorithm,
    pub conditions: Conditions,
    pub seed: u64,
    /// By default the fastest that the processor has.
    #[serde(default)]
    pub kernel: Option<Kernel>,
    /// For an algorithm that can use several; by default one.
    #[serde(default)]
    pub threads: Option<usize>,
}

impl Config {
    pub fn new(algorithm: Algorithm, budget: Budget, seed: u64) -> Self {
        Self {
            algorithm,
            conditions: Conditions { budget, ..Conditions::default() },
            seed,
            kernel: None,
            threads: None,
        }
    }

    /// Refuses a run that makes no sense, without starting it.
    pub fn check(&self, problem: &dyn Problem) -> Result<()> {
        if let Some(kernel) = self.kernel {
            require!(kernel.is_available(), "this processor cannot run the {kernel:?} kernel");
        }
        self.conditions.check(problem)?;
        self.algorithm.method().check(problem, &self.conditions)
    }
}
