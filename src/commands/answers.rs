//! The answers in a file that a student or a platform hands over, as plain text.
//!
//! Entries are unpacked one at a time, and only their text is kept. What is too large is refused by
//! itself, so one student's file takes nothing from the next one's.

use super::File;
use crate::base::{SIZE_LIMIT, Unreadable};
use crate::exercise::answer::markup;
use crate::exercise::office::archive::{Archive, Entry, Kind, MOST_ENTRIES, Room};
use crate::exercise::office::{is_litter, text_of};

pub const EMPTY_ARCHIVE: Unreadable = Unreadable::Refused("this archive is empty");

const LARGEST_ENTRY: usize = 64 << 20;
const ENTRY_TOO_LARGE: Unreadable =
    Unreadable::Refused("this file is over the limit of 64 MiB for a file in an archive");

/// How much text is kept of one answer, of an archive in an archive, and of the outer archive.
#[derive(Clone, Copy)]
struct TextLimits {
    answer: Room,
    inner: Room,
    outer: Room,
}

impl TextLimits {
    /// `grade` takes programs of any size, and holds one file's answers at a time.
    const ANY_PROGRAM: TextLimits = TextLimits {
        answer: Room { left: usize::MAX, refusal: "" },
        inner: Room { left: 64 << 20, refusal: "this archive is over the limit of 64 MiB of text" },
        outer: Room {
            left: 512 << 20,
            refusal: "this archive is over the limit of 512 MiB of text",
        },
    };

    /// A class has small programs, and all its answers are held at once.
    const CLASS: TextLimits = TextLimits {
        answer: Room { left: 1 << 20, refusal: "this file is over the limit of 1 MiB of text" },
        inner: Room { left: 2 << 20, refusal: "this archive is over the limit of 2 MiB of text" },
        outer: Room { left: 64 << 20, refusal: "this archive is over the limit of 64 MiB of text" },
    };
}

/// What one archive may still use, together with all that is in it.
struct Budget {
    files: Room,
    unpacked: Room,
    text: Room,
    /// A class's download may hold each student's own archive, but that holds no more.
    may_hold_archives: bool,
}

impl Budget {
    fn outer(limits: &TextLimits) -> Budget {
        let refusal = "this archive is over the limit of 20,000 files and 4,000 MiB unpacked";
        let files = Room { left: MOST_ENTRIES, refusal };
        let unpacked = Room { left: 4_000 << 20, refusal };
        Budget { files, unpacked, text: limits.outer, may_hold_archives: true }
    }

    fn inner(limits: &TextLimits) -> Budget {
        let refusal = "this archive is over the limit of 500 files and 128 MiB unpacked";
        let files = Room { left: 500, refusal };
        let unpacked = Room { left: 128 << 20, refusal };
        Budget { files, unpacked, text: limits.inner, may_hold_archives: false }
    }
}

/// An archive gives one answer for each file in it, and any other file gives one.
pub fn in_file(name: String, bytes: Vec<u8>) -> Vec<File> {
    in_file_within(&TextLimits::ANY_PROGRAM, name, bytes)
}

/// The same, within the tighter limits of a class.
pub fn in_submission(name: String, bytes: Vec<u8>) -> Vec<File> {
    in_file_within(&TextLimits::CLASS, name, bytes)
}

fn in_file_within(limits: &TextLimits, name: String, bytes: Vec<u8>) -> Vec<File> {
    if bytes.len() > SIZE_LIMIT {
        return vec![refused(name, Unreadable::TooLarge)];
    }
    match Archive::open(&bytes).filter(|archive| archive.kind() == Kind::Plain) {
        Some(archive) => in_archive(&name, &archive, limits, &mut Budget::outer(limits))
            .unwrap_or_else(|cause| vec![refused(name, cause)]),
        None => vec![answer(name, bytes, limits)],
    }
}

fn in_archive(
    name: &str,
    archive: &Archive<'_>,
    limits: &TextLimits,
    budget: &mut Budget,
) -> Result<Vec<File>, Unreadable> {
    budget.files.take(archive.entries.len())?;
    let mut files = Vec::new();
    for entry in archive.entries.iter().filter(|entry| !is_litter(&entry.name)) {
        for file in in_entry(format!("{name}/{}", entry.name), archive, entry, limits, budget)? {
            budget.text.take(memory_of(&file))?;
            files.push(file);
        }
    }
    if files.is_empty() { Err(EMPTY_ARCHIVE) } else { Ok(files) }
}

/// Fails only if the budget is used up. An entry that cannot be read is a file with its cause.
fn in_entry(
    name: String,
    archive: &Archive<'_>,
    entry: &Entry,
    limits: &TextLimits,
    budget: &mut Budget,
) -> Result<Vec<File>, Unreadable> {
    if entry.size > LARGEST_ENTRY {
        return Ok(vec![refused(name, ENTRY_TOO_LARGE)]);
    }
    budget.unpacked.take(entry.size)?;
    let bytes = match archive.read(entry) {
        Ok(bytes) => bytes,
        Err(cause) => return Ok(vec![refused(name, cause)]),
    };
    if let Some(inner) = Archive::open(&bytes) {
        if inner.kind() == Kind::Plain && budget.may_hold_archives {
            let mut own = Budget::inner(limits);
            let files = in_archive(&name, &inner, limits, &mut own);
            budget.unpacked.take(Budget::inner(limits).unpacked.left - own.unpacked.left)?;
            return Ok(files.unwrap_or_else(|cause| vec![refused(name, cause)]));
        }
        // A workbook is unpacked in its turn, unless it is over a limit of its own.
        budget.unpacked.take(inner.size().min(LARGEST_ENTRY))?;
    }
    Ok(vec![answer(name, bytes, limits)])
}

fn answer(name: String, bytes: Vec<u8>, limits: &TextLimits) -> File {
    let plain_text = || {
        let text = text_of(bytes)?;
        let mut text = markup::plain(&text).unwrap_or(text);
        let mut room = limits.answer;
        room.take(text.len())?;
        text.shrink_to_fit();
        Ok(text)
    };
    File::with_text(name, plain_text())
}

fn refused(name: String, cause: Unreadable) -> File {
    File::with_text(name, Err(cause))
}

/// Its name, its text and the index of its lines.
fn memory_of(file: &File) -> usize {
    let source = file.named().source;
    file.name.len() + source.text().len() + size_of::<u32>() * source.line_count()
}
