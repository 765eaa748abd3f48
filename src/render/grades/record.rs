//! One answer's marks, as a row of CSV and as JSON.

use std::io::{self, Write};

use serde::Serialize;

use crate::base::printable;
use crate::cfg::{Label, Title};
use crate::exercise::grade::PartScore;
use crate::exercise::parts::{Asked, Credit, Part};
use crate::render::json::{self, WireDiagnostic, WireFacts};
use crate::render::table::{self, Cell, Row, TableFormat};

/// One answer's row. An answer that could not be read has an error, and no score.
#[derive(Serialize, Default)]
pub struct Record<'g> {
    pub file: String,
    pub score: Option<usize>,
    pub total: Credit,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) by: Option<&'static str>,
    pub(super) first_mistakes: Option<usize>,
    pub(super) follow_on: Option<usize>,
    pub(super) unanswered: Option<usize>,
    pub misunderstandings: Vec<&'static str>,
    /// The cells that the misunderstandings do not explain.
    pub(super) unexplained: usize,
    pub(super) error: Option<String>,
    pub mark: Option<Credit>,
    pub review: String,
    pub parts: Vec<WirePart>,
    pub(super) not_marked: Vec<Part>,
    pub(super) cells: Vec<WireCell<'g>>,
    pub(super) diagnostics: Vec<WireDiagnostic>,
}

#[derive(Serialize)]
pub struct WirePart {
    pub part: Part,
    pub mark: Credit,
    pub total: Credit,
    /// How many of its cells are right, and how many it has.
    score: usize,
    out_of: usize,
}

impl WirePart {
    pub(super) fn of(&PartScore { part, cells, mark, total }: &PartScore) -> WirePart {
        WirePart { part, mark, total, score: cells.right, out_of: cells.total }
    }
}

#[derive(Serialize)]
pub(super) struct WireCell<'g> {
    pub(super) label: Label,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) name: Option<Title<'g>>,
    pub(super) side: &'static str,
    pub(super) code: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) sound: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) missing: Option<WireFacts<'g>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) extra: Option<WireFacts<'g>>,
}

impl Record<'_> {
    pub fn absent(total: Credit) -> Self {
        Record { total, ..Record::default() }
    }

    pub fn unread(file: &str, total: Credit, error: String) -> Self {
        Record {
            file: file.into(),
            review: error.clone(),
            error: Some(error),
            ..Record::absent(total)
        }
    }

    fn row(self, parts: &[Part]) -> Row {
        let text = |text: &str| Cell::text(printable(text));
        let count = |count: Option<usize>| count.map_or_else(Cell::default, Cell::number);
        let credit = |mark: Option<Credit>| mark.map_or_else(Cell::default, Cell::number);
        let mut row = vec![
            text(&self.file),
            count(self.score),
            Cell::number(self.total),
            count(self.first_mistakes),
            count(self.follow_on),
            count(self.unanswered),
            text(&self.misunderstandings.join(" ")),
            text(&self.error.unwrap_or_default()),
            credit(self.mark),
            text(&self.review),
        ];
        for at in 0..parts.len() {
            row.push(credit(self.parts.get(at).map(|part| part.mark)));
        }
        row
    }
}

/// Where several parts are asked for, each has a column at the end.
pub fn csv<'g>(
    out: &mut dyn Write,
    asked: &Asked,
    records: impl Iterator<Item = Record<'g>>,
) -> io::Result<()> {
    let parts: Vec<Part> = asked.parts.keys().copied().filter(|_| asked.parts.len() > 1).collect();
    let mut headings = vec![
        "file",
        "score",
        "total",
        "first_mistakes",
        "follow_on",
        "unanswered",
        "misunderstandings",
        "error",
        "mark",
        "review",
    ];
    headings.extend(parts.iter().map(|part| part.flag()));
    table::write(out, TableFormat::Csv, &headings, records.map(|record| record.row(&parts)))
}

pub fn json<'g>(
    out: &mut dyn Write,
    analysis: &str,
    records: impl Iterator<Item = Record<'g>>,
) -> io::Result<()> {
    #[derive(Serialize)]
    struct WireGrades<'a, A> {
        version: u32,
        analysis: &'a str,
        answers: A,
    }
    json::write(
        out,
        &WireGrades { version: json::VERSION, analysis, answers: json::streamed(records) },
    )
}
