//! What whilelv wrote itself may lie among the submissions, and is no answer.

use std::collections::HashSet;

use super::{
    FEEDBACK, FEEDBACK_UPLOAD, GRADES_UPLOAD, HANDOUT, MANIFEST, MARKS_CSV, MARKS_WORKBOOK,
    SUMMARY, Submission, path_of,
};

/// Each is a file's path, or how the paths begin of what is in a folder or a zip.
const OF_MARKS: [&str; 6] =
    [SUMMARY, MARKS_CSV, MARKS_WORKBOOK, FEEDBACK, GRADES_UPLOAD, FEEDBACK_UPLOAD];
const OF_A_CLASS: [&str; 5] = [MANIFEST, "whilelv.toml", "programs/", "sheets/", HANDOUT];

/// Leaves out the files of each class and each folder of marks, however deep it lies.
/// `marks_go_here` says that the download's own folder is one, even if a run did not finish it.
pub fn leave_out(submissions: &mut Vec<Submission>, marks_go_here: bool) {
    let paths: HashSet<String> = submissions.iter().map(|it| with_slashes(path_of(it))).collect();
    let mut own: Vec<String> = Vec::new();
    if marks_go_here {
        own.extend(OF_MARKS.map(String::from));
    }
    for path in &paths {
        let (folder, name) = path.split_at(path.rfind('/').map_or(0, |slash| slash + 1));
        let has = |name: &str| paths.contains(&format!("{folder}{name}"));
        if name == SUMMARY && has(MARKS_CSV) && has(MARKS_WORKBOOK) {
            own.extend(OF_MARKS.map(|name| format!("{folder}{name}")));
        }
        let programs = format!("{folder}programs/");
        if name == MANIFEST && paths.iter().any(|path| path.starts_with(&programs)) {
            own.extend(OF_A_CLASS.map(|name| format!("{folder}{name}")));
        }
    }
    submissions.retain(|submission| {
        let path = with_slashes(path_of(submission));
        !own.iter().any(|start| path.starts_with(start))
    });
}

fn with_slashes(path: &str) -> String {
    path.replace('\\', "/")
}
