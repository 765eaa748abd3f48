//! `whilelv test`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{ArgGroup, Args, value_parser};

use super::check::may_be_program;
use crate::base::{clipped, quoted};
use crate::commands::test::{Design, Implementation, Input, Plan, TestFormat, test};
use crate::commands::{Console, Failure, File, Outcome};
use crate::dfa;
use crate::exercise::generate::seed_of;
use crate::exercise::testing::cases::Language;
use crate::render::diagnostics;
use crate::render::testing::gradescope_refusal;
use crate::render::{Screen, as_text};
use crate::shell::cli::analyses::{open_analysis, settings_with_analysis};
use crate::shell::cli::courses::CourseFlags;
use crate::shell::cli::files::{expand, name_of, open};
use crate::shell::cli::flags::Question;
use crate::shell::cli::options::{one_of, settings_of};
use crate::shell::cli::process::Runner;
use crate::shell::cli::terminal::Terminal;
use crate::shell::settings::{Settings, Stage};

/// Test your own analysis against the reference, on made-up programs
#[derive(Args)]
#[command(group = ArgGroup::new("subject").required(true))]
#[command(
    override_usage = "whilelv test [OPTIONS] <MINE.dfa>\n       whilelv test [OPTIONS] -- <COMMAND>..."
)]
#[command(after_help = "\
--analysis names the reference. A command runs once for each program, without a shell and without \
a sandbox. It reads what `cfg --format json` prints, and prints its table in any form that `grade` \
reads, such as {\"blocks\": [{\"label\": 1, \"entry\": [], \"exit\": [\"x\"]}]}.

Examples:
  whilelv test mine.dfa
  whilelv test --analysis rd -- python3 mine.py
  whilelv test --language full --format gradescope -- ./mine > results.json")]
pub struct Test {
    /// An analysis as text
    #[arg(value_name = "MINE.dfa", group = "subject")]
    design: Option<PathBuf>,

    /// A program in any language, with its arguments
    #[arg(last = true, group = "subject")]
    command: Vec<OsString>,

    /// How many programs to make up
    #[arg(long, value_name = "N", default_value_t = 200, value_parser = value_parser!(u32).range(..=20_000))]
    cases: u32,

    /// Any text; another seed gives other programs
    #[arg(long, default_value = "1")]
    seed: String,

    /// How long each run of the command may take
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = seconds)]
    timeout: Duration,

    /// What the programs are made of
    #[arg(long, default_value = "core", value_parser = one_of::<Language>())]
    language: Language,

    /// Test on the programs in this folder too
    #[arg(long, value_name = "DIR")]
    programs: Option<PathBuf>,

    /// What the command reads: the flow graph, or the program's text
    #[arg(long, value_name = "FORM", default_value = "json", value_parser = one_of::<Input>())]
    input: Input,

    /// How to write the result
    #[arg(long, default_value = "human", value_parser = one_of::<TestFormat>())]
    format: TestFormat,

    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    course: CourseFlags,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or("write a number above 0, such as 5 or 0.5")
}

impl Test {
    pub fn execute(self, terminal: &mut Terminal) -> Outcome {
        let outcome = self.test(terminal);
        if self.format == TestFormat::Gradescope {
            match &outcome {
                Err(Failure::Usage(reason)) => gradescope_refusal(terminal.out(), reason)?,
                Err(Failure::Shown) => {
                    gradescope_refusal(terminal.out(), &self.errors_of_design())?
                }
                _ => {}
            }
        }
        outcome
    }

    fn test(&self, terminal: &mut Terminal) -> Outcome {
        let settings = self.settings(terminal)?;
        let reference = settings.analysis();
        let teachers_programs = &self.teachers_programs()?;
        if self.cases == 0 && teachers_programs.is_empty() {
            return Err(Failure::usage("with `--cases 0`, name some programs with `--programs`"));
        }
        let plan = Plan {
            reference,
            options: &settings.options,
            cases: self.cases as usize,
            seed: seed_of(&self.seed),
            language: self.language,
            teachers_programs,
            format: self.format,
        };

        let Some(path) = &self.design else {
            let runner = Runner::new(&self.command, self.timeout)?;
            let run = |input| runner.run(input);
            let words: Vec<_> = self.command.iter().map(|word| word.to_string_lossy()).collect();
            let name = format!("`{}`", clipped(&words.join(" "), 60));
            return test(
                terminal,
                &plan,
                &name,
                &mut Implementation { reference, input: self.input, run },
            );
        };
        let name = name_of(path);
        if !dfa::is_file_name(&name) {
            let advice = "put a command after `--`, as in `whilelv test -- python3 mine.py`";
            return Err(Failure::Usage(format!("{} is no .dfa file; {advice}", quoted(&name))));
        }
        let analysis = open_analysis(path, terminal, self.format == TestFormat::Json)?;
        let design = &mut Design(&analysis);
        design.check_against(reference)?;
        test(terminal, &plan, &name, design)
    }

    fn settings(&self, terminal: &mut Terminal) -> Result<Settings, Failure> {
        let errors_as_json = self.format == TestFormat::Json;
        let flags = settings_of(self.question.given())?;
        // The course file is looked for from the current folder, and never beside what a student
        // has handed in, where it could name another reference.
        let course = self.course.open_for(Path::new("."), terminal, errors_as_json)?;
        let settings = settings_with_analysis(&flags, course.as_ref(), terminal, errors_as_json)?;
        flags.check_fit(settings.analysis()).map_err(Failure::Usage)?;
        if let Some(remark) = course.and_then(|course| course.remark(&flags, Stage::Sets, "")) {
            terminal.note(&remark)?;
        }
        Ok(settings)
    }

    fn teachers_programs(&self) -> Result<Vec<File>, Failure> {
        let Some(folder) = &self.programs else { return Ok(Vec::new()) };
        let is_program = |path: &Path| may_be_program(path) && !dfa::is_file_name(&name_of(path));
        let paths = expand(std::slice::from_ref(folder), is_program);
        if paths.is_empty() {
            return Err(Failure::Usage(format!("there are no programs in {}", name_of(folder))));
        }
        Ok(paths.iter().map(|path| open(path)).collect::<Result<_, _>>()?)
    }

    fn errors_of_design(&self) -> String {
        let file = self.design.as_ref().and_then(|path| open(path).ok());
        let Some((Err(errors), file)) = file.as_ref().map(|file| (file.analysis(), file)) else {
            return "the reference has errors".into();
        };
        as_text(|out| diagnostics::human(out, Screen::FEEDBACK, file.named(), &errors))
    }
}
