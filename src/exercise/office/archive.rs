//! Zip archives. An entry is read only up to the size that it claims, so limits can go by the claims.

use std::io::{self, Cursor, Read, Write};

use zip::read::{Config, OwnedZipFileEntry};
use zip::unstable::read::ZipIterable;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, SUPPORTED_COMPRESSION_METHODS, ZipReadOptions, ZipWriter};

use crate::base::Unreadable;

pub const DAMAGED: Unreadable =
    Unreadable::Refused("this file is damaged, or is locked with a password");
const LOCKED: Unreadable = Unreadable::Refused("this file is locked with a password");
const UNKNOWN_METHOD: Unreadable = Unreadable::Refused(
    "this file is packed by a method other than Deflate; unpack it, or pack it as a plain zip",
);

/// No limit allows more entries, so the list of a larger archive ends just past this.
pub const MOST_ENTRIES: usize = 20_000;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Excel,
    OpenDocument,
    /// A Word file or the like, which is an archive only in form.
    OtherDocument,
    Plain,
}

/// What is left of a limit.
#[derive(Clone, Copy)]
pub struct Room {
    pub left: usize,
    pub refusal: &'static str,
}

impl Room {
    pub fn take(&mut self, amount: usize) -> Result<(), Unreadable> {
        self.left = self.left.checked_sub(amount).ok_or(Unreadable::Refused(self.refusal))?;
        Ok(())
    }
}

pub struct Archive<'b> {
    bytes: &'b [u8],
    /// The files, in the order of their names. Two may have the same name.
    pub entries: Vec<Entry>,
}

pub struct Entry {
    pub name: String,
    /// In bytes, once it is unpacked.
    pub size: usize,
    header: OwnedZipFileEntry,
}

impl<'b> Archive<'b> {
    /// `None` if the bytes are no archive.
    pub fn open(bytes: &'b [u8]) -> Option<Archive<'b>> {
        if !bytes.starts_with(b"PK") {
            return None;
        }
        let mut zip = ZipIterable::try_new(Cursor::new(bytes), Config::default()).ok()?;
        let mut entries = Vec::new();
        for header in zip.files().ok()? {
            let header = header.ok()?;
            if header.is_dir() {
                continue;
            }
            // Many programs write UTF-8 names without saying so.
            let name = match str::from_utf8(header.name_raw()) {
                Ok(name) => name.to_owned(),
                Err(_) => header.name().ok()?.into_owned(),
            };
            let size = usize::try_from(header.size()).unwrap_or(usize::MAX);
            entries.push(Entry { name, size, header: header.into() });
            if entries.len() > MOST_ENTRIES {
                break;
            }
        }
        entries.sort_by(|one, other| one.name.cmp(&other.name));
        Some(Archive { bytes, entries })
    }

    pub fn kind(&self) -> Kind {
        let has = |name: &str| self.find(name).is_some();
        if has("xl/workbook.xml") {
            Kind::Excel
        } else if has("content.xml") && self.says_spreadsheet() {
            Kind::OpenDocument
        } else if has("[Content_Types].xml") || has("mimetype") {
            Kind::OtherDocument
        } else {
            Kind::Plain
        }
    }

    fn says_spreadsheet(&self) -> bool {
        const LONGEST: usize = 200;
        let entry = self.find("mimetype").filter(|entry| entry.size <= LONGEST);
        let mimetype = entry.and_then(|entry| self.read(entry).ok()).unwrap_or_default();
        String::from_utf8_lossy(&mimetype).contains("opendocument.spreadsheet")
    }

    pub fn find(&self, name: &str) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.name == name)
    }

    /// The size of all the entries, once they are unpacked.
    pub fn size(&self) -> usize {
        self.entries.iter().map(|entry| entry.size).fold(0, usize::saturating_add)
    }

    /// The caller must have checked the entry's size.
    pub fn read(&self, entry: &Entry) -> Result<Vec<u8>, Unreadable> {
        if entry.header.encrypted() {
            return Err(LOCKED);
        }
        if !SUPPORTED_COMPRESSION_METHODS.contains(&entry.header.compression()) {
            return Err(UNKNOWN_METHOD);
        }
        let mut packed = Cursor::new(self.bytes);
        let file = entry.header.as_ref().with_reader(&mut packed, ZipReadOptions::new());
        let file = file.map_err(|_| DAMAGED)?;
        let mut content = Vec::new();
        file.take(entry.size as u64 + 1).read_to_end(&mut content).map_err(|_| DAMAGED)?;
        if content.len() > entry.size {
            return Err(DAMAGED);
        }
        Ok(content)
    }
}

/// An archive of these files, by their names.
pub fn packed(files: &[(String, Vec<u8>)], method: CompressionMethod) -> io::Result<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        zip.start_file(name.as_str(), SimpleFileOptions::default().compression_method(method))?;
        zip.write_all(content)?;
    }
    Ok(zip.finish()?.into_inner())
}
