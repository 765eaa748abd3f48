//! Whose a submission is: by the code on its sheet, or else by an id or a name in its path.
//!
//! Where the path has a platform's shape, only the platform's own field counts, and only as a whole.
//! The rest of such a path is whatever the student or the teacher chose to call a file.

use std::collections::{BTreeSet, HashMap};

use super::names::{self, is_number, spellings};
use super::origin::{Origin, origins};
use super::roster::{Account, Platform, Roster};
use super::{Student, sheet_codes};

/// An id or a name has at most this many words.
const MOST_WORDS: usize = 8;
/// A number with fewer digits may well be a week, a question or a version.
const DIGITS_OF_A_SURE_ID: usize = 4;

/// Indices into the class's students.
type Students = BTreeSet<usize>;
/// By words that are run together.
type Index = HashMap<String, Students>;

pub enum Owner {
    Known(usize),
    /// The sheet is the first one's, but the path names the second.
    Disputed(usize, usize),
    /// The sheet is this student's, but the platform names somebody who is not in the class.
    FromStranger(usize),
    /// The path names this student, but the sheet is from another class or exercise.
    OtherSheet(usize),
    Unknown(Students),
}

pub struct Matcher<'c> {
    students: &'c [Student],
    sheets: HashMap<&'c str, usize>,
    ids: Index,
    names: Index,
    accounts: HashMap<Account, usize>,
    with_account: Students,
    /// Whether the roster is.
    is_from_canvas: bool,
}

impl<'c> Matcher<'c> {
    /// `rows` has each student's row in the roster, where there is one.
    pub fn new(students: &'c [Student], roster: &Roster, rows: &[Option<usize>]) -> Matcher<'c> {
        let (mut sheets, mut accounts) = (HashMap::new(), HashMap::new());
        let (mut ids, mut names) = (Index::new(), Index::new());
        for (at, student) in students.iter().enumerate() {
            sheets.insert(student.sheet.as_str(), at);
            let mut own_ids = vec![&student.id, &student.file];
            let mut own_names = vec![&student.name];
            own_ids.extend(&student.aliases);
            if let Some(row) = rows[at].map(|row| &roster.rows[row]) {
                own_ids.push(&row.id);
                own_ids.extend(&row.aliases);
                own_names.push(&row.name);
                accounts.extend(roster.account(row).map(|account| (account, at)));
            }
            for id in own_ids {
                accounts.extend(Account::in_identifier(id).map(|account| (account, at)));
                let without_host = id.split('@').next().unwrap_or(id);
                for words in [spellings(id), spellings(without_host)].concat() {
                    ids.entry(words.concat()).or_default().insert(at);
                }
            }
            for mut words in own_names.into_iter().flat_map(|name| spellings(name)) {
                // The last name may come first.
                for _ in 0..words.len().min(MOST_WORDS) {
                    names.entry(words.concat()).or_default().insert(at);
                    words.rotate_left(1);
                }
            }
        }
        ids.remove("");
        let with_account = accounts.values().copied().collect();
        let is_from_canvas = matches!(roster.platform, Platform::Canvas { .. });
        Matcher { students, sheets, ids, names, accounts, with_account, is_from_canvas }
    }

    /// Also gives the platform's part of the path, if it has one.
    pub fn owner<'p>(&self, path: &'p str, text: &str) -> (Owner, Option<Origin<'p>>) {
        let (named, origin) = self.sender(path);
        let sheets: Students =
            sheet_codes(text).filter_map(|code| self.sheets.get(code).copied()).collect();
        let owner = match (only(&sheets), only(&named)) {
            (Some(sheet), _) if named.contains(&sheet) => Owner::Known(sheet),
            (Some(sheet), Some(other)) => Owner::Disputed(sheet, other),
            (Some(sheet), None) => match origin.filter(|&it| self.is_another(sheet, it)) {
                None => Owner::Known(sheet),
                // A name such as `lab_3_1_answer.csv` has Canvas's shape by chance.
                Some(Origin::Canvas { .. }) if !self.is_from_canvas => {
                    return (Owner::Known(sheet), None);
                }
                Some(_) => Owner::FromStranger(sheet),
            },
            (None, Some(student)) if sheet_codes(text).next().is_some() => {
                Owner::OtherSheet(student)
            }
            (None, Some(student)) => Owner::Known(student),
            (None, None) => Owner::Unknown(named),
        };
        (owner, origin)
    }

