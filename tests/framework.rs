//! Analyses that are defined outside the crate. `docs/adding-an-analysis.md` has two more.

use whilelv::framework::*;
use whilelv::{Format, Operator, Options, Program, Solver};

fn read(text: &str) -> Program {
    Program::parse(text, &Options::new()).unwrap()
}

struct Dominators<'g>(&'g Cfg);

impl<'g> GenKill<'g> for Dominators<'g> {
    type Lattice = Must<BlockId>;

    const NAME: Name = Name::new("Dom", "Dominators");
    const FORM: Form = Form::Label;
    const DIRECTION: Direction = Direction::Forward;

    fn universe(&self) -> Set<BlockId> {
        self.0.ids().collect()
    }

    fn extremal(&self) -> Set<BlockId> {
        Set::new()
    }

    fn kill(&self, _: BlockId) -> Set<BlockId> {
        Set::new()
    }

    fn generate(&self, block: BlockId) -> Set<BlockId> {
        Set::from_iter([block])
    }

    fn fact(&self, block: BlockId) -> Fact<'g> {
        Fact::Label(self.0.label(block))
    }
}

#[test]
fn dominators_get_a_table_and_marks() {
    let program = read("while a do (if b then skip; [skip]^10); skip");
    let problem = program.problem(BitVector::new(Dominators(program.graph())));
    let solution = problem.solve(Solver::Kleene).unwrap();
    assert_eq!(solution.exit(10).unwrap(), ["1", "2", "10"]);
    let marks = problem.mark(&solution.table(Format::Markdown), Solver::Worklist).unwrap();
    assert_eq!((marks.right, marks.total), (10, 10));
    let marks = problem.mark("label,Dom in,Dom out\n10,1 2 3,1 2 3 10", Solver::Worklist).unwrap();
    let codes: Vec<_> = marks.feedback.iter().map(|found| found.code()).collect();
    assert!(codes.contains(&"wrong-set") && codes.contains(&"follows-from-mistake"), "{codes:?}");
    assert!(
        problem
            .mark("LVIn1=[]", Solver::Worklist)
            .unwrap_err()
            .to_string()
            .contains("not dominators")
    );
}

/// The largest value that the program's one variable may have, where `i64::MAX` stands for ∞.
#[derive(Clone, PartialEq)]
struct AtMost(i64);

impl Lattice for AtMost {
    fn join(&mut self, other: &AtMost) {
        self.0 = self.0.max(other.0);
    }
}

struct UpperBound<'g> {
    graph: &'g Cfg,
    widens: bool,
    /// Δ keeps the old value, where otherwise it takes the new one.
    keeps_old: bool,
    passes: usize,
}

impl UpperBound<'_> {
    fn of(&self, expression: ExprId, variable: i64) -> i64 {
        self.graph.evaluate(expression, |term: Term<'_, i64>| match term {
            Term::Number(number) => number,
            Term::Variable(_) => variable,
            Term::Binary(Operator::Add, a, b) => a.saturating_add(b),
            _ => i64::MAX,
        })
    }
}

impl Analysis for UpperBound<'_> {
    type Value = Lift<AtMost>;

    fn direction(&self) -> Direction {
        Direction::Forward
    }

    fn bottom(&self) -> Lift<AtMost> {
        Lift::Unreached
    }

    fn extremal(&self) -> Lift<AtMost> {
        Lift::Reached(AtMost(i64::MAX))
    }

    fn transfer(&self, block: BlockId, value: &mut Lift<AtMost>) {
        if let (Lift::Reached(AtMost(bound)), Some(x)) = (value, self.graph.writes(block).next()) {
            *bound = self.graph.assigned_value(block, x).map_or(i64::MAX, |a| self.of(a, *bound));
        }
    }

    fn transfer_edge(
        &self,
        from: BlockId,
        to: BlockId,
        value: &Lift<AtMost>,
    ) -> Option<Lift<AtMost>> {
        match (self.graph.edge(from, to), self.graph.term(self.graph.condition(from)?), value) {
            (
                EdgeKind::True,
                Term::Binary(Operator::Less, _, limit),
                Lift::Reached(AtMost(bound)),
            ) => Some(Lift::Reached(AtMost((self.of(limit, *bound) - 1).min(*bound)))),
            _ => None,
        }
    }

    fn widen(&self, old: &Lift<AtMost>, new: &Lift<AtMost>) -> Option<Lift<AtMost>> {
        let has_risen =
            matches!((old, new), (Lift::Reached(old), Lift::Reached(new)) if new.0 > old.0);
        self.widens.then(|| if has_risen { self.extremal() } else { old.clone() })
    }

    fn narrowing_passes(&self) -> usize {
        self.passes
    }

    fn narrow(&self, old: &Lift<AtMost>, new: Lift<AtMost>) -> Lift<AtMost> {
        if self.keeps_old { old.clone() } else { new }
    }
}

impl<'g> Notation<'g> for UpperBound<'g> {
    const NAME: Name = Name::new("UB", "Upper bound");
    const FORM: Form = Form::Text;

    fn facts(&self, value: &Lift<AtMost>) -> Vec<Fact<'g>> {
        match value {
            Lift::Unreached => vec![Fact::Unreached],
            Lift::Reached(AtMost(i64::MAX)) => vec![],
            Lift::Reached(AtMost(bound)) => vec![Fact::Text(format!("x <= {bound}").into())],
        }
    }

    fn value(&self, facts: &[Fact<'g>]) -> Lift<AtMost> {
        let bound = |fact: &Fact<'_>| fact.to_string().strip_prefix("x <= ")?.parse().ok();
        Lift::Reached(AtMost(facts.iter().find_map(bound).unwrap_or(i64::MAX)))
    }
}

