//! Each request of the page, and what it gets back.

use serde_json::{Value, json};

use super::{answer, decode};
use crate::exercise::answer::comma_separated;

const COUNTDOWN: &str = "x := 1; while y > 0 do x := x - 1; x := 2";

fn ask(mut request: Value, text: &str, settings: Value) -> Value {
    request["text"] = text.into();
    request["settings"] = settings;
    serde_json::from_str(&answer(&request.to_string())).unwrap()
}

fn result(request: Value) -> Value {
    ask(request, COUNTDOWN, json!({}))["result"].take()
}

#[test]
fn the_sets_come_with_their_diagnostics() {
    let sets = result(json!({"job": "sets"}));
    assert_eq!(sets["table"]["rows"][0]["sets"], json!(["{y}", "{x, y}"]));
    assert_eq!(sets["diagnostics"][1]["code"], "dead-assignment");
    assert_eq!(sets["diagnostics"][1]["range"], json!([35, 41]));
}

#[test]
fn a_program_with_errors_has_no_table() {
    let sets = &ask(json!({"job": "sets"}), "x :=", json!({}))["result"];
    assert_eq!((&sets["table"], &sets["diagnostics"][0]["code"]), (&Value::Null, &json!("syntax")));
}

#[test]
fn settings_are_those_of_the_command_line() {
    let settings = json!({"analysis": "rd", "by": "block"});
    let table = &ask(json!({"job": "sets"}), COUNTDOWN, settings)["result"]["table"];
    assert_eq!((&table["title"], &table["noun"]), (&json!("Reaching definitions"), &json!("name")));
    let refusal = ask(json!({"job": "sets"}), COUNTDOWN, json!({"by": "line"}));
    assert_eq!(refusal["error"], "for `--by`, write `statement` or `block`");
}

#[test]
fn a_cell_has_a_reason_for_each_variable() {
    let reasons = &result(json!({"job": "why", "cell": 0, "most": 30}))["reasons"];
    assert_eq!(reasons[0]["verdict"], "`y` is live");
    assert_eq!(reasons[1]["reason"], "label 1 overwrites it before any read");
}

/// Recursion, results, parameters, and a global that one caller needs and another overwrites.
const CALLS: [&str; 3] = [
    include_str!("../../../samples/calls.while"),
    include_str!("../../../samples/recursion.while"),
    "var g, h; fun add(a) { h := g + 1; return a + g } proc twice() is h := add(h) end;
     g := 1; call twice(); print h; g := 2; call twice(); g := add(3); h := g + 1; print g",
];

#[test]
fn each_reason_agrees_with_the_set_of_its_own_context() {
    let mut paths_back_to_a_call = 0;
    for text in CALLS {
        for analysis in ["lv", "slv", "rd", "ae", "vb", "cp", "dom", "copies"] {
            let settings = json!({"analysis": analysis, "eachContext": true});
            let sets = ask(json!({"job": "sets"}), text, settings.clone());
            for cell in 0..2 * sets["result"]["table"]["rows"].as_array().unwrap().len() {
                let request = json!({"job": "why", "cell": cell, "most": 99});
                let why = &ask(request, text, settings.clone())["result"];
                let set = why["set"].as_str().unwrap();
                let facts = comma_separated(set.trim_matches(['{', '}', '∅', '⊥']));
                let reasons = why["reasons"].as_array().unwrap();
                let held = reasons.iter().filter(|reason| reason["holds"] == true).count();
                assert_eq!(held, facts.iter().filter(|fact| !fact.is_empty()).count(), "{why}");
                for reason in reasons {
                    let words = reason["reason"].as_str().unwrap();
                    assert!(!words.contains("does not match its call"), "{why} in {text}");
                    if why["context"].is_string() && words.contains("(back from") {
                        paths_back_to_a_call += 1;
                    }
                }
            }
        }
    }
    assert!(paths_back_to_a_call > 20);
}

#[test]
fn a_variable_is_dead_during_one_call_and_live_during_another() {
    let reason = |cell: usize| {
        let request = json!({"job": "why", "cell": cell, "most": 1});
        ask(request, CALLS[0], json!({"eachContext": true}))["result"]["reasons"][0]["reason"]
            .take()
    };
    assert_eq!(reason(18), "label 11 reads it, by the path 7 → 10 (back from keep) → 11");
    assert_eq!(reason(20), "label 15 overwrites it before any read");
}

#[test]
fn an_expression_that_no_set_has_still_has_a_reason() {
    let request = json!({"job": "why", "cell": 1, "most": 30});
    let why = &ask(request, "x := x - 1", json!({"analysis": "ae"}))["result"];
    assert_eq!(why["reasons"][0]["verdict"], "`x - 1` is not available");
    assert_eq!(why["left"], 0);
}

