//! What would be lost if a new class took the place of an old one.

use std::collections::HashMap;

use crate::base::counted;
use crate::exercise::class::Class;

/// Each is a clause. With none, all that was handed out is marked as before.
pub fn losses(old: &Class, new: &Class) -> Vec<String> {
    let codes: HashMap<&str, &str> =
        new.students.iter().map(|student| (student.id.as_str(), student.sheet.as_str())).collect();
    let (mut changed, mut dropped) = (0, 0);
    for student in &old.students {
        match codes.get(student.id.as_str()) {
            None => dropped += 1,
            Some(&code) if code != student.sheet => changed += 1,
            Some(_) => {}
        }
    }
    let mut losses = Vec::new();
    if changed > 0 {
        losses.push(format!("changes the program of {}", counted(changed, "student")));
    }
    if dropped > 0 {
        losses.push(format!("drops {}", counted(dropped, "student")));
    }
    let are_alike =
        old.questions.iter().zip(&new.questions).all(|(old, new)| old.is_marked_like(new));
    if old.questions.len() != new.questions.len() || !are_alike {
        losses.push("has another analysis or other settings".into());
    }
    losses
}
