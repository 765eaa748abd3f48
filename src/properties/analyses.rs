use std::collections::BTreeSet;

use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::sample::subsequence;

use super::dialects::TEXTBOOK;
use super::model::{Case, Expr, Node, cases};
use super::{graph_of, seeded};
use crate::analysis::{AnalysisKind, set_of};
use crate::cfg::{BlockId, Cfg};
use crate::dataflow::{Direction, Point, Set, Side, Solver};
use crate::lint::fate::Fates;
use crate::syntax::terms::Variable;
use crate::teach::why::{Reason, why};

const SOLVERS: [Solver; 4] = [
    Solver::Worklist,
    Solver::Kleene,
    Solver::RoundRobin(Direction::Forward),
    Solver::RoundRobin(Direction::Backward),
];

/// What the paths from a point run into.
#[derive(Default)]
struct Met {
    /// The blocks at which the paths stop, each with the number of edges to it.
    stops: Vec<(usize, usize)>,
    /// The same for the blocks after which (or before which) a path leaves the program.
    ends: Vec<(usize, usize)>,
}

fn search(
    nodes: &[Node],
    from: Point,
    direction: Direction,
    stops_at: impl Fn(usize) -> bool,
) -> Met {
    let onward = |at: usize| -> Vec<Option<usize>> {
        match direction {
            Direction::Forward => nodes[at].1.clone(),
            Direction::Backward => (0..nodes.len())
                .filter(|&m| nodes[m].1.contains(&Some(at)))
                .map(Some)
                .chain((at == 0).then_some(None))
                .collect(),
        }
    };
    let (mut met, mut seen) = (Met::default(), BTreeSet::new());
    let mut queue = std::collections::VecDeque::from([(
        from.block.index(),
        0,
        from.side == direction.incoming(),
    )]);
    while let Some((at, edges, is_entered)) = queue.pop_front() {
        if is_entered && !seen.insert(at) {
        } else if is_entered && stops_at(at) {
            met.stops.push((at, edges));
        } else {
            met.ends.extend(onward(at).contains(&None).then_some((at, edges)));
            queue.extend(onward(at).into_iter().flatten().map(|next| (next, edges + 1, true)));
        }
    }
    met
}

/// The edges on a shortest path to a use, and what else the paths meet.
fn liveness(nodes: &[Node], x: &str, is_live_out: bool, point: Point) -> (Option<usize>, Met) {
    let met = search(nodes, point, Direction::Forward, |n| {
        nodes[n].0.reads(x) || nodes[n].0.overwrites(x)
    });
    let uses = met
        .stops
        .iter()
        .filter(|&&(n, _)| nodes[n].0.reads(x))
        .chain(met.ends.iter().filter(|_| is_live_out));
    (uses.map(|&(_, edges)| edges).min(), met)
}

fn solved(
    graph: &Cfg,
    analysis: AnalysisKind,
    live_out: &Set,
    solver: Solver,
) -> Vec<BTreeSet<String>> {
    let solution = analysis.pose(graph, live_out).unwrap().solve(solver).unwrap();
    assert_eq!(Point::all(graph).count(), 2 * graph.len());
    assert!(Point::all(graph).all(|point| solution.at(point).is_sorted()));
    Point::all(graph)
        .map(|point| solution.at(point).iter().map(|fact| fact.to_string()).collect())
        .collect()
}

fn named(graph: &Cfg) -> impl Iterator<Item = (Variable, &str)> {
    graph.terms.variables().map(|x| (x, graph.terms.name(x)))
}

fn live_out_of(graph: &Cfg, names: &[&str]) -> Set {
    set_of(names.iter().filter_map(|name| graph.terms.find_variable(name)))
}

fn some_variables() -> impl Strategy<Value = Vec<&'static str>> {
    subsequence(vec!["a", "b", "A"], 0..3)
}

/// For the definitions that search once for each fact at each point.
fn small_cases() -> impl Strategy<Value = Case> {
    cases().prop_filter("small", |case| case.nodes.len() < 20)
}

