//! What each part asks for, with every convention that it is marked by.

use crate::dataflow::{Direction, Join, Solver};
use crate::exercise::grade::Exercise;
use crate::exercise::parts::{Asked, Part};
use crate::framework::{Form, Problem, Written};
use crate::render::task::Task;
use crate::textbook::{DefinitionStyle, PairOfNames};

pub fn for_all_parts(task: &Task<'_, '_>, asked: &Asked) -> Vec<String> {
    if !asked.has_working() {
        return vec![format!("{} {}", task.question(), task.notation())];
    }
    let mut paragraphs = vec![format!("{} {}", task.conventions(), task.notation()).trim().into()];
    if asked.parts.len() > 1 {
        paragraphs.push(
            "A mistake costs only once: what follows correctly from your own earlier parts earns \
             its marks."
                .into(),
        );
    }
    paragraphs
}

pub fn title(part: Part, exercise: &Exercise<'_>) -> String {
    match part {
        Part::Flow => "Flow".into(),
        Part::GenKill if exercise.equations().has_transfer_functions() => {
            "Transfer functions".into()
        }
        Part::GenKill => {
            let PairOfNames { generate, kill } = exercise.problem.gen_and_kill_names();
            format!("{generate} and {kill}")
        }
        Part::Equations => "Equations".into(),
        Part::Iterations => "Iterations".into(),
        Part::Sets => "Final sets".into(),
    }
}

pub fn for_part(
    part: Part,
    task: &Task<'_, '_>,
    exercise: &Exercise<'_>,
    asked: &Asked,
) -> Vec<String> {
    let problem = &exercise.problem;
    let sentences = match part {
        Part::Flow => flow(problem),
        Part::GenKill if exercise.equations().has_transfer_functions() => vec![
            "Say what each block makes of a state S, as S[x ↦ y + 1] does, or S alone if it changes \
             nothing. You may type -> for ↦."
                .into(),
        ],
        Part::GenKill => gen_and_kill(problem),
        Part::Equations => equations(exercise),
        Part::Iterations => iterations(exercise, asked),
        Part::Sets => vec![task.sets_to_fill_in()],
    };
    vec![sentences.join(" ")]
}

fn flow(problem: &Problem<'_>) -> Vec<String> {
    let example = if problem.graph.is_by_block() { "{B2, B5}" } else { "{2, 5}" };
    let mut sentences = vec![format!(
        "List the blocks that can run next, as {example}, or {{}} if there are none. The end of the \
         program is no block."
    )];
    if problem.graph.statements.procedures.is_some() {
        sentences.push(
            "A call leads into its procedure, and the end of that back to every return.".into(),
        );
    }
    sentences
}

fn gen_and_kill(problem: &Problem<'_>) -> Vec<String> {
    let PairOfNames { generate, kill } = problem.gen_and_kill_names();
    let book = problem.textbook;
    let mut sentences =
        vec![format!("Give {generate} and {kill} for each block, and leave no cell blank.")];
    let rules = || problem.graph.ids().map(|block| problem.rule(block));
    if rules().any(|rule| !matches!(rule, Written::GenKill { .. })) {
        sentences.push(
            "Where they depend on the set that arrives, give what is added and what is removed at \
             the fixpoint."
                .into(),
        );
    }
    if rules().any(|rule| matches!(rule, Written::GenKill { guards, .. } if !guards.is_empty())) {
        sentences
            .push(format!("{generate} has all that a block reads, whether or not it is needed."));
    }
    if problem.form == Form::Definition {
        sentences.push(
            match book.definitions {
                DefinitionStyle::Pair => {
                    "An assignment to x kills every definition of x, its own and (x,?) too."
                }
                DefinitionStyle::Assignment => {
                    "An assignment kills every definition of its variable, its own too."
                }
                _ => "An assignment kills the other definitions of its variable.",
            }
            .into(),
        );
    }
    if problem.graph.is_by_block() {
        sentences.push(if book.kill_leaves_out_gen && problem.form != Form::Definition {
            format!("For a basic block, {kill} leaves out what is in {generate}.")
        } else {
            "A basic block kills all that any of its statements kills.".into()
        });
    }
    sentences
}

fn equations(exercise: &Exercise<'_>) -> Vec<String> {
    let problem = &exercise.problem;
    let arriving = problem.name_for_any_block(problem.direction.incoming());
    let mut sentences = vec![
        "Give the right-hand side of each equation. Name a set as the headings do, with its block in \
         place of the letter. Any form that means the same is right."
            .to_owned(),
    ];
    if problem.join == Join::LeastUpperBound {
        sentences.push(format!(
            "Write an assignment as {arriving}[x ↦ y + 1], a join with ⊔, and the start as {{}}. You \
             may type -> for ↦ and U for ⊔."
        ));
    } else {
        let minus = problem.textbook.minus;
        sentences.push(format!("You may type U for ∪, & for ∩ and - for {minus}."));
    }
    let written: String =
        problem.points().map(|point| exercise.equations().written(point)).collect();
    for (sign, sentence) in [
        (
            " where ",
            "What a test teaches on an edge is written (S where x > 0), with a name for S.",
        ),
        (" ∈ ", "A set that counts only sometimes is written ({y} if x ∈ S), with a name for S."),
        (
            "globals(",
            "Across a call, globals(S) is what the callee shares, and locals(S) the rest.",
        ),
    ] {
        if written.contains(sign) {
            sentences.push(sentence.into());
        }
    }
    if problem
        .graph
        .ids()
        .any(|block| matches!(problem.rule(block), Written::Function | Written::Formula(_)))
    {
        sentences.push("Write the function of block 3 as f3(S), with a name for S.".into());
    }
    if problem.textbook.has_one_side() {
        sentences.push(format!("Write each {arriving} out."));
    }
    sentences
}

fn iterations(exercise: &Exercise<'_>, asked: &Asked) -> Vec<String> {
    let problem = &exercise.problem;
    let start = match problem.join {
        Join::Union => "empty",
        Join::Intersection => "the set of all facts",
        Join::LeastUpperBound => "⊥, which you may type as bottom",
    };
    let chosen = exercise.solver_for(asked);
    let solver = chosen.unwrap_or(problem.textbook_solver());
    let first_side = problem.name_for_any_block(problem.direction.incoming());
    let how = match solver {
        Solver::Kleene | Solver::KleeneByBlock => "Compute each step wholly from the step before.".into(),
        Solver::RoundRobin(direction) => {
            let end = if direction == Direction::Forward { "first" } else { "last" };
            format!(
                "Each pass begins at the {end} block, computes {first_side} first at each, and \
                 always uses the newest sets."
            )
        }
        _ => "In each step visit one block, and give its sets. The order of the visits is not marked.".into(),
    };
    let mut sentences = vec![format!("At the start every set is {start}."), how];
    if chosen.is_none() && !problem.widens {
        sentences.push("Another usual order is right too, if you keep to it.".into());
    }
    if !solver.has_queue() {
        sentences.push("A blank cell means that the set has not changed.".into());
    }
    sentences.push(
        "Each set earns its mark if it is right at every step, and reaches the fixpoint.".into(),
    );
    sentences
}
