//! `whilelv.toml`.

use serde_json::json;

use crate::support::*;

const COURSE: &[u8] =
    b"textbook = \"appel\"\nlive-out = [\"y\", \"absent\"]\n[words]\nputs = \"print\"\n";
const PROGRAM: &[u8] = b"x := 1; y := 2; puts x";

#[test]
fn the_sample_course() {
    golden(
        "course",
        &[
            "run samples/course/week3.while",
            "run samples/course/week3.while --analysis lv --textbook nnh",
            "check samples/course",
            "exec samples/course/week3.while",
            "prune samples/course/week3.while",
        ],
    );
}

#[test]
fn the_nearest_file_above_the_program_counts() {
    let folder = Folder::with(&[
        ("whilelv.toml", COURSE),
        ("a/b/p.while", PROGRAM),
        ("c/whilelv.toml", b"[words]\nputs = \"read\""),
        ("c/p.while", PROGRAM),
    ]);
    let run = folder.whilelv("run a/b/p.while --format csv");
    assert_eq!(
        run.out,
        "label,block,in[n],out[n]\n1,x := 1,{},{x}\n2,y := 2,{x},\"{x, y}\"\n3,print x,\"{x, y}\",{y}\n"
    );
    assert!(run.err.starts_with("note: whilelv.toml sets `textbook = \"appel\"`, "), "{}", run.err);

    // From inside `c`, the way to the program goes through `..`.
    let from_beside = whilelv_in(&folder.path("c"), "run ../a/b/p.while --format csv");
    assert_eq!(from_beside.out, run.out);
    assert!(folder.whilelv("run c/p.while --format csv").out.contains("read x"));
    assert!(
        folder
            .whilelv("run a/b/p.while --course c/whilelv.toml --format csv")
            .out
            .contains("read x")
    );
    assert_eq!(folder.whilelv("run a/b/p.while --no-course").code, 1);

    let checked = folder.whilelv("check a c --format short");
    assert_eq!(checked.out.lines().count(), 2, "{}", checked.out);
    assert_eq!(checked.err.matches("note: ").count(), 2, "{}", checked.err);
}

#[test]
fn a_flag_wins() {
    let course = b"live-out-all = true\nbits = true\nsolver = \"fifo\"\nanalysis = \"slv\"";
    let folder = Folder::with(&[("whilelv.toml", course), ("p", b"x := 1; y := 2")]);
    let run = folder.whilelv("run p --live-out x --no-bits --analysis lv --format json");
    assert_eq!((&run.json()["blocks"][1]["exit"], run.err.as_str()), (&json!(["x"]), ""));
    assert_eq!(folder.whilelv("trace p --format json").json()["solver"], "fifo");
    assert_eq!(
        folder.whilelv("trace p --format json --order forward").json()["solver"],
        "round-robin"
    );
    // Only a name that a flag gives must be in the program.
    assert_eq!(folder.whilelv("run p --live-out absent").code, 2);
}

#[test]
fn a_file_that_changes_nothing_is_not_mentioned() {
    let course = b"textbook = \"nnh\"\nlive-out = [\"absent\"]\nnarrow = 1\nsolver = \"fifo\"\n[words]\nputs = \"print\"";
    let folder = Folder::with(&[("whilelv.toml", course), ("p", b"x := 1; print x // puts")]);
    assert_eq!(folder.whilelv("run p").err, "");
    assert_eq!(
        folder.whilelv("run p --analysis interval").err,
        "note: whilelv.toml sets `narrow = 1`\n"
    );
    assert_eq!(folder.whilelv("exec p").err, "");
}

#[test]
fn a_bad_file_has_its_errors_marked() {
    for (course, marked, words) in [
        ("txtbook = \"dragon\"", "txtbook", "did you mean `textbook`?"),
        ("textbook = \"aho\"", "\"aho\"", "`dragon`"),
        ("# é\nlive-out = 3", "3", "a list of names"),
        ("live-out-all = \"yes\"", "\"yes\"", "`true` or `false`"),
        ("narrow = -1", "-1", "a whole number"),
        ("textbook = dragon", "dragon", "not TOML"),
        ("[word]\na = \"b\"", "word", "did you mean `words`?"),
        ("[words]\nconsole.log = \"print\"", "console", "with a dot in quotes"),
        ("[words]\ntextbook = \"dragon\"", "textbook", "above the line"),
        ("[words]\nputs = 3", "3", "must be a text"),
        ("solver = \"fifo\"\norder = \"forward\"", "order", "round-robin"),
    ] {
        let folder = Folder::with(&[("whilelv.toml", course.as_bytes()), ("p", b"skip")]);
        let run = folder.whilelv("run p --format json");
        let result = run.json();
        let error = &result["diagnostics"][0];
        let [start, end] =
            ["start", "end"].map(|end| error["span"][end].as_u64().unwrap() as usize);
        assert_eq!(
            (run.code, &result["file"], &course[start..end]),
            (2, &json!("whilelv.toml"), marked)
        );
        let shown = folder.whilelv("run p").err;
        assert!(shown.contains("error[bad-course-file]") && shown.contains(words), "{shown}");
    }
}

#[test]
fn a_class_follows_its_course_and_keeps_a_copy() {
    let course = b"textbook = \"dragon\"\nanalysis = \"rd\"\n";
    let folder = Folder::with(&[("whilelv.toml", course), ("roster.csv", b"id\n1\n2")]);
    let made = folder.whilelv("class new roster.csv -o c --bits");
    assert!(made.code == 0 && made.err.contains("whilelv.toml sets"), "{}", made.err);
    assert_eq!(std::fs::read(folder.path("c/whilelv.toml")).unwrap(), course);
    let sheet = std::fs::read_to_string(folder.path("c/sheets/1.html")).unwrap();
    assert!(
        ["OUT[B]", "d1: ", "bits = (d1, d2"].iter().all(|part| sheet.contains(part)),
        "{sheet}"
    );

    std::fs::create_dir(folder.path("in")).unwrap();
    for (id, flags) in [(1, "--bits"), (2, "--textbook appel")] {
        let answer = folder.whilelv(&format!("run c/programs/{id}.while --format csv {flags}")).out;
        std::fs::write(folder.path(&format!("in/{id}.csv")), answer).unwrap();
    }
    // The marks follow what the sheets said, whatever the course says by now.
    std::fs::write(folder.path("whilelv.toml"), "textbook = \"moller\"").unwrap();
    assert!(folder.whilelv("class mark c in -o out").out.starts_with("marked: 1\nreview: 1 (2)"));
    let marks = std::fs::read_to_string(folder.path("out/marks.csv")).unwrap();
    let first: Vec<&str> = marks.lines().nth(1).unwrap().split(',').collect();
    assert_eq!(first[2], first[3]);
    assert!(marks.contains("`--textbook appel`"), "{marks}");
}
