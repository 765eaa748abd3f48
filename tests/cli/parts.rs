//! The whole exercise: `--ask`, `--marks` and `--solution`.

use serde_json::{Value, json};

use crate::support::{
    Folder, ROOT, codes, command, finish, golden, piped, stored, whilelv, whilelv_in,
};

const PROGRAM: &str = "samples/exercise.while";
const WORKING: &str = "samples/answers-with-working/forgotten-step.txt";

fn marked(flags: &str, answer: impl AsRef<[u8]>) -> Value {
    piped(&format!("grade {PROGRAM} - --format json {flags}"), answer).json()["answers"][0].take()
}

fn marks_of_parts(answer: &Value) -> Vec<f64> {
    answer["parts"].as_array().unwrap().iter().map(|part| part["mark"].as_f64().unwrap()).collect()
}

fn solution(flags: &str) -> String {
    whilelv(&format!("worksheet {PROGRAM} --solution {flags}")).out
}

fn working() -> String {
    std::fs::read_to_string(format!("{ROOT}/{WORKING}")).unwrap()
}

/// The model solution in each of these formats must get full marks, with nothing to review.
fn assert_solutions_pass(program: &str, flags: &str, formats: &[&str]) {
    let folder = Folder::with(&[]);
    let line = |start: &str| format!("{start} {program} --ask all {flags}");
    let mut grade = command(&line("grade --format json").split_whitespace().collect::<Vec<_>>());
    for format in formats {
        let line = line(&format!("worksheet --solution --format {format}"));
        let output = command(&line.split_whitespace().collect::<Vec<_>>()).output().unwrap();
        assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
        std::fs::write(folder.path(format), output.stdout).unwrap();
        grade.arg(folder.path(format));
    }
    let run = finish(grade, "");
    let answers = run.json()["answers"].take();
    assert_eq!(answers.as_array().unwrap().len(), formats.len());
    for answer in answers.as_array().unwrap() {
        assert_eq!(answer["parts"].as_array().unwrap().len(), 5, "{program} {flags}: {answer}");
        assert_eq!(answer["mark"], answer["total"], "{program} {flags}: {answer}");
    }
    assert_eq!(run.code, 0, "{program} {flags}: {}", run.out);
}

const FORMATS: [&str; 6] = ["csv", "excel", "markdown", "latex", "html", "xlsx"];

#[test]
fn the_model_solution_gets_full_marks_in_every_textbook_analysis_and_format() {
    for book in ["nnh", "dragon", "appel", "moller"] {
        for analysis in ["lv", "slv", "rd", "ae", "vb", "cp", "sign", "interval", "dom", "copies"] {
            assert_solutions_pass(
                PROGRAM,
                &format!("--textbook {book} --analysis {analysis}"),
                &FORMATS,
            );
        }
    }
}

#[test]
fn so_it_does_with_bits_solvers_procedures_and_analyses_as_text() {
    for (program, flags) in [
        (PROGRAM, "--analysis rd --textbook dragon --bits"),
        (PROGRAM, "--solver fifo"),
        (PROGRAM, "--solver round-robin --order forward --by block"),
        (PROGRAM, "--analysis samples/analyses/taint.dfa"),
        (PROGRAM, "--analysis samples/analyses/zero.dfa"),
        ("samples/count-up.while", "--analysis interval --narrow 1"),
        ("samples/recursion.while", "--analysis rd"),
        ("samples/calls.while", "--analysis cp --context 0"),
        ("samples/irreducible.while", "--analysis ae"),
    ] {
        assert_solutions_pass(program, flags, &FORMATS);
    }
}

#[test]
fn a_trace_is_an_answer_to_the_parts_that_it_shows() {
    for format in ["table", "csv", "markdown", "latex", "json"] {
        for flags in ["--textbook nnh", "--textbook dragon", "--solver fifo", "--analysis interval"]
        {
            let trace = whilelv(&format!("trace {PROGRAM} --format {format} {flags}")).out;
            let answer = marked(&format!("--ask genkill,equations,iterations,sets {flags}"), trace);
            assert_eq!(answer["mark"], answer["total"], "{format} {flags}: {answer}");
        }
    }
}

