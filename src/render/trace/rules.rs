//! The first two parts of a trace: what each block does, and the equations.

use std::io::{self, Write};

use super::{Lesson, Part};
use crate::analysis::AnalysisKind;
use crate::base::width_of;
use crate::cfg::BlockId;
use crate::dataflow::{Join, Point, Side};
use crate::explain::pieces::Piece;
use crate::explain::short_circuit;
use crate::framework::{Form, GenAndKill, Problem, Written};
use crate::render::prose::Document;
use crate::render::sets::row_for_each_block;
use crate::render::table::{Cell, Row, TableFormat, latex_formula, wrap};
use crate::textbook::PairOfNames;

/// What the first table says of each block.
#[derive(Clone, Copy)]
pub(super) enum Rules {
    GenAndKill,
    TransferFunctions,
    /// Only its text, since the equations know it by its label.
    Nothing,
}

impl<'g> Lesson<'g> {
    pub(super) fn rules(&self) -> Rules {
        if self.equations().has_transfer_functions() {
            Rules::TransferFunctions
        } else if self.problem().textbook.gen_and_kill.is_some() || self.only == Some(Part::GenKill)
        {
            Rules::GenAndKill
        } else {
            Rules::Nothing
        }
    }

    /// The title of the first table, and its headings after those of the label and the text.
    pub(super) fn titles_of(&self, rules: Rules) -> (String, Vec<&'static str>) {
        let Problem { graph, join, name, .. } = self.problem();
        let (subject, headings) = match rules {
            Rules::Nothing => ("the nodes".into(), Vec::new()),
            Rules::TransferFunctions => {
                ("what each block makes of a state S".into(), vec!["transfer function"])
            }
            Rules::GenAndKill => {
                let is_composed =
                    |block| graph.is_by_block() && self.problem().rule(block) == Written::Function;
                let are_fixed = *join != Join::LeastUpperBound && !graph.ids().any(is_composed);
                let when = if are_fixed { "" } else { ", at the fixpoint" };
                let names = self.problem().gen_and_kill_names();
                // Compiler courses call a basic block's two sets use and def.
                let adds_use = names == PairOfNames::USUAL
                    && graph.is_by_block()
                    && *name == AnalysisKind::LiveVariables.descriptor().name;
                let headings = if adds_use {
                    ["gen (use)", "kill (def)"]
                } else {
                    [names.generate, names.kill]
                };
                (format!("{} and {}{when}", names.generate, names.kill), headings.into())
            }
        };
        (format!("{}: {subject}", name.title), headings)
    }

    pub(super) fn cells_of(&self, rules: Rules, block: BlockId) -> Row {
        match rules {
            Rules::Nothing => Vec::new(),
            Rules::TransferFunctions => vec![Cell::text(self.equations().transfer_function(block))],
            Rules::GenAndKill => {
                let GenAndKill { generate, kill } = self.solution.written_gen_and_kill(block);
                vec![self.cell(&generate), self.cell(&kill)]
            }
        }
    }

    pub(super) fn write_rules(&self, document: &mut Document<'_>) -> io::Result<()> {
        let rules = self.rules();
        let (title, headings) = self.titles_of(rules);
        document.heading(&title)?;
        let format = document.format;
        let cells = |block| self.cells_of(rules, block);
        row_for_each_block(document.part()?, format, self.problem(), &headings, cells)?;
        let has_guard = |block| matches!(self.problem().rule(block), Written::GenKill { guards, .. } if !guards.is_empty());
        if matches!(rules, Rules::GenAndKill) && self.problem().graph.ids().any(has_guard) {
            document.paragraph("Where an equation has an `if`, gen counts only if that holds.")?;
        }
        for caveat in short_circuit::caveats(self.problem()).values() {
            document.paragraph(&format!("{caveat}."))?;
        }
        Ok(())
    }

