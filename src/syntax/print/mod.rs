//! The tree back to text, in the textbook's spelling.

mod blocks;
mod statements;

pub use blocks::{block, expression};
pub use statements::{DEEPEST_INDENT, program};