#[test]
fn worksheets_and_feedback() {
    golden(
        "parts",
        &[
            &format!("worksheet {PROGRAM} --ask all --format markdown"),
            &format!(
                "worksheet {PROGRAM} --marks genkill=2,equations=3,iterations=5 --textbook dragon --analysis rd --solution"
            ),
            &format!("grade {PROGRAM} {WORKING} --ask flow,genkill,equations,iterations"),
            &format!(
                "grade {PROGRAM} {WORKING} --marks genkill=4,equations=6,sets=10 --format csv"
            ),
            &format!("grade {PROGRAM} {WORKING} --ask genkill --hints"),
        ],
    );
}

#[test]
fn a_mistake_in_gen_costs_once() {
    let answer = marked("--ask all", working());
    assert_eq!(marks_of_parts(&answer), [6.0, 11.0, 12.0, 12.0, 12.0], "{answer}");
    assert_eq!((&answer["first_mistakes"], &answer["review"]), (&json!(1), &json!("")));
    // Without gen and kill, the equation is where the mistake first shows.
    assert_eq!(marks_of_parts(&marked("--ask equations,iterations", working())), [11.0, 12.0]);
    assert_eq!(marks_of_parts(&marked("--ask genkill,iterations", working())), [11.0, 12.0]);
    assert_eq!(marks_of_parts(&marked("--ask iterations", working())), [11.0]);
}

#[test]
fn a_mistake_in_the_flow_costs_once() {
    let answer = solution("--ask flow,equations")
        .replace("n - 1,{2}", "n - 1,{5}")
        .replace("{n},LVin(2)", "{n},LVin(5)");
    assert_eq!(marks_of_parts(&marked("--ask flow,equations", &answer)), [5.0, 12.0], "{answer}");
    assert_eq!(marks_of_parts(&marked("--ask equations", &answer)), [11.0]);
}

#[test]
fn right_sets_do_not_earn_the_marks_of_wrong_working() {
    let right = whilelv(&format!("run {PROGRAM} --format csv")).out;
    let mut answer = String::new();
    for label in 1..=6 {
        answer += &format!("gen({label}) = {{step}}\nkill({label}) = {{step}}\n");
        answer += &format!("LVin({label}) = LVin({label})\nLVout({label}) = LVout({label})\n");
    }
    let marked = marked("--ask genkill,equations,iterations,sets", answer + &right);
    assert_eq!(marks_of_parts(&marked), [0.0, 0.0, 0.0, 12.0], "{marked}");
}

#[test]
fn weights_scale_each_part_and_a_mistake_always_shows() {
    let answer = marked("--marks genkill=4,equations=2.5", working());
    let parts = json!([
        {"part": "genkill", "mark": 3.66, "total": 4, "score": 11, "out_of": 12},
        {"part": "equations", "mark": 2.5, "total": 2.5, "score": 11, "out_of": 12},
    ]);
    assert_eq!(
        (&answer["parts"], &answer["mark"], &answer["total"]),
        (&parts, &json!(6.16), &json!(6.5))
    );
    assert_eq!(answer["not_marked"], json!(["flow", "iterations", "sets"]));
}

#[test]
fn equations_are_compared_by_meaning() {
    let verdict = |flags: &str, equation: &str| {
        let answer = marked(
            &format!("--ask equations {flags}"),
            format!("LVout(1) = LVin(2)\n{equation}\n"),
        );
        let is_doubted = answer["review"].as_str().unwrap().contains("LVin(3) is not understood")
            || answer["review"].as_str().unwrap().contains("two ways");
        (answer["score"] == 2, is_doubted)
    };
    for right in [
        "LVin(3) = LVout(3) ∪ {step, sum}",
        "LVin(3) = {sum} U {step} U (LVout(3)\\{sum})",
        "LVin(3) = gen(3) ∪ (LVout(3) − kill(3))",
        "LVin(3) = {step, sum} ∪ LVin(4)",
        "in[3] = use[3] + (out[3] - def[3]) = {n, step, sum}",
        "LV_{in}(3) = (LV_{out}(3) \\setminus \\{sum\\}) \\cup \\{step, sum\\}",
        "LVin(3) = (LVout(3) ∩ {n, last}) ∪ {step, sum}",
    ] {
        assert_eq!(verdict("--by statement", right), (true, false), "{right}");
    }
    for wrong in [
        "LVin(3) = (LVout(3) ∪ {step, sum}) − {sum}",
        "LVin(3) = {n, step, sum}",
        "LVin(3) = LVout(3) ∪ {n, step, sum}",
        "LVin(3) = LVout(2) ∪ {step, sum}",
    ] {
        assert_eq!(verdict("--by statement", wrong), (false, false), "{wrong}");
    }
    for doubtful in ["LVin(3) = LVout(3) with pears", "LVin(3) = {step} ∪ LVout(3) ∩ {sum}"] {
        assert_eq!(verdict("--by statement", doubtful), (false, true), "{doubtful}");
    }
}

