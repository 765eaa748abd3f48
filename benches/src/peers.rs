//! The same work done by other tools.

use ascent::ascent;
use whilelv::stages::{Graph, Live};

use crate::timing::{Workbench, best_of};

ascent! {
    struct Liveness;
    relation edge(u32, u32);
    relation reads(u32, u32);
    relation overwrites(u32, u32);
    relation live_in(u32, u32);
    relation live_out(u32, u32);

    live_in(block, x) <-- reads(block, x);
    live_in(block, x) <-- live_out(block, x), !overwrites(block, x);
    live_out(block, x) <-- edge(block, next), live_in(next, x);
}

/// The milliseconds that Ascent takes to solve, not counting its input. Its sets must be ours.
pub fn ascent(graph: &Graph, ours: &Live) -> f64 {
    let solve = |_| {
        let mut program = Liveness::default();
        for (block, id) in graph.blocks().zip(0..) {
            program.edge.extend(block.successors.iter().map(|&next| (id, next)));
            program.reads.extend(block.reads.iter().map(|&x| (id, x)));
            program.overwrites.extend(block.overwrites.map(|x| (id, x)));
        }
        let program = std::cell::RefCell::new(program);
        let (milliseconds, ()) = best_of(1, || program.borrow_mut().run());
        let Liveness { live_in, live_out, .. } = program.into_inner();
        let sides = [(false, live_in), (true, live_out)];
        let mut facts: Vec<_> = sides
            .iter()
            .flat_map(|(is_exit, pairs)| pairs.iter().map(|&(block, x)| (block, *is_exit, x)))
            .collect();
        facts.sort_unstable();
        assert!(facts == graph.facts(ours), "Ascent's sets differ from whilelv's");
        milliseconds
    };
    (0..3).map(solve).fold(f64::INFINITY, f64::min)
}

/// clang's dead-store checker on the C form of a generated program, if clang is installed.
pub fn clang(bench: &Workbench, generated: &str) -> Option<Vec<String>> {
    let path = bench.file("usual.c", &as_c(generated));
    let command = [
        "clang",
        "-cc1",
        "-analyze",
        "-analyzer-checker=deadcode.DeadStores",
        "-fno-caret-diagnostics",
        &path,
    ];
    assert_eq!(bench.process(1, &command)?.status, 0, "clang refused the C form");
    Some(command.map(String::from).into())
}

/// `generate` writes one statement or bracket a line, so the lines can be rewritten one by one.
fn as_c(generated: &str) -> String {
    let line = |line: &str| match line.trim().trim_end_matches(';').split_once(' ') {
        Some(("print", shown)) => format!("return {};", shown.replace(',', " +")),
        Some((keyword @ ("if" | "while"), rest)) => {
            let test = rest.trim_end_matches(" then (").trim_end_matches(" do (");
            format!("{keyword} ({}) {{", test.replace(" = ", " == "))
        }
        Some((")", _)) => "} else {".into(),
        Some((target, rest)) => format!("{target} {};", &rest[1..]),
        None => "}".into(),
    };
    let assigned = generated.lines().filter_map(|line| Some(line.trim().split_once(" := ")?.0));
    let parameters: std::collections::BTreeSet<String> =
        assigned.map(|name| format!("int {name}")).collect();
    let body: Vec<String> = generated.lines().map(line).collect();
    format!("int f({}) {{\n{}\n}}\n", Vec::from_iter(parameters).join(", "), body.join("\n"))
}