#[test]
fn a_trace_marks_where_narrowing_overrules_the_equation() {
    let program = read("x := 1; while x < 10000 do x := x + 1; skip");
    let analysis = UpperBound { graph: program.graph(), widens: true, keeps_old: true, passes: 3 };
    let solver = Solver::RoundRobin(Direction::Forward);
    let trace = program.problem(analysis).trace(solver, Format::Text).unwrap();
    let head = trace.lines().rfind(|line| line.starts_with("UBin(2)")).unwrap();
    assert_eq!(Vec::from_iter(head.split_whitespace()), ["UBin(2)", "∅", "Δ", "∅"]);
}

#[test]
fn every_solver_widens_at_the_loop_head_and_then_narrows() {
    let program = read("x := 1; while x < 10000 do x := x + 1; skip");
    let problem = |passes| {
        program.problem(UpperBound {
            graph: program.graph(),
            widens: true,
            keeps_old: false,
            passes,
        })
    };
    let round_robin = Solver::RoundRobin(Direction::Forward);
    for solver in
        [Solver::Kleene, round_robin, Solver::Passes, Solver::PlainWorklist, Solver::Worklist]
    {
        let (widened, narrowed) =
            (problem(0).solve(solver).unwrap(), problem(3).solve(solver).unwrap());
        assert_eq!(
            (widened.entry(4).unwrap().len(), widened.entry(3).unwrap()),
            (0, vec!["x <= 9999".into()])
        );
        assert_eq!(narrowed.entry(4).unwrap(), ["x <= 10000"]);
    }
    expect_test::expect_file!["golden/trace/widening.txt"]
        .assert_eq(&problem(3).trace(round_robin, Format::Text).unwrap());
    assert_eq!(problem(3).mark("UBin(4) = {x<=10000}", round_robin).unwrap().right, 1);
}

#[test]
fn an_analysis_that_never_settles_gets_an_error() {
    let program = read("x := 1; while c do x := x + 1");
    let problem = program.problem(UpperBound {
        graph: program.graph(),
        widens: false,
        keeps_old: false,
        passes: 0,
    });
    assert_eq!(problem.solve(Solver::Worklist).unwrap_err().diagnostics()[0].code(), "limit");
}

#[test]
fn the_views_show_what_a_block_does() {
    let program = read("read A[i]; if x > 0 then y := 2 * x");
    let graph = program.graph();
    let [input, test, assignment] = [1, 2, 3].map(|label| graph.find_label(label).unwrap());
    let names =
        |variables: Vec<Variable>| variables.into_iter().map(|x| graph.name(x)).collect::<Vec<_>>();
    assert_eq!(
        [input, test].map(|block| graph.kind(block)),
        [BlockKind::Input, BlockKind::Conditional]
    );
    assert_eq!(
        (names(graph.reads(input).collect()), names(graph.writes(input).collect())),
        (vec!["i"], vec!["A"])
    );
    assert_eq!(graph.overwrites(input).count(), 0);
    assert_eq!(
        [graph.edge(input, test), graph.edge(test, assignment)],
        [EdgeKind::Next, EdgeKind::True]
    );
    let texts: Vec<_> = graph.expressions(assignment).map(|e| graph.expression_text(e)).collect();
    assert_eq!(texts, ["2", "x", "2 * x"]);
}

#[test]
fn only_the_edge_to_a_guard_s_own_body_is_true() {
    let program = read("do x > 0 -> x := 0 [] x < 5 -> x := 1 od; print x");
    let graph = program.graph();
    let [guard, body, next_guard] = [1, 2, 3].map(|label| graph.find_label(label).unwrap());
    assert_eq!(
        [graph.edge(guard, body), graph.edge(guard, next_guard)],
        [EdgeKind::True, EdgeKind::Next]
    );
}

#[test]
fn the_edges_of_a_call_lead_into_its_procedure_and_back() {
    let program = read("proc p(val a) is var b; print a end; call p(1); skip");
    let graph = program.graph();
    let [entry, exit, call, after] = [1, 3, 4, 5].map(|label| graph.find_label(label).unwrap());
    assert_eq!([graph.successors(call), graph.successors(exit)], [[entry], [after]]);
    assert_eq!([graph.predecessors(entry), graph.predecessors(after)], [[call], [exit]]);
    assert_eq!(
        [graph.edge(call, entry), graph.edge(exit, after)],
        [EdgeKind::Call, EdgeKind::Return]
    );
    let fresh = graph.call(call).unwrap().fresh_variables().map(|x| graph.name(x));
    assert_eq!(Vec::from_iter(fresh), ["b"]);
}

#[test]
fn an_edge_that_both_outcomes_take_says_nothing_of_the_test() {
    let program = read("if x > 0 then (); skip");
    let graph = program.graph();
    let [test, after] = [1, 2].map(|label| graph.find_label(label).unwrap());
    assert_eq!(graph.edge(test, after), EdgeKind::Next);
}

#[test]
fn leaving_a_guarded_loop_means_that_every_guard_is_false() {
    let program = read("do x > 0 -> x := 0 [] y > 0 -> y := 0 od; skip");
    let graph = program.graph();
    let [last_guard, after] = [3, 5].map(|label| graph.find_label(label).unwrap());
    let outcomes = graph.outcomes(last_guard, after).into_iter();
    let written = outcomes.map(|(test, holds)| format!("{} {holds}", graph.expression_text(test)));
    assert_eq!(Vec::from_iter(written), ["y > 0 false", "x > 0 false"]);
}