#[test]
fn equations_on_values_may_be_spelt_in_other_ways() {
    let lines = "INTout(4) = INTin(4)[n -> (n-1)]\nINTin(2) = INTout(4) U INTout(1)\nINTin(5) = INTout(2) where n <= 0\n";
    assert_eq!(marked("--ask equations --analysis interval", lines)["score"], 3);
    let answer =
        marked("--ask equations --analysis interval", "INTout(4) = INTin(4)[n ↦ -1 + n]\n");
    assert!(answer["review"].as_str().unwrap().contains("only by its spelling"), "{answer}");
}

#[test]
fn an_equation_is_never_called_a_wrong_set() {
    let answer = marked("--ask sets", whilelv(&format!("trace {PROGRAM} --only equations")).out);
    assert!(!codes(&answer).contains(&"wrong-set"), "{answer}");
    assert_eq!(answer["not_marked"], json!(["equations"]));
    assert!(answer["review"].as_str().unwrap().starts_with("no set was found for LVin(1)"));
}

#[test]
fn any_usual_order_will_do_unless_a_solver_is_asked_for() {
    let trace = |flags: &str| whilelv(&format!("trace {PROGRAM} --only iterations {flags}")).out;
    for flags in ["--solver kleene", "--solver round-robin", "--order forward", "--solver fifo"] {
        assert_eq!(marked("--ask iterations", trace(flags))["mark"], 12, "{flags}");
    }
    let answer = marked("--ask iterations --solver kleene", trace("--solver round-robin"));
    let review =
        "the steps seem to be round-robin from the last block, but Kleene iteration is asked for";
    assert_eq!(answer["review"], review);
}

#[test]
fn an_iteration_must_show_its_steps_and_reach_the_fixpoint() {
    let rows = whilelv(&format!("run {PROGRAM} --format csv")).out;
    let twice = format!("Pass 1\n{rows}Pass 2\n{rows}");
    let answer = marked("--ask iterations", twice);
    assert!(answer["mark"].as_u64().unwrap() < 12, "{answer}");

    let whole = solution("--ask iterations --textbook appel --format markdown");
    let first_pass: String = whole
        .lines()
        .map(|line| line.split('|').take(4).collect::<Vec<_>>().join("|") + "|\n")
        .collect();
    let answer = marked("--ask iterations --textbook appel", first_pass);
    assert_eq!(answer["mark"], 9, "{answer}");
    assert!(
        answer["diagnostics"][0]["message"]
            .as_str()
            .unwrap()
            .ends_with("stops before the fixpoint")
    );
}

#[test]
fn a_part_that_is_left_blank_needs_no_review_but_one_that_is_not_found_does() {
    let blank_sets = whilelv(&format!("worksheet {PROGRAM}")).out;
    let answer = marked("--ask genkill,sets", solution("--ask genkill") + &blank_sets);
    assert_eq!((marks_of_parts(&answer), &answer["review"]), (vec![12.0, 0.0], &json!("")));
    let answer = marked("--ask genkill,sets", solution("--ask genkill"));
    assert_eq!(answer["review"], "nothing was found for the final sets");
}

#[test]
fn what_is_not_understood_earns_nothing() {
    let fruit = ["apple", "pear", "plum", "fig", "lime", "kiwi", "date"];
    let mut table = String::from("label,entry,exit\n");
    for label in 1..=6 {
        table += &format!("{label},{},{}\n", fruit[label - 1], fruit[label]);
    }
    assert_eq!(marked("--ask sets", table)["mark"], 0);
}

