use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::sample::subsequence;
use whilelv::{AnalysisKind, Program};

use super::dialects::TEXTBOOK;
use super::model::{Case, Expr, cases, seeded};
use super::paths::{liveness, search};
use super::{ANALYSES, SOLVERS, cells, problem, read};

type Table = Vec<BTreeSet<String>>;

fn solved(program: &Program, analysis: AnalysisKind) -> Table {
    cells(program, &program.analyse(analysis).unwrap())
        .into_iter()
        .map(BTreeSet::from_iter)
        .collect()
}

fn names(program: &Program) -> impl Iterator<Item = &str> {
    program.graph().variables().map(|x| program.graph().name(x))
}

fn some_variables() -> impl Strategy<Value = Vec<&'static str>> {
    subsequence(vec!["a", "b", "A"], 0..3)
}

/// For the definitions that search once for each fact at each point.
fn small_cases() -> impl Strategy<Value = Case> {
    cases().prop_filter("small", |case| case.nodes.len() < 20)
}

/// An expression is in the set unless some path spoils it.
fn expressions_by_paths(case: &Case, program: &Program, forward: bool) -> Table {
    let is_arithmetic = |e: &&Expr| match e {
        Expr::Binary(_, op, _) => "+-*/%".contains(op),
        Expr::Unary(op, a) => *op == "-" && !matches!(**a, Expr::Number(_)),
        other => matches!(other, Expr::Element(_)),
    };
    let all = case.nodes.iter().flat_map(|node| node.0.subexpressions()).filter(is_arithmetic);
    let all: Vec<(&Expr, String)> = all
        .map(|e| (e, read(&format!("1: {} -> exit", TEXTBOOK.expr(e)), &[]).text(1).unwrap()))
        .collect();
    let holds = |e: &Expr, point: usize| {
        let computes = |n: usize| case.nodes[n].0.subexpressions().contains(&e);
        let changes = |n: usize| names(program).any(|x| case.nodes[n].0.writes(x) && e.mentions(x));
        let met = search(&case.nodes, point, forward, |n| computes(n) || changes(n));
        met.ends.is_empty()
            && met.stops.iter().all(|&(n, _)| if forward { computes(n) } else { !changes(n) })
    };
    let holding =
        |point| all.iter().filter(|(e, _)| holds(e, point)).map(|(_, text)| text.clone()).collect();
    (0..2 * case.nodes.len()).map(holding).collect()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_variable_is_live_if_a_path_reads_it(case in cases(), live_out in some_variables()) {
        let program = read(&case.text, &live_out);
        let live_at = |point| names(&program).filter(|x| liveness(&case.nodes, x, live_out.contains(x), point).0.is_some()).map(String::from).collect();
        prop_assert_eq!(solved(&program, AnalysisKind::LiveVariables), (0..2 * case.nodes.len()).map(live_at).collect::<Table>());
    }

    #[test]
    fn a_definition_reaches_if_a_path_keeps_it(case in small_cases()) {
        let (program, nodes) = (read(&case.text, &[]), &case.nodes);
        let reaching = |point: usize, x: &str| {
            let met = |also: Option<usize>| search(nodes, point, false, |n| nodes[n].0.overwrites(x) || Some(n) == also);
            let writers = (0..nodes.len()).filter(|&n| nodes[n].0.writes(x) && met(Some(n)).stops.iter().any(|stop| stop.0 == n));
            let labels = writers.map(|n| (n + 1).to_string()).chain((!met(None).ends.is_empty()).then(|| "?".into()));
            labels.map(|label| format!("({x},{label})")).collect::<Vec<_>>()
        };
        let expected: Table = (0..2 * nodes.len()).map(|point| names(&program).flat_map(|x| reaching(point, x)).collect()).collect();
        prop_assert_eq!(solved(&program, AnalysisKind::ReachingDefinitions), expected);
    }

    /// This holds the tuned worklist to the plain one, and an outside analysis to its built-in twin.
    #[test]
    fn all_solvers_agree_on_all_analyses(case in cases(), live_out in some_variables()) {
        let program = read(&case.text, &live_out);
        for &analysis in ANALYSES.iter().chain(&[AnalysisKind::Signs]) {
            let expected = cells(&program, &program.analyse(analysis).unwrap());
            prop_assert_eq!(expected.len(), 2 * case.nodes.len());
            for &solver in SOLVERS {
                prop_assert_eq!(&cells(&program, &problem(&program, analysis).solve(solver).unwrap()), &expected, "{:?} {:?}", analysis, solver);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn an_expression_holds_unless_a_path_spoils_it(case in small_cases()) {
        let program = read(&case.text, &[]);
        for (analysis, forward) in [(AnalysisKind::AvailableExpressions, false), (AnalysisKind::VeryBusyExpressions, true)] {
            prop_assert_eq!(solved(&program, analysis), expressions_by_paths(&case, &program, forward));
        }
    }
}
