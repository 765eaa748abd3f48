//! Reads a student's table, however it was saved. What is not understood is never marked down in
//! silence: it becomes a doubt, for a person to review.

mod bits;
mod definitions;
mod edges;
mod equation;
mod facts;
pub mod grids;
mod headings;
mod lines;
pub mod markup;
#[cfg(feature = "office")]
pub mod questions;
mod respelling;
mod sets;
mod steps;
mod table;
mod titles;
mod working;

use std::collections::{BTreeMap, HashMap, HashSet};
use std::hash::Hash;
use std::rc::Rc;

pub use edges::Successors;
pub use equation::{EquationReader, Reading};
pub use facts::FactReader;
use grids::Field;
use headings::SideHeading;
pub use headings::Topic;
pub use sets::comma_separated;
pub use steps::Steps;
pub use table::POINTS_HEADING;
use titles::RowTitle;
pub use titles::Titles;
pub use working::Working;

use crate::base::{Code, Diagnostic, Source, Span, grouped, listed, quoted};
use crate::cfg::{BlockId, Graph, Unit};
use crate::dataflow::{Point, Vector};
use crate::framework::{Facts, Legend, Problem, RuntimeName};
use crate::syntax::is_keyword;

const MOST_BYTES: usize = 32 << 20;
const BYTES_PER_BYTE: usize = 100;

pub struct Answer<'g> {
    pub cells: Vector<Cell<'g>>,
    /// Sets that the answer gives and then replaces, as an iteration does.
    pub replaced: Vec<(Point, Facts<'g>)>,
    /// Its sides are written `∘` and `•`, so they may be meant the other way round.
    pub has_signs: bool,
    /// It has one set for each block, written `⟦n⟧`.
    pub has_one_side: bool,
    /// It has bit vectors, but nothing says which fact each bit stands for.
    pub lacks_legend: bool,
    /// The first text in its column of blocks, if that column shows another program.
    pub foreign_block: Option<(BlockId, Span)>,
}

/// What a student wrote for one point.
#[derive(Clone, Default)]
pub struct Cell<'g> {
    /// `None` if the answer has no place for the point.
    pub span: Option<Span>,
    /// `None` if it is blank, which is not the empty set.
    pub facts: Option<Facts<'g>>,
    /// The part of it that is not understood.
    pub unclear: Option<String>,
    /// The answer has only an equation for the point, and so `facts` is `None`.
    pub is_equation: bool,
}

/// Everything in a file that could be a cell.
#[derive(Default)]
pub struct Entries<'s> {
    entries: Vec<Entry<'s>>,
    /// The statements that the file shows beside its sets.
    blocks: Vec<(RowTitle, Field<'s>)>,
    has_headings: bool,
    /// The facts that the file lists for its bit vectors.
    legend: Option<&'s str>,
}

struct Entry<'s> {
    heading: SideHeading,
    title: RowTitle,
    title_span: Span,
    set: Field<'s>,
    standing: Standing,
    /// The step of an iteration that the headings put it in. The start is step 0.
    step: Option<usize>,
    /// It is a line such as `LVin(1) = …`, and no cell of a table.
    is_line: bool,
}

/// Of several entries for one point, the last of the highest standing is the answer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    Blank,
    /// It names other points, and gives no set.
    Equation,
    /// It stands in the middle of another point's chain of equals signs.
    Implied,
    Given,
    Final,
}