/// An expression is in the set unless some path spoils it.
fn expressions_by_paths(case: &Case, graph: &Cfg, paths: Direction) -> Vec<BTreeSet<String>> {
    let is_arithmetic = |e: &&Expr| match e {
        Expr::Binary(_, op, _) => "+-*/%".contains(op),
        Expr::Unary(op, a) => *op == "-" && !matches!(**a, Expr::Number(_)),
        other => matches!(other, Expr::Element(_)),
    };
    let all = case.nodes.iter().flat_map(|node| node.0.subexpressions()).filter(is_arithmetic);
    let all: Vec<(&Expr, String)> = all
        .map(|e| (e, graph_of(&format!("1: {}", TEXTBOOK.expr(e))).text(BlockId::new(0))))
        .collect();
    let holds = |e: &Expr, point: Point| {
        let computes = |n: usize| case.nodes[n].0.subexpressions().contains(&e);
        let changes =
            |n: usize| named(graph).any(|(_, x)| case.nodes[n].0.writes(x) && e.mentions(x));
        let met = search(&case.nodes, point, paths, |n| computes(n) || changes(n));
        met.ends.is_empty()
            && met
                .stops
                .iter()
                .all(|&(n, _)| if paths == Direction::Forward { computes(n) } else { !changes(n) })
    };
    Point::all(graph)
        .map(|point| {
            all.iter().filter(|(e, _)| holds(e, point)).map(|(_, text)| text.clone()).collect()
        })
        .collect()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_variable_is_live_if_a_path_reads_it(case in cases(), live_out in some_variables()) {
        let graph = graph_of(&case.text);
        let live_at = |point| named(&graph).filter(|(_, x)| liveness(&case.nodes, x, live_out.contains(x), point).0.is_some()).map(|(_, x)| x.into()).collect();
        let expected: Vec<BTreeSet<String>> = Point::all(&graph).map(live_at).collect();
        for solver in SOLVERS {
            prop_assert_eq!(&solved(&graph, AnalysisKind::LiveVariables, &live_out_of(&graph, &live_out), solver), &expected);
        }
    }

    #[test]
    fn why_gives_a_shortest_path_or_every_cut(case in cases(), live_out in some_variables()) {
        let graph = graph_of(&case.text);
        let blocks = |met: &[(usize, usize)]| met.iter().map(|&(n, _)| BlockId::new(n)).collect::<BTreeSet<_>>().into_iter().collect::<Vec<_>>();
        for (point, (variable, x)) in Point::all(&graph).flat_map(|point| named(&graph).map(move |x| (point, x))) {
            let (edges, met) = liveness(&case.nodes, x, live_out.contains(&x), point);
            match why(&graph, &live_out_of(&graph, &live_out), variable, point) {
                Reason::Read(path) | Reason::LiveOut(path) => {
                    prop_assert_eq!((path[0], Some(path.len() - 1)), (point.block, edges));
                    prop_assert!(path.windows(2).all(|edge| graph.successors(edge[0]).contains(&edge[1])));
                    let passed = path[..path.len() - 1].iter().skip(usize::from(point.side == Side::Exit));
                    prop_assert!(passed.into_iter().all(|block| !case.nodes[block.index()].0.overwrites(x)));
                }
                Reason::Dead(fate) => {
                    prop_assert_eq!((None, &fate.overwrites, &fate.ends), (edges, &blocks(&met.stops), &blocks(&met.ends)));
                    if point.side == Side::Exit && fate.overwrites.len() < 3 {
                        prop_assert_eq!(Fates::new(&graph).sketch(variable, point.block), fate);
                    }
                }
            }
        }
    }

    #[test]
    fn a_definition_reaches_if_a_path_keeps_it(case in small_cases()) {
        let (graph, nodes) = (graph_of(&case.text), &case.nodes);
        let reaching = |point: Point, x: &str| {
            let met = |also: Option<usize>| search(nodes, point, Direction::Backward, |n| nodes[n].0.overwrites(x) || Some(n) == also);
            let writers = (0..nodes.len()).filter(|&n| nodes[n].0.writes(x) && met(Some(n)).stops.iter().any(|stop| stop.0 == n));
            let labels = writers.map(|n| (n + 1).to_string()).chain((!met(None).ends.is_empty()).then(|| "?".into()));
            labels.map(|label| format!("({x},{label})")).collect::<Vec<_>>()
        };
        let expected: Vec<BTreeSet<String>> = Point::all(&graph).map(|point| named(&graph).flat_map(|(_, x)| reaching(point, x)).collect()).collect();
        prop_assert_eq!(solved(&graph, AnalysisKind::ReachingDefinitions, &Set::default(), Solver::Worklist), expected);
    }

    #[test]
    fn all_solvers_agree_on_all_analyses(case in cases(), live_out in some_variables()) {
        let graph = graph_of(&case.text);
        for &analysis in AnalysisKind::ALL {
            let tables = SOLVERS.map(|solver| solved(&graph, analysis, &live_out_of(&graph, &live_out), solver));
            prop_assert!(tables.iter().all(|table| *table == tables[0]), "{:?}", analysis);
        }
    }

    #[test]
    fn a_set_behaves_as_any_other(sets in vec(btree_set(0..300_usize, 0..12), 2), start in 0..300_usize, end in 0..300_usize) {
        let (a, b) = (&sets[0], &sets[1]);
        let ours = |set: &BTreeSet<usize>| set.iter().rev().chain(set).copied().collect::<Set>();
        let combined = |combine: fn(&mut Set, &Set)| { let mut set = ours(a); combine(&mut set, &ours(b)); set };
        prop_assert_eq!(combined(Set::union_with), ours(&(a | b)));
        prop_assert_eq!(combined(Set::intersect_with), ours(&(a & b)));
        prop_assert_eq!(combined(Set::subtract), ours(&(a - b)));
        prop_assert!(ours(a).iter().eq(a.iter().copied()) && ours(a).is_empty() == a.is_empty());
        prop_assert!((0..300).all(|element| ours(a).contains(element) == a.contains(&element)));
        prop_assert_eq!(Set::range(start..end), (start..end).collect());
    }
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn an_expression_holds_unless_a_path_spoils_it(case in small_cases()) {
        let graph = graph_of(&case.text);
        for (analysis, paths) in [(AnalysisKind::AvailableExpressions, Direction::Backward), (AnalysisKind::VeryBusyExpressions, Direction::Forward)] {
            prop_assert_eq!(solved(&graph, analysis, &Set::default(), Solver::Worklist), expressions_by_paths(&case, &graph, paths));
        }
    }
}
