//! `class mark`: finds whose each file is, and marks it against that student's program.

use super::{Folder, cannot_make};
use crate::analysis::Descriptor;
use crate::base::{counted, listed, printable};
use crate::cfg::Unit;
use crate::commands::marker::Marker;
use crate::commands::{Failure, File, Unopened};
use crate::exercise::class::matching::{Matcher, Owner};
use crate::exercise::class::results::{Finding, Results, Status, StudentResult, Unmatched};
use crate::exercise::class::{Class, Student};
use crate::exercise::grade::Misunderstanding;
use crate::program::Options;
use crate::render::Screen;
use crate::render::class::{gradebook, summary};
use crate::render::grades::{Record, Sheet};

/// A file's name is its path inside the download.
pub type Submission = Result<File, Unopened>;

/// What has come in for one student.
#[derive(Default)]
struct Pile {
    files: Vec<Submission>,
    doubts: Vec<String>,
}

/// `programs` has a file for each student of the class.
pub fn mark(
    class: &Class,
    analysis: &Descriptor,
    options: &Options,
    programs: &[File],
    submissions: Vec<Submission>,
) -> Result<(Results, Folder), Failure> {
    let (mut results, mut folder) = (Results::default(), Folder::new());
    let piles = sort(&class.students, submissions, &mut results.unmatched);
    for ((student, program), pile) in class.students.iter().zip(programs).zip(piles) {
        let (result, feedback) =
            mark_student(student, analysis, options, program, pile, &mut results.findings)?;
        folder.push((format!("feedback/{}.txt", student.file), feedback));
        results.students.push(result);
    }
    results.findings.sort_by_key(|finding| std::cmp::Reverse(finding.students.len()));
    folder.push(("marks.csv".into(), gradebook::csv(&results)?));
    folder.push(("marks.xlsx".into(), gradebook::workbook(&results).map_err(cannot_make)?));
    let page = summary::page(&results, analysis).map_err(cannot_make)?;
    folder.push(("summary.html".into(), page.into_bytes()));
    Ok((results, folder))
}

fn sort(
    students: &[Student],
    submissions: Vec<Submission>,
    unmatched: &mut Vec<Unmatched>,
) -> Vec<Pile> {
    let (matcher, mut piles) =
        (Matcher::new(students), Vec::from_iter(students.iter().map(|_| Pile::default())));
    for submission in submissions {
        let (path, text) = match &submission {
            Ok(file) => (&file.name, file.named().source.text()),
            Err(unopened) => (&unopened.name, ""),
        };
        let owner = match matcher.owner(path, text) {
            Owner::Known(owner) => owner,
            Owner::Disputed(owner, sender) => {
                let [owners, senders] = [owner, sender].map(|at| students[at].in_words());
                let doubt = format!("this sheet was handed in under the name of {senders}");
                piles[owner].doubts.push(doubt);
                piles[sender].doubts.push(format!("handed in the sheet of {owners}"));
                owner
            }
            Owner::OtherSheet(owner) => {
                let doubt = "the sheet's code is not the one that this student was given";
                piles[owner].doubts.push(doubt.into());
                owner
            }
            Owner::Unknown(candidates) => {
                let names = listed(candidates.iter().map(|&at| students[at].in_words()), "or");
                let why = if names.is_empty() {
                    "it has no sheet code, id or name of this class".into()
                } else {
                    format!("it could be from {names}")
                };
                for at in candidates {
                    piles[at].doubts.push(format!("{} may be this student's", printable(path)));
                }
                unmatched.push(Unmatched { file: printable(path).into(), why });
                continue;
            }
        };
        piles[owner].files.push(submission);
    }
    piles
}

/// Of several files, the best counts for now, and a person decides.
fn mark_student(
    student: &Student,
    analysis: &Descriptor,
    options: &Options,
    file: &File,
    pile: Pile,
    findings: &mut Vec<Finding>,
) -> Result<(StudentResult, Vec<u8>), Failure> {
    let program = file.read(options).map_err(|_| file.has_errors())?;
    let mut marker = Marker::new(&program, analysis, options.unit, false)?;
    let total = marker.exercise().total();
    let present = |sheet: Sheet<'_, '_>| {
        let mut feedback = Vec::new();
        _ = sheet.human(&mut feedback, Screen::FEEDBACK);
        feedback
    };
    let mut marked: Vec<(Record<'_>, Vec<u8>)> = Vec::new();
    for submission in pile.files {
        let outcome = marker.mark(submission, |sheet| (sheet.record(), present(sheet)));
        marked.push(outcome.unwrap_or_else(|Unopened { name, cause }| {
            (Record::unread(&name, total, cause), Vec::new())
        }));
    }
    marked.sort_by_key(|(record, _)| std::cmp::Reverse((record.mark, record.review.is_empty())));
    let files: Vec<String> =
        marked.iter().map(|(record, _)| printable(&record.file).into()).collect();
    let (best, details) = marked.into_iter().next().unwrap_or((Record::absent(total), Vec::new()));
    let mut doubts = pile.doubts;
    doubts.extend((files.len() > 1).then(|| {
        format!("{} were handed in, and the best is marked", counted(files.len(), "file"))
    }));
    if best.total != total {
        let unit = if program.unit == Unit::Block { "statement" } else { "basic block" };
        doubts.push(format!("the answer is by {unit}"));
    }
    doubts.extend(Some(best.review).filter(|review| !review.is_empty()));
    for cause in Misunderstanding::ALL {
        let name = cause.name();
        if !best.misunderstandings.contains(&name) {
            continue;
        }
        if let Some(known) = findings.iter_mut().find(|finding| finding.name == name) {
            known.students.push(student.in_words());
        } else {
            let (message, advice) = marker.exercise().describe(cause);
            findings.push(Finding { name, message, advice, students: vec![student.in_words()] });
        }
    }
    let status = if !doubts.is_empty() {
        Status::Review
    } else if files.is_empty() {
        Status::Missing
    } else {
        Status::Marked
    };
    let verdict = match (status, best.mark) {
        (Status::Missing, _) => "Nothing was handed in.".into(),
        (Status::Marked, Some(mark)) => format!("Mark: {mark} of {}", best.total),
        (_, Some(mark)) => {
            format!("Mark so far: {mark} of {}. A teacher will look at it.", best.total)
        }
        (_, None) => "No mark yet. A teacher will look at it.".into(),
    };
    let head = format!("{} for {}\n{verdict}\n\n", analysis.name.title, student.in_words());
    let result = StudentResult {
        id: student.id.clone(),
        name: student.name.clone(),
        status,
        mark: best.mark,
        total: best.total,
        score: best.score,
        misunderstandings: best.misunderstandings,
        review: printable(&doubts.join(". ")).into(),
        files,
    };
    Ok((result, [head.into_bytes(), details].concat()))
}
