//! `whilelv class mark`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::{Output, RosterFlags, about, following, open_class};
use crate::base::{Unreadable, printable};
use crate::commands::answers::{EMPTY_ARCHIVE, in_submission};
use crate::commands::class::hand_back::Request;
use crate::commands::class::mark::mark;
use crate::commands::class::{
    FEEDBACK_UPLOAD, GRADES_UPLOAD, SUMMARY, Submission, own_files, program_paths,
};
use crate::commands::{Console, Failure, File, Outcome, Status};
use crate::render::class::summary;
use crate::shell::cli::files::{bytes_of, expand, is_same_file, name_of, open, open_with};
use crate::shell::cli::folders::{self, Replacement};
use crate::shell::cli::terminal::Terminal;

/// Mark a download, and write a gradebook, feedback, a summary and the files to upload
#[derive(Args)]
#[command(mut_arg("id_column", |flag| flag.requires("roster")))]
#[command(mut_arg("name_column", |flag| flag.requires("roster")))]
pub struct Mark {
    /// The folder that `class new` made
    #[arg(value_name = "DIR")]
    class: PathBuf,

    /// A folder or a zip of answers, as Moodle or Canvas gives them
    submissions: PathBuf,

    #[command(flatten)]
    output: Output,

    /// A fresh export to fill the marks into [default: the roster that the class has kept]
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,

    #[command(flatten)]
    columns: RosterFlags,

    /// The roster's column for the marks, where it has several
    #[arg(long, value_name = "HEADING")]
    grade_column: Option<String>,

    /// The platform's maximum grade, where the roster does not give it
    #[arg(long, value_name = "POINTS", value_parser = maximum)]
    out_of: Option<f64>,

    /// In the feedback, say where and which rule, without giving the answer away
    #[arg(long)]
    hints: bool,
}

fn maximum(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|&number: &f64| number > 0.0 && number <= 1e6);
    number.ok_or("write a number above 0, such as 10 or 2.5")
}

impl Mark {
    pub fn execute(self, terminal: &mut Terminal) -> Outcome {
        let Output { folder, force } = &self.output;
        folders::check_free(folder, *force)?;
        let class = open_class(&self.class)?;
        let mut programs: Vec<Vec<File>> = Vec::new();
        for student in &class.students {
            let paths = program_paths(student, class.questions.len());
            let files = paths.iter().map(|path| open(&self.class.join(path)));
            programs.push(files.collect::<Result<_, _>>()?);
        }
        let open_roster = |path| self.columns.open(path, Some(&class.roster.asked));
        let fresh = self.roster.as_deref().map(open_roster).transpose()?;
        let request = Request {
            roster: fresh.as_ref().map(|reading| &reading.roster),
            grade_column: self.grade_column.as_deref(),
            maximum: self.out_of,
        };

        terminal.begin("marking");
        let (results, files) = following(&class.questions, &self.class, |questions| {
            mark(&class, questions, &programs, self.submissions()?, &request, self.hints)
        })?;
        if folder.is_dir() {
            // An earlier run's files must not be uploaded for this one's.
            let old_files = vec![GRADES_UPLOAD.into(), FEEDBACK_UPLOAD.into()];
            folders::replace(folder, &Replacement { files: &files, old_files, keep_in: None })?;
        } else {
            folders::write(folder, &files)?;
        }

        summary::lines(terminal.out(), &results)?;
        writeln!(terminal.out(), "see {}", printable(&name_of(&folder.join(SUMMARY))))?;
        for note in fresh.iter().flat_map(|reading| &reading.notes).chain(&results.notes) {
            terminal.note(&printable(note))?;
        }
        Ok(Status::Done)
    }

    /// Each is named by its path inside the download, so that the folders above name nobody.
    fn submissions(&self) -> Result<Vec<Submission>, Failure> {
        let (root, results) = (&self.submissions, &self.output.folder);
        let mut found = if root.is_dir() { self.in_folder() } else { in_download(root)? };
        own_files::leave_out(&mut found, is_inside(root, results) && is_inside(results, root));
        if found.iter().all(is_empty) {
            return Err(about(root, "has no answers in it".into()));
        }
        Ok(found)
    }

    fn in_folder(&self) -> Vec<Submission> {
        let (root, results) = (&self.submissions, &self.output.folder);
        // The folder for the marks may be inside the download, and holds no answers.
        let is_result = |path: &Path| is_inside(path, results) && !is_inside(root, results);
        let is_roster = |path: &Path| self.roster.as_ref().is_some_and(|it| is_same_file(path, it));
        let mut found = Vec::new();
        for path in expand(std::slice::from_ref(root), |path| !is_result(path) && !is_roster(path))
        {
            let name = name_of(path.strip_prefix(root).unwrap_or(&path));
            found.extend(open_with(in_submission, &path, name));
        }
        found
    }
}

fn in_download(path: &Path) -> Result<Vec<Submission>, Failure> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let mut files = in_submission(name.to_string(), bytes_of(path)?);
    if let [only] = &files[..]
        && only.name == name
        && let Err(cause) = only.source()
    {
        let advice =
            if cause == Unreadable::TooLarge { "; unpack it, and give the folder" } else { "" };
        return Err(about(path, format!("cannot be marked: {cause}{advice}")));
    }
    for file in &mut files {
        file.name = file.name.strip_prefix(&format!("{name}/")).unwrap_or(&file.name).into();
    }
    Ok(files.into_iter().map(Ok).collect())
}

fn is_empty(submission: &Submission) -> bool {
    match submission.as_ref().map(File::source) {
        Ok(Ok(source)) => source.text().trim().is_empty(),
        Ok(Err(cause)) => cause == EMPTY_ARCHIVE,
        Err(_) => false,
    }
}

fn is_inside(path: &Path, folder: &Path) -> bool {
    let (Ok(path), Ok(folder)) = (path.canonicalize(), folder.canonicalize()) else { return false };
    path.starts_with(folder)
}
