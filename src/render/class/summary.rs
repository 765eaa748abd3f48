//! How a class has done: a page, and a few lines for the terminal.

use std::io::{self, Write};

use minijinja::{Environment, context};
use serde::Serialize;

use crate::base::listed;
use crate::exercise::class::results::{Results, Status, StudentResult};
use crate::exercise::parts::Credit;

/// The marks are counted in at most this many ranges.
const MOST_RANGES: usize = 12;

#[derive(Serialize)]
struct MarkRange {
    lowest: usize,
    highest: usize,
    count: usize,
}

pub fn page(results: &Results, title: &str) -> Result<String, minijinja::Error> {
    let mut marks: Vec<Credit> =
        results.students.iter().filter_map(|student| student.mark).collect();
    marks.sort();
    let total = results.students.iter().map(|student| student.total).max().unwrap_or_default();
    let whole_marks: Vec<usize> = marks.iter().map(|mark| mark.as_number() as usize).collect();
    let ranges = ranges(&whole_marks, total.as_number() as usize);
    let values = context! {
        results,
        total,
        title,
        median => median(&marks).map(|median| median.to_string()),
        answered => marks.len(),
        largest => ranges.iter().map(|range| range.count).max(),
        ranges,
        style => [super::STYLE, include_str!("assets/summary.css")].concat(),
    };
    Environment::new().render_named_str("summary.html", include_str!("assets/summary.html"), values)
}

fn median(sorted: &[Credit]) -> Option<Credit> {
    let upper = *sorted.get(sorted.len() / 2)?;
    let lower = sorted[(sorted.len() - 1) / 2];
    Some([lower, upper].into_iter().sum::<Credit>().share(1, 2))
}

/// Ranges of one width, from the best marks down. The last may be narrower. Fractions are left off.
fn ranges(marks: &[usize], total: usize) -> Vec<MarkRange> {
    let width = (total + 1).div_ceil(MOST_RANGES);
    let mut ranges = Vec::new();
    for highest in (0..=total).rev().step_by(width) {
        let lowest = (highest + 1).saturating_sub(width);
        let count = marks.iter().filter(|mark| (lowest..=highest).contains(mark)).count();
        ranges.push(MarkRange { lowest, highest, count });
    }
    ranges
}

pub fn lines(out: &mut dyn Write, results: &Results) -> io::Result<()> {
    let ids = |test: &dyn Fn(&StudentResult) -> bool| -> Vec<&str> {
        results
            .students
            .iter()
            .filter(|student| test(student))
            .map(|student| student.id.as_str())
            .collect()
    };
    writeln!(out, "marked: {}", ids(&|student| student.status == Status::Marked).len())?;
    let groups = [
        ("review", ids(&|student| student.status == Status::Review)),
        ("missing", ids(&|student| student.status == Status::Missing)),
        ("doubled", ids(&|student| student.files.len() > 1)),
        ("unmatched", results.unmatched.iter().map(|file| file.file.as_str()).collect()),
    ];
    for (name, members) in groups.iter().filter(|(_, members)| !members.is_empty()) {
        writeln!(out, "{name}: {} ({})", members.len(), listed(members, "and"))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_median_of_an_even_number_of_marks_is_between_the_middle_two() {
        let median = |marks: &[usize]| {
            let marks: Vec<Credit> = marks.iter().map(|&mark| Credit::whole(mark)).collect();
            median(&marks).map(Credit::as_number)
        };
        assert_eq!(median(&[]), None);
        assert_eq!(median(&[2, 22]), Some(12.0));
        assert_eq!(median(&[2, 7, 22]), Some(7.0));
        assert_eq!(median(&[1, 2, 7, 22]), Some(4.5));
    }
}
