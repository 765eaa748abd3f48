//! A sheet with one or more questions, as a workbook and as a page.

use minijinja::{Environment, context};
use rust_xlsxwriter::XlsxError;
use serde::Serialize;

use crate::exercise::class::Student;
use crate::exercise::generate::hash;
use crate::exercise::office::workbook::{self, Piece, Value};
use crate::exercise::parts::Part;
use crate::render::paper::{Paper, Section};

/// The title of a sheet that is not on one analysis.
pub const SEVERAL_QUESTIONS: &str = "Dataflow analysis";
const BLANKS: &str = "A blank cell is no answer.";

#[derive(Serialize)]
pub struct Sheet {
    title: String,
    /// `None` on a sheet for anyone.
    student: Option<String>,
    code: Option<String>,
    /// The name of the file that the page saves, without its ending.
    file: String,
    papers: Vec<Paper>,
    is_solution: bool,
}

impl Sheet {
    /// With several papers, each is headed by its number.
    pub fn new(mut papers: Vec<Paper>, student: Option<&Student>) -> Sheet {
        let title = match &papers[..] {
            [only] => only.title.clone(),
            _ => SEVERAL_QUESTIONS.into(),
        };
        if papers.len() > 1 {
            for (paper, number) in papers.iter_mut().zip(1..) {
                paper.title =
                    format!("Question {number}: {} ({})", paper.title, paper.total.in_words());
            }
        }
        let mut rows = papers.iter().flat_map(|paper| &paper.sections).flat_map(|it| &it.rows);
        Sheet {
            title,
            student: student.map(Student::in_words),
            code: student.map(|student| student.sheet.clone()),
            file: student.map_or("answer".into(), |student| student.file.clone()),
            is_solution: rows.any(|row| row.answers.iter().any(|cell| !cell.is_empty())),
            papers,
        }
    }

    pub fn workbook(&self) -> Result<Vec<u8>, XlsxError> {
        let mut pieces = vec![Piece::Heading(match &self.student {
            Some(student) => format!("{}, for {student}", self.title),
            None => self.title.clone(),
        })];
        if let Some(code) = &self.code {
            pieces.push(Piece::Paragraph(format!("Sheet {code} (leave this line as it is)")));
        }
        for paper in &self.papers {
            if self.papers.len() > 1 {
                pieces.push(Piece::Heading(paper.title.clone()));
            }
            pieces.extend(paper.task.iter().chain(&paper.legend).cloned().map(Piece::Paragraph));
            for section in &paper.sections {
                match &section.title {
                    Some(title) => pieces.push(Piece::Heading(title.clone())),
                    None => pieces.push(Piece::Paragraph(BLANKS.into())),
                }
                pieces.extend(section.instructions.iter().cloned().map(Piece::Paragraph));
                pieces.push(as_table(section));
            }
        }
        workbook::write(&[12, 32, 40], &pieces)
    }

    pub fn page(&self) -> Result<String, minijinja::Error> {
        let values = context! {
            sheet => self,
            blanks => BLANKS,
            storage_key => self.storage_key(),
            style => [super::STYLE, include_str!("assets/sheet.css")].concat(),
            script => include_str!("assets/sheet.js"),
        };
        Environment::new().render_named_str("sheet.html", include_str!("assets/sheet.html"), values)
    }

    /// The page keeps its cells in their order, so two sheets may share a key only if they have the
    /// same cells. A student's sheet for the final sets alone has always had its code for a key.
    fn storage_key(&self) -> String {
        if let ([paper], Some(code)) = (&self.papers[..], &self.code)
            && paper.sections.iter().all(|section| section.part == Part::Sets)
        {
            return code.clone();
        }
        let mut cells = self.code.clone().unwrap_or_default();
        for paper in &self.papers {
            cells += &[paper.title.as_str(), &paper.listing].concat();
            for Section { answer_headings, rows, .. } in &paper.sections {
                cells += &format!("{answer_headings:?}{}", rows.len());
            }
        }
        format!("whilelv sheet {:016x}", hash(&cells))
    }
}

fn as_table(section: &Section) -> Piece {
    let mut rows = Vec::new();
    for row in &section.rows {
        let mut values: Vec<Value> =
            row.given.iter().chain(&row.answers).cloned().map(Value::Text).collect();
        if let Ok(label) = row.given[0].parse::<u32>() {
            values[0] = Value::Number(label.into());
        }
        rows.push(values);
    }
    Piece::Table([&section.given_headings[..], &section.answer_headings].concat(), rows)
}
