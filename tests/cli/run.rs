use std::io::Read;

use serde_json::json;
use unicode_width::UnicodeWidthStr;

use crate::support::*;

const COUNTDOWN: &str = r#"LVIn1=["y"] LVOut1=["x","y"]
LVIn2=["x","y"] LVOut2=["x","y"]
LVIn3=["x","y"] LVOut3=["x","y"]
LVIn4=[] LVOut4=[]
"#;

#[test]
fn plain_is_exact_for_every_layout_and_solver() {
    for text in [
        "x := 1; while y > 0 do x := x - 1; x := 2",
        "x := 1\nwhile y > 0 do\nx := x - 1;\nx := 2;\n",
    ] {
        for solver in ["kleene", "round-robin", "worklist"] {
            assert_eq!(
                piped(&format!("run - --format plain --solver {solver}"), text).out,
                COUNTDOWN
            );
        }
    }
}

#[test]
fn formats() {
    let lines = ["plain", "json", "csv", "markdown", "latex"]
        .map(|format| format!("run samples/branches.while --inputs a,b --format {format}"));
    golden("run/formats", &lines.each_ref().map(String::as_str));
}

#[test]
fn analyses() {
    golden(
        "run/analyses",
        &[
            "run samples/faint.while --inputs n --analysis slv",
            "run samples/arrays.while --inputs A,i,j --analysis rd",
            "run samples/expressions.while --inputs w,h,goal --analysis ae",
            "run samples/expressions.while --inputs w,h,goal --analysis vb",
            "run samples/constants.while --analysis cp",
            "run samples/unreachable.while --inputs x --analysis cp",
        ],
    );
}

#[test]
fn usage_errors() {
    golden(
        "run/usage",
        &[
            "run samples/factorial.while --live-out reslut",
            "run samples/factorial.while --inputs q",
            "run samples/factorail.while",
            "run samples",
            "run samples/factorial.while --solver kleene --order forward",
            "run samples/factorial.while --inputs=",
        ],
    );
}

#[test]
fn json_has_the_promised_fields() {
    let result = piped("run - --format json", "é := 1;\nwhile y > 0 do é := é - 1; é := 2").json();
    assert_eq!(
        [&result["version"], &result["analysis"], &result["init"], &result["final"]],
        [&json!(1), &json!("lv"), &json!(1), &json!([4])]
    );
    assert_eq!(
        result["blocks"][2],
        json!({
            "label": 3, "kind": "assignment", "procedure": null, "text": "é := é - 1", "span": {"start": 24, "end": 36, "line": 2, "column": 16},
            "successors": [2], "gen": ["é"], "kill": ["é"], "entry": ["y", "é"], "exit": ["y", "é"],
        })
    );
    assert_eq!(codes(&result), ["input-variable", "dead-assignment"]);
}

#[test]
fn json_of_a_program_with_errors_has_no_blocks() {
    let run = piped("run - --format json", "x := ");
    assert_eq!(
        (run.code, &run.json()["blocks"], codes(&run.json())),
        (1, &json!([]), vec!["syntax"])
    );
}

#[test]
fn twenty_live_variables_fit_in_eighty_columns() {
    let names: Vec<String> = (1..=20).map(|n| format!("größe{n}")).collect();
    let table = piped("run -", format!("合計 := 0; print 合計, {}", names.join(", "))).out;
    assert!(table.lines().all(|line| line.width() <= 80), "{table}");
    assert!(names.iter().all(|name| table.matches(name.as_str()).count() >= 4), "{table}");
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let texts = [
        "x := 1; // \x1b[2J\u{9b}\u{202e}\nprint \"\x1b[31m\u{9b}\u{202e}\x7f\", y",
        "x := \x1b[2J",
        "x := 1 // \x07\r x := \u{9b}",
    ];
    for text in texts {
        for line in [
            "run -",
            "run - --format json",
            "run - --format csv",
            "check -",
            "check - --format short",
            "cfg -",
            "trace -",
        ] {
            let run = piped(line, text);
            let all = run.out + &run.err;
            assert!(
                !all.contains(['\x1b', '\u{9b}', '\u{202e}', '\x07', '\x7f', '\r']),
                "{line}: {all:?}"
            );
        }
    }
}

#[test]
fn colour_follows_the_flag_and_the_environment() {
    let coloured = |flag: &str, variables: &[(&str, &str)]| {
        let mut command = command(&["run", "samples/countdown.while", "--color", flag]);
        command.envs(variables.iter().copied());
        let run = finish(command, "");
        (run.out.contains('\x1b'), run.err.contains('\x1b'))
    };
    assert_eq!(coloured("always", &[("NO_COLOR", "1")]), (true, true));
    assert_eq!(coloured("auto", &[]), (false, false));
    assert_eq!(coloured("auto", &[("CLICOLOR_FORCE", "1")]), (true, true));
    assert_eq!(coloured("auto", &[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]), (false, false));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::with(&[("long.while", "x := x + 1;\n".repeat(20_000).as_bytes())]);
    for format in ["table", "json", "csv"] {
        let mut child =
            command(&["run", folder.path("long.while").to_str().unwrap(), "--format", format])
                .spawn()
                .unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}

#[test]
fn a_document_is_told_what_it_is() {
    let run = piped("run -", b"%PDF-1.5\n%\xd0\xd4");
    assert_eq!(run.code, 1);
    assert!(
        run.err.starts_with("error[syntax]: <stdin>: this file is a PDF document"),
        "{}",
        run.err
    );
}

#[test]
fn users_text_stays_text_in_every_table() {
    let text = r#"if -a_b > 0 then print "50% & <b>|`\\ ;=1", a_b"#;
    let cell = |format: &str| {
        piped(&format!("run - --format {format}"), text)
            .out
            .lines()
            .find(|line| line.contains("50"))
            .unwrap()
            .to_owned()
    };
    assert_eq!(cell("csv"), r#"2,"  print ""50% & <b>|`\\ ;'=1"", a_b",{a_b},{}"#);
    assert_eq!(
        cell("markdown"),
        r#"| 2 | &emsp;print \"50\% \& \<b\>\|\`\\\\ \;\=1\"\, a\_b | `{a_b}` | ∅ |"#
    );
    assert!(cell("latex").contains(r"50\% \& $<$b$>$$|${`}\textbackslash{}\textbackslash{} ;=1"));
    assert!(piped("run - --format csv", "1: -x > 0").out.contains("1,'-x > 0,"));
}
