//! What the rows of a table mean. A row is read by the last headings above it.

use std::collections::HashMap;

use super::grids::{self, Field, Grid};
use super::headings::{self, SideHeading};
use super::titles::RowTitle;
use super::{Entries, Entry, Standing, Titles, too_large, unreadable};
use crate::base::{Diagnostic, Source, Span, counted, printable, quoted};
use crate::dataflow::Side;
use crate::framework::Problem;

const MOST_CELLS: usize = 2_000_000;

/// What a worksheet has above the names of the points, in the table of an iteration.
pub const POINTS_HEADING: &str = "set";

/// What stands for "as in the step before".
const DITTOS: &[&str] = &["same", "unchanged", "no change", "\"", "''", "〃", "…", "..."];

enum Layout {
    /// A row for each label.
    Down(Columns),
    /// A column for each label, and a row for each side.
    Across(Vec<Option<(RowTitle, Span)>>),
    /// A column for each point, and a row for each step.
    Vectors(Vec<Option<(SideHeading, RowTitle, Span)>>),
    /// A row for each point, and these steps in the columns after the first.
    Steps(Vec<Option<usize>>),
    Unknown,
}

struct Columns {
    label: usize,
    block: Option<usize>,
    /// An iteration has several columns for each side.
    sides: Vec<(usize, SideHeading)>,
    /// The step of each of those columns, if they are an iteration.
    steps: Vec<Option<usize>>,
    count: usize,
    /// The column that numbers the steps. Each row is then a step, so labels repeat.
    step: Option<usize>,
    seen: HashMap<String, Span>,
}

struct Reader<'a, 'g, 's> {
    problem: &'a Problem<'g>,
    titles: &'a Titles<'a>,
    found: &'a mut Entries<'s>,
}

pub fn read<'s>(
    source: &'s Source,
    problem: &Problem<'_>,
    titles: &Titles<'_>,
    found: &mut Entries<'s>,
) -> Result<(), Diagnostic> {
    let mut reader = Reader { problem, titles, found };
    let is_of_interest = |row: &[Field<'_>]| {
        reader.is_header(row)
            || reader.leading_point(row).is_some()
            || reader.leading_side(row).is_some()
            || row.first().is_some_and(|first| first.text == POINTS_HEADING) && heads_steps(row)
    };
    let has_only_headings = |row: &[Field<'_>]| {
        let tests = [
            headings::is_label,
            headings::is_block,
            headings::is_step,
            headings::is_of_other_table,
        ];
        let is_heading = |field: &Field<'_>| {
            reader.side(field).is_some() || tests.iter().any(|test| test(&field.text))
        };
        reader.is_header(row) && row.iter().all(is_heading)
    };
    grids::find(source, is_of_interest, has_only_headings)
        .iter()
        .try_for_each(|grid| reader.grid(grid))
}

impl<'s> Reader<'_, '_, 's> {
    fn grid(&mut self, grid: &Grid<'s>) -> Result<(), Diagnostic> {
        let mut layout = Layout::Unknown;
        for (at, row) in grid.iter().enumerate() {
            if self.found.entries.len() > MOST_CELLS {
                return Err(too_large(MOST_CELLS, "cells"));
            }
            if self.is_header(row) {
                self.found.has_headings = true;
                layout = self.layout_under(row, &grid[at + 1..])?;
            } else if self.leading_point(row).is_some()
                || matches!((&layout, &row[..]), (Layout::Steps(_), [only]) if self.point(only).is_some())
            {
                self.row_of_point(&layout, row);
            } else if heads_steps(row) {
                let steps = row[1..].iter().map(|field| headings::step_number(&field.text));
                layout = Layout::Steps(steps.collect());
            } else if let Some(titles) = self.row_of_titles(row) {
                layout = Layout::Across(titles);
            } else if is_other_header(row) && !matches!(layout, Layout::Across(_)) {
                layout = Layout::Unknown;
            } else {
                self.row(&mut layout, row)?;
            }
        }
        Ok(())
    }

