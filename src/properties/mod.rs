//! Seeded property tests, against definitions written independently of the product.

mod analyses;
mod dialects;
mod execution;
mod model;
mod pictures;
mod reading;
mod teaching;

use proptest::test_runner::{Config, RngSeed};

use crate::cfg::Cfg;
use crate::program::Program;
use crate::source::Source;
use crate::syntax::Bodies;

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1999), failure_persistence: None, ..Config::default() }
}

pub fn graph_of(text: &str) -> Cfg {
    Program::read(&Source::new(text), Bodies::One)
        .unwrap_or_else(|errors| panic!("{text}\n{errors:?}"))
        .graph
}
