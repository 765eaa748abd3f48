//! Finds the working in an answer: what it says of each block's successors, gen, kill and equations.

use std::collections::BTreeMap;

use super::grids::{self, Field};
use super::headings::{self, Topic};
use super::lines::leading_title;
use super::sets::{self, bracketed_length, top_level};
use super::table::{blank_after, heads_rows};
use super::titles::RowTitle;
use super::{Entries, Entry, Standing, Titles};
use crate::base::{Source, Span};
use crate::cfg::BlockId;
use crate::framework::Problem;

/// A longer line is no part of any working.
const LONGEST_LINE: usize = 20_000;
/// Gen and kill are looked for among the first words of a line.
const MOST_WORDS: usize = 500;

pub struct Working<'a, 'g, 's> {
    pub(super) source: &'s Source,
    pub(super) problem: &'a Problem<'g>,
    pub(super) titles: &'a Titles<'a>,
    cells: BTreeMap<(Topic, BlockId), Field<'s>>,
}

impl<'a, 'g, 's> Working<'a, 'g, 's> {
    pub fn find(
        source: &'s Source,
        entries: &Entries<'s>,
        problem: &'a Problem<'g>,
        titles: &'a Titles<'a>,
    ) -> Self {
        let mut working = Working { source, problem, titles, cells: BTreeMap::new() };
        working.read_equation_lines(entries);
        working.read_other_lines();
        working.read_tables();
        working
    }

    /// `None` if the answer has no place for it.
    pub fn cell(&self, topic: Topic, block: BlockId) -> Option<&Field<'s>> {
        self.cells.get(&(topic, block))
    }

    /// Whether any cell on one of the wanted topics is filled in.
    pub fn has(&self, is_wanted: impl Fn(Topic) -> bool) -> bool {
        self.cells.iter().any(|(&(topic, _), cell)| is_wanted(topic) && !cell.is_blank())
    }

    /// The last one counts, but a blank replaces nothing.
    fn add(&mut self, topic: Topic, title: RowTitle, cell: Field<'s>) {
        let Some(block) = self.titles.find(title, self.problem.graph.unit()) else { return };
        if !cell.is_blank() || !self.cells.contains_key(&(topic, block)) {
            self.cells.insert((topic, block), cell);
        }
    }

    fn read_tables(&mut self) {
        let problem = self.problem;
        let topics_of = |row: &[Field<'_>]| -> Vec<Option<Topic>> {
            row.iter().map(|field| headings::topic(&field.text, problem)).collect()
        };
        let is_header = |row: &[Field<'_>]| {
            let has_labels = row.first().is_some_and(Field::is_blank) || row.iter().any(heads_rows);
            has_labels && topics_of(row).iter().any(Option::is_some)
        };
        for grid in grids::find(self.source, is_header, is_header) {
            let (mut topics, mut labels) = (Vec::new(), 0);
            for row in grid.iter().filter(|row| row.len() > 1) {
                let Some(title) = row.get(labels).and_then(|it| self.titles.read(&it.text)) else {
                    // The headings of any other table end this one.
                    let heads_steps =
                        row.iter().any(|it| headings::step_number(&it.text).is_some());
                    if is_header(row) || heads_steps || row.iter().any(heads_rows) {
                        topics = topics_of(row);
                        labels =
                            row.iter().position(|it| headings::is_label(&it.text)).unwrap_or(0);
                    }
                    continue;
                };
                let blank = blank_after(row);
                for (column, topic) in topics.iter().enumerate() {
                    if let Some(topic) = *topic {
                        self.add(topic, title, row.get(column).unwrap_or(&blank).clone());
                    }
                }
            }
        }
    }

    /// A line that names another point is an equation. So is `LVout(6) = {}`, where there are such
    /// lines and it is the first for its point.
    fn read_equation_lines(&mut self, entries: &Entries<'s>) {
        let is_line = |entry: &&Entry<'s>| {
            entry.is_line && matches!(entry.standing, Standing::Equation | Standing::Given)
        };
        let lines = entries.entries.iter().filter(is_line);
        let (equations, constants): (Vec<_>, Vec<_>) =
            lines.partition(|entry| self.names_a_point(&entry.set.text));
        if equations.is_empty() {
            return;
        }
        for entry in constants.into_iter().rev().chain(equations) {
            let whole = self.with_continuation(&entry.set);
            self.add(Topic::Equation(entry.heading.side), entry.title, whole);
        }
    }

    fn names_a_point(&self, text: &str) -> bool {
        let is_point =
            |at: usize| headings::point(&text[at..], self.problem, self.titles).is_some();
        text.len() <= LONGEST_LINE && word_starts(text).any(is_point)
    }

    /// A long equation goes on in the next line, if that is indented and is no equation itself.
    fn with_continuation(&self, first: &Field<'s>) -> Field<'s> {
        let mut span = first.span;
        for index in self.source.line_index(span.end) + 1..self.source.line_count() {
            let line = self.source.line_span(index);
            let text = self.source.slice(line);
            let is_indented = text.starts_with("    ") && !text.trim().is_empty();
            let is_too_long = span.range().len() + text.len() > LONGEST_LINE;
            if !is_indented || is_too_long || top_level(text).any(|at| text[at..].starts_with("= "))
            {
                break;
            }
            span.end = line.end;
        }
        Field::new(self.source, span)
    }

    /// `gen(1) = {x}`, or `1: gen = {x}, kill = {}`.
    fn read_other_lines(&mut self) {
        let mut current = None;
        for line in (0..self.source.line_count()).map(|index| self.source.line_span(index)) {
            let text = self.source.slice(line);
            if text.len() > LONGEST_LINE {
                continue;
            }
            current = leading_title(text, self.titles).or(current);
            for at in word_starts(text).take(MOST_WORDS) {
                if let Some((topic, title, rest)) =
                    headings::topic_of_block(&text[at..], self.titles)
                    && let Some(value) =
                        rest.trim_start_matches([' ', '\t', '*', '`']).strip_prefix('=')
                    && let Some(title) = title.or(current)
                {
                    let value = value.trim_start();
                    let start = line.end - value.len() as u32;
                    let span = Span::new(start, start + self.length_of_value(value) as u32);
                    self.add(topic, title, Field::new(self.source, span));
                }
            }
        }
    }

    /// A value ends with its brackets, or else where the next name begins.
    fn length_of_value(&self, text: &str) -> usize {
        let first = bracketed_length(text);
        let goes_on =
            text[first..].trim_start().starts_with(|c| c != 'u' && sets::operator(c).is_some());
        if text.starts_with(['{', '[', '∅']) && !goes_on {
            return first;
        }
        let is_name = |&at: &usize| headings::topic_of_block(&text[at..], self.titles).is_some();
        let end = word_starts(text).skip(1).find(is_name).unwrap_or(text.len());
        text[..end].trim_end_matches([' ', '\t', ',', ';', '|']).len()
    }
}

/// Where a word or a `⟦` begins.
fn word_starts(text: &str) -> impl Iterator<Item = usize> {
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let starts_here = move |&(at, c): &(usize, char)| {
        let is_first_letter = is_in_word(c) && !text[..at].ends_with(is_in_word);
        is_first_letter || headings::is_in_double_brackets(&text[at..])
    };
    text.char_indices().filter(starts_here).map(|(at, _)| at)
}
