//! `whilelv class new` and `whilelv class mark`.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};

use crate::base::{Source, counted, printable, quoted};
use crate::commands::class::mark::{Submission, mark};
use crate::commands::class::new::{Task, new};
use crate::commands::class::{MANIFEST, program_path};
use crate::commands::{Console, Failure, File, Outcome, Status, answers};
use crate::exercise::class::{self, roster};
use crate::exercise::levels::Level;
use crate::exercise::office;
use crate::render::class::summary;
use crate::shell::cli::analyses::settings_with_analysis;
use crate::shell::cli::courses::CourseFlags;
use crate::shell::cli::files::{bytes_of, expand, name_of, open, open_answers};
use crate::shell::cli::flags::Question;
use crate::shell::cli::folders;
use crate::shell::cli::options::{one_of, settings_of};
use crate::shell::cli::terminal::Terminal;
use crate::shell::settings::course::FILE_NAME;
use crate::shell::settings::{Settings, Stage};

/// Give each student of a class an exercise, and mark what they hand in
#[derive(Args)]
#[command(after_help = "\
Examples:
  whilelv class new roster.csv -o week3 --analysis rd --seed week3
  whilelv class mark week3 submissions.zip -o week3-marks")]
pub struct Class {
    #[command(subcommand)]
    step: Step,
}

#[derive(Subcommand)]
enum Step {
    New(Box<New>),
    Mark(Mark),
}

/// Make a program and a sheet for each student on a roster
#[derive(Args)]
struct New {
    /// CSV or a workbook, with a column of ids
    roster: PathBuf,

    #[command(flatten)]
    output: Output,

    /// How large the exercises are
    #[arg(long, default_value = "medium", value_parser = one_of::<Level>())]
    level: Level,

    /// Any text; another seed gives everyone another program
    #[arg(long, default_value = "1")]
    seed: String,

    /// The heading of the ids [default: `id`, or the like]
    #[arg(long, value_name = "HEADING")]
    id_column: Option<String>,

    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    course: CourseFlags,
}

/// Mark a download, and write a gradebook, feedback and a summary
#[derive(Args)]
struct Mark {
    /// The folder that `class new` made
    #[arg(value_name = "DIR")]
    class: PathBuf,

    /// A folder or a zip of answers, as Moodle or Canvas gives them
    submissions: PathBuf,

    #[command(flatten)]
    output: Output,
}

#[derive(Args)]
struct Output {
    /// The folder to write
    #[arg(short = 'o', long = "output", value_name = "FOLDER")]
    folder: PathBuf,

    /// Write over files that are in that folder
    #[arg(long)]
    force: bool,
}

impl Class {
    pub fn execute(self, terminal: &mut Terminal) -> Outcome {
        match self.step {
            Step::New(step) => step.execute(terminal),
            Step::Mark(step) => step.execute(terminal),
        }
    }
}

impl New {
    fn execute(self, terminal: &mut Terminal) -> Outcome {
        let Output { folder, force } = &self.output;
        folders::check_free(folder, *force)?;
        let source = Source::new(text_of(&self.roster)?);
        let roster = roster::read(&source, self.id_column.as_deref())
            .map_err(|fault| about(&self.roster, fault))?;
        let flags = settings_of(self.question.given())?;
        let course = self.course.open_for(&self.roster, terminal, false)?;
        let settings = settings_with_analysis(&flags, course.as_ref(), terminal, false)?;
        flags.check_fit(settings.analysis()).map_err(Failure::Usage)?;
        // The sheets follow just what is recorded for marking. That leaves out the course's words,
        // since the programs are made in whilelv's own.
        let recorded = settings.conventions_as_json();
        let options =
            &Settings::from_json(&recorded.clone().into()).map_err(Failure::Usage)?.options;

        terminal.begin("making sheets");
        let students = counted(roster.students.len(), "student");
        let (analysis, level, seed) = (settings.analysis(), self.level, self.seed.as_str());
        let mut files =
            new(roster.students, &Task { analysis, level, seed, options, settings: recorded })?;
        if let Some(course) = &course {
            files.push((FILE_NAME.into(), course.file.named().source.text().into()));
        }
        folders::write(folder, &files)?;
        let sheets = name_of(&folder.join("sheets"));
        writeln!(terminal.out(), "made sheets for {students} in {}", printable(&sheets))?;
        if roster.id_columns > 1 && self.id_column.is_none() {
            let heading = quoted(&roster.id_heading);
            terminal.note(&format!(
                "the ids are from the column {heading}; `--id-column` names another"
            ))?;
        }
        if let Some(remark) = course.and_then(|course| course.remark(&flags, Stage::Sets, "")) {
            terminal.note(&remark)?;
        }
        Ok(Status::Done)
    }
}

