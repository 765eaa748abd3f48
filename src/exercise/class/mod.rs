//! A class: who is in it, which exercise each has, and whose each submission is.

mod manifest;
pub mod matching;
mod names;
pub mod origin;
pub mod results;
pub mod roster;

pub use manifest::{Class, Task};
use serde::{Deserialize, Serialize};

use crate::analysis::Descriptor;
use crate::exercise::generate::hash;

const SHEET_PREFIX: &str = "whilelv-";
const SHEET_DIGITS: usize = 10;

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Student {
    pub id: String,
    pub name: String,
    /// What else the roster calls the student, such as a login.
    pub aliases: Vec<String>,
    /// The id in a form that is safe in a file's name.
    pub file: String,
    /// The code that is printed on the student's sheet.
    pub sheet: String,
}

impl Student {
    /// `Ada Byron (1234)`, or the id alone.
    pub fn in_words(&self) -> String {
        if self.name.is_empty() { self.id.clone() } else { format!("{} ({})", self.name, self.id) }
    }

    /// Whether the student's sheet was made from these questions.
    pub fn was_given(&self, questions: &[(&Descriptor, &str)]) -> bool {
        self.sheet == sheet_code(&self.id, questions)
    }
}

/// Each question is its analysis and the text of its program.
pub fn sheet_code(id: &str, questions: &[(&Descriptor, &str)]) -> String {
    let mut lines = vec![id];
    for (analysis, program) in questions {
        lines.extend([program, analysis.flag.as_str()]);
    }
    lines.push(id);
    // Version control and mail may change the ends of lines.
    let digits = format!("{:016x}", hash(&lines.join("\n").replace("\r\n", "\n")));
    format!("{SHEET_PREFIX}{}", &digits[16 - SHEET_DIGITS..])
}

/// The sheet codes that stand in a text.
pub fn sheet_codes(text: &str) -> impl Iterator<Item = &str> {
    let code = |(at, _): (usize, &str)| text.get(at..at + SHEET_PREFIX.len() + SHEET_DIGITS);
    let is_code =
        |code: &&str| code[SHEET_PREFIX.len()..].bytes().all(|byte| byte.is_ascii_hexdigit());
    text.match_indices(SHEET_PREFIX).filter_map(code).filter(is_code)
}

/// A name that every system takes, that is not hidden, and that stays in its folder.
fn file_name(id: &str) -> String {
    const LONGEST: usize = 50;
    const DEVICES: [&str; 6] = ["con", "prn", "aux", "nul", "com", "lpt"];
    let safe = |c: char| if c.is_alphanumeric() || "-_.@".contains(c) { c } else { '_' };
    let name: String = id.chars().take(LONGEST).map(safe).collect();
    let stem = name.split('.').next().unwrap_or_default().to_lowercase();
    let is_device = stem.len() <= 4 && DEVICES.contains(&stem.trim_end_matches(char::is_numeric));
    if stem.is_empty() || is_device || name.starts_with('-') {
        file_name(&format!("_{name}"))
    } else {
        name
    }
}
