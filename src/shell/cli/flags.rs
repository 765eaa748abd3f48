//! The flags that several commands share. Each stands for the setting of its name.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ContextValue};
use clap::{Arg, Args, Command};
use serde_json::{Value, json};

use crate::analysis::{self, Descriptor, SignLattice, Thresholds};
use crate::base::Choice;
use crate::cfg::Unit;
use crate::commands::Failure;
use crate::dataflow::Direction;
use crate::dfa;
use crate::exercise::parts::{Asked, Part};
use crate::framework::Context;
use crate::lower::Undeclared;
use crate::shell::settings::{Settings, SolverName};
use crate::syntax::Bodies;
use crate::textbook::Textbook;

pub const READING: &str = "Reading the program";
const ENDS: &str = "At the start and the end";
const NOTATION: &str = "Notation";
const PRECISION: &str = "Precision";

/// The names and values of flags. One that was not given is null.
pub type Given = Vec<(&'static str, Value)>;

/// Takes one of the words of a [`Choice`], and lists them in the help.
fn word_of<T: Choice>() -> PossibleValuesParser {
    PossibleValuesParser::new(T::WORDS.iter().map(|&(word, _)| word))
}

fn name_of_analysis() -> PossibleValuesParser {
    PossibleValuesParser::new(analysis::built_in().iter().map(|analysis| analysis.flag.as_str()))
}

/// Takes the name of a built-in analysis or of a file, and lists the first kind in the help.
#[derive(Clone)]
struct NameOrFile;

impl TypedValueParser for NameOrFile {
    type Value = String;

    fn parse_ref(
        &self,
        command: &Command,
        flag: Option<&Arg>,
        value: &OsStr,
    ) -> Result<String, clap::Error> {
        match value.to_str() {
            Some(name) if dfa::is_file_name(name) => Ok(name.into()),
            _ => name_of_analysis().parse_ref(command, flag, value).map_err(|mut error| {
                let tip = "the name of an analysis as text ends in .dfa".into();
                error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip]));
                error
            }),
        }
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        let flags = analysis::built_in().iter().map(|analysis| analysis.flag.as_str());
        Some(Box::new(flags.map(PossibleValue::new)))
    }
}

pub fn built_in_analysis() -> impl TypedValueParser<Value = &'static Descriptor> {
    name_of_analysis().try_map(|flag| analysis::find(&flag).ok_or("no such analysis"))
}

/// A flag without a value says nothing unless it is given.
pub fn switch(is_given: bool) -> Value {
    if is_given { json!(true) } else { Value::Null }
}

#[derive(Args)]
pub struct Reading {
    /// How far a body without brackets or closer reaches: one statement, or its indented lines
    /// [default: one]
    #[arg(long, value_name = "STYLE", value_parser = word_of::<Bodies>(), help_heading = READING)]
    bodies: Option<String>,

    /// Whose a variable is that a procedure assigns and nothing declares [default: local in a
    /// function, otherwise global]
    #[arg(long, value_name = "SCOPE", value_parser = word_of::<Undeclared>(), help_heading = READING)]
    undeclared: Option<String>,
}

impl Reading {
    pub fn given(&self) -> Given {
        vec![("bodies", json!(self.bodies)), ("undeclared", json!(self.undeclared))]
    }
}

#[derive(Args)]
pub struct Assumed {
    /// The variables that are live when the program ends [default: none]
    #[arg(long, value_name = "X,Y", help_heading = ENDS)]
    live_out: Option<Vec<String>>,

    /// Take every variable as live when the program ends
    #[arg(long, conflicts_with = "live_out", help_heading = ENDS)]
    live_out_all: bool,

    /// The variables that have a value at the start; reading another first is then a warning
    #[arg(long, value_name = "X,Y", help_heading = ENDS)]
    inputs: Option<Vec<String>>,
}

impl Assumed {
    pub fn given(&self) -> Given {
        vec![
            ("live-out", json!(self.live_out)),
            ("live-out-all", switch(self.live_out_all)),
            ("inputs", json!(self.inputs)),
        ]
    }
}

/// Which sets are wanted, and how they are written.
#[derive(Args)]
pub struct Question {
    /// Live variables, strongly live variables, reaching definitions, available expressions, very
    /// busy expressions, constant propagation, signs, intervals, dominators, available copies, or
    /// your own as a .dfa file [default: lv]
    #[arg(long, value_name = "NAME", value_parser = NameOrFile, display_order = 30)]
    analysis: Option<String>,

    /// Give sets for each statement, or for each basic block [default: as in the textbook, or else
    /// `statement`, unless the file lists named blocks]
    #[arg(long, value_name = "UNIT", value_parser = word_of::<Unit>(), display_order = 33)]
    by: Option<String>,

    #[command(flatten)]
    notation: Notation,
    #[command(flatten)]
    assumed: Assumed,
    #[command(flatten)]
    precision: Precision,
}

impl Question {
    pub fn given(&self) -> Given {
        let own = vec![("analysis", json!(self.analysis)), ("by", json!(self.by))];
        [own, self.notation.given(), self.assumed.given(), self.precision.given()].concat()
    }
}

#[derive(Args)]
pub struct Book {
    /// Follow Nielson, Nielson and Hankin, the Dragon book, Appel, or Møller and Schwartzbach
    /// [default: nnh]
    #[arg(long, value_name = "BOOK", value_parser = word_of::<&Textbook>(), help_heading = NOTATION)]
    textbook: Option<String>,
}

impl Book {
    pub fn given(&self) -> Given {
        vec![("textbook", json!(self.textbook))]
    }
}

