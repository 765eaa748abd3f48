use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::model::cases;
use super::{graph_of, seeded};
use crate::analysis::{AnalysisKind, Facts, Solution};
use crate::cfg::{BlockId, Cfg, Keyword};
use crate::dataflow::{Direction, Effort, Point, Set, Solver, Vector};
use crate::diagnostic::Code;
use crate::program::Program;
use crate::render::sets;
use crate::render::table::Format;
use crate::source::Source;
use crate::syntax::Bodies;
use crate::teach::generate;
use crate::teach::grade::{Exercise, Mark};
use crate::teach::trace::Trace;

struct Table<'g>(Vector<Facts<'g>>);

impl<'g> Solution<'g> for Table<'g> {
    fn at(&self, point: Point) -> Facts<'g> {
        self.0[point].clone()
    }
    fn kill_and_gen(&self, _: BlockId) -> [Facts<'g>; 2] {
        unreachable!("no answer format has them")
    }
    fn effort(&self) -> Effort {
        unreachable!("no answer format has it")
    }
}

fn saved(graph: &Cfg, analysis: AnalysisKind, table: &Table<'_>) -> Vec<Source> {
    let write = |format: Option<Format>| {
        let mut out = Vec::new();
        match format {
            Some(format) => sets::table(&mut out, format, graph, table).unwrap(),
            None => sets::plain(&mut out, analysis, graph, table).unwrap(),
        }
        Source::new(String::from_utf8(out).unwrap())
    };
    [None, Some(Format::Csv), Some(Format::Markdown)].map(write).into()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn the_right_table_scores_full_marks_and_a_changed_cell_is_found(case in cases(), analysis in select(AnalysisKind::ALL), cell in any::<Index>(), other in any::<Index>()) {
        let graph = graph_of(&case.text);
        let solution = analysis.pose(&graph, &Set::default()).unwrap().solve(Solver::Worklist).unwrap();
        let mut table = Table(Vector::from_fn(&graph, |point| solution.at(point)));
        let mut exercise = Exercise::new(&graph, analysis, Set::default()).unwrap();
        for answer in saved(&graph, analysis, &table) {
            let marked = exercise.mark(&answer).unwrap();
            prop_assert_eq!((marked.score(&graph).right, marked.misunderstandings), (2 * graph.len(), vec![]), "{}", answer.text());
        }

        let points: Vec<Point> = Point::all(&graph).collect();
        let facts: Facts<'_> = points.iter().flat_map(|&point| crate::analysis::Fact::proper(&table.0[point]).to_vec()).collect();
        prop_assume!(!facts.is_empty());
        let (point, toggled) = (*cell.get(&points), other.get(&facts));
        table.0[point] = crate::analysis::Fact::proper(&table.0[point]).to_vec();
        match table.0[point].binary_search(toggled) {
            Ok(at) => _ = table.0[point].remove(at),
            Err(at) => table.0[point].insert(at, toggled.clone()),
        }
        for answer in saved(&graph, analysis, &table) {
            let marked = exercise.mark(&answer).unwrap();
            prop_assert_eq!((exercise.faults(&marked), marked.marks[point]), (vec![point], Mark::Mistake));
            prop_assert_eq!(exercise.missing_and_extra(&marked, point).concat(), [toggled.clone()]);
            let feedback = exercise.feedback(&marked, point, false);
            prop_assert!(answer.slice(feedback.span).ends_with([']', '}', '"', '`', '∅']) && feedback.notes.len() == 2, "{:?}", feedback);
        }
    }

    #[test]
    fn a_trace_ends_at_the_solution(case in cases(), analysis in select(AnalysisKind::ALL), solver in select(vec![Solver::Kleene, Solver::Worklist, Solver::RoundRobin(Direction::Forward)])) {
        let graph = graph_of(&case.text);
        let problem = analysis.pose(&graph, &Set::default()).unwrap();
        let last = Trace::record(&*problem, solver, usize::MAX).unwrap().vectors().last().unwrap();
        let solution = problem.solve(Solver::Worklist).unwrap();
        prop_assert!(Point::all(&graph).all(|point| *last[point] == solution.at(point)));
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_generated_program_is_worth_solving(seed in any::<u64>(), blocks in 1..30_usize, variables in 1..7_usize) {
        let text = generate::program(seed, blocks, variables);
        let program = Program::read(&Source::new(&*text), Bodies::One).unwrap();
        let graph = &program.graph;
        prop_assert_eq!((graph.len(), &program.warnings), (blocks, &vec![]));
        let used = graph.terms.variables().len();
        prop_assert!(used == variables || used < variables && blocks < variables + 2, "{}", text);
        let problem = AnalysisKind::LiveVariables.pose(graph, &Set::default()).unwrap();
        let passes = problem.solve(Solver::RoundRobin(Direction::Backward)).unwrap().effort().steps;
        prop_assert!(blocks < 2 || passes > 2, "{}", text);
        prop_assert!(blocks < 3 || graph.blocks.iter().any(|block| block.outline.keyword == Some(Keyword::If)));
        let lints = program.lints(&Default::default()).unwrap();
        prop_assert!(blocks < 4 || lints.findings.iter().any(|finding| finding.code == Code::DeadAssignment), "{}", text);
    }
}
