//! Exercises: making them up, reading the answers, and marking one student or a class.

pub mod answer;
#[cfg(feature = "office")]
pub mod class;
pub mod generate;
pub mod grade;
pub mod levels;
#[cfg(feature = "office")]
pub mod office;
pub mod parts;
pub mod term;
pub mod testing;