#[test]
fn an_unknown_name_is_blamed_on_its_setting() {
    let error = |settings| ask(json!({"job": "graph"}), "s := t", settings)["error"].take();
    assert_eq!(error(json!({"liveOut": "{s, t}"})), Value::Null);
    assert_eq!(
        error(json!({"liveOut": "s", "inputs": "n"})),
        "`--inputs`: the program has no variable `n`; it has `s` and `t`"
    );
}

#[test]
fn an_analysis_as_text_is_run_checked_and_tested() {
    let live = include_str!("../../../samples/analyses/live.dfa");
    let with = |request: Value| ask(request, COUNTDOWN, json!({"analysis": "mine.dfa"}));
    let sets = with(json!({"job": "sets", "dfa": live}));
    assert_eq!(sets["result"]["table"]["rows"][0]["sets"], json!(["{y}", "{x, y}"]));
    let errors = with(json!({"job": "design", "dfa": live.replace("union", "onion")}));
    assert_eq!(errors["result"][0]["line"], 5);
    let forgetful = live.replace("test e    => S + vars(e)", "");
    let test = with(json!({"job": "test", "reference": "lv", "dfa": forgetful}));
    assert!(test["result"]["counterexample"].is_string());
}

#[test]
fn a_commands_tables_arrive_as_cells() {
    let pieces = &result(json!({"job": "structure", "subject": "chains"}))["pieces"];
    assert_eq!(pieces[1]["rows"][0], json!(["label", "block", "reads", "definitions"]));
    assert_eq!(pieces[1]["rows"][2], json!(["3", "`x := x - 1`", "`x`", "{(x,1), (x,3)}"]));
}

#[test]
fn typed_cells_are_marked() {
    let answers = json!({"sets": {"in(1)": "{y}", "out(1)": "{}", "in(2)": "{y; ?!"}});
    let marks = result(json!({"job": "grade", "answers": answers, "hints": false}));
    let mark = |key: &str| marks["cells"]["sets"][key]["mark"].as_str().unwrap();
    assert_eq!(
        ["in(1)", "out(1)", "in(2)", "out(2)"].map(mark),
        ["right", "wrong", "unread", "blank"]
    );
    assert_eq!(marks["verdict"], "1 of 8 answers right, 1 not understood, 5 blank. Mark: 1 of 8.");
}

#[test]
fn a_hint_goes_to_a_cell_that_can_be_worked_out() {
    let next = |sets: Value| result(json!({"job": "hint", "answers": {"sets": sets}}));
    assert_eq!(next(json!({}))["key"], "out(4)");
    assert_eq!(next(json!({"out(4)": "{}"}))["key"], "in(4)");
    let in_loop = next(json!({"out(4)": "{}", "in(4)": "{}"}));
    assert!(in_loop["feedback"]["details"].to_string().contains("take the empty set for now"));

    let request =
        json!({"job": "hint", "answers": {"iterations": {"LVin(2)/0": "{y}", "LVin(3)/0": "{}"}}});
    let in_steps = ask(request, COUNTDOWN, json!({"ask": "iterations", "solver": "kleene"}));
    assert_eq!(in_steps["result"]["key"], "LVin(3)/0");
}

#[test]
fn a_question_of_the_course_is_known_by_its_file() {
    let course = "[[question]]\nprogram = 'week1/q.while'\nanalysis = 'rd'\nask = 'genkill'";
    let request = |job: &str, file: &str| json!({"job": job, "course": course, "question": file});
    assert_eq!(result(request("course", "q.while"))["analysis"], "rd");
    assert_eq!(result(request("worksheet", "q.while"))["parts"][0]["name"], "genkill");
    assert_eq!(result(request("worksheet", "other.while"))["parts"][0]["name"], "sets");
}

#[test]
fn files_are_made_and_read() {
    assert!(result(json!({"job": "export", "format": "svg"})).as_str().unwrap().contains("<svg"));
    assert!(result(json!({"job": "report"})).as_str().unwrap().contains("Live variables"));
    let exercise = result(json!({"job": "generate", "seed": "1", "level": "easy"}));
    assert!(exercise.as_str().unwrap().contains("while"));
    assert_eq!(decode(b"a\xF1o := 1".to_vec()).unwrap(), "año := 1");
}

#[test]
fn the_menu_of_analyses_says_which_settings_apply() {
    let analyses = result(json!({"job": "analyses"}));
    let last = json!({"flag": "interval", "title": "Intervals", "sets": false, "expressions": false, "refines": true, "signs": false, "widens": true});
    assert_eq!((analyses.as_array().unwrap().len(), &analyses[7]), (10, &last));
}
