//! One self-contained HTML page. Everything is computed here; its script only presents it.

mod data;
mod equations;
mod listing;
mod packing;
mod ranges;
mod steps;

use std::io;

use minijinja::{Environment, context};
use serde::Serialize;

use super::diagnostics::Named;
use super::picture::{Captions, Picture, svg};
use super::sets::title_heading;
use super::statements::{headings_above, outlined, statement_lines, with_definition_name};
use super::{json, registers};
use crate::analysis::{Descriptor, built_in};
use crate::base::{Code, Diagnostic, Span, clipped, counted, grouped, printable};
use crate::cfg::{BlockId, Cfg, Graph};
use crate::dataflow::Side;
use crate::framework::{DefinitionNames, Form, Problem};
use crate::lint::Lints;
use crate::program::Program;
use crate::registers::Allocation;
use crate::registers::interference::Rule;
use crate::syntax::Words;

/// Past these, a page is slow to open and no use in a lecture.
const MOST_BLOCKS: usize = 1_000;
const MOST_ALLOCATED: usize = 200;
const MOST_SOURCE_BYTES: usize = 300_000;

/// So many letters of a chart of live ranges fit across a sheet of A4.
const CHART_WIDTH: usize = 100;

const TEMPLATE: &str = include_str!("assets/page.html");
const STYLE: [&str; 2] = [include_str!("assets/base.css"), include_str!("assets/page.css")];

