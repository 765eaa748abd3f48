//! A paper as CSV, Markdown or LaTeX.

use std::io::{self, Write};

use super::paper::{Paper, Row, Section};
use super::prose::Document;
use super::table::{Cell, TableFormat, escape_latex};
use crate::exercise::parts::Part;

/// How many columns of an iteration fit across a page of LaTeX.
const STEPS_ON_A_PAGE: usize = 4;

/// For the final sets alone, CSV is just the table, whose rows are the labelled program.
pub fn write(out: &mut dyn Write, format: TableFormat, paper: &Paper) -> io::Result<()> {
    let Paper { title, listing, .. } = paper;
    let task = paper.task.join(" ");
    match format {
        TableFormat::Markdown => {
            writeln!(out, "## {title}\n\n{}\n", task.replace('_', "\\_").replace(" * ", " \\* "))?;
            writeln!(out, "```text\n{listing}```\n")?;
        }
        TableFormat::Latex => {
            let (title, task) = (escape_latex(title), escape_latex(&task));
            writeln!(out, "\\noindent\\textbf{{{title}.}} {task}\n")?;
            writeln!(out, "\\begin{{flushleft}}\\ttfamily")?;
            for line in listing.lines() {
                let text = line.trim_start();
                let depth = (line.len() - text.len()) / 2;
                writeln!(out, "\\hspace*{{{depth}em}}{}\\par", raised_labels(text))?;
            }
            writeln!(out, "\\end{{flushleft}}\n")?;
        }
        TableFormat::Csv | TableFormat::Terminal(_) => {}
    }
    let document = &mut Document::new(out, format);
    if matches!(format, TableFormat::Csv) && paper.sections.iter().any(|it| it.title.is_some()) {
        document.heading(title)?;
        document.paragraph(&task)?;
    }
    if let Some(legend) = &paper.legend {
        document.formula(legend)?;
    }
    for section in &paper.sections {
        write_section(document, section)?;
    }
    Ok(())
}

fn write_section(document: &mut Document<'_>, section: &Section) -> io::Result<()> {
    if let Some(title) = &section.title {
        document.heading(title)?;
    }
    for paragraph in &section.instructions {
        document.paragraph(paragraph)?;
    }
    let all = section.answer_headings.len();
    let most = if matches!(document.format, TableFormat::Latex) { STEPS_ON_A_PAGE } else { all };
    for first in (0..all).step_by(most) {
        let columns = first..all.min(first + most);
        let headings =
            [&section.given_headings, &section.answer_headings[columns.clone()]].concat();
        let cells = |row: &Row| {
            let answers =
                row.answers[columns.clone()].iter().map(|text| answer_cell(section.part, text));
            given_cells(section.part, row).into_iter().chain(answers).collect()
        };
        if matches!(document.format, TableFormat::Latex) && section.title.is_some() {
            writeln!(document.part()?, "\\medskip")?;
        }
        document.table(&headings, section.rows.iter().map(cells))?;
    }
    Ok(())
}

fn given_cells(part: Part, row: &Row) -> Vec<Cell> {
    let mut cells = vec![match &row.given[0] {
        number if number.bytes().all(|byte| byte.is_ascii_digit()) => Cell::number(number),
        point if part == Part::Iterations => Cell::text(point),
        name => Cell::code(0, name.clone()),
    }];
    for block in &row.given[1..] {
        let text = block.trim_start();
        cells.push(Cell::code((block.len() - text.len()) / 2, text.replace('\n', "; ")));
    }
    cells
}

fn answer_cell(part: Part, text: &str) -> Cell {
    if text.is_empty() {
        Cell::blank()
    } else if part == Part::Equations && text != "∅" {
        Cell::text(text)
    } else {
        Cell::set(text.into())
    }
}

/// A line for LaTeX, with the `3` of `[skip]^3` as a superscript.
fn raised_labels(line: &str) -> String {
    let mut parts = line.split("]^");
    let mut latex = escape_latex(parts.next().unwrap_or_default());
    for part in parts {
        let (label, rest) =
            part.split_at(part.find(|c: char| !c.is_ascii_digit()).unwrap_or(part.len()));
        latex += &format!("]$^{{{label}}}${}", escape_latex(rest));
    }
    latex
}
