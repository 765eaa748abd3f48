//! What a class is given, and what its teacher gets back.

pub mod attachment;
pub mod gradebook;
pub mod import;
pub mod sheet;
pub mod summary;

const STYLE: &str = include_str!("assets/class.css");
