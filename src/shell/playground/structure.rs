//! Chains, dominators, SSA form and the optimised program, from the commands of those names.

use serde::Deserialize;
use serde_json::{Value, json};

use super::memory::output_of;
use super::{Work, document};
use crate::base::Choice;
use crate::commands::Failure;
use crate::commands::chains::{StructureFormat, chains};
use crate::commands::dominators::{DominatorsFormat, dominators};
use crate::commands::optimise::{OptimiseFormat, optimise};
use crate::commands::ssa::{SsaKind, ssa};
use crate::transform::passes::Pass;

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Subject {
    Chains,
    Dominators,
    PostDominators,
    Ssa,
    PrunedSsa,
}

/// The command's tables, and for dominators a picture of the tree unless that is too large.
pub fn tables(work: &Work, subject: Subject) -> Result<Value, Failure> {
    let format = StructureFormat::Markdown;
    let is_post = subject == Subject::PostDominators;
    let markdown = output_of(work, |job| match subject {
        Subject::Chains => chains(job, format),
        Subject::Dominators | Subject::PostDominators => {
            dominators(job, is_post, DominatorsFormat::Whole(format))
        }
        Subject::Ssa => ssa(job, SsaKind::Minimal, format),
        Subject::PrunedSsa => ssa(job, SsaKind::Pruned, format),
    })?;
    let mut tree = None;
    if subject == Subject::Dominators || is_post {
        tree = output_of(work, |job| dominators(job, is_post, DominatorsFormat::Svg)).ok();
    }
    Ok(json!({"pieces": document::pieces(&markdown), "tree": tree}))
}

/// The JSON of `optimise --steps`, after one pass or all of them.
pub fn optimised(work: &Work, pass: Option<&str>) -> Result<Value, Failure> {
    let passes = match pass {
        Some(name) => Some([Pass::parse(name).map_err(Failure::Usage)?]),
        None => None,
    };
    let passes = passes.as_ref().map(|one| &one[..]);
    let json = output_of(work, |job| optimise(job, passes, true, OptimiseFormat::Json))?;
    serde_json::from_str(&json).map_err(|cause| Failure::Usage(cause.to_string()))
}

/// The passes, for the page's menu.
pub fn passes() -> Value {
    let named = |&(flag, pass): &(&str, Pass)| json!({"flag": flag, "title": pass.title()});
    Pass::WORDS.iter().map(named).collect()
}
