use serde_json::{Value, json};

use crate::support::*;

/// What holds after the last block.
fn finally(flags: &str, text: &str) -> String {
    let result = piped(&format!("run - --format json --analysis {flags}"), text).json();
    let last = result["blocks"].as_array().unwrap().last().unwrap();
    let facts = last["exit"].as_array().unwrap().iter().chain(last["bottom"].as_array().unwrap());
    facts.map(|fact| fact.as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

#[test]
fn tables_and_traces() {
    golden(
        "values",
        &[
            "trace samples/count-up.while --analysis interval",
            "trace samples/count-up.while --analysis interval --thresholds constants --format csv",
            "run samples/count-up.while --analysis interval --narrow 0",
            "run samples/count-up.while --analysis sign --format json",
            "run samples/guards.while --analysis sign --refine",
            "run samples/jumps.while --analysis interval --by block",
            "worksheet samples/count-up.while --analysis interval --format markdown",
            "run samples/count-up.while --narrow 2",
        ],
    );
}

#[test]
fn the_flags_choose_the_precision() {
    let count = "i := 0; while i < 10 do i := i + 2; skip";
    for (flags, expected) in [
        ("interval", "i=[10,11]"),
        ("interval --narrow 0", "i=[10,+inf]"),
        ("interval --narrow 0 --thresholds 50,20", "i=[10,20]"),
        ("interval --no-refine", "i=[0,+inf]"),
        ("sign", "i={0,+}"),
        ("sign --refine", "i={+}"),
        ("sign --signs flat", ""),
    ] {
        assert_eq!(finally(flags, count), expected, "{flags}");
    }
}

#[test]
fn bounds_come_from_rand_assume_and_declarations() {
    let text = "var d : [2, 5]; r := rand(-1, 3); read a; assume a > 0 and a <= d; skip";
    assert_eq!(finally("interval", text), "a=[1,5] d=[2,5] r=[-1,3]");
}

#[test]
fn a_test_is_taken_apart_to_narrow_its_variables() {
    for (test, expected) in [
        ("not (x < 4)", "x=[4,9]"),
        ("not (x < 2 or x > 6)", "x=[2,6]"),
        ("not (x > 2 and x < 20)", "x=[0,2]"),
        ("not not (x > 7)", "x=[8,9]"),
        ("x < 2 or x = 4", "x=[0,4]"),
        ("x != 0", "x=[1,9]"),
        ("4 >= x", "x=[0,4]"),
        ("x < rand(3, 5)", "x=[0,4]"),
        ("x = rand(3, 5)", "x=[3,5]"),
    ] {
        assert_eq!(
            finally("interval", &format!("x := rand(0, 9); assume {test}")),
            expected,
            "{test}"
        );
    }
    assert_eq!(finally("interval", "a := not 0; b := not 7"), "a=[1,1] b=[0,0]");
}

#[test]
fn what_no_run_reaches_is_bottom() {
    assert_eq!(finally("interval", "x := 1; while x > 0 do x := x + 1; skip"), "entry exit");
    assert_eq!(finally("sign", "x := 0; y := 1 / x"), "exit");
}

#[test]
fn every_format_of_a_trace_marks_widening_that_changes_nothing() {
    let trace = |format: &str| {
        let flags = format!("trace - --analysis interval --narrow 0 --format {format}");
        piped(&flags, "i := 1; while i < 9 do i := i + 1")
    };
    let result = trace("json").json();
    let field = |name: &str| -> Value {
        result["steps"].as_array().unwrap().iter().map(|step| step[name].clone()).collect()
    };
    assert_eq!(field("widening_applied"), json!([[], [], [2], [2]]));
    assert_eq!(field("widened"), json!([[], [], [2], []]));
    assert_eq!(trace("markdown").out.matches("∇ {").count(), 2);
    assert_eq!(trace("beamer").out.matches("\\nabla").count(), 2);
}

#[test]
fn recursion_is_widened_too() {
    let text = "fun up(n) { if (n >= 100) { return n; } return up(n + 1); } x := up(0)";
    for context in ["0", "1", "3"] {
        let found = finally(&format!("interval --context {context}"), text);
        assert!(["x=[100,100]", "x=[100,+inf]"].contains(&found.as_str()), "{found}");
    }
}

#[test]
fn only_run_with_signs_or_intervals_gives_verdicts() {
    let text = "read n; x := 3; assert x > 0; assert n > 0; if x < 0 then print 0; assert x = 0; print n / (x - 3)";
    let verdicts = [
        "assertion-proved",
        "assertion-may-fail",
        "untaken-branch",
        "assertion-fails",
        "division-by-zero",
    ];
    assert_eq!(codes(&piped("run - --analysis interval --format json", text).json()), verdicts);
    assert_eq!(codes(&piped("run - --analysis cp --format json", text).json()), [""; 0]);
    assert_eq!(piped("check -", text).code, 0);
}

#[test]
fn a_coarser_answer_is_told_apart_from_an_unsound_one() {
    let sound = |cell: &str| -> Value {
        let answer = format!("INTin(2) = {{i={cell}}}");
        let result =
            piped("grade samples/count-up.while - --analysis interval --format json", answer)
                .json();
        result["answers"][0]["cells"]
            .as_array()
            .unwrap()
            .iter()
            .find(|cell| cell["label"] == 2 && cell["side"] == "entry")
            .map_or(json!("right"), |cell| cell["sound"].clone())
    };
    assert_eq!(
        ["[1, 10000]", "[1,∞)", "[2,10000]"].map(sound),
        [json!("right"), json!(true), json!(false)]
    );
}

#[test]
fn a_table_without_narrowing_is_recognised() {
    let answer =
        whilelv("run samples/count-up.while --analysis interval --narrow 0 --format csv").out;
    let result =
        piped("grade samples/count-up.while - --analysis interval --format json", answer).json();
    assert_eq!(result["answers"][0]["misunderstandings"], json!(["no-narrowing"]));
}

#[test]
fn a_trace_says_when_its_solver_ends_elsewhere() {
    let text = "if c then x := 0 else (skip; skip; x := 1); while d do skip";
    let same = |solver: &str| {
        piped(&format!("trace - --analysis interval --format json --solver {solver}"), text).json()
            ["same_as_run"]
            .clone()
    };
    assert_eq!([same("round-robin"), same("kleene")], [true, false]);
}

#[test]
fn negative_and_long_constants_are_thresholds_too() {
    let count_down =
        |bound: &str| format!("x := 0; while ? do (if x > {bound} then x := x - 1); skip");
    for bound in ["-7", "-100000000000000000000"] {
        let found = finally("interval --thresholds constants", &count_down(bound));
        assert_eq!(found, format!("x=[{bound},0]"));
    }
}

#[test]
fn without_refinement_an_assumption_says_nothing() {
    assert_eq!(finally("interval --no-refine", "read x; assume x > 0"), "");
}
