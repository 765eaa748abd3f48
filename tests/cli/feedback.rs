//! The reasons that a student is given, and the rules of the mark at their limits.

use serde_json::{Value, json};

use crate::support::*;

const BRANCH: &str = "x := a + b; if c > 0 then a := 1 else skip; y := a * b";
const CHAIN: &str = "a := 1; b := a; c := b; d := c; print d";

fn grade(program: &str, flags: &str, answer: &str) -> Run {
    let folder = Folder::with(&[("p", program.as_bytes()), ("answer", answer.as_bytes())]);
    folder.whilelv(&format!("grade p answer --analysis {flags}"))
}

fn marked(program: &str, analysis: &str, answer: &str) -> Value {
    grade(program, &format!("{analysis} --format json"), answer).json()["answers"][0].clone()
}

/// Rows of `label;entry;exit`, with `|` between them.
fn table(rows: &str) -> String {
    format!("n;in;out\n{}", rows.replace('|', "\n"))
}

#[test]
fn a_wrong_fact_is_explained_by_the_right_sets_beside_it() {
    for (program, analysis, answer, reason) in [
        (BRANCH, "ae", "AEin(1) = {a+b}", "does not hold: it is not true at the start of"),
        (BRANCH, "ae", "AEout(1) = {}", "holds: the block generates it"),
        (BRANCH, "ae", "AEin(2) = {}", "holds: it is in AEout(1)\n"),
        (BRANCH, "ae", "AEout(2) = {}", "holds: it is in AEin(2), and still holds across"),
        (BRANCH, "ae", "AEout(3) = {a+b}", "does not hold: the block kills it"),
        (BRANCH, "ae", "AEin(5) = {a+b}", "does not hold: it is not in AEout(3)\n"),
        (BRANCH, "ae", "AEout(1) = {a+b, a*b}", "does not hold: it does not reach the block"),
        (BRANCH, "vb", "VBout(5) = {a*b}", "does not hold: it is not true at the end of"),
        ("x := 1", "rd", "RDin(1) = {}", "holds: it is true at the start of"),
        ("x := y", "slv", "SLVin(1) = {y}", "the block reads it only for `x`, which is not needed"),
        ("halt; x := a + b", "ae", "AEin(2) = {}", "holds: no path comes here, so none"),
        ("halt; x := 1", "rd", "RDin(2) = {(x,2)}", "does not hold: no path comes here"),
        ("x := 1; skip", "cp", "CPin(2) = ⊥", "`⊥` is for a point that no path reaches"),
        ("proc p(val a) is print a end; call p(1)", "lv", "LVin(4) = {a}", "not in scope here"),
    ] {
        let said = grade(program, analysis, answer).out;
        assert!(said.contains(reason), "{answer}: {said}");
    }
}

#[test]
fn a_wrong_rule_is_named_in_the_words_of_its_analysis() {
    let count = "i := 0; while i < 10 do i := i + 1; skip";
    let unrefined = piped("run - --analysis interval --no-refine --format csv", count).out;
    for (program, analysis, answer, name, words) in [
        (
            BRANCH,
            "ae",
            table("1;-;a+b|2;a+b;a+b|3;a+b;-|4;a+b;a+b|5;a+b;a+b, a*b"),
            "wrong-join",
            "seem to be united",
        ),
        (
            "a := 1; if c then b := a else b := d; print b",
            "lv",
            table("1;c;c|2;c;-|3;a;b|4;d;b|5;b;-"),
            "wrong-join",
            "seem to be intersected",
        ),
        (
            "x := a + b; while c > 0 do skip; skip",
            "ae",
            table("1;-;a+b|2;-;-|3;-;-|4;-;-"),
            "not-the-least-fixpoint",
            "start from the set of all expressions",
        ),
        (
            "x := 1; skip",
            "rd",
            table("1;-;(x,1)|2;(x,1);(x,1)"),
            "forgotten-extremal-value",
            "the start of the program has a set of its own",
        ),
        (count, "interval", unrefined, "tests-narrow-nothing", "taken to narrow nothing"),
    ] {
        assert_eq!(marked(program, analysis, &answer)["misunderstandings"], json!([name]));
        assert!(grade(program, analysis, &answer).out.contains(words), "{name}");
    }
}

