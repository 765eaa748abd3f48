//! The entry and exit table.

use std::io::{self, Write};

use super::flow_graph::{arrow, with_if};
use super::table::{self, Cell, Format, Row};
use crate::cfg::print::DEEPEST_INDENT;
use crate::cfg::{Action, BlockId, Cfg, Graph, Keyword, Layout, Outline, Title, Unit};
use crate::dataflow::Side;
use crate::framework::problem::Solution;

pub fn table(out: &mut dyn Write, format: Format, solution: &Solution<'_>) -> io::Result<()> {
    let sets =
        |block| Side::BOTH.map(|side| Cell::written_set(solution.set_notation(side.of(block))));
    row_for_each_block(out, format, solution.problem.graph, Side::BOTH.map(Side::name), sets)
}

/// A table with a row for each block: its label, its text, and two more cells.
pub fn row_for_each_block(
    out: &mut dyn Write,
    format: Format,
    graph: Graph<'_>,
    headings: [&str; 2],
    cells: impl Fn(BlockId) -> [Cell; 2],
) -> io::Result<()> {
    if graph.is_by_block() {
        let rows =
            graph.ids().flat_map(|block| basic_block_rows(format, graph, block, cells(block)));
        return table::write(out, format, &["name", "block", headings[0], headings[1]], rows);
    }
    let rows = graph.ids().flat_map(|block| {
        let statement = graph.first(block);
        let (depth, text) = outlined(graph.statements, statement);
        let label = Cell::number(graph.title(block));
        let row = |label: Cell, code: Cell, [a, b]: [Cell; 2]| -> Row { vec![label, code, a, b] };
        let is_repeat = matches!(format, Format::Terminal(_)) && graph.owner(statement) != block;
        let above =
            if is_repeat { Vec::new() } else { headings_above(graph.statements, statement) };
        // Other formats are read by programs too, so there every row has a label.
        let ((depth, text), above) = match format {
            Format::Terminal(_) => ((depth, text), above),
            _ => (on_one_line(&above, depth, text), Vec::new()),
        };
        let heading = move |(depth, word): (usize, &str)| {
            row(Cell::default(), Cell::code(depth, word.into()), Default::default())
        };
        above.into_iter().map(heading).chain([row(label, Cell::code(depth, text), cells(block))])
    });
    table::write(out, format, &["label", "block", headings[0], headings[1]], rows)
}

/// On a terminal each statement has a line. Other formats have one row for the block.
fn basic_block_rows(
    format: Format,
    graph: Graph<'_>,
    block: BlockId,
    cells: [Cell; 2],
) -> Vec<Row> {
    let mut lines = statement_lines(graph, block);
    if !matches!(format, Format::Terminal(_)) {
        lines = vec![lines.join("; ")];
    }
    let mut first = Some((Cell::code(0, graph.title(block).to_string()), cells));
    let row = |line| {
        let (name, [a, b]) = first.take().unwrap_or_default();
        vec![name, Cell::code(0, line), a, b]
    };
    lines.into_iter().map(row).collect()
}

/// A basic block's statements with their labels, and after the last where control goes.
pub fn statement_lines(graph: Graph<'_>, block: BlockId) -> Vec<String> {
    let line = |statement: BlockId| {
        let is_goto = graph.statements.blocks[statement].action == Action::Goto;
        let edges = if statement == graph.last(block) && !is_goto {
            arrow(graph, block)
        } else {
            String::new()
        };
        format!(
            "{}: {}{edges}",
            graph.statements.label(statement),
            with_if(graph.statements, statement)
        )
    };
    graph.members(block).map(line).collect()
}

/// A block's depth and text, with any `else` or `repeat` before it on the same line.
pub fn labelled_line(graph: &Cfg, block: BlockId) -> (usize, String) {
    let (depth, text) = outlined(graph, block);
    on_one_line(&headings_above(graph, block), depth, text)
}

fn on_one_line(above: &[(usize, &str)], depth: usize, text: String) -> (usize, String) {
    let outermost = above.first().map_or(depth, |&(depth, _)| depth);
    (outermost, above.iter().rev().fold(text, |text, (_, word)| format!("{word} {text}")))
}

