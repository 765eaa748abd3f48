//! A block dominates a point unless some path from the start avoids it.

use super::Question;
use super::witness::{Mark, Witness};
use crate::cfg::Graph;
use crate::explain::paths::{Reason, by_its_ends};
use crate::framework::Fact;

pub(super) fn witness(question: &Question<'_, '_>) -> Option<Witness> {
    let Question { graph, fact, point, holds, .. } = *question;
    let &Fact::Label(label) = fact else { return None };
    let candidate = graph.find_label(label)?;
    let mut witness = question.unexplained();
    witness.verdict = verdict(&format!("label {label}"), holds);
    match question.reason(question.number()?) {
        Reason::NoPath(stops) if holds && stops.barriers.is_empty() => {
            witness.reason = "no path leads here, so none avoids it".into();
        }
        Reason::NoPath(_) if holds => {
            witness.reason = format!("every path from the start to here passes label {label}");
            witness.marks.push(Mark::new(graph, candidate, "no path gets round this"));
        }
        Reason::Path(path) if !holds => {
            let mut blocks = path.blocks;
            blocks.reverse();
            witness.reason = if blocks == [point.block] {
                "a run starts here, and has passed nothing yet".into()
            } else {
                format!(
                    "control gets here without it by the path {}",
                    question.path_in_words(&blocks)
                )
            };
            witness.marks.push(Mark::new(graph, candidate, "a run can get there without this"));
            witness.paths.push(blocks);
        }
        _ => {}
    }
    Some(witness)
}

/// Retells a witness about a basic block's first statement as one about the block.
pub(super) fn name_blocks(witness: &mut Witness, blocks: Graph<'_>, name: &str) {
    witness.fact = name.into();
    witness.verdict = verdict(name, witness.holds);
    match witness.paths.first() {
        Some(path) if path.len() > 1 => {
            let mut passed: Vec<_> =
                path.iter().map(|&statement| blocks.owner(statement)).collect();
            passed.dedup();
            let titles = passed.into_iter().map(|block| blocks.title(block).to_string()).collect();
            witness.reason =
                format!("control gets here without it by the path {}", by_its_ends(titles));
        }
        None if !witness.marks.is_empty() => {
            witness.reason = format!("every path from the start to here passes {name}");
        }
        _ => {}
    }
}

fn verdict(subject: &str, holds: bool) -> String {
    format!("{subject} is {}a dominator", if holds { "" } else { "not " })
}
