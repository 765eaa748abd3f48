//! Which platform a roster is from. Moodle writes its headings in the teacher's language, so its
//! exports are known by the shape of their rows.

use serde::{Deserialize, Serialize};

use super::headings::bare;
use super::table::Line;
use super::{Roster, Row};
use crate::exercise::class::names::is_number;

/// The first cell of the row in which Canvas gives each assignment's maximum.
pub const POINTS_POSSIBLE: &str = "Points Possible";

/// How Moodle's word for a participant begins, in the commoner languages.
const PARTICIPANT: [&str; 8] =
    ["particip", "partecip", "teilnehm", "deelnem", "deltag", "deltak", "osallist", "uczestn"];

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Platform {
    /// The grading worksheet of one assignment.
    MoodleWorksheet,
    MoodleGradebook,
    /// The gradebook, with its row of maximums.
    Canvas {
        points: Vec<String>,
    },
    Other,
}

/// The number by which a platform names a student's files.
#[derive(PartialEq, Eq, Hash)]
pub enum Account {
    Moodle(String),
    Canvas(String),
}

impl Account {
    /// From an id such as `Participant 1234`.
    pub fn in_identifier(id: &str) -> Option<Account> {
        let (word, number) = split_identifier(id)?;
        means_participant(word).then(|| Account::Moodle(number.into()))
    }
}

impl Roster {
    pub fn account(&self, row: &Row) -> Option<Account> {
        match self.platform {
            Platform::MoodleWorksheet => {
                Some(Account::Moodle(split_identifier(row.cell(0))?.1.into()))
            }
            Platform::Canvas { .. } => Some(Account::Canvas(row.cell(self.column("ID")?).into())),
            Platform::MoodleGradebook | Platform::Other => None,
        }
    }
}

impl Platform {
    pub fn of(headings: &[&str], body: &[Vec<&str>]) -> Platform {
        let starts =
            matches!(headings, ["Student", "ID", ..] | ["LastName", "FirstName", "ID", ..]);
        if starts && headings.contains(&"Section") {
            let points = body.iter().find(|row| row.first() == Some(&POINTS_POSSIBLE));
            let points = points.into_iter().flatten().map(|cell| cell.to_string());
            Platform::Canvas { points: points.collect() }
        } else if is_worksheet(body) {
            Platform::MoodleWorksheet
        } else if is_gradebook(headings, body) {
            Platform::MoodleGradebook
        } else {
            Platform::Other
        }
    }
}

/// `Participant 1234` as its word and its number.
fn split_identifier(text: &str) -> Option<(&str, &str)> {
    let text = text.trim();
    let word = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = &text[word.len()..];
    let is_word = word.contains(char::is_alphabetic) && !word.contains(char::is_numeric);
    (is_word && is_number(number) && !number.starts_with('0')).then_some((word, number))
}

fn means_participant(word: &str) -> bool {
    PARTICIPANT.iter().any(|start| word.to_lowercase().starts_with(start))
}

/// Every row begins with the same word and a number. Where the word is not known, the maximum grade
/// must be there too, with the two decimals that Moodle gives it.
pub fn is_worksheet(body: &[Vec<&str>]) -> bool {
    let word_of = |row: &Vec<&str>| Some(split_identifier(row.first()?)?.0.to_owned());
    let Some(word) = body.first().and_then(word_of) else { return false };
    if body.iter().any(|row| word_of(row).as_ref() != Some(&word)) {
        return false;
    }
    let has_decimals = |column: usize| body[0][column].contains(['.', ',']);
    means_participant(&word) || maximum_column(body).is_some_and(has_decimals)
}

/// In a worksheet, the maximum is the same number in every row. The grade comes before it, and
/// after it stands a word: whether the grade can be changed, or the state of the marking.
pub fn maximum_column(body: &[Vec<&str>]) -> Option<usize> {
    const FIRST_POSSIBLE: usize = 3;
    let first = body.first()?;
    let fits = |row: &[&str], column: usize| match row.get(column - 1..=column + 1) {
        Some(&[grade, maximum, word]) => {
            maximum == first[column]
                && (grade.is_empty() || decimal(grade).is_some())
                && word.contains(char::is_alphabetic)
        }
        _ => false,
    };
    let mut columns = (FIRST_POSSIBLE..first.len()).filter(|&at| decimal(first[at]).is_some());
    columns.rfind(|&column| body.iter().all(|row| fits(row, column)))
}

/// Where marking is anonymous, only the status stands between the identifier and the grade.
pub fn worksheet_has_names(headings: &[&str], body: &[Vec<&str>]) -> bool {
    let is_status = |heading: &&str| bare(heading).starts_with("stat") || bare(heading) == "estado";
    headings.get(1).is_some_and(|second| !is_status(second)) && maximum_column(body) != Some(3)
}

/// Its last column has the time of the export, in seconds. Older releases are known only in English.
fn is_gradebook(headings: &[&str], body: &[Vec<&str>]) -> bool {
    let has_items = headings.iter().any(|heading| heading.ends_with(')'));
    let last = headings.len().saturating_sub(1);
    let times: Vec<&str> = body.iter().map(|row| row.get(last).copied().unwrap_or("")).collect();
    let has_time = !times.is_empty() && times.into_iter().all(is_time_in_seconds);
    has_items && has_time || headings.iter().any(|heading| heading.ends_with(" (Real)"))
}

pub fn is_time_in_seconds(text: &str) -> bool {
    is_number(text) && text.len() == 10 && text.starts_with(['1', '2'])
}

/// A number as a platform writes it, where the last point or comma comes before the decimals.
pub fn decimal(text: &str) -> Option<f64> {
    let (whole, decimals) = text.trim().rsplit_once(['.', ',']).unwrap_or((text.trim(), "0"));
    let whole = whole.replace(['.', ',', ' ', '\u{A0}'], "");
    if !is_number(&whole) || !is_number(decimals) {
        return None;
    }
    format!("{whole}.{decimals}").parse().ok().filter(|number: &f64| number.is_finite())
}

/// Canvas lists its test student last, under a name in the course's language, with no id from the
/// registry and with 40 hexadecimal digits for a login.
pub fn test_student(headings: &[&str], lines: &[&Line]) -> Option<usize> {
    let cell = |line: &Line, heading: &str| -> String {
        let column = headings.iter().position(|&own| own == heading);
        column.map_or("", |column| line.text(column)).into()
    };
    let has_made_up_login = |line: &Line| {
        let login = cell(line, "SIS Login ID");
        login.len() == 40 && login.bytes().all(|byte| byte.is_ascii_hexdigit())
    };
    let is_login_telling = lines.iter().filter(|line| has_made_up_login(line)).count() == 1;
    lines.iter().rposition(|line| {
        let has_name = matches!(line.texts()[..], ["Student, Test", ..] | ["Student", "Test", ..]);
        let has_login = is_login_telling && has_made_up_login(line);
        cell(line, "SIS User ID").is_empty() && (has_name || has_login)
    })
}
