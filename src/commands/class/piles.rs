//! Sorts the submissions into a pile for each student.

use std::collections::HashMap;

use super::{Submission, path_of};
use crate::base::{Unreadable, listed, printable};
use crate::commands::File;
use crate::exercise::class::Student;
use crate::exercise::class::matching::{Matcher, Owner};
use crate::exercise::class::origin::{Origin, moodle_folder};
use crate::exercise::class::results::Unmatched;

/// What has come in for one student.
#[derive(Default)]
pub struct Pile {
    pub files: Vec<Submission>,
    pub doubts: Vec<String>,
    /// From a file that this very student handed in, and never from their sheet in another's hands.
    pub address: Option<Address>,
    /// A platform's own notes that something was handed in.
    receipts: Vec<Submission>,
    text_size: usize,
}

impl Pile {
    /// Marking takes time, so past a limit a student's further files are only listed.
    fn add(&mut self, submission: Submission) {
        const MOST_TEXT: usize = 2 << 20;
        const REFUSAL: &str = "this student's files are over the limit of 2 MiB of text";
        self.text_size += text_of(&submission).len();
        if self.text_size <= MOST_TEXT {
            self.files.push(submission);
        } else {
            let name = path_of(&submission).into();
            self.files.push(Ok(File::with_text(name, Err(Unreadable::Refused(REFUSAL)))));
        }
    }
}

fn text_of(submission: &Submission) -> &str {
    submission.as_ref().map_or("", |file| file.named().source.text())
}

/// Where a platform looks for a student's feedback in a zip.
#[derive(Clone)]
pub enum Address {
    Moodle { folder: String, participant: String },
    Canvas { file: String, sender: String },
}

impl Address {
    fn of(origin: Origin<'_>) -> Option<Address> {
        match origin {
            Origin::Moodle { name, participant, ends_in_underscore } => {
                // Before release 4.1 Moodle wrote the underscore, and wants it back.
                let end = if ends_in_underscore { "_" } else { "" };
                let folder = moodle_folder(name, participant) + end;
                Some(Address::Moodle { folder, participant: participant.into() })
            }
            Origin::Canvas { attachment_file, user, name } => Some(Address::Canvas {
                file: attachment_file?.into(),
                sender: format!("{name}_{user}"),
            }),
            Origin::Blackboard { .. } | Origin::Ilias { .. } => None,
        }
    }

    /// What the platform calls the student.
    fn account(&self) -> &str {
        match self {
            Address::Moodle { participant, .. } => participant,
            Address::Canvas { sender, .. } => sender,
        }
    }
}

pub fn sort(
    students: &[Student],
    matcher: &Matcher<'_>,
    submissions: Vec<Submission>,
    unmatched: &mut Vec<Unmatched>,
) -> Vec<Pile> {
    let mut piles: Vec<Pile> = students.iter().map(|_| Pile::default()).collect();
    for submission in submissions {
        let path = path_of(&submission);
        let (owner, origin) = matcher.owner(path, text_of(&submission));
        let is_receipt = matches!(origin, Some(Origin::Blackboard { is_receipt: true, .. }));
        let (owner, sender) = match owner {
            Owner::Known(owner) => (owner, Some(owner)),
            Owner::Disputed(owner, sender) => {
                let [owners, senders] = [owner, sender].map(|at| students[at].in_words());
                let doubt = format!("this sheet was handed in under the name of {senders}");
                piles[owner].doubts.push(doubt);
                piles[sender].doubts.push(format!("handed in the sheet of {owners}"));
                (owner, Some(sender))
            }
            Owner::FromStranger(owner) => {
                let doubt = "this sheet was handed in under a name that is not in the class";
                piles[owner].doubts.push(doubt.into());
                (owner, None)
            }
            Owner::OtherSheet(owner) => {
                let doubt = "the sheet's code is not the one that this student was given";
                piles[owner].doubts.push(doubt.into());
                (owner, Some(owner))
            }
            Owner::Unknown(_) if is_receipt => continue,
            Owner::Unknown(candidates) => {
                let names = listed(candidates.iter().map(|&at| students[at].in_words()), "or");
                for at in candidates {
                    piles[at].doubts.push(format!("{} may be this student's", printable(path)));
                }
                let why = why_unmatched(&submission, &names, origin.is_some());
                unmatched.push(Unmatched { file: printable(path).into(), why });
                continue;
            }
        };
        if let Some(sender) = sender.filter(|&sender| piles[sender].address.is_none()) {
            piles[sender].address = origin.and_then(Address::of);
        }
        if is_receipt {
            piles[owner].receipts.push(submission);
        } else {
            piles[owner].add(submission);
        }
    }
    doubt_shared_addresses(&mut piles);
    // An answer that was typed into the platform is in its receipt.
    for pile in piles.iter_mut().filter(|pile| pile.files.is_empty()) {
        pile.files.append(&mut pile.receipts);
    }
    piles
}

/// Where the roster has no names, one sender can hand in the sheets of several students.
fn doubt_shared_addresses(piles: &mut [Pile]) {
    let mut counts: HashMap<String, usize> = HashMap::new();
    for address in piles.iter().filter_map(|pile| pile.address.as_ref()) {
        *counts.entry(address.account().into()).or_default() += 1;
    }
    for pile in piles {
        if pile.address.take_if(|address| counts[address.account()] > 1).is_some() {
            pile.doubts.push("whoever handed in this sheet handed in another's too".into());
        }
    }
}

fn why_unmatched(submission: &Submission, candidates: &str, is_from_platform: bool) -> String {
    let why = if !candidates.is_empty() {
        format!("it could be from {candidates}")
    } else if is_from_platform {
        "it has no sheet code of this class, and the platform names nobody on the roster".into()
    } else {
        "it has no sheet code, id or name of this class".into()
    };
    match submission.as_ref().map(|file| file.source()) {
        Ok(Ok(_)) => why,
        Ok(Err(cause)) => format!("{why}; {cause}"),
        Err(unopened) => format!("{why}; {}", printable(&unopened.cause)),
    }
}