impl<'s> Entries<'s> {
    pub fn find(
        source: &'s Source,
        problem: &Problem<'_>,
        titles: &Titles<'_>,
    ) -> Result<Entries<'s>, Diagnostic> {
        if source.text().len() > MOST_BYTES {
            return Err(too_large(MOST_BYTES, "bytes"));
        }
        crate::base::memory::ensure(source.text().len() * BYTES_PER_BYTE)?;
        let mut found = Entries::default();
        let mut in_tables = table::read(source, problem, titles, &mut found);
        if in_tables.is_err() {
            found = Entries::default();
        }
        lines::read(source, problem, titles, &mut found);
        found.legend = bits::legend_in(source.text());
        // A sentence about "the in and out sets" can look like the headings of a table.
        let whole_sets = found.entries.iter().filter(|entry| entry.standing >= Standing::Implied);
        if titles.are_all(whole_sets.map(|entry| entry.title)) {
            in_tables = Ok(());
        }
        let other =
            found.entries.iter().find_map(|entry| Some((entry.heading.other?, entry.title_span)));
        found.entries.retain(|entry| entry.heading.other.is_none());
        match other.filter(|_| found.entries.is_empty()) {
            None => in_tables.map(|()| found),
            Some((other, span)) => {
                let [written, marked] =
                    [&other.name, &problem.name].map(|name| name.title.to_lowercase());
                Err(unreadable(span, format!("this answer is for {written}, not {marked}"))
                    .help(format!("to mark that analysis, add `--analysis {}`", other.flag)))
            }
        }
    }

    /// Whether the answer is by statement or by basic block, going by its rows.
    pub fn unit(&self, titles: &Titles<'_>) -> Option<Unit> {
        (!self.entries.is_empty())
            .then(|| titles.unit_of(self.entries.iter().map(|entry| entry.title)))
    }

    pub fn read<'g>(
        &self,
        source: &Source,
        titles: &Titles<'_>,
        reader: &FactReader<'g>,
    ) -> Result<Answer<'g>, Diagnostic> {
        let graph = reader.problem.graph;
        if self.entries.is_empty() && graph.ids().len() > 0 {
            return Err(nothing_found(source, self.has_headings, &reader.problem.name));
        }
        let unit = graph.unit();
        let legend = self.legend(reader);
        let legend = legend.as_deref();
        let mut in_contexts: BTreeMap<Point, BTreeMap<u64, &Entry<'_>>> = BTreeMap::new();
        let mut chosen: Vector<Option<&Entry<'_>>> = Vector::from_fn(&graph, |_| None);
        let mut replaced = Vec::new();
        for entry in &self.entries {
            let Some(block) = titles.find(entry.title, unit) else {
                return Err(no_such_row(source, graph, entry.title, entry.title_span));
            };
            let point = entry.heading.side.of(block);
            if let Some(context) = entry.title.context.filter(|_| entry.standing >= Standing::Given)
            {
                in_contexts.entry(point).or_default().insert(context, entry);
            }
            let Some(other) = chosen[point].replace(entry) else { continue };
            let mut both = [other, entry];
            both.sort_by_key(|entry| (entry.standing, entry.set.span.start));
            chosen[point] = Some(both[1]);
            let is_set = both[0].standing >= Standing::Given && both[0].title.context.is_none();
            if is_set && both[0].set.text != both[1].set.text {
                replaced.extend(
                    reader.read(&both[0].set.text, legend).facts.map(|facts| (point, facts)),
                );
            }
        }
        let cell = |point: Point| {
            let Some(entry) = chosen[point] else { return Cell::default() };
            let mut cell = entry.cell(reader, legend);
            if entry.title.context.is_some() {
                // A table by label has the join over the calling contexts.
                for other in in_contexts.get(&point).into_iter().flat_map(BTreeMap::values) {
                    cell.join(other.cell(reader, legend), &reader.problem);
                }
            }
            cell
        };
        let is_vector = |entry: &Entry<'_>| {
            !entry.set.text.contains(['{', ','])
                && bits::digits(&entry.set.text).is_some_and(|bits| bits.len() > 1)
        };
        let vectors = self.entries.iter().filter(|entry| is_vector(entry)).count();
        Ok(Answer {
            lacks_legend: legend.is_none() && 2 * vectors > self.entries.len(),
            has_one_side: self.entries.iter().any(|entry| entry.heading.is_only_side),
            replaced,
            cells: Vector::from_fn(&graph, cell),
            has_signs: self.entries.iter().any(|entry| entry.heading.is_sign),
            foreign_block: self.foreign_block(graph, |title| titles.find(title, unit)),
        })
    }

    /// The answer's own legend for its bit vectors, or else that of the exercise.
    pub fn legend<'g>(&self, reader: &FactReader<'g>) -> Option<Rc<Legend<'g>>> {
        match self.legend {
            Some(list) => reader.legend(list).map(Rc::new),
            None => reader.problem.legend.clone(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// One row that differs may be a slip of the pen, so it takes a quarter of them.
    fn foreign_block(
        &self,
        graph: Graph<'_>,
        find: impl Fn(RowTitle) -> Option<BlockId>,
    ) -> Option<(BlockId, Span)> {
        let words = |text: &str| -> HashSet<String> {
            let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
            words
                .filter(|word| {
                    word.starts_with(char::is_numeric) || !word.is_empty() && !is_keyword(word)
                })
                .map(str::to_lowercase)
                .collect()
        };
        let mut seen = HashSet::new();
        let mut foreign = Vec::new();
        for (title, field) in &self.blocks {
            let Some(block) = find(*title) else { continue };
            if !field.text.contains(['=', '<', '>', '←', '≔']) || !seen.insert(block) {
                continue;
            }
            let own: Vec<_> = graph.members(block).map(|one| graph.statements.text(one)).collect();
            if !words(&own.join(" ")).is_subset(&words(&field.text)) && !field.text.contains('…')
            {
                foreign.push((block, field.span));
            }
        }
        if 4 * foreign.len() > seen.len() { Some(foreign[0]) } else { None }
    }
}

impl Entry<'_> {
    fn cell<'g>(&self, reader: &FactReader<'g>, legend: Option<&Legend<'g>>) -> Cell<'g> {
        let span = Some(self.set.span);
        if self.standing == Standing::Equation {
            return Cell { span, is_equation: true, ..Cell::default() };
        }
        Cell { span, ..reader.read(&self.set.text, legend) }
    }
}

