//! A `[[question]]` of a course file.

use super::Settings;
use crate::exercise::levels::Level;

#[derive(Clone, Default)]
pub struct Question {
    /// The file of a program that is the same for all, from the course file's folder.
    pub program: Option<String>,
    /// How large each student's own program is, if there is no `program`.
    pub level: Option<Level>,
    /// Where the question differs from the course.
    pub settings: Settings,
}
