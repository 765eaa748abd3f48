//! Marks a student's table, and tells a first mistake from what follows correctly from it.
//!
//! Each file uses only those before it: `misunderstandings`, `exercise`, `unfinished`, `mistaken`,
//! `marks`, `diagnosis`, `other_conventions`, `marked`, `copies`, and then `feedback`, `review` and
//! `score`. All that is for the final sets. `working` marks the other parts, and `whole` gives a `script`
//! of them all.

mod asking;
mod copies;
mod diagnosis;
mod exercise;
mod feedback;
mod marked;
mod marks;
mod mistaken;
mod misunderstandings;
mod other_conventions;
mod review;
mod score;
mod script;
#[cfg(feature = "office")]
mod spelt;
mod unfinished;
mod whole;
mod working;

pub use diagnosis::Diagnosis;
pub use exercise::Exercise;
pub use marked::Marked;
pub use marks::Mark;
pub use misunderstandings::Misunderstanding;
pub use score::Score;
pub use script::{PartScore, Script};
#[cfg(feature = "office")]
pub use spelt::{Spelt, spelt_solution};
