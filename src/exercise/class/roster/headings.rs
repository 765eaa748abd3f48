//! Finds a roster's header, and the columns of ids and of names in it.

use super::table::{Line, Table};
use super::{Columns, platform};

/// Headings without case, spaces and signs. The earliest that identifies everyone gives the id.
/// A program depends on the id, so a new heading goes at the end.
const IDS: &[&str] = &[
    "id",
    "studentid",
    "idnumber",
    "studentnumber",
    "studentno",
    "matriculationnumber",
    "matrikelnummer",
    "sisuserid",
    "userid",
    "orgdefinedid",
    "username",
    "login",
    "sisloginid",
    "identifier",
    "email",
    "emailaddress",
    "idnummer",
    "studentnummer",
    "númerodeid",
    "numérodidentification",
    "codiceidentificativo",
    "númerodeidentificação",
    "benutzername",
    "anmeldename",
    "nombredeusuario",
    "nomdutilisateur",
    "gebruikersnaam",
    "identificador",
    "identifiant",
    "emailadresse",
];
const NAMES: &[&str] = &[
    "name",
    "fullname",
    "student",
    "studentname",
    "vollständigername",
    "nombrecompleto",
    "nomcomplet",
    "nomecompleto",
    "volledigenaam",
    "naam",
];
const FIRST_NAMES: &[&str] = &[
    "firstname",
    "givenname",
    "first",
    "forename",
    "vorname",
    "nombre",
    "prénom",
    "nome",
    "voornaam",
    "förnamn",
    "fornavn",
    "etunimi",
    "imię",
];
const LAST_NAMES: &[&str] = &[
    "lastname",
    "surname",
    "familyname",
    "last",
    "nachname",
    "apellidos",
    "apellido",
    "nomdefamille",
    "nom",
    "cognome",
    "sobrenome",
    "achternaam",
    "efternamn",
    "efternavn",
    "etternavn",
    "sukunimi",
    "nazwisko",
];

pub struct Header {
    /// Its index among the table's lines.
    pub line: usize,
    /// The columns that may give the id, the best first.
    pub ids: Vec<usize>,
    /// The columns that call a student anything other than a name.
    pub keys: Vec<usize>,
    pub names: Vec<usize>,
}

pub fn find(table: &Table, asked: &Columns) -> Option<Header> {
    let by_heading = |line: &Line| !id_columns(&line.texts(), asked).is_empty();
    let mut line = table.lines.iter().position(by_heading);
    if line.is_none() && asked.id.is_none() {
        line = header_by_shape(&table.lines);
    }
    let line = line?;
    let headings = table.lines[line].texts();
    let body: Vec<Vec<&str>> = table.lines[line + 1..].iter().map(Line::texts).collect();
    let is_worksheet = platform::is_worksheet(&body);

    let mut keys = id_columns(&headings, &Columns::default());
    let with_addresses = (0..headings.len()).filter(|&column| has_addresses(&body, column));
    for column in is_worksheet.then_some(0).into_iter().chain(with_addresses.take(1)) {
        if !keys.contains(&column) {
            keys.push(column);
        }
    }
    let ids = if asked.id.is_some() { id_columns(&headings, asked) } else { keys.clone() };

    let mut names = name_columns(&headings, asked);
    let is_second_free = is_worksheet && !keys.contains(&1);
    if names.is_empty() && is_second_free && platform::worksheet_has_names(&headings, &body) {
        names.push(1);
    }
    (!ids.is_empty()).then_some(Header { line, ids, keys, names })
}

/// In any language, the header is right above the first of Moodle's participants or e-mail addresses.
fn header_by_shape(lines: &[Line]) -> Option<usize> {
    let is_student = |line: &Line| {
        platform::is_worksheet(&[line.texts()]) || line.texts().into_iter().any(is_address)
    };
    let first = lines.iter().position(|line| is_student(line) && line.cells.len() > 1)?;
    let above = first.checked_sub(1)?;
    (lines[above].cells.len() >= lines[first].cells.len()).then_some(above)
}

fn is_address(text: &str) -> bool {
    let Some((user, host)) = text.split_once('@') else { return false };
    !user.is_empty() && host.contains('.') && !text.contains(char::is_whitespace)
}

/// Addresses that repeat are those of tutors or the like.
fn has_addresses(body: &[Vec<&str>], column: usize) -> bool {
    let mut cells: Vec<&str> = body.iter().filter_map(|row| row.get(column).copied()).collect();
    cells.retain(|cell| !cell.is_empty());
    cells.sort();
    let repeats = cells.windows(2).any(|pair| pair[0] == pair[1]);
    !cells.is_empty() && !repeats && cells.into_iter().all(is_address)
}

/// The columns that are headed like ids, the best first.
pub fn id_columns(headings: &[&str], asked: &Columns) -> Vec<usize> {
    match &asked.id {
        Some(heading) => columns(headings, &[&bare(heading)]),
        None => columns(headings, IDS),
    }
}

fn name_columns(headings: &[&str], asked: &Columns) -> Vec<usize> {
    let first_of = |known: &[&str]| columns(headings, known).first().copied();
    if !asked.names.is_empty() {
        return asked.names.iter().filter_map(|name| first_of(&[&bare(name)])).collect();
    }
    match (first_of(FIRST_NAMES), first_of(LAST_NAMES), first_of(NAMES)) {
        (None, _, Some(whole)) => vec![whole],
        (first, last, whole) => first.into_iter().chain(last.or(whole)).collect(),
    }
}

fn columns(headings: &[&str], wanted: &[&str]) -> Vec<usize> {
    let written: Vec<String> = headings.iter().map(|heading| bare(heading)).collect();
    wanted.iter().filter_map(|wanted| written.iter().position(|text| text == wanted)).collect()
}

pub fn bare(heading: &str) -> String {
    let composed = unicode_normalization::UnicodeNormalization::nfc(heading);
    composed.filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
