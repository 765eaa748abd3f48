use serde_json::{Value, json};

use crate::support::*;

/// The facts at the entry of each label, with a `|` between labels.
fn entries(flags: &str, text: &str) -> String {
    let result = piped(format!("run - --format json {flags}").trim(), text).json();
    let facts = |block: &Value| {
        block["entry"]
            .as_array()
            .unwrap()
            .iter()
            .map(|fact| fact.as_str().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    };
    result["blocks"].as_array().unwrap().iter().map(facts).collect::<Vec<_>>().join("|")
}

fn diagnosed(text: &str) -> Vec<String> {
    codes(&piped("run - --format json", text).json())
        .into_iter()
        .filter(|&code| code != "input-variable")
        .map(String::from)
        .collect()
}

#[test]
fn every_command_takes_procedures() {
    golden(
        "procedures",
        &[
            "run samples/calls.while --context 1 --each-context --format plain",
            "run samples/recursion.while --analysis rd --by block",
            "trace samples/recursion.while --solver round-robin",
            "trace samples/calls.while --solver round-robin --context 0",
            "why samples/calls.while x 8 --exit",
            "why samples/calls.while x 12 --exit",
            "why samples/calls.while x 2 --format json",
            "cfg samples/recursion.while --format dot",
            "cfg samples/recursion.while --format mermaid",
            "registers samples/recursion.while --format json",
            "prune samples/calls.while",
            "worksheet samples/recursion.while --format markdown",
        ],
    );
}

#[test]
fn labels_and_inter_flow_are_the_textbook_s() {
    let result = piped(
        "run - --format json",
        "proc p(val a, res b) is if a > 0 then call p(a - 1, b) else b := 0 end; call p(n, m)",
    )
    .json();
    assert_eq!(
        (&result["init"], &result["inter_flow"]),
        (&json!(7), &json!([[3, 1, 6, 4], [7, 1, 6, 8]]))
    );
    let field = |name: &str| {
        result["blocks"]
            .as_array()
            .unwrap()
            .iter()
            .map(|block| block[name].as_str().unwrap_or("top"))
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(
        field("kind"),
        "procedure-entry conditional call after-call assignment procedure-exit call after-call"
    );
    assert_eq!(field("procedure"), "p p p p p p top top");
}

#[test]
fn every_spelling_of_a_procedure_gives_the_same_sets() {
    for text in [
        "proc p(val a, res r) is r := a + g end; call p(x, z); print z",
        "proc p(val a; res r) is r := a + g end; p(x; z); print z",
        "procedure p(a; r) begin r := a + g end; p(x; z); print z",
        "proc p(a : int) returns (r : int) begin r := a + g end; z := p(x); print z",
        "proc p(a, out r) { r := a + g } p(x, z); print z",
        "proc p(Whole a, res r) r := a + g endp; call p(x, z); print z",
    ] {
        assert_eq!(entries("", text), "a g|a g|r|g x||z", "{text}");
    }
}

#[test]
fn a_local_hides_a_global_which_passes_through() {
    let text = "var x; proc p() is var x; x := 1; print x end; x := 5; call p(); print x";
    assert_eq!(entries("", text), "||x|||x|x|x");
    assert_eq!(entries("--analysis cp", text), "||x=1|x=1||x=5|x=5|x=5");
}

#[test]
fn an_undeclared_name_in_a_function_is_local_and_that_is_said() {
    let text = "fun f(a) { t := a; return t } t := 1; print f(2), t";
    assert_eq!(diagnosed(text), ["assumed-scope"]);
    assert_eq!(piped("exec -", text).out, "2 1\nfinal state:\n  t = 1\n");
    assert_eq!(piped("exec - --undeclared global", text).out, "2 2\nfinal state:\n  t = 2\n");
}

#[test]
fn operands_are_computed_from_left_to_right_and_only_if_needed() {
    let bump = "var g; fun bump() { g := g + 1; return g } g := 1; ";
    assert!(piped("exec -", format!("{bump}print g * 10 + bump(), g")).out.starts_with("12 2\n"));
    assert!(
        piped("exec -", format!("{bump}print g > 5 and bump() > 0, g")).out.starts_with("0 1\n")
    );
}

#[test]
fn recursion_is_bounded_by_a_flag_and_not_by_the_stack() {
    let text = "fun sum(n) { if (n == 0) { return 0; } return n + sum(n - 1); } print sum(90000)";
    assert!(piped("exec -", text).out.starts_with("4050045000\n"));
    let stopped = piped("exec - --max-depth 1000", text);
    assert!(stopped.code == 1 && stopped.err.contains("--max-depth"), "{}", stopped.err);
}

#[test]
fn too_many_contexts_are_an_error_that_names_the_flag() {
    let chain: String =
        (1..40).map(|n| format!("proc p{n}() is call p{0}(); call p{0}() end;\n", n - 1)).collect();
    let text = format!("proc p0() is x := x + 1 end;\n{chain}call p39(); print x");
    assert_eq!(piped("run -", &text).code, 0);
    assert!(piped("why - x 2 --exit", &text).out.contains("is live"));
    for flags in ["--context 30", "--analysis cp --context exact"] {
        let run = piped(&format!("run - {flags}"), &text);
        assert!(
            run.code == 1 && run.err.contains("error[limit]") && run.err.contains("--context"),
            "{}",
            run.err
        );
    }
}

#[test]
fn a_parameter_that_is_meant_by_reference_gets_that_advice() {
    let run = piped("check -", "proc bump(a) is a := a + 1 end; call bump(x); print x");
    assert!(run.out.contains("declare it as `ref a`"), "{}", run.out);
    assert_eq!(diagnosed("proc bump(ref a) is a := a + 1 end; call bump(x); print x"), [""; 0]);
}

#[test]
fn a_table_whose_returns_go_to_any_call_is_recognised() {
    let answer = whilelv("run samples/calls.while --context 0 --format csv").out;
    let result = piped("grade samples/calls.while - --format json", answer).json();
    assert_eq!(result["answers"][0]["misunderstandings"], json!(["mismatched-returns"]));
}

#[test]
fn a_call_in_the_index_of_a_compound_assignment_is_made_once() {
    let text = "fun f(i) { print 7; return i } A[0] := 1; A[f(0)] += 5; print A[0]";
    assert_eq!(piped("exec -", text).out.lines().take(2).collect::<Vec<_>>(), ["7", "6"]);
}

#[test]
fn an_inner_procedure_shares_the_variables_of_the_outer_one() {
    let text = "proc outer(val a, res r) is proc inner(val b) is a := a + b end; call inner(1); r := a end; \
        call outer(1, z); print z";
    assert_eq!(entries("", text), "a|a b|a b|a|a|a|a|r|||z");
    assert!(piped("exec -", text).out.starts_with("2\n"));
}

#[test]
fn a_result_is_live_before_a_call_that_may_halt_two_calls_down() {
    let text = "proc p() is if c then halt end; proc q() is call p() end; \
        proc r(val z) is call q() end; z := 1; call r(0); z := 2";
    assert!(entries("--live-out z", text).ends_with("|c|c z||"));
}

#[test]
fn what_follows_a_call_that_never_returns_is_unreachable() {
    let text = "proc p() is halt end; call p(); print z";
    assert!(entries("", text).ends_with("||z|z"));
    assert_eq!(diagnosed(text), ["unreachable"]);
}

#[test]
fn strong_liveness_follows_a_result_back_to_its_argument() {
    let text =
        "proc p(val a, val b, res r) is r := a end; call p(x, y, z); call p(u, v, w); print z";
    assert!(entries("--analysis slv", text).ends_with("|x||z|z|z"));
}

#[test]
fn a_header_shows_the_mode_of_each_parameter() {
    let text = "proc p(val a, ref b, res c, res d) is c := a; d := b end; call p(1, x, y, z)";
    let blocks = &piped("run - --format json", text).json()["blocks"];
    assert_eq!(blocks[0]["text"], "proc p(val a, ref b, res c, d)");
}

#[test]
fn exact_contexts_are_refused_only_with_recursion() {
    let complaint = |body: &str| {
        let text = format!("proc p(val a) is {body} end; call p(1); call p(2)");
        piped("run - --analysis cp --context exact", text).err
    };
    assert_eq!(complaint("print a"), "");
    assert!(complaint("if a > 0 then call p(a - 1)").contains("too many calling contexts"));
}

#[test]
fn a_statement_goes_on_after_its_call() {
    let text = "fun f(a) { return a } x := f(1) + 1; print \"x=\", x; print 123456789012345";
    assert!(piped("exec -", text).out.starts_with("x=2\n123456789012345\n"));
    let table =
        piped("run -", "fun f(a) { return a } if c then skip else while read() + f(1) > 0 do skip")
            .out;
    let rows = Vec::from_iter(table.lines().skip(7).map(|row| row.trim_end_matches([' ', '∅'])));
    let expected = [
        "       else",
        "    6    call f(1)",
        "    7    back from f",
        "    8    while input() + f(…) > 0",
    ];
    assert_eq!(rows[..4], expected);
}

#[test]
fn a_definition_kills_only_those_of_its_own_variable() {
    let text = "proc p() is x := 1 end; proc q() is var x; x := 2; x := 3 end; call p(); call q()";
    let blocks = &piped("run - --analysis rd --format json", text).json()["blocks"];
    assert_eq!(blocks[1]["kill"], json!(["(x,?)", "(x,2)"]));
    assert_eq!(blocks[4]["kill"], json!(["(x,?)", "(x,5)", "(x,6)"]));
}

#[test]
fn a_dead_value_in_a_procedure_is_blamed_on_no_loop_and_no_parameter() {
    let twice = piped("check -", "proc p() is x := 1 end; call p(); call p()").out;
    assert!(twice.contains("the next time this runs") && !twice.contains("loop"), "{twice}");
    let local = piped("check -", "proc p() is var b; b := 1 end; call p()").out;
    assert!(local.contains("`b` is local") && !local.contains("parameter"), "{local}");
}
