//! Inputs that would overflow the stack or take quadratic time in a simpler design.

use crate::support::*;

/// The codes of the diagnostics, having checked that what people see of them is short.
fn outcome(text: &str) -> Vec<String> {
    let out = piped("check -", text).out;
    assert!(out.len() < 30_000, "{} bytes", out.len());
    let headings = out.lines().filter(|line| line.starts_with(['e', 'w', 'n']));
    let mut codes: Vec<String> =
        headings.filter_map(|line| Some(line.split(['[', ']']).nth(1)?.into())).collect();
    codes.dedup();
    codes
}

#[test]
fn a_long_sum_is_not_nesting() {
    let sum = format!("print a{}", " + a".repeat(100_000));
    assert_eq!(outcome(&sum), ["input-variable"]);
    assert_eq!(outcome(&format!("{sum} +")), ["syntax"]);
    assert_eq!(piped("cfg -", &sum).out, format!("1: {sum}\n"));
    assert_eq!(codes(&piped("run - --analysis ae --format json", &sum).json()), ["limit"]);
}

#[test]
fn statements_nest_up_to_the_limit() {
    for (open, close) in
        [("while true do ", ""), ("while true do (", ")"), ("if true then ", " fi"), ("{", "}")]
    {
        let nest = |depth: usize| format!("{}skip{}", open.repeat(depth), close.repeat(depth));
        assert_eq!(outcome(&nest(10_000)), [""; 0], "{open}");
        assert_eq!(outcome(&nest(10_001)), ["limit"], "{open}");
    }
}

#[test]
fn parentheses_nest_up_to_the_limit() {
    let nest =
        |depth: usize| format!("while true do (print {}1{})", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(outcome(&nest(10_000)), [""; 0]);
    assert_eq!(outcome(&nest(10_001)), ["limit"]);
    assert_eq!(outcome(&format!("print {}1", "not ".repeat(100_000))), [""; 0]);
}

#[test]
fn an_else_if_chain_is_not_nesting() {
    assert_eq!(
        outcome(&format!("while true do {}skip", "if x then skip else ".repeat(20_000))),
        ["input-variable"]
    );
}

#[test]
fn junk_after_deep_nesting_is_one_error() {
    assert_eq!(
        outcome(&format!("{}{}", "while true do { ".repeat(9_000), ") := od ".repeat(20_000))),
        ["syntax"]
    );
}

#[test]
fn errors_are_reported_up_to_fifty() {
    for line in ["x := ;\n", "break;\n", "x = y = 0;\n"] {
        assert_eq!(codes(&piped("run - --format json", line.repeat(60)).json()), ["syntax"; 50]);
    }
}

#[test]
fn long_comments_are_skipped() {
    assert_eq!(
        outcome(&format!("{}/*{}*/ skip", "// x\n".repeat(100_000), " *".repeat(100_000))),
        [""; 0]
    );
}

#[test]
fn dead_stores_on_one_line_are_shown_in_part() {
    assert_eq!(outcome(&"é := 1; ".repeat(50_000)), ["dead-assignment"]);
}

#[test]
fn every_distant_overwrite_is_found() {
    let phase: String = (0..5_000).map(|n| format!("t{n} := 0; if true then skip;\n")).collect();
    let result = piped("run - --format json", format!("while true do ({phase}{phase}halt)")).json();
    let related = result["diagnostics"]
        .as_array()
        .unwrap()
        .iter()
        .take(5_000)
        .map(|found| &found["related"][0]["span"]["line"]);
    assert!(related.zip(5_001..).all(|(line, expected)| *line == expected));
}
