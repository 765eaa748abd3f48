//! The source as the page shows it: coloured, with its blocks marked and its diagnostics in place.

use serde::Serialize;

use crate::base::{Diagnostic, Source, Span, printable_except};
use crate::cfg::{BlockId, Graph, Label};
use crate::syntax::Words;
use crate::syntax::highlight::{Class, classify_with};

#[derive(Serialize)]
pub struct Line {
    pieces: Vec<Piece>,
    remarks: Vec<Remark>,
}

/// Text that has one colour and is in one statement.
#[derive(Serialize)]
struct Piece {
    text: String,
    class: Option<&'static str>,
    block: Option<usize>,
    /// Only where a block may have several.
    statement: Option<usize>,
    /// The labels of the blocks that end here.
    labels: Vec<Label>,
}

#[derive(Serialize)]
struct Remark {
    severity: &'static str,
    code: &'static str,
    message: String,
    details: Vec<String>,
}

#[derive(Clone, Copy, Default, PartialEq)]
struct Paint {
    class: Option<Class>,
    statement: Option<BlockId>,
}

pub fn lines(
    source: &Source,
    words: &Words,
    graph: Graph<'_>,
    diagnostics: impl Iterator<Item = Diagnostic>,
) -> Vec<Line> {
    let mut paint = vec![Paint::default(); source.text().len()];
    for (span, class) in classify_with(source.text(), words) {
        paint[span.range()].iter_mut().for_each(|byte| byte.class = Some(class));
    }
    let mut label_places: Vec<(u32, Label)> = Vec::new();
    // A call lies inside the statement that uses its value, and is painted over it.
    let mut blocks: Vec<_> = graph.statements.blocks.iter_enumerated().collect();
    if graph.statements.procedures.is_some() {
        blocks.sort_by_key(|&(statement, block)| {
            std::cmp::Reverse((block.span.range().len(), statement))
        });
    }
    for (statement, block) in blocks {
        paint[block.span.range()].iter_mut().for_each(|byte| byte.statement = Some(statement));
        label_places.push((block.span.end, block.label));
    }
    label_places.sort();
    let line = |index: usize| {
        let span = source.line_span(index);
        let mut start = span.start;
        let piece = |run: &[Paint]| {
            let end = start + run.len() as u32;
            let text = printable_except(source.slice(Span::new(start, end)), &['\t']).into();
            start = end;
            let later = &label_places[label_places.partition_point(|&(at, _)| at < end)..];
            let ending = later.iter().take_while(|&&(at, _)| at == end);
            Piece {
                text,
                class: run[0].class.and_then(Class::style),
                block: run[0].statement.map(|statement| graph.owner(statement).index()),
                statement: run[0].statement.filter(|_| graph.is_by_block()).map(|id| id.index()),
                labels: ending.map(|&(_, label)| label).collect(),
            }
        };
        Line {
            pieces: paint[span.range()].chunk_by(PartialEq::eq).map(piece).collect(),
            remarks: Vec::new(),
        }
    };
    let mut lines: Vec<Line> = (0..source.line_count()).map(line).collect();
    for found in diagnostics {
        let (code, details) = (found.code, found.details(source));
        let remark = Remark {
            severity: code.severity().name(),
            code: code.name(),
            message: found.message,
            details,
        };
        lines[source.line_index(found.span.start)].remarks.push(remark);
    }
    lines.pop_if(|last| last.pieces.is_empty() && last.remarks.is_empty());
    lines
}
