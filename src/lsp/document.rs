//! An open file, and its positions as editors count them: from 0, and in UTF-16 code units.

use lsp_types::{Location, Position, Range, TextDocumentContentChangeEvent, Uri};

use super::settings::Settings;
use crate::analysis::Assumptions;
use crate::diagnostic::Diagnostic;
use crate::program::Program;
use crate::source::{SIZE_LIMIT, Source, Span, Unreadable};
use crate::syntax::Bodies;
use crate::syntax::ast::Ast;

pub struct Document {
    pub uri: Uri,
    pub version: i32,
    pub source: Source,
    pub bodies: Bodies,
    pub read: Result<Read, Vec<Diagnostic>>,
}

/// A document that has no errors.
pub struct Read {
    pub program: Program,
    pub ast: Ast,
    pub assumptions: Assumptions,
}

impl Document {
    pub fn new(uri: Uri, version: i32, text: String, settings: &Settings) -> Document {
        let is_too_large = text.len() > SIZE_LIMIT;
        let (source, bodies) =
            (Source::new(if is_too_large { String::new() } else { text }), settings.bodies());
        let read = if is_too_large {
            Err(vec![Unreadable::TooLarge.into()])
        } else {
            Program::read_with_tree(&source, bodies)
        };
        let read = read.map(|(program, ast)| Read {
            assumptions: settings.assumptions(&program.graph),
            program,
            ast,
        });
        Document { uri, version, source, bodies, read }
    }

    pub fn text_after(&self, changes: Vec<TextDocumentContentChangeEvent>) -> String {
        changes.into_iter().fold(self.source.text().to_owned(), |mut text, change| {
            let Some(range) = change.range else { return change.text };
            text.replace_range(span_in(&Source::new(&*text), range).range(), &change.text);
            text
        })
    }

    pub fn span(&self, range: Range) -> Span {
        span_in(&self.source, range)
    }

    pub fn offset(&self, position: Position) -> u32 {
        offset_in(&self.source, position)
    }

    pub fn position(&self, offset: u32) -> Position {
        let line = self.source.line_index(offset);
        let before = Span::new(self.source.whole_line_span(line).start, offset);
        Position::new(line as u32, self.source.utf16_length(before) as u32)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub fn location(&self, span: Span) -> Location {
        Location::new(self.uri.clone(), self.range(span))
    }
}

fn span_in(source: &Source, range: Range) -> Span {
    let (start, end) = (offset_in(source, range.start), offset_in(source, range.end));
    Span::new(start.min(end), start.max(end))
}

/// A position past the end of its line or of the text means that end.
fn offset_in(source: &Source, Position { line, character }: Position) -> u32 {
    if line as usize >= source.line_count() {
        return source.text().len() as u32;
    }
    let (line, mut units) = (source.line_span(line as usize), 0);
    let mut characters = source.slice(line).char_indices();
    let found = characters.find(|(_, c)| {
        units += c.len_utf16();
        units > character as usize
    });
    found.map_or(line.end, |(at, _)| line.start + at as u32)
}