/// Plain scripts that share one scope, each using only those before it.
const SCRIPTS: [&str; 10] = [
    include_str!("assets/data.js"),
    include_str!("assets/sets.js"),
    include_str!("assets/table.js"),
    include_str!("assets/marks.js"),
    include_str!("assets/graph.js"),
    include_str!("assets/replay.js"),
    include_str!("assets/equations.js"),
    include_str!("assets/reasons.js"),
    include_str!("assets/stepper.js"),
    include_str!("assets/main.js"),
];
/// Only a page of its own has practice, and keeps its place.
const SCRIPTS_ALONE: [&str; 3] = [
    include_str!("assets/notation.js"),
    include_str!("assets/practice.js"),
    include_str!("assets/place.js"),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Placing {
    Alone,
    /// Inside the playground, which chooses the analysis and has practice of its own.
    #[cfg_attr(not(any(test, feature = "unstable-web")), expect(dead_code))]
    Embedded,
}

pub struct Page {
    pub html: String,
    /// What was too large to include, in words.
    pub left_out: Vec<String>,
}

/// A row of the table of sets.
#[derive(Serialize)]
pub struct Row {
    label: String,
    depth: usize,
    above: String,
    lines: Vec<String>,
    sets: [String; 2],
}

impl Row {
    pub fn new(
        graph: Graph<'_>,
        names: &DefinitionNames,
        block: BlockId,
        sets: [String; 2],
    ) -> Row {
        let (depth, lines, above) = if graph.is_by_block() {
            (0, statement_lines(graph, names, block), Vec::new())
        } else {
            let (depth, text) = outlined(graph.statements, graph.first(block));
            let text = with_definition_name(graph.statements, names, graph.first(block), text);
            (depth, vec![text], headings_above(graph.statements, graph.first(block)))
        };
        Row {
            label: graph.title(block).to_string(),
            depth,
            above: Vec::from_iter(above.into_iter().map(|(_, word)| word)).join(" "),
            lines: lines.iter().take(MOST_BLOCKS).map(|line| clipped(line, 200).into()).collect(),
            sets,
        }
    }
}

pub fn page(
    file: Named<'_>,
    words: &Words,
    program: &Program,
    analysis: &Descriptor,
    placing: Placing,
) -> Result<Page, Diagnostic> {
    let graph = program.graph.by(program.unit);
    check_size(graph.statements, file.source.text().len())?;
    let is_alone = placing == Placing::Alone;
    let mut offered: Vec<&Descriptor> = Vec::new();
    if !is_alone || !analysis.is_built_in() {
        offered.push(analysis);
    }
    if is_alone {
        offered.extend(built_in());
    }
    let (data, mut left_out) = data::collect(graph, program, &offered, analysis)?;
    let solution = program.problem(analysis, program.unit)?.solution()?;
    // These are for a browser without scripts, which the playground never meets.
    let sets = |block| match placing {
        Placing::Alone => Side::BOTH.map(|side| solution.set_notation(side.of(block))),
        Placing::Embedded => Default::default(),
    };
    // The menu may turn to an analysis of definitions at any time, so the statements have their names.
    let mut captions = Captions::plain(graph);
    if let Some(of_definitions) = offered.iter().find(|offered| offered.form == Form::Definition)
        && let Ok(problem) = program.problem(of_definitions, program.unit)
    {
        captions.definitions = problem.definition_names();
    }
    let picture = Picture::of(&captions)?;
    let allocate = || Allocation::all(program, Rule::Write, None).ok();
    let allocations = (graph.statements.len() <= MOST_ALLOCATED).then(allocate).flatten();
    let allocations = allocations
        .filter(|all| all.iter().all(|one| registers::picture::check_size(&one.graph).is_ok()));
    left_out.extend(allocations.is_none().then(|| "registers".into()));
    let mut allocated = Vec::new();
    for allocation in allocations.iter().flatten() {
        allocated.push(context! {
            part => registers::part_name(allocation),
            verdict => registers::verdict(allocation),
            picture => written(|out| registers::picture::svg(out, allocation).map(drop))?,
            sections => registers::sections(allocation, CHART_WIDTH),
        });
    }
    let values = context! {
        allocations => allocated,
        name => printable(file.name),
        title => &analysis.name.title,
        lines => listing::lines(file.source, words, graph, Lints::of(program).diagnostics()),
        picture => written(|out| svg::write(out, &picture, &captions))?,
        picture_width => picture.size.width,
        noun => title_heading(graph),
        columns => columns(&solution.problem),
        legend => solution.problem.legend.as_ref().map(|legend| legend.written()),
        rows => graph.ids().map(|block| Row::new(graph, &captions.definitions, block, sets(block))).collect::<Vec<_>>(),
        left_out,
        is_alone,
        style => STYLE.concat(),
        script => SCRIPTS.concat() + &if is_alone { SCRIPTS_ALONE.concat() } else { String::new() },
        // With no `<` in it, nothing in the data can end its element.
        data => written(|out| json::write(out, &data))?.replace('<', "\\u003c"),
    };
    let html =
        Environment::new().render_named_str("page.html", TEMPLATE, values).map_err(cannot_write)?;
    Ok(Page { html: html + "\n", left_out })
}

/// The headings of the entry and the exit. A side that the textbook does not show has none.
pub fn columns(problem: &Problem<'_>) -> [Option<&'static str>; 2] {
    Side::BOTH.map(|side| problem.sides().contains(&side).then(|| problem.side_name(side).heading))
}

fn check_size(graph: &Cfg, bytes: usize) -> Result<(), Diagnostic> {
    let (size, limit) = match () {
        () if graph.len() > MOST_BLOCKS => (counted(graph.len(), "block"), MOST_BLOCKS),
        () if bytes > MOST_SOURCE_BYTES => (counted(bytes, "byte"), MOST_SOURCE_BYTES),
        () => return Ok(()),
    };
    Err(too_large(format!("it has {size}, and the limit is {}", grouped(limit))))
}

fn too_large(size: String) -> Diagnostic {
    let message = format!("the program is too large for a page: {size}");
    Diagnostic::too_large(message).help("see its sets with `whilelv run`")
}

fn written(write: impl FnOnce(&mut dyn io::Write) -> io::Result<()>) -> Result<String, Diagnostic> {
    let mut bytes = Vec::new();
    write(&mut bytes).map_err(cannot_write)?;
    String::from_utf8(bytes).map_err(cannot_write)
}

fn cannot_write(cause: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(Code::Unsupported, Span::at(0), format!("the page cannot be made: {cause}"))
}
