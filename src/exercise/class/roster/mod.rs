//! A list of students, as a teacher types it or a platform exports it.

pub mod grade_column;
mod headings;
mod linking;
mod platform;
mod students;
mod table;

use std::collections::HashMap;

pub use linking::Evidence;
pub use platform::{Account, Platform, decimal};
use serde::{Deserialize, Serialize};
use table::Table;

use super::{Student, names};
use crate::base::{grouped, listed, quoted};
use crate::exercise::office::cells::Hidden;
use crate::exercise::office::{Content, content_of};

pub const MOST_STUDENTS: usize = 10_000;

/// The students' rows with all their cells, so that they can be written back with the marks.
#[derive(Clone, Serialize, Deserialize)]
pub struct Roster {
    pub platform: Platform,
    pub headings: Vec<String>,
    id_column: usize,
    name_columns: Vec<usize>,
    /// What the teacher said, which serves for a later roster too.
    pub asked: Columns,
    pub rows: Vec<Row>,
}

/// The headings that `--id-column` and `--name-column` give.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Columns {
    pub id: Option<String>,
    pub names: Vec<String>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Row {
    pub id: String,
    pub name: String,
    /// What else the row calls the student, such as a login.
    pub aliases: Vec<String>,
    cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn name_or_id(&self) -> &str {
        if self.name.is_empty() { &self.id } else { &self.name }
    }
}

/// A roster as it was just read.
pub struct Reading {
    pub roster: Roster,
    /// Which columns gave the ids and the names, where the teacher might expect others.
    pub column_notes: Vec<String>,
    /// Who or what was passed over, and the like.
    pub notes: Vec<String>,
}

/// The error is the rest of a sentence about the file.
pub fn read(bytes: Vec<u8>, asked: &Columns) -> Result<Reading, String> {
    let content = content_of(bytes, Hidden::Kept).map_err(|it| format!("cannot be read: {it}"))?;
    let has_hidden_rows = matches!(&content, Content::Workbook(book) if book.has_hidden_rows);
    let tables = match content {
        Content::Text(text) => vec![Table::in_text(text, asked)?],
        Content::Workbook(book) => book.sheets.into_iter().map(Table::of_sheet).collect(),
    };
    let mut reading = of_tables(&tables, asked)?;
    if reading.roster.rows.is_empty() {
        return Err("has headings but no students".into());
    }
    if reading.roster.rows.len() > MOST_STUDENTS {
        return Err(format!("has more than the limit of {} students", grouped(MOST_STUDENTS)));
    }
    if has_hidden_rows {
        reading.notes.push("the roster has hidden rows, and the students in them count too".into());
    }
    Ok(reading)
}

/// Each sheet is judged by its own headings.
fn of_tables(tables: &[Table], asked: &Columns) -> Result<Reading, String> {
    let headers: Vec<_> = tables.iter().map(|table| headings::find(table, asked)).collect();
    let some_have_names = headers.iter().flatten().any(|header| !header.names.is_empty());
    let mut whole: Option<Reading> = None;
    let (mut used, mut unused) = (Vec::new(), Vec::new());
    for (table, header) in tables.iter().zip(&headers) {
        let name = quoted(table.sheet.as_deref().unwrap_or_default());
        // Rooms and groups have ids too.
        let Some(header) = header.as_ref().filter(|it| !it.names.is_empty() || !some_have_names)
        else {
            if !table.lines.is_empty() {
                unused.push(name);
            }
            continue;
        };
        let more = students::read(table, header, asked)?;
        match &mut whole {
            Some(whole) => whole.add_sheet(more, &name)?,
            None => whole = Some(more),
        }
        used.push(name);
    }
    let mut whole = whole.ok_or_else(|| match &asked.id {
        Some(heading) => format!("has no column headed {}", quoted(heading)),
        None => "has no column of ids; head one `id`, or name it with `--id-column`".into(),
    })?;
    if used.len() > 1 {
        whole.notes.push(format!("the students are from the sheets {}", listed(used, "and")));
    }
    for name in unused {
        whole
            .notes
            .push(format!("the sheet {name} is not headed like a roster, and is passed over"));
    }
    Ok(whole)
}

impl Reading {
    /// A student may be on several sheets, but an id must mean the same student on each.
    fn add_sheet(&mut self, more: Reading, sheet: &str) -> Result<(), String> {
        let rows = self.roster.rows.iter();
        let known: HashMap<String, String> =
            rows.map(|row| (row.id.to_lowercase(), row.name.clone())).collect();
        let mut new_rows = Vec::new();
        for row in &more.roster.rows {
            match known.get(&row.id.to_lowercase()) {
                None => new_rows.push(row),
                Some(name) if names::in_any_order(name) == names::in_any_order(&row.name) => {}
                Some(name) => {
                    let (id, first, second) = (quoted(&row.id), quoted(name), quoted(&row.name));
                    return Err(format!(
                        "gives the id {id} to {first}, and on the sheet {sheet} to {second}"
                    ));
                }
            }
        }
        self.roster.adopt(&new_rows, &more.roster);
        self.notes.extend(more.notes);
        Ok(())
    }
}

impl Roster {
    /// For a class whose folder did not keep its roster.
    pub fn listing(students: &[Student]) -> Roster {
        let mut rows = Vec::new();
        for Student { id, name, aliases, .. } in students.iter().cloned() {
            rows.push(Row { cells: vec![id.clone(), name.clone()], id, name, aliases });
        }
        Roster {
            platform: Platform::Other,
            headings: vec!["id".into(), "name".into()],
            id_column: 0,
            name_columns: vec![1],
            asked: Columns::default(),
            rows,
        }
    }

    pub fn heading(&self, column: usize) -> &str {
        self.headings.get(column).map_or("", String::as_str)
    }

    fn column(&self, heading: &str) -> Option<usize> {
        self.headings.iter().position(|own| headings::bare(own) == headings::bare(heading))
    }

    /// Adds rows of another roster, with their cells under this one's headings.
    fn adopt(&mut self, rows: &[&Row], from: &Roster) {
        let theirs: Vec<String> = from.headings.iter().map(|it| headings::bare(it)).collect();
        let ours = self.headings.iter().map(|it| headings::bare(it));
        let sources: Vec<_> = ours.map(|our| theirs.iter().position(|it| *it == our)).collect();
        for &row in rows {
            let mut cells = Vec::new();
            for (at, source) in sources.iter().enumerate() {
                let cell = match *source {
                    Some(column) => row.cell(column),
                    None if at == self.id_column => &row.id,
                    None if self.name_columns.last() == Some(&at) => &row.name,
                    None => "",
                };
                cells.push(cell.to_owned());
            }
            self.rows.push(Row { cells, ..row.clone() });
        }
    }
}