#[test]
fn sets_as_programs_print_them_are_read() {
    let folder = Folder::with(&[
        ("p.while", b"proc p() { skip; } x := 1; call p(); x := 2; call p()"),
        ("q.while", b"x := 1; print x"),
        ("lv", b"label;entry;exit\n1;fromList [];fromList [\"x\"]\n2;Set(x);frozenset()\n"),
        ("rd", b"RDin(1) = fromList [(\"x\",Nothing)]\nRDout(1) = Set.fromList [(\"x\",Just 1)]\n"),
    ]);
    assert_eq!(folder.whilelv("grade q.while lv").code, 0);
    assert_eq!(
        folder.whilelv("grade q.while rd --analysis rd --format json").json()["answers"][0]["score"],
        2
    );
    for line in [
        "trace --format json",
        "run --each-context --format json",
        "run --each-context",
        "run --each-context --format csv",
    ] {
        let answer = folder.whilelv(&format!("{line} p.while --analysis cp")).out;
        std::fs::write(folder.path("a"), answer).unwrap();
        let run = folder.whilelv("grade p.while a --analysis cp");
        assert_eq!(run.code, 0, "{line}\n{}", run.out);
    }
}

#[test]
fn what_cannot_be_asked_is_refused() {
    for (line, cause) in [
        ("worksheet samples/calls.while --analysis cp --ask equations", "add `--context 0`"),
        (
            "worksheet samples/count-up.while --analysis interval --ask iterations --solver kleene",
            "round-robin",
        ),
        (
            "worksheet samples/gcd.while --ask sets --marks genkill=2",
            "`marks` has `genkill`, but `ask` does not",
        ),
        ("worksheet samples/gcd.while --ask gen", "write `flow`, `genkill`"),
        ("worksheet samples/gcd.while --marks sets=-1", "from 0 to 1000"),
        ("worksheet samples/gcd.while --solver fifo", "go with `--ask iterations`"),
    ] {
        let run = whilelv(line);
        assert!(run.code == 2 && run.err.contains(cause), "{line}: {}", run.err);
    }
}

#[test]
fn deep_and_long_equations_are_not_understood_and_nothing_worse() {
    let deep = format!("LVin(1) = {}LVout(1){}\n", "(".repeat(5_000), ")".repeat(5_000));
    let long = format!("LVin(2) = LVout(2){}\n", " − {n}".repeat(2_000));
    let answer = marked("--ask equations", deep + &long);
    assert_eq!((&answer["mark"], &answer["first_mistakes"]), (&json!(0), &json!(2)));
}

#[test]
fn the_labels_may_be_in_any_column_and_a_column_that_is_not_found_goes_to_review() {
    let rows =
        solution("--ask genkill").lines().map(|line| format!(",{line}\n")).collect::<String>();
    assert_eq!(marked("--ask genkill", rows)["mark"], 12);
    let answer = marked("--ask genkill,iterations", working().replace("out 2", "outt"));
    assert_eq!(answer["review"], "only one column was found for step 2");
}

#[test]
fn a_stored_worksheet_with_every_part_still_gets_full_marks() {
    let run =
        whilelv_in(&stored(3), "grade exercise.while every-part.csv --ask all --textbook appel");
    assert!(run.out.starts_with("every-part.csv: mark 54 of 54\n"), "{}{}", run.out, run.err);
}

#[test]
fn one_slip_in_a_late_step_or_in_the_final_table_costs_one_mark_and_needs_no_review() {
    let flags = "--ask iterations,sets --textbook appel";
    let whole = solution(flags);
    for (right, slip, marks) in [
        (
            "{last},{sum},{last},{sum},{last},{sum}",
            "{last},{sum},{last},{sum},{last},{last}",
            [11.0, 12.0],
        ),
        ("5,last := sum,{sum}", "5,last := sum,{}", [12.0, 11.0]),
    ] {
        let answer = marked(flags, whole.replace(right, slip));
        assert_eq!(
            (marks_of_parts(&answer), &answer["review"]),
            (marks.into(), &json!("")),
            "{slip}"
        );
    }
}

#[test]
fn an_iteration_that_is_nearly_blank_earns_only_its_right_rows() {
    let blank = whilelv(&format!("worksheet {PROGRAM} --ask iterations")).out;
    let two_cells =
        blank.replace("LVin(6),", "LVin(6),{last}").replace("LVout(5),,", "LVout(5),,{last}");
    let answer = marked("--ask iterations", two_cells);
    assert_eq!((&answer["mark"], &answer["score"]), (&json!(3), &json!(3)), "{answer}");
}
