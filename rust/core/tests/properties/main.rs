//! Each fast path against a plain oracle, on seeded random cases.

mod archive;
mod composition;
mod features;
mod flow_shop;
mod hbmols;
mod hypervolume;
mod integers;
mod limits;
mod methods;
mod mnk;
mod model;
mod path;
mod qap;
mod scanning;
mod search;
mod space;
mod tours;
mod tsp;
mod two_phase;

use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run.
fn cases(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
