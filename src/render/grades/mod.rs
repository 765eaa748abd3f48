//! Marked answers: feedback for a student, and a row each for a teacher.

mod record;

use std::io::{self, Write};

pub use record::{Record, csv, json};
use record::{WireCell, WirePart};

use super::diagnostics::{self, Named};
use super::json::{WireDiagnostic, WireFacts};
use super::{Screen, first_few};
use crate::base::{Code, Diagnostic, counted, printable};
use crate::dataflow::Point;
use crate::exercise::grade::{Diagnosis, Exercise, Mark, Marked, PartScore, Score, Script};
use crate::exercise::parts::{Credit, Part};

/// People see this many doubts about one answer.
const MOST_REVIEWED: usize = 4;

/// One answer file after marking.
pub struct Sheet<'a, 'g> {
    pub exercise: &'a Exercise<'g>,
    pub file: Named<'a>,
    pub script: &'a Result<Script<'g>, Diagnostic>,
    /// What the exercise is worth.
    pub total: Credit,
    pub hints: bool,
}

impl<'g> Sheet<'_, 'g> {
    pub fn human(&self, out: &mut dyn Write, screen: Screen) -> io::Result<()> {
        let script = match self.script {
            Ok(script) => script,
            Err(error) => {
                return diagnostics::human(out, screen, self.file, std::slice::from_ref(error));
            }
        };
        let mut shown = self.notes(script);
        shown.extend(script.review.iter().take(MOST_REVIEWED).cloned());
        let room = diagnostics::MOST_SHOWN.saturating_sub(shown.len());
        let (feedback, rest) = self.feedback(script, room);
        shown.extend(feedback);
        diagnostics::human(out, screen, self.file, &shown)?;
        diagnostics::count_rest(out, rest.into_iter())?;

        let name = printable(self.file.name);
        let by = if self.exercise.graph().is_by_block() { ", by basic block" } else { "" };
        let review = if script.review.is_empty() { "" } else { "; needs review" };
        if let [only @ PartScore { part: Part::Sets, cells, .. }] = &script.scores[..] {
            let is_plain = only.mark == only.total && only.total == Credit::whole(cells.right);
            let mark = if is_plain { String::new() } else { format!("; {}", mark_in_words(only)) };
            return writeln!(out, "{name}: {}{mark}{review}", cells_in_words(only, by));
        }
        writeln!(out, "{name}: mark {} of {}{by}{review}", script.mark(), script.total())?;
        for score in &script.scores {
            let (part, cells) = (score.part.flag(), cells_in_words(score, ""));
            writeln!(out, "  {part}: {cells}; {}", mark_in_words(score))?;
        }
        Ok(())
    }

    /// What is said of the answer as a whole.
    fn notes(&self, script: &Script<'g>) -> Vec<Diagnostic> {
        let mut notes = Vec::new();
        if let Some(marked) = &script.sets {
            notes.extend(self.exercise.notes(&marked.diagnosis));
        }
        notes.extend(script.note_on_rest());
        notes
    }

    /// Feedback on the `most` gravest faults, and the kinds of the others.
    fn feedback(&self, script: &Script<'g>, most: usize) -> (Vec<Diagnostic>, Vec<Code>) {
        let mut faults: Vec<(Mark, Fault<'_>)> = Vec::new();
        for verdict in script.working.iter().flat_map(|part| &part.verdicts) {
            if let Some(feedback) = &verdict.feedback {
                faults.push((verdict.mark, Fault::InWorking(feedback)));
            }
        }
        if let Some(marked) = &script.sets {
            for point in self.exercise.faults(marked) {
                faults.push((marked.marks[point], Fault::InSets(point)));
            }
        }
        faults.sort_by_key(|&(mark, _)| mark);
        let (mut shown, mut rest) = (Vec::new(), Vec::new());
        for (mark, fault) in faults {
            match (fault, &script.sets) {
                (Fault::InWorking(feedback), _) if shown.len() < most => {
                    shown.push(feedback.clone())
                }
                (Fault::InWorking(feedback), _) => rest.push(feedback.code),
                (Fault::InSets(point), Some(marked)) if shown.len() < most => {
                    shown.push(self.exercise.feedback(marked, point, self.hints))
                }
                (Fault::InSets(_), _) => rest.push(mark.code()),
            }
        }
        (shown, rest)
    }

    pub fn record(&self) -> Record<'g> {
        let wire = |diagnostic| WireDiagnostic::new(self.file.source, diagnostic);
        let script = match self.script {
            Ok(script) => script,
            Err(error) => {
                let line = self.file.source.position(error.span.start).line;
                let place =
                    if error.span.end == 0 { String::new() } else { format!("line {line}: ") };
                let record = Record::unread(self.file.name, self.total, place + &error.message);
                return Record { diagnostics: vec![wire(error.clone())], ..record };
            }
        };
        let mut notes = self.notes(script);
        notes.extend(self.feedback(script, diagnostics::MOST_SHOWN).0);
        notes.extend(script.review.iter().take(diagnostics::MOST_SHOWN).cloned());
        let doubts = script.review.iter().map(|doubt| &doubt.message);
        let cells = script.cells();
        let mut record = Record {
            file: self.file.name.into(),
            score: Some(cells.right),
            total: script.total(),
            by: self.exercise.graph().is_by_block().then_some("block"),
            first_mistakes: Some(cells.first_mistakes),
            follow_on: Some(cells.follow_on),
            unanswered: Some(cells.unanswered),
            mark: Some(script.mark()),
            review: first_few(doubts, MOST_REVIEWED, |left| format!("and {left} more")).join(". "),
            parts: script.scores.iter().map(WirePart::of).collect(),
            not_marked: script.not_marked.clone(),
            diagnostics: notes.into_iter().map(wire).collect(),
            ..Record::default()
        };
        if let Some(marked) = &script.sets {
            let Diagnosis { misunderstandings, slips, .. } = &marked.diagnosis;
            record.misunderstandings = misunderstandings.iter().map(|it| it.name()).collect();
            record.unexplained = *slips;
            let faults = self.exercise.faults(marked).into_iter();
            record.cells = faults.map(|point| self.cell(marked, point)).collect();
        }
        record
    }

    fn cell(&self, marked: &Marked<'g>, point: Point) -> WireCell<'g> {
        let (exercise, graph) = (self.exercise, self.exercise.graph());
        let is_answered = marked.marks[point] != Mark::Unanswered;
        let is_told = !self.hints && is_answered;
        let [missing, extra] = exercise
            .missing_and_extra(marked, point)
            .map(|facts| is_told.then_some(WireFacts(facts)));
        WireCell {
            label: graph.statements.label(graph.statement_point(point).block),
            name: graph.is_by_block().then(|| graph.title(point.block)),
            side: point.side.name(),
            code: marked.marks[point].code().name(),
            sound: exercise.is_sound(marked, point).filter(|_| is_answered),
            missing,
            extra,
        }
    }
}

