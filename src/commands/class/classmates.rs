//! Finds the classmate whose program an answer fits better than the student's own.

use std::cell::OnceCell;

use super::Conventions;
use crate::base::{counted, listed};
use crate::commands::File;
use crate::exercise::class::Student;
use crate::exercise::grade::{Spelt, spelt_solution};

pub struct Classmates<'a> {
    students: &'a [Student],
    questions: &'a [Conventions<'a>],
    programs: &'a [Vec<File>],
    /// For each question, every student's right table. They are solved when they are first needed.
    tables: Vec<OnceCell<Vec<Spelt>>>,
}

impl<'a> Classmates<'a> {
    pub fn new(
        students: &'a [Student],
        questions: &'a [Conventions<'a>],
        programs: &'a [Vec<File>],
    ) -> Self {
        let tables = questions.iter().map(|_| OnceCell::new()).collect();
        Classmates { students, questions, programs, tables }
    }

    /// Says what was seen, and nothing of how it came about. Among many programs some table is
    /// always near by chance, so an answer that is not in doubt already must fit more closely.
    pub fn better_fit(
        &self,
        question: usize,
        written: &Spelt,
        right: usize,
        is_in_doubt: bool,
    ) -> Option<String> {
        let cells = written.len();
        if 3 * right >= 2 * cells {
            return None;
        }
        let tables = self.tables[question].get_or_init(|| self.solve_all(question));
        let fit =
            |table: &Spelt| written.iter().zip(table).filter(|(one, other)| one == other).count();
        let best = tables.iter().map(fit).max()?;
        let least = if is_in_doubt { (3 * cells).div_ceil(4) } else { (9 * cells).div_ceil(10) };
        if best < least {
            return None;
        }
        let fitting = self.students.iter().zip(tables).filter(|(_, table)| fit(table) == best);
        Some(format!(
            "{best} of its {} would be right for the program of {}",
            counted(cells, "cell"),
            listed(fitting.map(|(student, _)| student.in_words()), "or")
        ))
    }

    fn solve_all(&self, question: usize) -> Vec<Spelt> {
        let Conventions { analysis, options, .. } = self.questions[question];
        let table = |files: &Vec<File>| {
            let program = files[question].read(options).ok()?;
            let solution = program.problem(analysis, program.unit).ok()?.solution().ok()?;
            Some(spelt_solution(&solution))
        };
        self.programs.iter().map(|files| table(files).unwrap_or_default()).collect()
    }
}
