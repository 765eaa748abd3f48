//! The method behind the answers, and exercises in it. Knows nothing of output formats.

pub mod answer;
mod call_equations;
pub mod equations;
pub mod generate;
pub mod grade;
pub mod levels;
pub mod prune;
pub mod routes;
pub mod short_circuit;
pub mod trace;
pub mod why;
pub mod witness;
