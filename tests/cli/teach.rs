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

#[test]
fn a_path_that_needs_a_constant_test_to_fail_says_so() {
    let (text, caveat) =
        ("while true do (v := 1; break); print v", "needs `true` at label 1 to be false");
    for line in ["check -", "check - --inputs=", "why - v 1", "report - -o -"] {
        assert!(piped(line, text).out.contains(caveat), "{line}");
    }
    assert_eq!(piped("why - v 1 --format json", text).json()["constant_tests"], json!([1]));
    assert!(
        piped("check - --live-out v", "if 1 > 2 then skip else v := 1")
            .out
            .contains("`1 > 2` at label 1 to be true")
    );
    // Here a run really does read the first value.
    assert!(
        !piped("check -", "while true do (print v; v := 1; break); print v").out.contains("never")
    );
}

#[test]
fn an_expression_that_a_run_may_skip_says_so() {
    let (text, caveat) =
        ("if z != 0 and 8 / z > 1 then skip", "`8 / z` counts as computed at label 1");
    let folder = Folder::with(&[("p", text.as_bytes()), ("answer", b"VBIn1=[]")]);
    assert!(
        folder.whilelv("run p --analysis vb --format plain").out.starts_with("VBIn1=[\"8 / z\"]")
    );
    for line in ["trace p", "grade p answer", "report p -o -"] {
        assert!(folder.whilelv(&format!("{line} --analysis vb")).out.contains(caveat), "{line}");
    }
    assert!(
        !piped("trace - --analysis vb", "if 8 / z > 1 and 8 / z < 5 then skip")
            .out
            .contains("counts as")
    );
}

#[test]
fn why_has_a_witness_for_every_analysis() {
    golden(
        "witnesses",
        &[
            "why samples/countdown.while x 3 --analysis rd",
            "why samples/countdown.while x,1 3 --exit --analysis rd",
            "why samples/countdown.while (x,2) 4 --analysis rd --format json",
            "why samples/countdown.while x,9 4 --analysis rd",
            "why samples/recursion.while a 2 --analysis rd --format json",
            "why samples/countdown.while x-1 2 --analysis ae",
            "why samples/countdown.while x-1 3 --analysis vb",
            "why samples/countdown.while x-1 2 --analysis vb",
            "why samples/countdown.while x+y 2 --analysis vb",
            "why samples/countdown.while x 2 --analysis slv",
            "why samples/factorial.while n 2 --analysis slv",
            "why samples/countdown.while x 2 --analysis cp",
            "why samples/count-up.while i 3 --analysis interval",
            "why samples/count-up.while i 2 --analysis interval --narrow 0",
            "why samples/calls.while x 12 --exit --context 0",
        ],
    );
}
