//! What a search needs from a problem, and the problems that come with the crate.

pub mod custom;
mod data;
mod definition;
mod evaluation;
mod family;
pub mod flow_shop;
pub mod mnk;
pub mod model;
mod pareto_search;
pub mod path;
mod plain;
pub mod qap;
mod scan;
pub mod tsp;
mod weighted;

pub use crate::objective::{Objective, Unit, Values};
pub use crate::pareto::MAX_OBJECTIVES;
pub use data::{Array, Data, Value};
pub use definition::{Failures, Problem};
pub(crate) use evaluation::{check_each, objective_distance};
pub use evaluation::{check_solutions, costs_of, evaluate_all, scanner};
pub use family::Family;
pub use pareto_search::{FrontHost, ParetoSearch, Tangent};
pub use plain::PlainScanner;
pub use scan::{Bound, Candidates, Centre, Halt, Scan, Scanner, Trail};
pub use weighted::{Host, WeightedSearch, weighted_sum};

/// The register of problems: all that Python can build from data.
#[rustfmt::skip]
pub const FAMILIES: &[Family] = &[
    flow_shop::FAMILY,
    mnk::FAMILY,
    model::FAMILY,
    path::FAMILY,
    qap::FAMILY,
    tsp::FAMILY,
];
