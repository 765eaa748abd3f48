//! Inputs that would overflow the stack or take quadratic time in a simpler design.

use crate::support::*;

/// The codes of the diagnostics, having checked that what people see of them is short.
fn outcome(text: &str) -> Vec<String> {
    let Run { code, out, err } = piped("check -", text);
    let has_faults =
        out.lines().any(|line| line.starts_with("error[") || line.starts_with("warning["));
    assert_eq!((code, err.as_str()), (i32::from(has_faults), ""));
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

#[test]
fn a_check_past_its_budget_is_left_out_with_a_note() {
    let copies: String = (0..3_500).map(|n| format!("x{n} := x{};\n", n + 1)).collect();
    let run = piped("run - --format csv", format!("while c do ({copies}); print x0"));
    assert_eq!((run.code, run.out.lines().count()), (0, 3_503));
    assert!(run.err.contains("note[skipped-check]: <stdin>: faint assignments are not looked for"));
    assert!(run.err.contains("note[input-variable]"));
}

#[test]
fn many_definitions_of_one_variable_are_within_the_limits() {
    let text = "x := x + 1;".repeat(30_000);
    let run = piped("run - --analysis rd --format plain", &text);
    assert_eq!(run.out.lines().last(), Some(r#"RDIn30000=["(x,29999)"] RDOut30000=["(x,30000)"]"#));
    // JSON lists each block's kill set, and here that is every definition.
    assert_eq!(codes(&piped("run - --analysis rd --format json", &text).json()), ["limit"]);
}

#[cfg(target_os = "linux")]
fn check_within(mebibytes: usize, text: String) -> Run {
    check_within_kibibytes(mebibytes << 10, text)
}

#[cfg(target_os = "linux")]
fn check_within_kibibytes(cap: usize, text: String) -> Run {
    let mut capped = std::process::Command::new("sh");
    let script = format!("ulimit -v {cap}; exec \"$0\" check -");
    capped.args(["-c", &script, env!("CARGO_BIN_EXE_whilelv")]);
    let piped = std::process::Stdio::piped;
    capped.stdin(piped()).stdout(piped()).stderr(piped());
    finish(capped, text)
}

#[test]
#[cfg(target_os = "linux")]
fn room_for_statements_does_not_crowd_out_a_long_sum() {
    let run = check_within(240, format!("print {}a", "a + ".repeat(1_500_000)));
    assert_eq!(run.code, 0, "{}{}", run.out, run.err);
}

#[test]
#[cfg(target_os = "linux")]
fn a_long_chain_of_signs_asks_for_the_parser_s_memory() {
    let run = check_within(260, format!("print {}a", "- ".repeat(2_500_000)));
    let said = run.out + &run.err;
    assert_eq!(run.code, 1, "{said}");
    assert!(said.contains("error[limit]") && said.contains("MiB more memory"), "{said}");
}

#[test]
#[cfg(target_os = "linux")]
fn too_little_memory_is_an_error_and_no_abort() {
    for (text, mebibytes) in [("x++;", 100), ("x++;", 250), ("skip\n", 150), ("\n\n\n\n", 60)] {
        let run = check_within(mebibytes, text.repeat(1_200_000));
        assert!(
            run.code == 1 && run.out.starts_with("error[limit]"),
            "{text}: {}{}",
            run.out,
            run.err
        );
    }
}

/// Closes in on the cap under which the lexer's first request is only just granted.
#[test]
#[cfg(target_os = "linux")]
fn the_heap_does_not_crowd_out_the_stack() {
    let error_within = |cap: usize| {
        let run = check_within_kibibytes(cap, "x++;".repeat(1_200_000));
        assert!(run.code == 1 && run.out.starts_with("error[limit]"), "{cap} KiB: {}", run.err);
        run.out
    };
    let (mut too_low, mut enough) = (93 << 10, 110 << 10);
    let refusal = error_within(too_low);
    while enough - too_low > 32 {
        let cap = (too_low + enough) / 2;
        if error_within(cap) == refusal { too_low = cap } else { enough = cap }
    }
}

#[test]
fn the_step_limit_bounds_printing() {
    let store = "x := 2; for i := 1 to 15 do x := x * x; for i := 1 to 30000 do A[i] := x";
    for (end, complaint) in
        [("", "[limit]"), ("; print A", "[limit]"), ("; assert A[1] = 0", "assertion failed")]
    {
        let run = piped("exec -", format!("{store}{end}"));
        assert!(run.code == 1 && run.out.is_empty() && run.err.contains(complaint), "{}", run.err);
    }
}

#[test]
fn long_runs_of_one_phrase_end() {
    for phrase in ["where a; ", "1: "] {
        assert_eq!(piped("check -", phrase.repeat(60_000)).code, 1);
    }
    for phrase in ["in(1)=", "a,\n"] {
        assert_eq!(piped("grade samples/exercise.while -", phrase.repeat(40_000)).code, 1);
    }
}