/// Feedback on a set is made only if it is shown, since a table can be large.
enum Fault<'a> {
    InWorking(&'a Diagnostic),
    InSets(Point),
}

/// `9 of 12 cells right; 1 first mistake; 2 wrong only as a consequence`.
fn cells_in_words(score: &PartScore, remark: &str) -> String {
    let Score { right, first_mistakes, follow_on, unanswered, total, .. } = score.cells;
    let noun = if score.part == Part::Iterations { "row" } else { "cell" };
    let mut words = format!("{right} of {} right{remark}", counted(total, noun));
    for (count, detail) in [
        (first_mistakes, counted(first_mistakes, "first mistake")),
        (follow_on, format!("{follow_on} wrong only as a consequence")),
        (unanswered, format!("{unanswered} unanswered")),
    ] {
        if count > 0 {
            words += &format!("; {detail}");
        }
    }
    words
}

/// `mark 11 of 12`, and why that is more than the right cells if it is.
fn mark_in_words(&PartScore { mark, total, cells, .. }: &PartScore) -> String {
    let why = if cells.mark > cells.right + cells.follow_on {
        ", as one misunderstanding is charged only once"
    } else if cells.mark > cells.right {
        ", as a consequence costs nothing"
    } else {
        ""
    };
    format!("mark {mark} of {total}{why}")
}
