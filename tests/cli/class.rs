//! A class, from its roster to its gradebook.

use crate::answers::zipped;
use crate::mocks::read;
use crate::support::*;

const ROSTER: &str = "Student;ID;SIS Login ID\n  Points Possible;;\n\"Ødegård, Zoë\";007;zoe\nAnn Lee;12;al\nAnn Lee Park;13;alp\n=1+1 <b>;../14;x\nSam Roe;15;sr\nKim Oh;16;ko\nMax Ito;17;mi\n";

#[test]
fn from_roster_to_gradebook() {
    let folder = Folder::with(&[("roster.csv", ROSTER.as_bytes())]);
    assert_eq!(
        folder.whilelv("class new roster.csv -o c --level easy --analysis rd").out,
        "made sheets for 7 students in c/sheets\n"
    );
    let answer = |id: &str| {
        folder.whilelv(&format!("run c/programs/{id}.while --analysis rd --format csv")).out
    };
    let sheet = read(&folder, "c/sheets/_.._14.html");
    assert!(sheet.contains("=1+1 &lt;b&gt;") && !sheet.contains("(a,?)"));
    let code = &sheet[sheet.find("whilelv-").unwrap()..][..18];
    let download = zipped(&[
        (
            "Zoe\u{308} Ødega\u{30A}rd_13_assignsubmission_file_/answer.csv",
            answer("007").replace("entry,exit", "exit,entry").as_bytes(),
        ),
        ("parkannlee_LATE_13_12_work.zip", &zipped(&[("a.csv", answer("13").as_bytes())])),
        ("final version.csv", format!("{code}\n{}", answer("_.._14")).as_bytes()),
        ("15.csv", answer("15").as_bytes()),
        ("sr/again.csv", answer("16").as_bytes()),
        ("whoever.xlsx", &std::fs::read(folder.path("c/sheets/16.xlsx")).unwrap()),
        ("Max Ito_1_assignsubmission_file_/scan.pdf", b"%PDF-"),
        ("nobody.csv", b"label,in,out"),
        ("Thumbs.db", b"\0"),
    ]);
    std::fs::write(folder.path("all.zip"), download).unwrap();
    assert_eq!(
        folder.whilelv("class mark c all.zip -o out").out,
        "marked: 3\nreview: 3 (15, 16 and 17)\nmissing: 1 (12)\ndoubled: 1 (15)\nunmatched: 1 (nobody.csv)\nsee out/summary.html\n"
    );
    let marks = read(&folder, "out/marks.csv");
    let starts = [
        "\u{FEFF}id,name,mark,total,status,",
        "007,\"Ødegård, Zoë\",15,16,marked,",
        "12,Ann Lee,,16,missing,",
        "13,Ann Lee Park,16,16,marked,",
        "../14,'=1+1 <b>,16,16,marked,",
        "15,Sam Roe,16,16,review,16,,\"2 files were handed in",
        "16,Kim Oh,0,16,review,0,,no cell is filled in",
        "17,Max Ito,,16,review,,,\"this file is a PDF",
    ];
    assert!(
        marks.lines().count() == starts.len()
            && marks.lines().zip(starts).all(|(line, start)| line.starts_with(start)),
        "{marks}"
    );
    assert!(read(&folder, "out/feedback/007.txt").contains("Mark: 15 of 16"));
    assert!(read(&folder, "out/summary.html").contains("entry and exit seem to be swapped"));

    for line in ["class mark c all.zip -o out", "class new roster.csv -o c"] {
        assert!(folder.whilelv(line).err.contains("is not empty"));
    }
    assert_eq!(folder.whilelv("class mark c all.zip -o out --force").code, 0);
}

#[test]
fn a_sheet_under_another_s_name_is_reviewed_for_both() {
    let folder = Folder::with(&[("r", b"id\nada\nbob\n")]);
    folder.whilelv("class new r -o c --level easy");
    std::fs::copy(folder.path("c/sheets/ada.xlsx"), folder.path("bob.xlsx")).unwrap();
    assert!(folder.whilelv("class mark c bob.xlsx -o out").out.contains("review: 2 (ada and bob)"));
}