    fn sender<'p>(&self, path: &'p str) -> (Students, Option<Origin<'p>>) {
        let origins = origins(path);
        for &origin in &origins {
            let named = self.named_by(origin);
            if !named.is_empty() {
                return (named, Some(origin));
            }
        }
        let Some(&innermost) = origins.last() else { return (self.named_in(path), None) };
        // No platform's field can name a student of whom the roster gives only an id.
        let mut named = self.surely_named_in(path);
        named.retain(|at| self.students[*at].name.is_empty() && !self.with_account.contains(at));
        (named, Some(innermost))
    }

    fn named_by(&self, origin: Origin<'_>) -> Students {
        let mut named = match origin {
            Origin::Moodle { name, participant, .. } => {
                match self.accounts.get(&Account::Moodle(participant.into())) {
                    Some(&student) => Students::from([student]),
                    None => whole(&self.names, name),
                }
            }
            Origin::Canvas { name, user, .. } => {
                match self.accounts.get(&Account::Canvas(user.into())) {
                    Some(&student) => Students::from([student]),
                    None => {
                        let by_name = narrowed(whole(&self.names, name), whole(&self.ids, name));
                        narrowed(by_name, whole(&self.ids, user))
                    }
                }
            }
            Origin::Blackboard { title_and_login, .. } => self.by_last_login(title_and_login),
            Origin::Ilias { name_and_login } => {
                let name = name_and_login.rsplit_once('_').unwrap_or_default().0;
                narrowed(self.by_last_login(name_and_login), whole(&self.names, name))
            }
        };
        named.retain(|&student| !self.is_another(student, origin));
        named
    }

    /// A login may have underscores too, so the longest that is known counts.
    fn by_last_login(&self, fields: &str) -> Students {
        let endings = fields.match_indices('_').map(|(at, _)| &fields[at + 1..]);
        let mut found = endings.map(|login| whole(&self.ids, login));
        found.find(|students| !students.is_empty()).unwrap_or_default()
    }

    /// Whether the platform plainly speaks of somebody else than this student.
    fn is_another(&self, student: usize, origin: Origin<'_>) -> bool {
        let own_name = &self.students[student].name;
        match origin {
            // Where marking is anonymous, everyone's name is the one word for a participant.
            Origin::Moodle { name, .. } => name.contains(' ') && names::differ(own_name, name),
            Origin::Canvas { user, .. }
                if self.is_from_canvas && self.with_account.contains(&student) =>
            {
                self.accounts.get(&Account::Canvas(user.into())) != Some(&student)
            }
            Origin::Canvas { name, .. } => {
                !whole(&self.ids, name).contains(&student)
                    && names::differs_from_joined(own_name, name)
            }
            Origin::Blackboard { .. } | Origin::Ilias { .. } => false,
        }
    }

    /// For a path that a person made. A short number counts only where a part begins with it, as in
    /// `3.csv` or `3_answer.csv` but not `week 3.csv`, and only after every surer sign.
    fn named_in(&self, path: &str) -> Students {
        let mut by_number = Students::new();
        for stem in stems(path) {
            let [words, _] = spellings(stem);
            let first = words.iter().find(|word| !["id", "student"].contains(&word.as_str()));
            if let Some(number) = first.filter(|word| is_number(word)) {
                by_number.extend(whole(&self.ids, number));
            }
        }
        narrowed(self.surely_named_in(path), by_number)
    }

    /// The outermost part counts first, and later ones only tell namesakes apart.
    fn surely_named_in(&self, path: &str) -> Students {
        let mut found = Students::new();
        for stem in stems(path) {
            found = narrowed(found, longest(&self.names, stem));
            found = narrowed(found, longest(&self.ids, stem));
        }
        found
    }
}

fn only(students: &Students) -> Option<usize> {
    students.first().copied().filter(|_| students.len() == 1)
}

/// The first group, or the part of it that the second has too. The second stands in for an empty one.
fn narrowed(first: Students, second: Students) -> Students {
    if first.is_empty() {
        return second;
    }
    let both: Students = first.intersection(&second).copied().collect();
    if both.is_empty() { first } else { both }
}

/// The parts of a path, without endings such as `.csv`.
fn stems(path: &str) -> impl Iterator<Item = &str> {
    path.split(['/', '\\']).map(|part| match part.rsplit_once('.') {
        Some((stem, ending)) if ending.len() <= 4 => stem,
        _ => part,
    })
}

fn whole(index: &Index, text: &str) -> Students {
    let spellings = spellings(text);
    spellings.iter().filter_map(|words| index.get(&words.concat())).flatten().copied().collect()
}

/// Those whom the longest run of words names, so that `Ann Lee Park` is not taken for `Ann Lee`.
fn longest(index: &Index, text: &str) -> Students {
    let spellings = spellings(text);
    for length in (1..=MOST_WORDS).rev() {
        let mut found = Students::new();
        for run in spellings.iter().flat_map(|words| words.windows(length)) {
            let key = run.concat();
            if !is_number(&key) || key.len() >= DIGITS_OF_A_SURE_ID {
                found.extend(index.get(&key).into_iter().flatten());
            }
        }
        if !found.is_empty() {
            return found;
        }
    }
    Students::new()
}
