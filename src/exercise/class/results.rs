//! What marking a class comes to.

use serde::Serialize;

use crate::exercise::parts::Credit;

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Marked,
    /// A person must look before the mark stands.
    Review,
    Missing,
}

#[derive(Serialize)]
pub struct StudentResult {
    pub id: String,
    pub name: String,
    pub status: Status,
    pub mark: Option<Credit>,
    pub total: Credit,
    /// The marks for [`Results::parts`].
    pub parts: Vec<Option<Credit>>,
    /// The cells that are right.
    pub score: Option<usize>,
    pub misunderstandings: Vec<&'static str>,
    pub review: String,
    /// Every file that was handed in, the marked one first.
    pub files: Vec<String>,
    /// Where the student's feedback is, in the folder of marks.
    pub feedback_path: String,
}

#[derive(Serialize)]
pub struct Unmatched {
    pub file: String,
    pub why: String,
}

/// A misunderstanding, and the students who have it.
#[derive(Serialize)]
pub struct Finding {
    pub name: &'static str,
    pub message: String,
    pub advice: String,
    pub students: Vec<String>,
}

#[derive(Default, Serialize)]
pub struct Results {
    pub students: Vec<StudentResult>,
    /// What each part of each question is called. Empty if the sheet has only one.
    pub parts: Vec<String>,
    pub unmatched: Vec<Unmatched>,
    /// The commonest first.
    pub findings: Vec<Finding>,
    /// What the teacher should know before the marks go to the platform.
    pub notes: Vec<String>,
}

impl StudentResult {
    /// The share of the total that was earned, if the mark stands.
    pub fn final_share(&self) -> Option<f64> {
        let mark = self.mark.filter(|_| self.status == Status::Marked)?;
        Some(mark.as_number() / self.total.as_number().max(f64::MIN_POSITIVE))
    }
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Status::Marked => "marked",
            Status::Review => "review",
            Status::Missing => "missing",
        }
    }
}