impl<'g> Cell<'g> {
    fn join(&mut self, other: Cell<'g>, problem: &Problem<'g>) {
        if let (Some(facts), Some(more)) = (&mut self.facts, &other.facts) {
            *facts = problem.analysis.join(facts, more);
        }
        self.unclear = self.unclear.take().or(other.unclear);
    }
}

impl<'g> Answer<'g> {
    /// An answer that has no place for any set.
    pub fn absent(graph: Graph<'_>) -> Answer<'g> {
        Answer {
            cells: Vector::from_fn(&graph, |_| Cell::default()),
            replaced: Vec::new(),
            has_signs: false,
            has_one_side: false,
            lacks_legend: false,
            foreign_block: None,
        }
    }
}

fn no_such_row(source: &Source, graph: Graph<'_>, title: RowTitle, span: Span) -> Diagnostic {
    let written = quoted(source.slice(span));
    if graph.is_by_block() {
        let names = listed(graph.ids().map(|block| graph.title(block)), "and");
        unreadable(span, format!("{written} names no basic block of the program"))
            .note(format!("its blocks are {names}"))
            .help("if the rows are statements, add `--by statement`")
    } else if let Some(label) = title.number {
        unreadable(span, format!("the program has no label {label}"))
            .help("`whilelv worksheet` shows the program with its labels")
    } else {
        unreadable(span, format!("{written} is a basic block, and not a label"))
            .help("to mark by basic block, add `--by block`")
    }
}

/// Each key with its value, or with `None` if it comes more than once.
fn if_unique<K: Eq + Hash, V>(pairs: impl Iterator<Item = (K, V)>) -> HashMap<K, Option<V>> {
    let mut values = HashMap::new();
    for (key, value) in pairs {
        values.entry(key).and_modify(|known| *known = None).or_insert(Some(value));
    }
    values
}

fn unreadable(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::UnreadableAnswer, span, message)
}

fn too_large(most: usize, things: &str) -> Diagnostic {
    unreadable(Span::at(0), format!("an answer has at most {} {things}", grouped(most)))
}

fn nothing_found(source: &Source, has_headings: bool, analysis: &RuntimeName) -> Diagnostic {
    let cause = if source.text().trim().is_empty() {
        "the file is empty"
    } else if has_headings {
        "the table has headings but no rows"
    } else {
        "the file has no table with entry or exit sets, and no line that gives one"
    };
    unreadable(Span::at(0), cause)
        .help("use CSV or Markdown with the headings `label`, `entry` and `exit`")
        .help(format!("or write lines such as `{0}In1={{…}} {0}Out1={{…}}`", analysis.symbol))
}
