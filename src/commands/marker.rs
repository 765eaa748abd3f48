//! Marks files against one program, each by the unit that its rows call for.

use super::{Failure, File, Status, Unopened};
use crate::analysis::Descriptor;
use crate::base::{Code, Diagnostic, Span};
use crate::cfg::Unit;
use crate::exercise::grade::Exercise;
use crate::exercise::parts::{Asked, Credit};
use crate::program::Program;
use crate::render::grades::Sheet;

pub struct Marker<'g> {
    program: &'g Program,
    analysis: &'g Descriptor,
    exercise: Exercise<'g>,
    /// The other unit, unless the user has chosen one, and the exercise by it once it is needed.
    other: Option<(Unit, Option<Exercise<'g>>)>,
    asked: &'g Asked,
    hints: bool,
    /// The worst so far.
    pub status: Status,
}

impl<'g> Marker<'g> {
    pub fn new(
        program: &'g Program,
        analysis: &'g Descriptor,
        chosen: Option<Unit>,
        asked: &'g Asked,
        hints: bool,
    ) -> Result<Marker<'g>, Failure> {
        let unit = chosen.unwrap_or(program.unit);
        let exercise = Exercise::built_in(program, analysis, unit)?;
        exercise.check_asked(asked).map_err(Failure::Usage)?;
        let other = if unit == Unit::Block { Unit::Statement } else { Unit::Block };
        Ok(Marker {
            program,
            analysis,
            exercise,
            other: chosen.is_none().then_some((other, None)),
            asked,
            hints,
            status: Status::Done,
        })
    }

    pub fn exercise(&self) -> &Exercise<'g> {
        &self.exercise
    }

    pub fn total(&self) -> Credit {
        self.exercise.worth(self.asked)
    }

    /// Marks one file and presents it.
    pub fn mark<T>(
        &mut self,
        answer: Result<File, Unopened>,
        present: impl FnOnce(Sheet<'_, 'g>) -> T,
    ) -> Result<T, Unopened> {
        let file = answer.inspect_err(|_| self.status = Status::CannotWork)?;
        let source = file.source().map_err(|cause| {
            Diagnostic::new(Code::UnreadableAnswer, Span::at(0), cause.to_string())
                .help("save the table as CSV or as an .xlsx workbook")
        });
        let mut exercise = &mut self.exercise;
        let mut entries = source.and_then(|source| exercise.entries(source));
        let unit = entries.as_ref().ok().and_then(|entries| entries.unit(&exercise.titles));
        if let Some((unit, other)) = self.other.as_mut().filter(|other| Some(other.0) == unit) {
            match other
                .take()
                .map_or_else(|| Exercise::built_in(self.program, self.analysis, *unit), Ok)
            {
                Ok(set) => exercise = other.insert(set),
                Err(too_large) => entries = Err(too_large),
            }
        }
        let script = exercise.mark_script(file.named().source, entries, self.asked, self.hints);
        if !script.as_ref().is_ok_and(|script| script.is_flawless()) {
            self.status = self.status.max(Status::Faults);
        }
        let (total, hints) = (exercise.worth(self.asked), self.hints);
        let sheet = Sheet { exercise, file: file.named(), script: &script, total, hints };
        Ok(present(sheet))
    }
}
