//! The students under a header. What is no id is refused, since a wrong one would go unnoticed.

use std::collections::HashMap;

use super::headings::{Header, bare};
use super::table::{Line, Table};
use super::{Columns, Platform, Reading, Roster, Row, platform};
use crate::base::{listed, printable, quoted};
use crate::exercise::office::cells::CellKind;

/// The error is the rest of a sentence about the file.
pub fn read(table: &Table, header: &Header, asked: &Columns) -> Result<Reading, String> {
    let headings = table.lines[header.line].texts();
    let is_missing = |name: &&String| !headings.iter().any(|heading| bare(heading) == bare(name));
    if let Some(missing) = asked.names.iter().find(is_missing) {
        return Err(format!("has no column headed {}", quoted(missing)));
    }
    let body = &table.lines[header.line + 1..];
    let platform = Platform::of(&headings, &body.iter().map(Line::texts).collect::<Vec<_>>());
    let mut notes = Vec::new();
    let lines = student_lines(table, header, &platform, &mut notes);

    let identifies_all = |&&column: &&usize| lines.iter().all(|line| has_word(line, column));
    let id_column = *header.ids.iter().find(identifies_all).unwrap_or(&header.ids[0]);
    let mut first_lines: HashMap<String, &Line> = HashMap::new();
    let mut rows = Vec::new();
    for &line in &lines {
        let row = row_of(line, header, id_column);
        check(table, line, &row, id_column, headings.len())?;
        if let Some(first) = first_lines.insert(row.id.to_lowercase(), line) {
            let (first, second) = (table.place(first, id_column), table.place(line, id_column));
            return Err(format!("has the id {} {first} and again {second}", quoted(&row.id)));
        }
        rows.push(row);
    }

    let roster = Roster {
        platform,
        headings: headings.iter().map(|heading| heading.to_string()).collect(),
        id_column,
        name_columns: header.names.clone(),
        asked: asked.clone(),
        rows,
    };
    Ok(Reading { column_notes: column_notes(&roster, header), roster, notes })
}

fn student_lines<'t>(
    table: &'t Table,
    header: &Header,
    platform: &Platform,
    notes: &mut Vec<String>,
) -> Vec<&'t Line> {
    let (header_line, best_id) = (&table.lines[header.line], header.ids[0]);
    let mut lines = Vec::new();
    for line in &table.lines[header.line + 1..] {
        let has_id = header.ids.iter().any(|&column| has_word(line, column));
        let has_name = header.names.iter().any(|&column| has_word(line, column));
        let is_about_assignments = !has_id && line.texts().contains(&platform::POINTS_POSSIBLE);
        let is_header_again = line.text(best_id) == header_line.text(best_id);
        if line.kind(best_id) == CellKind::StruckOut {
            let place = table.place(line, best_id);
            notes.push(format!("the id {place} is struck out, so that row is passed over"));
        } else if (has_id || has_name) && !is_about_assignments && !is_header_again {
            lines.push(line);
        }
    }
    if let Platform::Canvas { .. } = platform
        && let Some(at) = platform::test_student(&header_line.texts(), &lines)
    {
        let name = quoted(&name_in(lines.remove(at), header));
        notes.push(format!("{name} is Canvas's test student, and is passed over"));
    }
    lines
}

fn has_word(line: &Line, column: usize) -> bool {
    line.text(column).contains(char::is_alphanumeric)
}

fn tidy(text: &str) -> String {
    printable(&text.split_whitespace().collect::<Vec<_>>().join(" ")).into()
}

fn name_in(line: &Line, header: &Header) -> String {
    let parts: Vec<&str> = header.names.iter().map(|&column| line.text(column)).collect();
    tidy(&parts.join(" "))
}

fn row_of(line: &Line, header: &Header, id_column: usize) -> Row {
    let mut aliases = Vec::new();
    for &column in &header.keys {
        if column != id_column && has_word(line, column) && line.kind(column) == CellKind::Plain {
            aliases.push(tidy(line.text(column)));
        }
    }
    let cells = line.cells.iter().map(|cell| cell.text.clone()).collect();
    Row { id: tidy(line.text(id_column)), name: name_in(line, header), aliases, cells }
}

fn check(table: &Table, line: &Line, row: &Row, column: usize, width: usize) -> Result<(), String> {
    let (id, place) = (quoted(&row.id), table.place(line, column));
    let is_text = table.sheet.is_none();
    if ["total", "average"].contains(&bare(line.text(0)).as_str()) {
        return Err(format!("has a row of totals {place}; remove it"));
    }
    if !has_word(line, column) {
        return Err(format!("gives {} no id, {place}", quoted(&row.name)));
    }
    if is_text && line.cells.iter().skip(width).any(|cell| !cell.is_blank()) {
        return Err(format!(
            "has more cells than headings {place}; put quotes around a name with a comma"
        ));
    }
    if line.cells.len() == 1 && width > 1 && row.id.contains(' ') {
        return Err(format!("has a line that is no student {place}: {id}"));
    }
    const RETYPE: &str = "format the column as text, and enter the ids again";
    match line.kind(column) {
        CellKind::Plain | CellKind::StruckOut => Ok(()),
        CellKind::Date => Err(format!("has a date for an id {place}; {RETYPE}")),
        CellKind::TruthValue => Err(format!("has a truth value for an id {place}; {RETYPE}")),
        CellKind::Error => Err(format!("has the error {id} for an id {place}; mend its formula")),
        CellKind::Rounded => Err(format!(
            "has the id {id} {place}, which a spreadsheet has taken for a number and may have \
             rounded; {RETYPE}"
        )),
    }
}

fn column_notes(roster: &Roster, header: &Header) -> Vec<String> {
    let mut notes = Vec::new();
    let (chosen, best) = (roster.id_column, header.ids[0]);
    let source = format!("the ids are from the column {}", quoted(roster.heading(chosen)));
    if chosen != best {
        let without =
            roster.rows.iter().filter(|row| !row.cell(best).contains(char::is_alphanumeric));
        let without = listed(without.map(Row::name_or_id), "and");
        notes.push(format!(
            "{source}, since {} is blank for {without}",
            quoted(roster.heading(best))
        ));
    } else if header.ids.len() > 1 {
        notes.push(format!("{source}; `--id-column` names another"));
    }
    if header.names.is_empty() && roster.headings.len() > header.keys.len().max(1) {
        notes.push("no column is headed like names; if there is one, give `--name-column`".into());
    }
    notes
}
