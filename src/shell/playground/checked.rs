//! Marks the cells that a student has typed into a paper, as `grade` would mark them in a file.

use crate::base::{Diagnostic, Source, Span};
use crate::exercise::grade::{Exercise, Mark, Script};
use crate::exercise::parts::{Asked, Part};
use crate::render::paper::Paper;

pub struct Checked<'g> {
    pub script: Script<'g>,
    /// One for each cell that is marked. In an iteration, that is one for each set.
    pub cells: Vec<CheckedCell>,
}

pub struct CheckedCell {
    pub part: Part,
    pub row: usize,
    /// Among the row's answers.
    pub column: usize,
    pub mark: Mark,
    /// `None` if it is right.
    pub feedback: Option<Diagnostic>,
    /// Why the mark is in doubt, as when the cell is not understood.
    pub doubt: Option<String>,
}

/// Where a cell of the paper is in its text.
struct Place {
    span: Span,
    part: Part,
    row: usize,
    column: usize,
}

pub fn check<'g>(
    exercise: &Exercise<'g>,
    filled: &Paper,
    asked: &Asked,
    hints: bool,
) -> Result<Checked<'g>, Diagnostic> {
    let (text, places) = as_text(filled);
    let source = Source::new(text);
    let script = exercise.mark_script(&source, exercise.entries(&source), asked, hints)?;

    let mut cells = Vec::new();
    let mut add = |part: Part, span: Option<Span>, mark: Mark, feedback: Option<Diagnostic>| {
        let Some(span) = span else { return };
        let is_here = |place: &&Place| place.part == part && place.span.touches(span.start);
        if let Some(&Place { row, column, .. }) = places.iter().find(is_here) {
            let doubt = script.review.iter().find(|doubt| doubt.span == span);
            let doubt = doubt.map(|doubt| doubt.message.clone());
            // With hints, a label only says "look at this again", which a cell's mark does already.
            let feedback = if hints { feedback.map(|found| found.label("")) } else { feedback };
            cells.push(CheckedCell { part, row, column, mark, feedback, doubt });
        }
    };
    for part in &script.working {
        for verdict in &part.verdicts {
            add(part.part, verdict.span, verdict.mark, verdict.feedback.clone());
        }
    }
    if let Some(marked) = &script.sets {
        for point in exercise.problem.points() {
            let mark = marked.marks[point];
            let feedback = (mark != Mark::Right).then(|| exercise.feedback(marked, point, hints));
            add(Part::Sets, marked.cell(point).span, mark, feedback);
        }
    }
    Ok(Checked { script, cells })
}

/// The tables alone, as CSV with every cell in quotes.
fn as_text(paper: &Paper) -> (String, Vec<Place>) {
    let quoted = |cell: &str| {
        format!("\"{}\"", cell.replace('"', "\"\"").replace(['\n', '\r', '|', '\t'], " "))
    };
    let mut text = String::new();
    let mut places = Vec::new();
    for section in &paper.sections {
        let headings = section.given_headings[..1].iter().chain(&section.answer_headings);
        text += &headings.map(|heading| quoted(heading)).collect::<Vec<_>>().join(",");
        for (row, cells) in section.rows.iter().enumerate() {
            text += &format!("\n{}", quoted(&cells.given[0]));
            for (column, answer) in cells.answers.iter().enumerate() {
                let start = text.len() as u32 + 1;
                text += &format!(",{}", quoted(answer));
                let span = Span::new(start, text.len() as u32);
                places.push(Place { span, part: section.part, row, column });
            }
        }
        text.push('\n');
    }
    (text, places)
}