    /// A point's name, and then its set after each step.
    fn row_of_point(&mut self, layout: &Layout, row: &[Field<'s>]) {
        let Some((heading, title)) = self.point(&row[0]) else { return };
        let number = |title: &Option<(RowTitle, Span)>| Some((*title)?.0.number? as usize);
        let steps: Vec<Option<usize>> = match layout {
            Layout::Steps(steps) => steps.clone(),
            Layout::Across(numbers) => numbers.iter().map(number).collect(),
            _ if row.len() > 2 => (1..row.len()).map(Some).collect(),
            _ => Vec::new(),
        };
        // A spreadsheet leaves out the blank cells at the end of a row.
        let blank = blank_after(row);
        for column in 1..row.len().max(2) {
            let step = steps.get(column - 1).copied().flatten();
            self.add(heading, title, row[0].span, row.get(column).unwrap_or(&blank).clone(), step);
        }
    }

    fn side(&self, field: &Field<'_>) -> Option<SideHeading> {
        headings::side(&field.text, self.problem)
    }

    fn point(&self, field: &Field<'_>) -> Option<(SideHeading, RowTitle)> {
        let text = field.text.trim_matches(['`', '*', '$']);
        let (heading, title, rest) = headings::point(text, self.problem, self.titles)?;
        rest.is_empty().then_some((heading, title))
    }

    /// It has both sides, or one side and the labels.
    fn is_header(&self, row: &[Field<'_>]) -> bool {
        let has = |side| {
            row.iter().any(|field| self.side(field).is_some_and(|heading| heading.side == side))
        };
        let has_labels = || row.first().is_some_and(heads_rows);
        let [entry, exit] = Side::BOTH.map(has);
        let is_answer = || row.first().is_some_and(|first| self.titles.read(&first.text).is_some());
        (entry && exit || (entry || exit) && has_labels()) && !is_answer()
    }

    fn leading_point(&self, row: &[Field<'_>]) -> Option<(SideHeading, RowTitle)> {
        let is_equation = row.get(1)?.text.starts_with(['=', ':']);
        self.point(&row[0]).filter(|_| !is_equation)
    }

    fn leading_side(&self, row: &[Field<'_>]) -> Option<SideHeading> {
        let is_equation = row.get(1)?.text.starts_with(['=', ':']) || row[0].text.contains(':');
        self.side(&row[0]).filter(|_| !is_equation)
    }

    fn row_of_titles(&self, row: &[Field<'_>]) -> Option<Vec<Option<(RowTitle, Span)>>> {
        let (corner, rest) = row.split_first()?;
        if !corner.is_blank() && !heads_rows(corner) {
            return None;
        }
        let title = |field: &Field<'_>| Some((self.titles.read(&field.text)?, field.span));
        let titles: Vec<_> = rest.iter().map(title).collect();
        let count = titles.iter().flatten().count();
        let filled = rest.iter().filter(|field| !field.is_blank()).count();
        (count == filled && count > usize::from(corner.is_blank())).then_some(titles)
    }

    fn layout_under(
        &self,
        header: &[Field<'_>],
        body: &[Vec<Field<'_>>],
    ) -> Result<Layout, Diagnostic> {
        let others = || (0..header.len()).filter(|&column| self.side(&header[column]).is_none());
        let titled = |test: fn(&str) -> bool| others().find(|&column| test(&header[column].text));
        let named = titled(|text| text.to_lowercase().contains("label"))
            .or_else(|| titled(headings::is_label));
        let points: Vec<_> = header
            .iter()
            .map(|field| self.point(field).map(|(heading, title)| (heading, title, field.span)))
            .collect();
        if named.is_none() && self.titles.are_all(points.iter().flatten().map(|point| point.1)) {
            return Ok(Layout::Vectors(points));
        }
        let steps = titled(headings::is_step);
        let holds_titles = |&column: &usize| {
            let mut cells = body.iter().take(64).filter_map(|row| row.get(column));
            Some(column) != steps && cells.any(|field| self.titles.read(&field.text).is_some())
        };
        let Some(label) = named.or_else(|| others().find(holds_titles)) else {
            let whole = header[0].span.to(header[header.len() - 1].span);
            return Err(unreadable(whole, "the table has no column of labels")
                .help("add one, headed `label`"));
        };
        let sides: Vec<_> = header
            .iter()
            .enumerate()
            .filter_map(|(column, field)| Some((column, self.side(field)?)))
            .collect();
        let block =
            others().find(|&column| column != label && headings::is_block(&header[column].text));
        Ok(Layout::Down(Columns {
            label,
            block,
            steps: steps_of_columns(header, &sides),
            sides,
            count: header.len(),
            step: steps,
            seen: HashMap::new(),
        }))
    }

    fn row(&mut self, layout: &mut Layout, row: &[Field<'s>]) -> Result<(), Diagnostic> {
        match layout {
            Layout::Down(columns) => return self.labelled_row(columns, row),
            Layout::Across(titles) => {
                let side = self.leading_side(row);
                let is_block = row.first().is_some_and(|first| headings::is_block(&first.text));
                for (&title, field) in titles.iter().zip(row.iter().skip(1)) {
                    let Some((title, span)) = title else { continue };
                    if let Some(side) = side {
                        self.add(side, title, span, field.clone(), None);
                    }
                    self.found.blocks.extend(is_block.then(|| (title, field.clone())));
                }
            }
            Layout::Vectors(points) if row.len() >= points.len() => {
                let step = if points[0].is_none() { step_in(&row[0]) } else { None };
                for (&point, field) in points.iter().zip(row) {
                    let Some((side, title, span)) = point else { continue };
                    self.add(side, title, span, field.clone(), step);
                }
            }
            Layout::Vectors(_) | Layout::Steps(_) | Layout::Unknown => {}
        }
        Ok(())
    }

    fn labelled_row(&mut self, columns: &mut Columns, row: &[Field<'s>]) -> Result<(), Diagnostic> {
        let end = blank_after(row);
        let cell = |column: usize| row.get(column).unwrap_or(&end);
        let label = cell(columns.label);
        let Some(title) = self.titles.read(&label.text) else {
            let mut sets = columns.sides.iter().map(|&(column, _)| cell(column));
            let is_rule = row.iter().all(|field| field.text.chars().all(|c| "-:=─ ".contains(c)));
            let is_end = ["entry", "exit", "all"]
                .iter()
                .any(|word| label.text.trim_matches('*').eq_ignore_ascii_case(word));
            // A remark may have a comma, but it comes after some answers and has no set in it.
            let is_remark = sets.clone().all(Field::is_blank)
                || row.iter().filter(|field| !field.is_blank()).count() == 1 && !row[0].is_blank()
                || !columns.seen.is_empty()
                    && !row[0].is_blank()
                    && sets.all(|field| !field.text.starts_with(['{', '[', '∅']));
            return match &*label.text {
                _ if is_rule || is_end || is_remark => Ok(()),
                "" => Err(unreadable(row[0].span.to(end.span), "this row has no label")
                    .help("add the label of its block")),
                text => Err(unreadable(label.span, format!("{} is not a label", quoted(text)))
                    .help("a label is a number, or the name of a basic block")),
            };
        };
        let is_last_open = |field: &Field<'_>| !field.text.ends_with(['}', ']', '∅']);
        let may_be_split = columns.sides.iter().any(|&(column, _)| is_last_open(cell(column)));
        if let Some(extra) = row
            .iter()
            .skip(columns.count)
            .find(|field| !field.is_blank() && (may_be_split || field.text.starts_with(['{', '['])))
        {
            let message = format!(
                "this row has {}, but there are {}",
                counted(row.len(), "cell"),
                counted(columns.count, "heading")
            );
            return Err(unreadable(extra.span.to(end.span), message)
                .help("put braces or quotes around a set with commas: `{x, y}`"));
        }
        let has_sets = columns.sides.iter().any(|&(column, _)| !cell(column).is_blank());
        if has_sets
            && let Some(first) = columns.seen.insert(label.text.to_string(), label.span)
            && columns.step.is_none()
        {
            let message = format!("label {} is answered more than once", printable(&label.text));
            let error = unreadable(label.span, message).related(first, "first answered here");
            return Err(error.help("keep one answer for each label"));
        }
        let step_of_row = columns.step.and_then(|column| step_in(cell(column)));
        for (&(column, heading), step) in columns.sides.iter().zip(&columns.steps) {
            self.add(heading, title, label.span, cell(column).clone(), step.or(step_of_row));
        }
        self.found.blocks.extend(columns.block.map(|column| (title, cell(column).clone())));
        Ok(())
    }

    fn add(
        &mut self,
        heading: SideHeading,
        title: RowTitle,
        title_span: Span,
        set: Field<'s>,
        step: Option<usize>,
    ) {
        let given = if heading.is_final { Standing::Final } else { Standing::Given };
        let standing = if set.is_blank() || is_ditto(&set) { Standing::Blank } else { given };
        self.found.entries.push(Entry {
            heading,
            title,
            title_span,
            set,
            standing,
            step,
            is_line: false,
        });
    }
}

/// Whether a row heads the columns of an iteration, as `step 1` and `step 2` do.
fn heads_steps(row: &[Field<'_>]) -> bool {
    let is_step = |field: &Field<'_>| headings::step_number(&field.text).is_some();
    let is_corner = |field: &Field<'_>| !field.text.contains(char::is_numeric);
    matches!(row, [corner, first, ..] if is_corner(corner) && is_step(first))
}

/// `2`, `pass 2` or `start`.
fn step_in(field: &Field<'_>) -> Option<usize> {
    field.text.parse().ok().or_else(|| headings::step_number(&field.text))
}

/// A heading may have the number of its step. Where a side comes several times, its columns count.
fn steps_of_columns(header: &[Field<'_>], sides: &[(usize, SideHeading)]) -> Vec<Option<usize>> {
    let mut steps = Vec::new();
    let mut entries_and_exits = [0, 0];
    for (column, heading) in sides {
        let seen = &mut entries_and_exits[heading.side as usize];
        *seen += 1;
        let place = if sides.len() > 2 { Some(*seen) } else { None };
        let step = headings::number_at_end(&header[*column].text).or(place);
        steps.push(if heading.is_final { None } else { step });
    }
    steps
}

/// What stands for a cell that a row lacks.
pub fn blank_after<'s>(row: &[Field<'s>]) -> Field<'s> {
    Field { span: Span::at(row.last().map_or(0, |last| last.span.end)), ..Field::default() }
}

/// The heading of the labels, or of the blocks.
pub fn heads_rows(field: &Field<'_>) -> bool {
    headings::is_label(&field.text) || headings::is_block(&field.text)
}

fn is_ditto(field: &Field<'_>) -> bool {
    DITTOS.iter().any(|ditto| field.text.eq_ignore_ascii_case(ditto))
}

/// The headings of gen and kill, of the equations, or of some other table by label.
fn is_other_header(row: &[Field<'_>]) -> bool {
    let is_numbered = row.first().is_some_and(|first| first.text.contains(char::is_numeric));
    let has_labels = row.len() > 1 && row[0].text.eq_ignore_ascii_case("label");
    has_labels
        || !is_numbered
            && row
                .iter()
                .any(|field| !field.text.contains('{') && headings::is_of_other_table(&field.text))
}
