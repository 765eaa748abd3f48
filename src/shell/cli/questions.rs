//! Which of a course file's questions a program is.

use std::path::Path;

use super::courses::beside_course;
use super::files::is_same_file;
use super::terminal::Terminal;
use crate::base::{counted, listed, printable};
use crate::commands::{Console, Failure};
use crate::shell::settings::course::{Course, Question};
use crate::shell::settings::{Chosen, Settings};

/// The course with the settings of the question that `number` names, or that has this program.
pub fn for_question(
    course: Option<Course>,
    program: &Path,
    number: Option<usize>,
    flags: &Settings,
    terminal: &mut Terminal,
) -> Result<Option<Course>, Failure> {
    let Some(course) = course else {
        return match number {
            Some(_) => Err(Failure::Usage("`--question` goes with a course file".into())),
            None => Ok(None),
        };
    };
    let name = printable(&course.file.name).into_owned();
    let count = counted(course.questions.len(), "question");
    let numbers = number.map_or_else(|| candidates(&course, program, flags), |number| vec![number]);
    match numbers[..] {
        [] if course.questions.is_empty() => Ok(Some(course)),
        [] => {
            terminal.note(&format!("{name} has {count}, and `--question` says which this is"))?;
            Ok(Some(course))
        }
        [number] => match course.questions.get(number.wrapping_sub(1)) {
            Some(question) => Ok(Some(course.for_question(question))),
            None => Err(Failure::Usage(format!("{name} has {count}, and so no question {number}"))),
        },
        _ => Err(Failure::Usage(format!(
            "questions {} of {name} have this program; say which with `--question`",
            listed(&numbers, "and")
        ))),
    }
}

/// The numbers of the questions that have this program and the analysis that the flags name, if any.
/// A course's only question may also be one with a program for each student.
fn candidates(course: &Course, program: &Path, flags: &Settings) -> Vec<usize> {
    let has_program = |question: &Question| match &question.program {
        Some(name) => is_same_file(&beside_course(course, name), program),
        None => course.questions.len() == 1,
    };
    let has_analysis = |question: &Question| {
        let own = question.settings.over(&course.settings);
        match &flags.analysis {
            None => true,
            Some(Chosen::Unread(_)) => own.unread_analysis().is_some(),
            Some(_) => {
                own.unread_analysis().is_none() && own.analysis().flag == flags.analysis().flag
            }
        }
    };
    let mut numbers: Vec<usize> = (1..=course.questions.len()).collect();
    numbers.retain(|number| has_program(&course.questions[number - 1]));
    if numbers.len() > 1 {
        numbers.retain(|number| has_analysis(&course.questions[number - 1]));
    }
    numbers
}
