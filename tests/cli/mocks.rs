//! Small stand-ins for what platforms and spreadsheets write, and ways to look into a class's files.

use std::collections::BTreeMap;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::answers::zipped;
use crate::support::*;

pub fn read(folder: &Folder, name: &str) -> String {
    std::fs::read_to_string(folder.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
}

pub fn bytes(folder: &Folder, name: &str) -> Vec<u8> {
    std::fs::read(folder.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
}

pub fn write(folder: &Folder, name: &str, content: impl AsRef<[u8]>) {
    std::fs::create_dir_all(folder.path(name).parent().unwrap()).unwrap();
    std::fs::write(folder.path(name), content).unwrap();
}

/// Runs a command that must succeed.
pub fn done(folder: &Folder, line: &str) -> Run {
    let run = folder.whilelv(line);
    assert_eq!(run.code, 0, "{line}\n{}", run.err);
    run
}

/// A folder with the roster `r` and its class `c`.
pub fn class_of(roster: impl AsRef<[u8]>) -> Folder {
    let folder = Folder::with(&[("r", roster.as_ref())]);
    done(&folder, "class new r -o c --level easy");
    folder
}

/// Each student of the class `c` as `id=name`.
pub fn students(folder: &Folder) -> Vec<String> {
    let class: Value = serde_json::from_str(&read(folder, "c/class.json")).unwrap();
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let students = class["students"].as_array().unwrap().iter();
    students.map(|student| text(&student["id"]) + "=" + &text(&student["name"])).collect()
}

/// The right table for a student of the class `c`, with no sheet code in it.
pub fn answer(folder: &Folder, file: &str) -> String {
    done(folder, &format!("run c/programs/{file}.while --format csv")).out
}

/// An answer that gets 15 of 16.
pub fn swapped(answer: &str) -> String {
    answer.replace("entry,exit", "exit,entry")
}

pub fn with_code(folder: &Folder, file: &str) -> String {
    let sheet = read(folder, &format!("c/sheets/{file}.html"));
    let class = read(folder, "c/class.json");
    let codes = class.split('"').filter(|text| text.starts_with("whilelv-"));
    let code = codes.into_iter().find(|code| sheet.contains(code)).unwrap();
    format!("{code}\n{}", answer(folder, file))
}

pub fn zip_of(files: &[(&str, &str)]) -> Vec<u8> {
    zipped(&files.iter().map(|(name, text)| (*name, text.as_bytes())).collect::<Vec<_>>())
}

pub fn unzipped(zip: &[u8]) -> BTreeMap<String, Vec<u8>> {
    let mut zip = zip::ZipArchive::new(Cursor::new(zip)).unwrap();
    let mut files = BTreeMap::new();
    for at in 0..zip.len() {
        let (mut entry, mut content) = (zip.by_index(at).unwrap(), Vec::new());
        entry.read_to_end(&mut content).unwrap();
        files.insert(entry.name().unwrap().into_owned(), content);
    }
    files
}

/// The rows of a CSV file, which must all be equally long.
pub fn rows_of(text: &str) -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
    reader.records().map(|row| row.unwrap().iter().map(String::from).collect()).collect()
}

/// Marks a download for the class `c`, and gives each student's `mark status`.
pub fn marks(folder: &Folder, download: impl AsRef<[u8]>) -> (Vec<String>, Run) {
    write(folder, "download", download);
    let run = done(folder, "class mark c download -o out --force");
    let rows = rows_of(&read(folder, "out/marks.csv"));
    (rows[1..].iter().map(|row| format!("{} {}", row[2], row[4]).trim().into()).collect(), run)
}

/// An OpenDocument spreadsheet. As in Moodle's, its `mimetype` is packed and is not its first entry.
pub fn ods(styles: &str, tables: &str) -> Vec<u8> {
    let content = format!(
        "<office:document-content><office:automatic-styles>{styles}</office:automatic-styles>\
         <office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>\
         </office:document-content>"
    );
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let mimetype = "application/vnd.oasis.opendocument.spreadsheet";
    for (name, text) in [("content.xml", content.as_str()), ("mimetype", mimetype)] {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut zip, text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A cell that begins with `<` is taken as it is.
pub fn ods_row(cells: &[impl AsRef<str>]) -> String {
    let mut row = String::from("<table:table-row>");
    for cell in cells.iter().map(AsRef::as_ref) {
        if cell.starts_with('<') {
            row += cell;
        } else {
            row += &format!("<table:table-cell><text:p>{cell}</text:p></table:table-cell>");
        }
    }
    row + "</table:table-row>"
}

/// Every file and folder below a folder, hidden ones too.
pub fn snapshot(root: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut found = BTreeMap::new();
    for entry in walkdir::WalkDir::new(root).min_depth(1) {
        let path = entry.unwrap().into_path();
        let content = std::fs::read(&path).unwrap_or_default();
        found.insert(path.strip_prefix(root).unwrap().to_owned(), content);
    }
    found
}
