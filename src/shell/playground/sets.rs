//! What is shown as one types: colours, diagnostics and the table.

use serde_json::{Value, json};

use super::{Work, remark};
use crate::base::clipped;
use crate::cfg::BlockId;
use crate::commands::{Analysed, Failure, Method};
use crate::dataflow::Side;
use crate::explain::equations::Equations;
use crate::framework::{DefinitionNames, GenAndKill, Solution};
use crate::render::page::{Row, columns};
use crate::render::sets::title_heading;
use crate::syntax::highlight::classify_with;

/// More than this would freeze the page that has to show it.
const MOST_ROWS: usize = 1_000;
const MOST_COLOURS: usize = 30_000;
const MOST_DIAGNOSTICS: usize = 100;

/// The sets share this many characters, but each may have at least [`LEAST_ROOM_FOR_A_SET`].
const ROOM_FOR_SETS: usize = 400_000;
const LEAST_ROOM_FOR_A_SET: usize = 400;

/// A program with errors has no table, but it has the rest. With `has_rules`, each row also says
/// what its block does.
pub fn sets(work: &Work, has_rules: bool) -> Value {
    let colours = classify_with(work.source().text(), &work.settings.options.words)
        .into_iter()
        .take(MOST_COLOURS);
    let colours: Vec<_> =
        colours.filter_map(|(span, class)| Some((work.range(span), class.style()?))).collect();
    let (table, diagnostics, error) = match solved(work, has_rules) {
        Ok((table, diagnostics)) => (table, diagnostics, None),
        Err(Failure::Program(errors)) => {
            (Value::Null, errors.iter().map(|error| remark(&work.file, error)).collect(), None)
        }
        Err(Failure::Usage(message)) => (Value::Null, Vec::new(), Some(message)),
        Err(Failure::Shown) => (Value::Null, Vec::new(), None),
        Err(Failure::Output(error)) => (Value::Null, Vec::new(), Some(error.to_string())),
    };
    json!({
        "colours": colours,
        "diagnostics": diagnostics,
        "table": table,
        "error": error,
        "course": work.remark_on_course,
    })
}

fn solved(work: &Work, has_rules: bool) -> Result<(Value, Vec<Value>), Failure> {
    let program = work.program()?;
    let Analysed { solution, lints } =
        Analysed::of(&program, work.settings.analysis(), Method::Quickest)?;
    let shown = program.shown(&solution);
    let graph = shown.problem.graph;
    let names = &shown.problem.definition_names();
    let room = LEAST_ROOM_FOR_A_SET.max(ROOM_FOR_SETS / (2 * graph.ids().len()).max(1));
    let rules = if has_rules { Rules::of(&shown) } else { Rules::Hidden };
    let mut rows = Vec::new();
    for block in graph.ids().take(MOST_ROWS) {
        let mut row = row(work, &shown, names, block, room);
        let cells = rules.cells(&shown, block);
        row["rules"] = cells.iter().map(|text| clipped(text, room)).collect();
        rows.push(row);
    }
    let table = json!({
        "noun": title_heading(graph),
        "columns": columns(&shown.problem),
        "legend": shown.problem.legend.as_ref().map(|legend| legend.written()),
        "title": shown.problem.name.title,
        "rules": rules.headings(&shown),
        "blocks": graph.ids().len(),
        "rows": rows,
    });
    let mut remarks = Vec::new();
    for found in lints.diagnostics().take(MOST_DIAGNOSTICS) {
        let mut remark = remark(&work.file, &found);
        // What comes from the sets would give an exercise away.
        remark["tells"] = json!(!program.warnings.contains(&found));
        remarks.push(remark);
    }
    Ok((table, remarks))
}

fn row(
    work: &Work,
    solution: &Solution<'_>,
    names: &DefinitionNames,
    block: BlockId,
    room: usize,
) -> Value {
    let graph = solution.problem.graph;
    let set = |side: Side| clipped(&solution.set_notation(side.of(block)), room).into_owned();
    let mut row = json!(Row::new(graph, names, block, Side::BOTH.map(set)));
    row["node"] = json!(graph.original(block).index());
    let range_of = |statement: BlockId| work.range(graph.statements.blocks[statement].span);
    row["range"] = json!([range_of(graph.first(block))[0], range_of(graph.last(block))[1]]);
    row
}

/// The columns that say what each block does.
#[derive(Clone, Copy)]
enum Rules {
    Hidden,
    GenAndKill,
    TransferFunctions,
}

impl Rules {
    fn of(solution: &Solution<'_>) -> Rules {
        let equations = Equations { problem: &solution.problem };
        if equations.has_transfer_functions() {
            Rules::TransferFunctions
        } else {
            Rules::GenAndKill
        }
    }

    fn headings(self, solution: &Solution<'_>) -> Vec<&'static str> {
        let names = solution.problem.gen_and_kill_names();
        match self {
            Rules::Hidden => Vec::new(),
            Rules::GenAndKill => vec![names.generate, names.kill],
            Rules::TransferFunctions => vec!["makes of S"],
        }
    }

    fn cells(self, solution: &Solution<'_>, block: BlockId) -> Vec<String> {
        let problem = &solution.problem;
        match self {
            Rules::Hidden => Vec::new(),
            Rules::GenAndKill => {
                let GenAndKill { generate, kill } = solution.written_gen_and_kill(block);
                vec![problem.written(&generate), problem.written(&kill)]
            }
            Rules::TransferFunctions => vec![Equations { problem }.transfer_function(block)],
        }
    }
}
