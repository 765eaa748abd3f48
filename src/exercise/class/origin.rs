//! What a platform writes into a file's path to say who handed it in.

use super::names::is_number;

#[derive(Clone, Copy)]
pub enum Origin<'p> {
    /// `Ada Byron_1234_assignsubmission_file`. The number is the student's in this one assignment.
    Moodle { name: &'p str, participant: &'p str, ends_in_underscore: bool },
    /// `byronada_LATE_5678_91011_answer.csv`. The numbers are the user's and the attachment's.
    /// Text that was typed in is `byronada_5678_text.html`, and is no attachment.
    Canvas { name: &'p str, user: &'p str, attachment_file: Option<&'p str> },
    /// `Week 3_abyron_attempt_2026-10-05-10-15-00_answer.csv`. Each attempt has a receipt, which
    /// ends in `.txt` right after the time.
    Blackboard { title_and_login: &'p str, is_receipt: bool },
    /// `Submissions/Byron_Ada_abyron_1234`.
    Ilias { name_and_login: &'p str },
}

/// One for each part of the path that has a platform's shape, the outermost first.
pub fn origins(path: &str) -> Vec<Origin<'_>> {
    let parts: Vec<&str> = path.split(['/', '\\']).collect();
    let mut origins = Vec::new();
    for (at, part) in parts.iter().enumerate() {
        let is_file = at + 1 == parts.len() || part.to_lowercase().ends_with(".zip");
        let origin = if is_file {
            moodle(part).or_else(|| blackboard(part)).or_else(|| canvas(part))
        } else {
            moodle(part).or_else(|| ilias(parts[..at].last()?, part))
        };
        origins.extend(origin);
    }
    origins
}

fn moodle(part: &str) -> Option<Origin<'_>> {
    let (student, plugin) = part.split_once("_assignsubmission_")?;
    let (name, participant) = student.rsplit_once('_').unwrap_or((student, ""));
    Some(Origin::Moodle { name, participant, ends_in_underscore: plugin.contains('_') })
}

fn canvas(part: &str) -> Option<Origin<'_>> {
    let fields: Vec<&str> = part.split('_').filter(|&field| field != "LATE").collect();
    match fields[..] {
        // This is a date, as in `answer_2026_10_05.csv`.
        [_, year, month, ..] if year.len() == 4 && year.starts_with("20") && month.len() == 2 => {
            None
        }
        [name, user, attachment, _, ..] if is_number(user) && is_number(attachment) => {
            Some(Origin::Canvas { name, user, attachment_file: Some(part) })
        }
        [name, user, "text.html" | "link.html"] if is_number(user) => {
            Some(Origin::Canvas { name, user, attachment_file: None })
        }
        _ => None,
    }
}

fn blackboard(part: &str) -> Option<Origin<'_>> {
    const TIME: &str = "_0000-00-00-00-00-00";
    let is_time = |text: &str| text.replace(|c: char| c.is_ascii_digit(), "0") == TIME;
    let mut starts = part.match_indices('_').map(|(at, _)| at);
    let start = starts.find(|&at| part.get(at..at + TIME.len()).is_some_and(is_time))?;
    // The word for an attempt is in the teacher's language.
    let (title_and_login, _) = part[..start].rsplit_once('_')?;
    let is_receipt = &part[start + TIME.len()..] == ".txt";
    title_and_login.contains('_').then_some(Origin::Blackboard { title_and_login, is_receipt })
}

fn ilias<'p>(parent: &str, part: &'p str) -> Option<Origin<'p>> {
    let (name_and_login, user) = part.rsplit_once('_')?;
    let has_shape = is_number(user) && name_and_login.matches('_').count() >= 2;
    let is_in_place = ["Submissions", "Abgaben"].contains(&parent);
    (has_shape && is_in_place).then_some(Origin::Ilias { name_and_login })
}

/// The folder from which Moodle takes files for a student, in a zip of feedback.
pub fn moodle_folder(name: &str, participant: &str) -> String {
    // Moodle splits the name at underscores, and passes over what is hidden.
    let safe = |c: char| if c.is_alphanumeric() || "-'".contains(c) { c } else { ' ' };
    let name: String = name.chars().take(60).map(safe).collect();
    let name = if name.trim().is_empty() { "Participant" } else { name.trim() };
    format!("{name}_{participant}_assignsubmission_file")
}
