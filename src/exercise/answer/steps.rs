//! The steps of an iteration, whether they are columns, rows, tables or arrows in a cell.

use std::collections::{BTreeMap, BTreeSet};

use super::grids::Field;
use super::sets::top_level;
use super::{Cell, Entries, Entry, FactReader, Standing, Titles, headings};
use crate::base::{Source, Span};
use crate::dataflow::{Point, Side};

/// Later steps are passed over. No exercise that is done by hand has as many.
const MOST_STEPS: usize = 300;

#[derive(Default)]
pub struct Steps<'g> {
    /// What the answer gives for the start, if anything.
    pub start: BTreeMap<Point, Cell<'g>>,
    /// The cells that are filled in, for each step.
    pub steps: Vec<BTreeMap<Point, Cell<'g>>>,
    /// Where each point first has a place.
    pub places: BTreeMap<Point, Span>,
    /// A cell has several sets, as in `{} → {x}`, and does not say which step each belongs to.
    pub has_arrows: bool,
    /// A step that has a column for only one side, where others have both.
    pub half_step: Option<usize>,
}

impl Entries<'_> {
    /// Where some sets are in numbered steps, the others are the final table, and no part of the
    /// iteration. Without any numbers, it takes several sets for most points to make an iteration.
    pub fn steps<'g>(
        &self,
        source: &Source,
        titles: &Titles<'_>,
        reader: &FactReader<'g>,
    ) -> Steps<'g> {
        let captions = captions(source);
        let step_of = |entry: &Entry<'_>| {
            let caption = captions.range(..entry.set.span.start).next_back();
            entry.step.or(caption.and_then(|(_, &step)| step))
        };
        let has_numbers = self.entries.iter().any(|entry| step_of(entry).is_some());
        let legend = self.legend(reader);

        let mut found = Steps::default();
        let mut numbered: BTreeMap<usize, BTreeMap<Point, Cell<'g>>> = BTreeMap::new();
        let mut last_step: BTreeMap<Point, usize> = BTreeMap::new();
        let mut sides_of_step: BTreeMap<usize, BTreeSet<Side>> = BTreeMap::new();
        for entry in &self.entries {
            let Some(block) = titles.find(entry.title, reader.problem.graph.unit()) else {
                continue;
            };
            let step = step_of(entry);
            if entry.standing == Standing::Equation || has_numbers && step.is_none() {
                continue;
            }
            let point = entry.heading.side.of(block);
            found.places.entry(point).or_insert(entry.set.span);
            if let Some(step @ 1..) = entry.step {
                sides_of_step.entry(step).or_default().insert(point.side);
            }
            let sets = between_arrows(&entry.set);
            found.has_arrows |= sets.len() > 1;
            for set in sets {
                let cell =
                    Cell { span: Some(entry.set.span), ..reader.read(set, legend.as_deref()) };
                let is_filled = entry.standing != Standing::Blank && cell.facts.is_some();
                let last = last_step.entry(point).or_insert(0);
                if step == Some(0) {
                    // A second start, as that of narrowing, only repeats the step before.
                    if *last == 0 && is_filled {
                        found.start.insert(point, cell);
                    }
                    continue;
                }
                *last = step.unwrap_or(0).max(last.saturating_add(1));
                if is_filled {
                    numbered.entry(*last).or_default().insert(point, cell);
                }
            }
        }
        found.steps = numbered.into_values().take(MOST_STEPS).collect();
        if sides_of_step.values().any(|sides| sides.len() == 2) {
            found.half_step =
                sides_of_step.iter().find(|(_, sides)| sides.len() == 1).map(|(&step, _)| step);
        }
        let repeated = found.steps.get(1).map_or(0, BTreeMap::len);
        if !has_numbers && 2 * repeated <= found.places.len() {
            return Steps::default();
        }
        found
    }
}

/// Where each caption such as `Pass 2` begins, with its step. `Solution` ends the last step.
fn captions(source: &Source) -> BTreeMap<u32, Option<usize>> {
    const LONGEST: usize = 80;
    const ENDS: [&str; 5] = ["final", "solution", "result", "fixpoint", "equations"];
    let mut captions = BTreeMap::new();
    for line in (0..source.line_count()).map(|index| source.line_span(index)) {
        let text = source.slice(line).trim_matches(|c: char| !c.is_alphanumeric());
        if text.len() > LONGEST || text.contains(['=', '{', '\t', '|']) {
            continue;
        }
        let before_remark = text.split([':', '-', '–']).next().unwrap_or_default();
        if let Some(step) = headings::step_number(before_remark).filter(|_| !text.contains(',')) {
            captions.insert(line.start, Some(step));
        } else if ENDS.iter().any(|word| text.to_lowercase().contains(word)) {
            captions.insert(line.start, None);
        }
    }
    captions
}

/// The sets of `{} → {x}`. An arrow that follows no set, as in `x → 3`, is a part of a fact.
fn between_arrows<'f>(cell: &'f Field<'_>) -> Vec<&'f str> {
    let text = &*cell.text;
    let mut sets = Vec::new();
    let mut start = 0;
    for at in top_level(text) {
        let arrow = ["->", "→", "=>", "⇒"].into_iter().find(|arrow| text[at..].starts_with(arrow));
        if let Some(arrow) = arrow
            && text[..at].trim_end().ends_with(['}', '∅', '⊥'])
        {
            sets.push(&text[start..at]);
            start = at + arrow.len();
        }
    }
    sets.push(&text[start..]);
    sets
}