#[test]
fn a_student_whose_name_looks_like_a_heading_is_kept() {
    let folder = Folder::with(&[("r", b"id,name\n1,Login\nid,name\n2,Ada\n")]);
    assert!(folder.whilelv("class new r -o c --level easy").out.contains("for 2 students"));
}

#[test]
fn a_bad_roster_names_its_fault_and_makes_nothing() {
    for (roster, fault) in [
        ("who,year\nAda,1", "has no column of ids"),
        ("id,name\n", "has headings but no students"),
        ("id,name\n1,Ada\n1,Bob", "has the id `1` on line 2 and again on line 3"),
        ("id,name\n,Ada", "gives `Ada` no id, on line 2"),
        ("id,name\n1.2E+11,Ada", "which a spreadsheet has taken for a number"),
        ("name,id\nAda,1\nTotal,1", "has a row of totals"),
    ] {
        let folder = Folder::with(&[("r", roster.as_bytes())]);
        let run = folder.whilelv("class new r -o c");
        assert!(
            run.code == 2 && run.err.contains(fault) && !folder.path("c").exists(),
            "{}",
            run.err
        );
    }
}

/// A folder of format 1 must be marked by every later release. Its program is not the one of its
/// sheet code, but a perfect answer shows that the student had it.
#[test]
fn a_stored_class_is_a_promise() {
    let manifest = r#"{"format":1,"analysis":"lv","students":[{"id":"7","name":"","aliases":[],"file":"7","sheet":"whilelv-0123456789"}]}"#;
    let folder = Folder::with(&[
        ("class.json", manifest.as_bytes()),
        ("a", b"whilelv-0123456789\nlabel,entry,exit\n1,x,{}"),
    ]);
    std::fs::create_dir(folder.path("programs")).unwrap();
    std::fs::write(folder.path("programs/7.while"), "print x").unwrap();
    folder.whilelv("class mark . a -o out");
    assert!(read(&folder, "out/marks.csv").contains("\n7,,2,2,marked,"));
    std::fs::write(folder.path("class.json"), r#"{"format":4}"#).unwrap();
    assert!(folder.whilelv("class mark . a -o later").err.contains("from a later release"));
}

/// Ada has filled in her workbook rightly. Bob has saved his page, with one wrong cell.
#[test]
fn stored_sheets_are_marked() {
    let folder = Folder::with(&[]);
    let mut command = command(&["class", "mark", "class", "handed-in", "-o"]);
    command.arg(folder.path("out")).current_dir(stored(2));
    let run = finish(command, "");
    assert_eq!(run.code, 0, "{}", run.err);
    let marks = read(&folder, "out/marks.csv");
    assert!(marks.contains("\n7,Ada,16,16,marked,"), "{marks}");
    assert!(marks.contains("\n8,Bob,15,16,marked,"), "{marks}");
}

#[test]
fn a_latecomer_to_a_stored_class_changes_no_program_and_no_sheet_code() {
    let stored_file = |name: &str| std::fs::read_to_string(stored(2).join(name)).unwrap();
    let roster = stored_file("roster.csv") + "9,Cy\n";
    let manifest = stored_file("class/class.json");
    let folder = Folder::with(&[("r", roster.as_bytes()), ("c/class.json", manifest.as_bytes())]);
    let run = folder.whilelv("class new r -o c --level easy --seed week-3 --force");
    assert_eq!(run.code, 0, "{}", run.err);
    for (id, code) in [(7, "whilelv-e7f75dd56b"), (8, "whilelv-a215029c23")] {
        let program = read(&folder, &format!("c/programs/{id}.while"));
        assert_eq!(program, stored_file(&format!("class/programs/{id}.while")));
        assert!(read(&folder, &format!("c/sheets/{id}.html")).contains(code));
    }
}

/// A seed and a level give the same program in every release.
#[test]
fn a_level_is_a_promise() {
    let read = |version| std::fs::read_to_string(stored(version).join("levels.txt")).unwrap();
    let transcript = read(2) + &read(3);
    let examples: Vec<&str> = transcript.split("$ whilelv ").skip(1).collect();
    assert_eq!(examples.len(), 11);
    for example in examples {
        let (line, rest) = example.split_once('\n').unwrap();
        let (program, _) = rest.split_once("--- exit 0").unwrap();
        assert_eq!(whilelv(line).out, program, "{line}");
    }
}
