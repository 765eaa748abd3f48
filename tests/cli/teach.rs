use serde_json::json;

use crate::support::*;

#[test]
fn traces() {
    golden(
        "trace/solvers",
        &[
            "trace samples/slow-fixpoint.while",
            "trace samples/countdown.while --solver round-robin",
            "trace samples/countdown.while --order forward",
            "trace samples/countdown.while --solver worklist --live-out x",
        ],
    );
    golden(
        "trace/analyses",
        &[
            "trace samples/faint.while --solver worklist --analysis slv",
            "trace samples/loop-first.while --solver round-robin --analysis rd",
            "trace samples/expressions.while --solver round-robin --analysis ae",
            "trace samples/constants.while --solver round-robin --analysis cp",
            "trace samples/flow-graph.while --solver worklist",
        ],
    );
    let lines = ["csv", "markdown", "latex", "json"]
        .map(|format| format!("trace samples/self-update.while --format {format}"));
    golden("trace/formats", &lines.each_ref().map(String::as_str));
}

#[test]
fn kleene_takes_nine_vectors_and_y_arrives_in_the_eighth() {
    let trace = whilelv("trace samples/slow-fixpoint.while --format json").json();
    let first_entries: Vec<_> =
        trace["steps"].as_array().unwrap().iter().map(|step| step["entry"]["1"].clone()).collect();
    assert_eq!(first_entries, [vec![json!([]); 7], vec![json!(["y"]); 2]].concat());
}

#[test]
fn a_wide_trace_fits_the_screen_and_a_huge_one_is_refused() {
    let trace = |blocks: usize| {
        piped(
            "trace - --analysis rd",
            whilelv(&format!("generate --blocks {blocks} --variables 12")).out,
        )
    };
    assert_eq!(trace(20).out.lines().map(|line| line.chars().count()).max(), Some(80));
    assert!(trace(200).err.contains("too large to read: 200 blocks take"), "{}", trace(200).err);
    assert!(trace(600).err.contains("the program has 600 blocks"));
}

#[test]
fn reasons() {
    golden(
        "why",
        &[
            "why samples/slow-fixpoint.while y 1",
            "why samples/loop-last.while step 3 --exit",
            "why samples/countdown.while x 4 --exit --live-out x",
            "why samples/dead-store.while total 1 --exit",
            "why samples/branches.while b 3",
            "why samples/countdown.while x 2 --format json",
            "why samples/countdown-on-y.while x 2 --format json",
            "why samples/countdown.while x 9",
            "why samples/countdown.while X 1",
        ],
    );
}
