//! Workbooks and zip archives. They are opened in memory, within limits, and never unpacked to disk.

pub mod archive;
pub mod cells;
mod number_format;
mod ods;
pub mod workbook;
mod xlsx;
mod xml;

use archive::{Archive, Kind};
use cells::{Book, Hidden};

use crate::base::{Unreadable, decode};

pub enum Content {
    Text(String),
    Workbook(Book),
}

pub fn content_of(bytes: Vec<u8>, hidden: Hidden) -> Result<Content, Unreadable> {
    let Some(archive) = Archive::open(&bytes) else {
        let is_word = memchr::memmem::find(&bytes, b"word/").is_some();
        if bytes.starts_with(b"PK\x03\x04") && !is_word {
            return Err(archive::DAMAGED);
        }
        return decode(bytes).map(Content::Text);
    };
    match archive.kind() {
        Kind::Excel => xlsx::read(&archive, hidden).map(Content::Workbook),
        Kind::OpenDocument => ods::read(&archive, hidden).map(Content::Workbook),
        Kind::OtherDocument | Kind::Plain => decode(bytes).map(Content::Text),
    }
}

/// The text of a file. A workbook has a line for each row that shows, and a tab between its cells.
pub fn text_of(bytes: Vec<u8>) -> Result<String, Unreadable> {
    match content_of(bytes, Hidden::LeftOut)? {
        Content::Text(text) => Ok(text),
        Content::Workbook(book) => Ok(book.text()),
    }
}

/// Whether a path is one that systems and editors leave behind, such as `Thumbs.db`.
pub fn is_litter(path: &str) -> bool {
    const NAMES: [&str; 4] = ["thumbs.db", "ehthumbs.db", "desktop.ini", "__macosx"];
    path.split(['/', '\\']).any(|part| {
        // Moodle needs two names, so a student who has one is often given `.` for the other.
        let is_student = part.contains("_assignsubmission_") && !part.starts_with("._");
        let is_hidden = part.starts_with('.') && !matches!(part, "." | "..") && !is_student;
        is_hidden
            || part.starts_with("~$")
            || NAMES.iter().any(|name| part.eq_ignore_ascii_case(name))
    })
}