impl Mark {
    fn execute(self, terminal: &mut Terminal) -> Outcome {
        let (Output { folder, force }, manifest) = (&self.output, self.class.join(MANIFEST));
        folders::check_free(folder, *force)?;
        let class =
            class::Class::read(&text_of(&manifest)?).map_err(|fault| about(&manifest, fault))?;
        let own_analysis = class.own_analysis().map_err(|fault| about(&manifest, fault))?;
        let analysis = own_analysis
            .as_ref()
            .or(class.built_in_analysis())
            .ok_or_else(|| about(&manifest, "names an analysis that this release lacks".into()))?;
        let settings = Settings::from_json(&class.settings.clone().into())
            .map_err(|fault| about(&manifest, format!("is damaged: {fault}")))?;
        let program =
            |student: &class::Student| open(&self.class.join(program_path(&student.file)));
        let programs: Vec<File> = class.students.iter().map(program).collect::<Result<_, _>>()?;
        terminal.begin("marking");
        let (results, files) =
            mark(&class, analysis, &settings.options, &programs, self.submissions()?)?;
        folders::write(folder, &files)?;
        summary::lines(terminal.out(), &results)?;
        writeln!(terminal.out(), "see {}", printable(&name_of(&folder.join("summary.html"))))?;
        Ok(Status::Done)
    }

    /// Each is named by its path inside the download, so that the folders above name nobody.
    fn submissions(&self) -> Result<Vec<Submission>, Failure> {
        let root = &self.submissions;
        if !root.is_dir() {
            let name = root.file_name().unwrap_or_default().to_string_lossy();
            let mut files = answers::in_file(name.to_string(), bytes_of(root)?);
            if let [only] = &files[..]
                && only.name == name
                && let Err(cause) = only.source()
            {
                return Err(about(root, format!("cannot be marked: {cause}")));
            }
            for file in &mut files {
                file.name =
                    file.name.strip_prefix(&format!("{name}/")).unwrap_or(&file.name).into();
            }
            return Ok(files.into_iter().map(Ok).collect());
        }
        // The folder for the marks may be inside the download, and holds no answers.
        let results = &self.output.folder;
        let is_result = |path: &Path| is_inside(path, results) && !is_inside(root, results);
        let mut found = Vec::new();
        for path in expand(std::slice::from_ref(root), |path| !is_result(path)) {
            found.extend(open_answers(&path, name_of(path.strip_prefix(root).unwrap_or(&path))));
        }
        if found.is_empty() { Err(about(root, "has no answers in it".into())) } else { Ok(found) }
    }
}

fn is_inside(path: &Path, folder: &Path) -> bool {
    let (Ok(path), Ok(folder)) = (path.canonicalize(), folder.canonicalize()) else { return false };
    path.starts_with(folder)
}

fn text_of(path: &Path) -> Result<String, Failure> {
    office::text_of(bytes_of(path)?)
        .map_err(|cause| about(path, format!("cannot be read: {cause}")))
}

fn about(path: &Path, rest_of_sentence: String) -> Failure {
    Failure::Usage(format!("{} {rest_of_sentence}", name_of(path)))
}
