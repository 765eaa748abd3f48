//! A diagnostic as plain data. `render` decides how it looks.

use crate::base::memory::OutOfMemory;
use crate::base::source::{Source, Span, Unreadable};

/// Reading a file reports no more errors than this.
pub const MOST_ERRORS: usize = 50;

/// Nor does it give more warnings of one kind than this.
pub const MOST_WARNINGS: usize = 10_000;

/// How serious a diagnostic is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing, and no fault.
    Note,
    /// Probably not what the author meant.
    Warning,
    /// There is no result until this is mended.
    Error,
}

impl Severity {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Severity::Note => "note",
            Severity::Warning => "warning",
            Severity::Error => "error",
        }
    }
}

macro_rules! codes {
    ($($code:ident $name:literal $severity:ident,)*) => {
        /// The kinds of diagnostic. Each has a section in `docs/diagnostics.md`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Code { $($code),* }

        impl Code {
            pub const ALL: &[Code] = &[$(Code::$code),*];

            pub fn name(self) -> &'static str {
                match self { $(Code::$code => $name),* }
            }

            pub fn severity(self) -> Severity {
                match self { $(Code::$code => Severity::$severity),* }
            }
        }
    };
}

codes! {
    Syntax "syntax" Error,
    Unsupported "unsupported" Error,
    Limit "limit" Error,
    WrongArgumentCount "wrong-argument-count" Error,
    BadResultArgument "bad-result-argument" Error,
    DuplicateProcedure "duplicate-procedure" Error,
    BadCourseFile "bad-course-file" Error,
    BadAnalysis "bad-analysis" Error,
    NotMonotone "not-monotone" Warning,
    Unsettled "unsettled" Error,
    DeadAssignment "dead-assignment" Warning,
    FaintAssignment "faint-assignment" Warning,
    InputVariable "input-variable" Note,
    UnassignedRead "unassigned-read" Warning,
    UnassignedResult "unassigned-result" Warning,
    UnusedParameter "unused-parameter" Warning,
    AssumedScope "assumed-scope" Note,
    Unreachable "unreachable" Warning,
    MisleadingIndentation "misleading-indentation" Warning,
    AmbiguousComment "ambiguous-comment" Warning,
    AmbiguousKeyword "ambiguous-keyword" Warning,
    AmbiguousTest "ambiguous-test" Warning,
    AmbiguousAnnotation "ambiguous-annotation" Warning,
    AmbiguousOperator "ambiguous-operator" Warning,
    AmbiguousLineBreak "ambiguous-line-break" Warning,
    AmbiguousJump "ambiguous-jump" Warning,
    AmbiguousElse "ambiguous-else" Warning,
    AmbiguousReference "ambiguous-reference" Warning,
    UnknownProcedure "unknown-procedure" Warning,
    DuplicateLabel "duplicate-label" Warning,
    ShadowedVariable "shadowed-variable" Warning,
    SkippedCheck "skipped-check" Note,
    AssertionProved "assertion-proved" Note,
    AssertionMayFail "assertion-may-fail" Warning,
    AssertionFails "assertion-fails" Warning,
    DivisionByZero "division-by-zero" Note,
    UntakenBranch "untaken-branch" Note,
    Runtime "runtime" Error,
    WrongSet "wrong-set" Error,
    WrongWorking "wrong-working" Error,
    FollowsFromMistake "follows-from-mistake" Warning,
    Unanswered "unanswered" Warning,
    Misunderstanding "misunderstanding" Note,
    NotMarked "not-marked" Note,
    NeedsReview "needs-review" Warning,
    UnreadableAnswer "unreadable-answer" Error,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub message: String,
    pub span: Span,
    /// A few words to stand under the span.
    pub label: String,
    /// Other places that take part, each with its own few words.
    pub related: Vec<(Span, String)>,
    /// Explanations and advice, one paragraph each.
    pub notes: Vec<String>,
    /// Changes that an editor can offer.
    pub fixes: Vec<Fix>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub edits: Vec<Edit>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub replacement: String,
}

impl Edit {
    pub fn new(span: Span, replacement: impl Into<String>) -> Edit {
        Edit { span, replacement: replacement.into() }
    }
}

impl Diagnostic {
    pub fn new(code: Code, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic {
            code,
            message: message.into(),
            span,
            label: String::new(),
            related: Vec::new(),
            notes: Vec::new(),
            fixes: Vec::new(),
        }
    }

    pub fn syntax(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Code::Syntax, span, message)
    }

    /// A limit that the program passes as a whole, and at no one place.
    pub fn too_large(message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Code::Limit, Span::at(0), message)
    }

    pub fn label(mut self, label: impl Into<String>) -> Diagnostic {
        self.label = label.into();
        self
    }

    pub fn related(mut self, span: Span, label: impl Into<String>) -> Diagnostic {
        self.related.push((span, label.into()));
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Diagnostic {
        self.notes.push(note.into());
        self
    }

    pub fn help(self, advice: impl AsRef<str>) -> Diagnostic {
        self.note(format!("help: {}", advice.as_ref()))
    }

    /// All but the message, as lines of text.
    pub fn details(&self, source: &Source) -> Vec<String> {
        let mut lines = Vec::new();
        if !self.label.is_empty() {
            lines.push(self.label.clone());
        }
        for (span, words) in &self.related {
            lines.push(format!("line {}: {words}", source.position(span.start).line));
        }
        [lines, self.notes.clone()].concat()
    }

    pub fn fix(mut self, title: impl Into<String>, edits: Vec<Edit>) -> Diagnostic {
        self.fixes.push(Fix { title: title.into(), edits });
        self
    }
}

impl From<Unreadable> for Diagnostic {
    fn from(cause: Unreadable) -> Diagnostic {
        match cause {
            Unreadable::TooLarge => Diagnostic::too_large(cause.to_string()),
            Unreadable::OutOfMemory(cause) => cause.into(),
            #[cfg(feature = "office")]
            Unreadable::Refused(_) => Diagnostic::syntax(Span::at(0), cause.to_string()),
            Unreadable::NotText(_) => Diagnostic::syntax(Span::at(0), cause.to_string())
                .help("copy the program into a text editor and save it as plain text (UTF-8)"),
        }
    }
}

impl From<OutOfMemory> for Diagnostic {
    fn from(cause: OutOfMemory) -> Diagnostic {
        Diagnostic::too_large(cause.to_string())
            .help("analyse a smaller program, or give the process more memory")
    }
}
