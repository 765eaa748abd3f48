//! Results to text, in every format. Knows nothing of files or arguments.
//!
//! Users' text stays text: each format escapes it where it is written.

#[cfg(feature = "office")]
pub mod class;
pub mod diagnostics;
pub mod flow_graph;
pub mod grades;
pub mod json;
pub mod manual;
pub mod optimise;
pub mod page;
pub mod paper;
pub mod picture;
mod prose;
pub mod registers;
pub mod sets;
mod statements;
pub mod structure;
pub mod table;
pub mod task;
pub mod testing;
pub mod trace;
pub mod why;
pub mod worksheet;

use std::borrow::Cow;
use std::io;

use anstyle::Style;

/// What a terminal can show.
#[derive(Clone, Copy, Debug)]
pub struct Screen {
    pub width: usize,
    pub has_colour: bool,
}

impl Screen {
    /// For feedback that a student reads later, in a file or on a page.
    pub const FEEDBACK: Screen = Screen { width: 100, has_colour: false };

    pub fn paint(self, style: Style, text: &str) -> Cow<'_, str> {
        if self.has_colour && style != Style::new() {
            format!("{style}{text}{style:#}").into()
        } else {
            text.into()
        }
    }
}

/// What a writer writes.
pub fn as_text(write: impl FnOnce(&mut dyn io::Write) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    // Writing to memory cannot fail.
    _ = write(&mut bytes);
    String::from_utf8_lossy(&bytes).into_owned()
}

/// The first `most` items, and then what `rest` says of the number that are left.
fn first_few(
    mut items: impl Iterator<Item: ToString>,
    most: usize,
    rest: fn(usize) -> String,
) -> Vec<String> {
    let mut shown: Vec<String> = items.by_ref().take(most).map(|item| item.to_string()).collect();
    let left = items.count();
    if left > 0 {
        shown.push(rest(left));
    }
    shown
}