/// `--by`, for the commands that usually go by basic block.
#[derive(Args)]
pub struct Nodes {
    /// Take each statement as a node of the graph, or each basic block [default: block]
    #[arg(long, value_name = "UNIT", value_parser = word_of::<Unit>())]
    by: Option<String>,
}

impl Nodes {
    pub fn given(&self) -> Given {
        vec![("by", json!(self.by))]
    }
}

#[derive(Args)]
struct Notation {
    #[command(flatten)]
    book: Book,

    /// Write each set as a bit vector, with these facts first
    #[arg(long, value_name = "FACT,FACT", num_args = 0..=1, require_equals = true, default_missing_value = "", overrides_with = "no_bits", help_heading = NOTATION)]
    bits: Option<String>,

    /// Write sets in braces, whatever the course file says
    #[arg(long, help_heading = NOTATION)]
    no_bits: bool,

    /// Count comparisons as expressions, whatever the textbook does
    #[arg(long, overrides_with = "no_comparisons", help_heading = NOTATION)]
    comparisons: bool,

    /// Count only arithmetic
    #[arg(long, help_heading = NOTATION)]
    no_comparisons: bool,
}

impl Notation {
    fn given(&self) -> Given {
        vec![
            ("textbook", json!(self.book.textbook)),
            ("bits", json!(self.bits)),
            ("no-bits", switch(self.no_bits)),
            ("comparisons", switch(self.comparisons)),
            ("no-comparisons", switch(self.no_comparisons)),
        ]
    }
}

#[derive(Args)]
struct Precision {
    /// How calls are told apart: `exact`, or by the last K of them [default: `exact` for sets, 1 for
    /// values]
    #[arg(long, value_name = "exact|K", value_parser = valid_context, help_heading = PRECISION)]
    context: Option<String>,

    /// Let tests narrow signs too
    #[arg(long, overrides_with = "no_refine", help_heading = PRECISION)]
    refine: bool,

    /// Let tests narrow nothing, also for intervals
    #[arg(long, help_heading = PRECISION)]
    no_refine: bool,

    /// Any set of signs, or only one sign at a time [default: `sets`]
    #[arg(long, value_name = "LATTICE", value_parser = word_of::<SignLattice>(), help_heading = PRECISION)]
    signs: Option<String>,

    /// Where the widening of intervals stops before infinity: at the program's numbers, or at these
    #[arg(long, value_name = "constants|N,N", value_parser = valid_thresholds, allow_hyphen_values = true, help_heading = PRECISION)]
    thresholds: Option<String>,

    /// How many descending passes may follow the widening of intervals [default: 5]
    #[arg(long, value_name = "N", help_heading = PRECISION)]
    narrow: Option<usize>,
}

impl Precision {
    fn given(&self) -> Given {
        vec![
            ("context", json!(self.context)),
            ("refine", switch(self.refine)),
            ("no-refine", switch(self.no_refine)),
            ("signs", json!(self.signs)),
            ("thresholds", json!(self.thresholds)),
            ("narrow", json!(self.narrow)),
        ]
    }
}

fn valid_context(text: &str) -> Result<String, &'static str> {
    Context::parse(text).map(|_| text.into())
}

fn valid_thresholds(text: &str) -> Result<String, &'static str> {
    Thresholds::parse(text).map(|_| text.into())
}

#[derive(Args)]
pub struct Iteration {
    /// How to iterate; without widening, all reach the same sets [default: `worklist` for run, the
    /// textbook's for trace, `round-robin` for intervals]
    #[arg(long, value_name = "NAME", value_parser = word_of::<SolverName>(), display_order = 31)]
    solver: Option<String>,

    /// Which way `round-robin` goes through the program [default: the way of the analysis]
    #[arg(long, value_name = "WAY", value_parser = word_of::<Direction>(), display_order = 32)]
    order: Option<String>,
}

impl Iteration {
    pub fn given(&self) -> Given {
        vec![("solver", json!(self.solver)), ("order", json!(self.order))]
    }
}

/// Which parts of an exercise are asked for.
#[derive(Args)]
pub struct Parts {
    /// Any of `flow`, `genkill`, `equations`, `iterations` and `sets`, or `all` [default: sets]
    #[arg(long, value_name = "PART,PART", display_order = 20)]
    ask: Option<Vec<String>>,

    /// What each part is worth, as in `genkill=4,sets=6` [default: a mark for each cell]
    #[arg(long, value_name = "PART=N", display_order = 21)]
    marks: Option<Vec<String>>,

    /// The way that the iterations must go [default: any usual one]
    #[arg(long, value_name = "NAME", value_parser = word_of::<SolverName>(), display_order = 31)]
    solver: Option<String>,

    /// Which way `round-robin` goes through the program [default: the way of the analysis]
    #[arg(long, value_name = "WAY", value_parser = word_of::<Direction>(), display_order = 32)]
    order: Option<String>,
}

impl Parts {
    pub fn given(&self) -> Given {
        vec![
            ("ask", json!(self.ask)),
            ("marks", json!(self.marks)),
            ("solver", json!(self.solver)),
            ("order", json!(self.order)),
        ]
    }

    /// What these flags and the course's settings ask for.
    pub fn asked(&self, settings: &Settings) -> Result<Asked, Failure> {
        let asked = settings.asked().map_err(Failure::Usage)?;
        if (self.solver.is_some() || self.order.is_some()) && !asked.has(Part::Iterations) {
            return Err(Failure::Usage(
                "`--solver` and `--order` go with `--ask iterations`".into(),
            ));
        }
        Ok(asked)
    }
}

#[derive(Args)]
pub struct QuestionNumber {
    /// Which of the course file's questions this is [default: the one with this program]
    #[arg(long = "question", value_name = "N", display_order = 22)]
    pub number: Option<usize>,
}