#[test]
fn a_few_cells_name_a_misunderstanding_only_if_no_other_fits() {
    let named = |answer: &str| marked(BRANCH, "ae", answer)["misunderstandings"].clone();
    assert_eq!(named("AEin(1) = {a+b}"), json!([]));
    assert_eq!(named("AEin(2) = {}"), json!([]), "no wrong direction");
    for (answer, cause) in [("LVin(5) = {}", "no swap"), ("LVout(3) = {}", "no early stop")] {
        assert_eq!(marked(CHAIN, "lv", answer)["misunderstandings"], json!([]), "{cause}");
    }
    let branch = "if c then x := 1 else y := 2; skip";
    assert_eq!(
        marked(branch, "rd", "RDin(4) = {(c,?)}")["misunderstandings"],
        json!(["wrong-join"])
    );
    let entries = "n;in\n1;-\n2;a+b\n3;a+b\n4;a+b\n5;a+b";
    assert_eq!(named(entries), json!(["wrong-join", "no-kill"]));
}

#[test]
fn a_misunderstanding_costs_a_tenth_if_more_than_half_is_answered() {
    let mark = |program: &str, answer: String| marked(program, "lv", &answer)["mark"].clone();
    assert_eq!(mark(CHAIN, table("1;a;-|2;b;a|3;c;b|4;d;c|5;-;d")), 9);
    assert_eq!(mark(CHAIN, table("1;a;-|2;b;a|3;c;b")), 5);
    assert_eq!(mark(CHAIN, "n;in\n1;a\n2;b\n3;c\n4;d\n5;-".into()), 0);
    let longer = ["a := d; b := a; c := b; d := c;"; 4].concat() + "print d";
    let swapped = piped("run - --format csv", &longer).out.replace("entry,exit", "exit,entry");
    assert_eq!(mark(&longer, swapped), 34 - 3);
}

#[test]
fn one_set_in_four_cells_of_five_earns_only_the_right_cells() {
    let marks = |program: &str, rows: &str| {
        let marked = marked(program, "lv", &table(rows));
        json!([marked["score"], marked["mark"]])
    };
    assert_eq!(marks(CHAIN, "1;-;a|2;a;-|3;-;-|4;-;-|5;-;-"), json!([4, 4]));
    assert_eq!(marks(CHAIN, "1;-;a|2;a;b|3;-;-|4;-;-|5;-;-"), json!([5, 7]));
    // Where the right table has one set in three cells of five, such an answer may be honest work.
    let (seven_of_ten, five_of_ten) =
        ("skip; skip; skip; print a; skip", "skip; skip; print a; b := 1; print b");
    assert_eq!(marks(seven_of_ten, "1;-;-|2;-;-|3;-;-|4;a;-|5;-;-"), json!([4, 9]));
    assert_eq!(marks(five_of_ten, "1;-;-|2;-;-|3;-;-|4;-;b|5;b;-"), json!([5, 5]));
}

#[test]
fn a_sound_table_that_is_more_precise_than_the_iteration_goes_to_review() {
    let program = "i := 0; while ? do (if i < 10 then i := i + 1); skip";
    let precise =
        piped("run - --analysis interval --thresholds constants --format csv", program).out;
    assert!(marked(program, "interval", &precise)["review"].as_str().unwrap().contains("is sound"));
    let said = grade(program, "interval", &precise).out;
    assert!(said.contains("is sound, but is not what the iteration gives"), "{said}");
    assert!(!said.contains("feeds the set back"), "{said}");

    let too_narrow = precise.replace("10]", "9]");
    assert!(grade(program, "interval", &too_narrow).out.contains("is unsound"));
    assert!(!marked(program, "interval", &too_narrow)["review"].to_string().contains("sound"));
}
