//! One question as a student gets it: the task, the program, and a table for each part. Worksheets,
//! sheets and the playground all show this, each in its own format.

mod instructions;
mod listing;
mod tables;

use serde::Serialize;

use super::task::Task;
use crate::base::Diagnostic;
use crate::exercise::grade::Exercise;
use crate::exercise::parts::{Asked, Credit, Part};
use crate::program::Tree;

#[derive(Clone, Serialize)]
pub struct Paper {
    pub title: String,
    /// What holds for all parts, a paragraph each.
    pub task: Vec<String>,
    pub listing: String,
    /// Which fact each bit stands for, if sets are bit vectors.
    pub legend: Option<String>,
    pub total: Credit,
    pub sections: Vec<Section>,
}

/// One part's table.
#[derive(Clone, Serialize)]
pub struct Section {
    pub part: Part,
    /// `None` if only the final sets are asked for. The task then says it all.
    pub title: Option<String>,
    pub instructions: Vec<String>,
    pub given_headings: Vec<String>,
    pub answer_headings: Vec<String>,
    pub rows: Vec<Row>,
}

#[derive(Clone, Serialize)]
pub struct Row {
    /// What the row is called, and any text of its block.
    pub given: Vec<String>,
    /// The cells to fill in. They are empty, unless this is the solution.
    pub answers: Vec<String>,
}

impl Paper {
    /// The model solution. The exercise must have passed [`Exercise::check_asked`].
    pub fn solution<'g>(
        task: &Task<'_, 'g>,
        exercise: &Exercise<'g>,
        tree: &Tree,
        asked: &Asked,
    ) -> Result<Paper, Diagnostic> {
        let mut sections = Vec::new();
        for (&part, number) in asked.parts.keys().zip(1..) {
            let mut section = tables::of(part, exercise, asked)?;
            if asked.has_working() {
                let name = instructions::title(part, exercise);
                let worth = asked.worth(part, exercise.cells_in(part)).in_words();
                section.title = Some(format!("Part {number}: {name} ({worth})"));
                section.instructions = instructions::for_part(part, task, exercise, asked);
            }
            sections.push(section);
        }
        Ok(Paper::with(sections, exercise.worth(asked), task, tree, asked))
    }

    /// The blank paper, if only the final sets are asked for.
    pub fn for_sets_alone(task: &Task<'_, '_>, tree: &Tree, asked: &Asked) -> Paper {
        let section = tables::sets(task.problem, asked, &|_| String::new());
        let total = asked.worth(Part::Sets, task.problem.points().count());
        Paper::with(vec![section], total, task, tree, asked)
    }

    fn with(
        sections: Vec<Section>,
        total: Credit,
        task: &Task<'_, '_>,
        tree: &Tree,
        asked: &Asked,
    ) -> Paper {
        Paper {
            title: task.analysis.name.title.clone(),
            task: instructions::for_all_parts(task, asked),
            listing: listing::listing(tree, &task.program.graph),
            legend: task.problem.legend.as_ref().map(|legend| legend.written()),
            total,
            sections,
        }
    }

    /// The same paper with nothing filled in.
    pub fn blank(mut self) -> Paper {
        for row in self.sections.iter_mut().flat_map(|section| &mut section.rows) {
            row.answers.fill(String::new());
        }
        self
    }
}
