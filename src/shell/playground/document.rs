//! A command's Markdown as headings, paragraphs and tables, so that the page need read no markup.

use std::mem::take;

use pulldown_cmark::{Event, Options, Parser, TagEnd};
use serde::Serialize;

/// More than this would freeze the page that has to show it.
const MOST_ROWS: usize = 1_000;

/// In each text, code stands between backticks.
#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Piece {
    Heading {
        text: String,
    },
    Paragraph {
        text: String,
    },
    /// The first row has the headings.
    Table {
        rows: Vec<Vec<String>>,
    },
}

pub fn pieces(markdown: &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut text = String::new();
    let mut row = Vec::new();
    let mut rows = Vec::new();
    for event in Parser::new_ext(markdown, Options::ENABLE_TABLES) {
        match event {
            Event::Text(more) | Event::InlineHtml(more) => text += &more,
            Event::Code(code) => text += &format!("`{code}`"),
            Event::End(TagEnd::Heading(_)) => pieces.push(Piece::Heading { text: take(&mut text) }),
            Event::End(TagEnd::Paragraph) => {
                pieces.push(Piece::Paragraph { text: take(&mut text) })
            }
            Event::End(TagEnd::TableCell) => row.push(take(&mut text)),
            Event::End(TagEnd::TableHead | TagEnd::TableRow) => rows.push(take(&mut row)),
            Event::End(TagEnd::Table) => pieces.extend(table(take(&mut rows))),
            _ => {}
        }
    }
    pieces
}

fn table(mut rows: Vec<Vec<String>>) -> Vec<Piece> {
    let count = rows.len().saturating_sub(1);
    rows.truncate(1 + MOST_ROWS);
    let mut pieces = vec![Piece::Table { rows }];
    if count > MOST_ROWS {
        let text = format!("These are the first {MOST_ROWS} of {count} rows.");
        pieces.push(Piece::Paragraph { text });
    }
    pieces
}
