//! A course's questions, in `worksheet`, `grade` and a class.

use crate::mocks::{answer, done, read, rows_of, write};
use crate::support::Folder;

const COURSE: &str = r#"
textbook = "appel"

[words]
puts = "print"

[[question]]
program = "q1.while"
analysis = "rd"
marks = { genkill = 4, equations = 6 }

[[question]]
level = "easy"
live-out = ["a"]
marks = { iterations = 5, sets = 5 }
"#;

fn course() -> Folder {
    Folder::with(&[
        ("whilelv.toml", COURSE.as_bytes()),
        ("q1.while", b"x := 1; while x < 9 do x := x + 1; puts x"),
        ("roster.csv", b"id,name\nada,Ada\nbob,Bob\n"),
    ])
}

/// A student's right answer to both questions.
fn both_solutions(folder: &Folder, id: &str) -> String {
    let solution = |number| {
        let line =
            format!("worksheet c/programs/{id}-q{number}.while --solution --question {number}");
        format!("Question {number}\n{}\n", done(folder, &line).out)
    };
    solution(1) + &solution(2)
}

fn marks(folder: &Folder) -> Vec<Vec<String>> {
    done(folder, "class mark c in -o out --force");
    rows_of(&read(folder, "out/marks.csv"))
}

#[test]
fn worksheet_and_grade_follow_the_question_that_has_the_program() {
    let folder = course();
    let solution = done(&folder, "worksheet q1.while --solution").out;
    assert!(
        solution.starts_with("Reaching definitions") && solution.contains("Equations (6 marks)")
    );
    write(&folder, "answer", solution);
    assert!(done(&folder, "grade q1.while answer").out.contains("mark 10 of 10"));
    assert!(done(&folder, "grade q1.while answer --ask genkill").out.contains("mark 4 of 4"));
    assert!(folder.whilelv("worksheet q1.while --question 3").err.contains("no question 3"));
    assert!(done(&folder, "run q1.while").out.contains("{x}"), "`run` follows no question");
}

#[test]
fn a_class_has_all_questions_on_one_sheet() {
    let folder = course();
    done(&folder, "class new roster.csv -o c");
    assert_eq!(read(&folder, "c/programs/ada-q1.while"), read(&folder, "q1.while"));
    assert_ne!(read(&folder, "c/programs/ada-q2.while"), read(&folder, "c/programs/bob-q2.while"));
    let page = read(&folder, "c/sheets/ada.html");
    assert!(page.contains("Question 2: Live variables (10 marks)") && !page.contains("out[1] −"));

    write(&folder, "in/ada.csv", both_solutions(&folder, "ada"));
    write(
        &folder,
        "in/bob.csv",
        both_solutions(&folder, "bob").split("Question 2").next().unwrap(),
    );
    // The class has recorded all that marking needs.
    std::fs::remove_file(folder.path("whilelv.toml")).unwrap();
    let rows = marks(&folder);
    assert_eq!(rows[0][9..], ["q1 genkill", "q1 equations", "q2 iterations", "q2 sets"]);
    assert_eq!(
        [&rows[1][2..5], &rows[1][9..]].concat(),
        ["20", "20", "marked", "4", "6", "5", "5"]
    );
    assert_eq!(rows[2][2..5], ["10", "20", "review"]);
    assert_eq!(rows[2][7], "question 2: no answer was found");

    write(&folder, "late.csv", "id\ncy\n");
    done(&folder, "class add c late.csv");
    assert_eq!(read(&folder, "c/programs/cy-q1.while"), read(&folder, "q1.while"));
}

#[test]
fn a_blank_workbook_with_several_questions_earns_nothing() {
    let folder = course();
    done(&folder, "class new roster.csv -o c");
    write(&folder, "in/x.xlsx", std::fs::read(folder.path("c/sheets/bob.xlsx")).unwrap());
    let rows = marks(&folder);
    assert_eq!(rows[2][2..5], ["0", "20", "review"]);
    assert_eq!(rows[2][7], "question 1: no cell is filled in. question 2: no cell is filled in");
}

#[test]
fn a_class_takes_the_flags_of_grade() {
    let folder = Folder::with(&[
        ("r", b"id\nada\n"),
        ("p.while", b"if x > 0 then\n  y := 1\n  z := y\nprint z"),
    ]);
    done(&folder, "class new r -o c --program p.while --bodies indented --marks genkill=3,sets=7");
    let solution =
        done(&folder, "worksheet p.while --bodies indented --ask genkill,sets --solution").out;
    write(&folder, "in/ada.csv", solution.replacen("{x}", "{y}", 1));
    done(&folder, "class mark c in -o out --hints");
    assert_eq!(rows_of(&read(&folder, "out/marks.csv"))[1][2..5], ["9.62", "10", "marked"]);
    let feedback = read(&folder, "out/feedback/ada.txt");
    assert!(feedback.contains("gen(1) is wrong") && !feedback.contains("missing"), "{feedback}");
}

#[test]
fn a_table_that_fits_a_classmates_program_goes_to_review() {
    let folder = Folder::with(&[("r", b"id,name\nada,Ada\nbob,Bob\ncy,Cy\n")]);
    done(&folder, "class new r -o c");
    // The copy has the student's own column of blocks.
    let mut copy = rows_of(&answer(&folder, "ada"));
    for (row, other) in copy.iter_mut().zip(rows_of(&answer(&folder, "cy"))) {
        row[2..].clone_from_slice(&other[2..]);
    }
    write(&folder, "in/ada.csv", copy.iter().map(|row| row.join("\t") + "\n").collect::<String>());
    write(&folder, "in/cy.csv", answer(&folder, "cy"));
    let rows = marks(&folder);
    assert_eq!((&rows[1][4], &rows[1][2]), (&"review".into(), &rows[1][5]));
    assert!(
        rows[1][7].starts_with(
            "22 of its 22 cells would be right for the program of Cy (cy). the table hardly fits"
        ),
        "{}",
        rows[1][7]
    );
    assert_eq!(rows[3][2..5], ["22", "22", "marked"]);
    assert!(!read(&folder, "out/feedback/ada.txt").contains("Cy"));
}

#[test]
fn a_bad_question_is_an_error_with_its_place() {
    for (question, message) in [
        ("programme = \"q1.while\"", "did you mean `program`?"),
        ("program = \"q1.while\"\nlevel = \"easy\"", "and not both"),
        ("marks = { gen = 4 }", "this is no value for `marks`"),
        ("level = \"tough\"", "this is no value for `level`"),
    ] {
        let folder = course();
        write(&folder, "whilelv.toml", format!("[[question]]\n{question}\n"));
        let run = folder.whilelv("worksheet q1.while");
        assert!(
            run.code == 2 && run.err.contains(message) && run.err.contains("whilelv.toml:"),
            "{}",
            run.err
        );
    }
    let folder = course();
    write(&folder, "q1.while", "x := ;");
    let run = folder.whilelv("class new roster.csv -o c");
    assert!(
        run.code != 0 && run.err.contains("q1.while:1") && !folder.path("c").exists(),
        "{}",
        run.err
    );
}