    /// The summaries of any procedures, and then an equation for each point.
    pub(super) fn write_equations(&self, document: &mut Document<'_>) -> io::Result<()> {
        let summaries = self.equations().summaries();
        if !summaries.is_empty() {
            document.heading(
                "Summaries: what each procedure makes of the set S that a call brings in",
            )?;
            let rows = summaries.into_iter().map(|text| vec![Cell::text(text)]);
            document.table(&["summary"], rows)?;
        }
        document.heading("Equations")?;
        let points = self.points_of_equations();
        match document.format {
            TableFormat::Terminal(screen) => {
                self.aligned(document.part()?, screen.width, &points)?
            }
            TableFormat::Latex => write!(document.part()?, "{}", self.as_mathematics(&points))?,
            TableFormat::Csv | TableFormat::Markdown => {
                let row = |&point: &Point| vec![Cell::text(self.equations().written(point))];
                document.table(&["equation"], points.iter().map(row))?
            }
        }
        for remark in self.remarks_on_calls() {
            document.paragraph(remark)?;
        }
        Ok(())
    }

    /// Where a block has one set, its equation comes before that of its join.
    pub(super) fn points_of_equations(&self) -> Vec<Point> {
        let sides = match *self.problem().sides() {
            [side] => [side, side.opposite()],
            _ => Side::BOTH,
        };
        self.trace.graph.ids().flat_map(|block| sides.map(|side| side.of(block))).collect()
    }

    fn widest_name(&self, points: &[Point]) -> usize {
        points.iter().map(|&point| width_of(&self.equations().name(point))).max().unwrap_or(0)
    }

    fn aligned(&self, out: &mut dyn Write, room: usize, points: &[Point]) -> io::Result<()> {
        let width = self.widest_name(points);
        for &point in points {
            let name = self.equations().name(point);
            let padded = format!("{name:width$}");
            let aligned = self.equations().written(point).replacen(&name, &padded, 1);
            for line in wrap(aligned, room, (width + 3).min(room / 2)) {
                writeln!(out, "{line}")?;
            }
        }
        Ok(())
    }

    /// A paragraph for each equation, so that lines and pages can be broken.
    pub(super) fn as_mathematics(&self, points: &[Point]) -> String {
        const EMS_PER_LETTER: f64 = 0.62;
        let width = EMS_PER_LETTER * self.widest_name(points).min(24) as f64;
        let mut latex = String::from("\\begin{flushleft}\n");
        for &point in points {
            let mut right_side = String::new();
            for piece in self.equations().right_side(point) {
                right_side += &match piece {
                    Piece::Text(text) => latex_formula(&text),
                    Piece::Operand(operand) => self.name_as_mathematics(operand),
                };
            }
            let name = self.name_as_mathematics(point);
            latex += &format!(
                "\\hangindent={:.1}em\\makebox[{width:.1}em][r]{{${name}$}}${{}}= {right_side}$\\par\n",
                width + 1.4
            );
        }
        latex + "\\end{flushleft}\n"
    }

    /// After an analysis's symbol, the side is a subscript.
    pub(super) fn name_as_mathematics(&self, point: Point) -> String {
        let problem = self.problem();
        let name = problem.point_name(point);
        if problem.side_name(point.side).has_symbol
            && let Some(rest) = name.strip_prefix(&problem.name.symbol)
            && let Some(bracket) = rest.find('(')
        {
            let [symbol, side, title] =
                [&problem.name.symbol, &rest[..bracket], &rest[bracket..]].map(latex_formula);
            return format!("{symbol}_{{{side}}}{title}");
        }
        latex_formula(&name)
    }

    /// How to read the equations of a program with calls.
    pub(super) fn remarks_on_calls(&self) -> Vec<&'static str> {
        let mut remarks = Vec::new();
        let has_calls = !self.trace.graph.edges.links().is_empty();
        if has_calls {
            remarks.push(
                "At a call, globals(S) is the part of S about the variables that the callee shares \
                 with its caller, and locals(S) is the rest, which passes round the call. A set \
                 shows only the variables that are in scope, but carries the others along.",
            );
        }
        if has_calls && self.problem().form == Form::Expression {
            remarks.push(
                "An expression over both a local and a global is in locals(S), unless the callee \
                 may write that global.",
            );
        }
        if self.trace.graph.has_contexts() {
            remarks.push(
                "A label such as 3[9,4] is block 3 when the last calls were those at 9 and then 4.",
            );
        }
        remarks
    }
}