/// The `else` and the `repeat`s that a block is the first in, each with its depth.
pub fn headings_above(graph: &Cfg, block: BlockId) -> Vec<(usize, &'static str)> {
    let Outline { depth, opens_else, opens_loops, .. } = graph.blocks[block].outline;
    let loops = std::iter::repeat_n("repeat", usize::from(opens_loops));
    let outermost = usize::from(depth)
        .min(DEEPEST_INDENT)
        .saturating_sub(loops.len() + usize::from(opens_else));
    (outermost..).zip(opens_else.then_some("else").into_iter().chain(loops)).collect()
}

/// A block's depth, and its text with what shows its place in the program.
pub fn outlined(graph: &Cfg, block: BlockId) -> (usize, String) {
    let Outline { depth, keyword, .. } = graph.blocks[block].outline;
    let (before, after) = match keyword {
        Some(Keyword::If) => ("if ", String::new()),
        Some(Keyword::ElseIf) => ("else if ", String::new()),
        Some(Keyword::While) => ("while ", String::new()),
        Some(Keyword::For) => ("for ", String::new()),
        Some(Keyword::Until) => ("until ", String::new()),
        Some(Keyword::GuardedIf) => ("if ", " ->".into()),
        Some(Keyword::GuardedDo) => ("do ", " ->".into()),
        Some(Keyword::NextGuard) => ("[] ", " ->".into()),
        Some(Keyword::JumpIf) => ("if ", jumps(graph, block)),
        None if graph.layout == Layout::Graph && !graph.named.are_basic_blocks => {
            ("", arrow(graph.by(Unit::Statement), block))
        }
        None if graph.named.are_basic_blocks => ("", named_edges(graph, block)),
        None => ("", String::new()),
    };
    let place = graph.named.names.get(&block).map_or(String::new(), |name| format!("{name}: "));
    let mut text = graph.text(block) + &after;
    [before, &place]
        .into_iter()
        .filter(|part| !part.is_empty())
        .for_each(|part| text.insert_str(0, part));
    (usize::from(depth).min(DEEPEST_INDENT), text)
}

/// ` goto L`, with the other destination too unless that is simply the next block.
fn jumps(graph: &Cfg, test: BlockId) -> String {
    let next = Some(test.next()).filter(|next| next.index() < graph.len());
    let written = graph.targets(test).iter().zip([" goto ", " else goto "]).enumerate();
    let written = written.filter(|&(at, (&target, _))| at == 0 || target != next);
    written.map(|(_, (&target, words))| format!("{words}{}", graph.destination(target))).collect()
}

/// ` -> B2, exit` after the last statement of a named block.
fn named_edges(graph: &Cfg, block: BlockId) -> String {
    let is_last = block.index() + 1 == graph.len() || graph.named.names.contains_key(&block.next());
    if !is_last || graph.targets(block) == [None] {
        return String::new();
    }
    let names: Vec<String> =
        graph.targets(block).iter().map(|&target| graph.destination(target)).collect();
    format!(" -> {}", names.join(", "))
}

/// `LVIn1=["y"] LVOut1=["x","y"]`.
pub fn plain(out: &mut dyn Write, solution: &Solution<'_>) -> io::Result<()> {
    use std::fmt::Write;
    let (graph, symbol) = (solution.problem.graph, solution.problem.name.symbol);
    let (mut line, mut title) = (String::new(), String::new());
    for block in graph.ids() {
        line.clear();
        title.clear();
        _ = match graph.title(block) {
            Title::Label(label) => write!(title, "{label}="),
            block => write!(title, "({block})="),
        };
        for (side, name, end) in [(Side::Entry, "In", ' '), (Side::Exit, "Out", '\n')] {
            line.extend([symbol, name, &title]);
            solution.push_list(side.of(block), &mut line);
            line.push(end);
        }
        out.write_all(line.as_bytes())?;
    }
    Ok(())
}
