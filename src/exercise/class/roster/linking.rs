//! Which row of a roster is which student of a class. A later export may use other ids: Moodle
//! numbers its participants anew in each assignment.

use std::collections::{HashMap, HashSet};
use std::mem::discriminant;

use super::{Platform, Roster, Row};
use crate::exercise::class::Student;
use crate::exercise::class::names::{self, is_number};

#[derive(Clone, Copy, PartialEq)]
pub enum Evidence {
    /// An id, a login or an address. That is needed where a namesake may be new to the class.
    Ids,
    /// Failing those, a name that only one student and one row have.
    IdsOrName,
}

impl Roster {
    /// For each student, the index of their row.
    pub fn rows_of(&self, students: &[Student], evidence: Evidence) -> Vec<Option<usize>> {
        let mut links = Links { roster: self, students, rows: vec![None; students.len()] };
        links.by(|id, _, _| vec![id.to_lowercase()]);
        links
            .by(|id, aliases, _| aliases.iter().map(String::as_str).chain([id]).map(key).collect());
        if evidence == Evidence::IdsOrName {
            links.by(|_, _, name| vec![names::in_any_order(name).join(" ")]);
        }
        links.rows
    }

    /// The rows that are nobody's, by what [`Roster::rows_of`] gave.
    pub fn rows_without(&self, linked: &[Option<usize>]) -> Vec<&Row> {
        let taken: HashSet<usize> = linked.iter().flatten().copied().collect();
        (0..self.rows.len()).filter(|at| !taken.contains(at)).map(|at| &self.rows[at]).collect()
    }

    /// Joins a later roster to this one, for a class that has all the students of both. A platform's
    /// export leads, and the later of two. It gains the rows that only the other has, if they fit.
    pub fn joined(self, later: Roster, students: &[Student]) -> Roster {
        let (mut leading, other) =
            if later.platform == Platform::Other { (self, later) } else { (later, self) };
        let is_same_export = discriminant(&leading.platform) == discriminant(&other.platform)
            && other.column(leading.heading(leading.id_column)).is_some();
        if leading.platform != Platform::Other && !is_same_export {
            return leading;
        }
        let own_rows = leading.rows_of(students, Evidence::Ids);
        let mut missing = Vec::new();
        for (own, others) in own_rows.into_iter().zip(other.rows_of(students, Evidence::Ids)) {
            if let (None, Some(row)) = (own, others) {
                missing.push(&other.rows[row]);
            }
        }
        leading.adopt(&missing, &other);
        leading
    }
}

/// A spreadsheet may have dropped the zeros at the start of a number.
fn key(id: &str) -> String {
    if is_number(id) { id.trim_start_matches('0').into() } else { id.to_lowercase() }
}

struct Links<'a> {
    roster: &'a Roster,
    students: &'a [Student],
    rows: Vec<Option<usize>>,
}

impl Links<'_> {
    /// Links each free student and free row that share a key with each other and with nobody else.
    /// The keys come from an id, its aliases and a name.
    fn by(&mut self, keys: impl Fn(&str, &[String], &str) -> Vec<String>) {
        let mut is_taken = vec![false; self.roster.rows.len()];
        for &row in self.rows.iter().flatten() {
            is_taken[row] = true;
        }
        let mut holders: HashMap<String, (Vec<usize>, Vec<usize>)> = HashMap::new();
        for (at, Student { id, aliases, name, .. }) in self.students.iter().enumerate() {
            for key in keys(id, aliases, name) {
                holders.entry(key).or_default().0.push(at);
            }
        }
        for (at, Row { id, aliases, name, .. }) in self.roster.rows.iter().enumerate() {
            for key in keys(id, aliases, name) {
                holders.entry(key).or_default().1.push(at);
            }
        }
        holders.remove("");
        let mut pairs = Vec::new();
        for (mut students, mut rows) in holders.into_values() {
            students.dedup();
            rows.dedup();
            if let ([student], [row]) = (&students[..], &rows[..]) {
                pairs.push((*student, *row));
            }
        }
        pairs.sort();
        for (student, row) in pairs {
            let is_free = self.rows[student].is_none() && !is_taken[row];
            if is_free && !names::differ(&self.students[student].name, &self.roster.rows[row].name)
            {
                self.rows[student] = Some(row);
                is_taken[row] = true;
            }
        }
    }
}
