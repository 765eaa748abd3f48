//! A class's folder is replaced whole or not at all, grows without harm, and opens in every format.

use crate::mocks::*;
use crate::support::*;

const ROSTER: &str = "id,name\n7,Ada\n8,Bob\n";

fn stored_class(version: u32, name: &str) -> Folder {
    let folder = Folder::with(&[]);
    for (path, content) in snapshot(&stored(version).join(name)) {
        if path.extension().is_some() {
            write(&folder, &format!("c/{}", path.display()), content);
        }
    }
    folder
}

#[test]
fn a_class_that_would_lose_something_is_kept_beside_the_new_one() {
    for (arguments, loss) in [
        ("r", "changes the program of 2 students"),
        ("late --level easy", "drops 2 students"),
        ("r --level easy --textbook dragon", "other settings"),
    ] {
        let folder = class_of(ROSTER);
        let (before, handed_in) = (snapshot(&folder.path("c")), with_code(&folder, "7"));
        write(&folder, "late", "id\n9\n");
        write(&folder, "c/sheets/notes.txt", "mine");
        write(&folder, "c.old/taken", "");
        let notes = done(&folder, &format!("class new {arguments} -o c --force")).err;
        assert!(notes.contains(loss) && notes.contains("kept in c.old-2"), "{notes}");
        assert_eq!(snapshot(&folder.path("c.old-2")), before);
        assert_eq!(read(&folder, "c/sheets/notes.txt"), "mine");
        assert_eq!(folder.path("c/sheets/7.html").exists(), !arguments.starts_with("late"));
        write(&folder, "a", handed_in);
        assert!(done(&folder, "class mark c.old-2 a -o out").out.starts_with("marked: 1"));
    }
}

#[test]
fn a_class_that_only_grows_is_replaced_without_a_copy_even_in_the_current_folder() {
    let folder = class_of(ROSTER);
    write(&folder, "c/more", format!("{ROSTER}9,Cy\n"));
    let run = whilelv_in(&folder.path("c"), "class new more -o . --level easy --force");
    assert_eq!((run.code, run.err.as_str()), (0, ""));
    assert_eq!(students(&folder), ["7=Ada", "8=Bob", "9=Cy"]);
    assert!(folder.path("c/more").exists() && !folder.path("c.old").exists());
}

#[test]
fn a_damaged_class_is_kept_too() {
    let folder = class_of(ROSTER);
    write(&folder, "c/class.json", "{");
    let before = snapshot(&folder.path("c"));
    assert!(done(&folder, "class new r -o c --level easy --force").err.contains("kept in c.old"));
    assert_eq!(snapshot(&folder.path("c.old")), before);
}

/// On Windows, a sheet that is open in Excel stops the renaming in the same way.
#[test]
fn a_file_that_cannot_be_moved_leaves_everything_as_it_was() {
    let folder = class_of(ROSTER);
    std::fs::remove_file(folder.path("c/sheets/7.html")).unwrap();
    write(&folder, "c/sheets/7.html/in-the-way", "");
    let before = snapshot(&folder.path(""));
    let run = folder.whilelv("class new r -o c --level easy --seed other --force");
    assert!(run.code == 2 && run.err.contains("nothing is changed"), "{}", run.err);
    assert_eq!(snapshot(&folder.path("")), before);
}

/// A limit on the size of files lets the programs be written, but not the sheets.
#[cfg(unix)]
#[test]
fn a_full_disk_leaves_everything_as_it_was() {
    let folder = class_of(ROSTER);
    let before = snapshot(&folder.path(""));
    let script = "ulimit -f 2; exec \"$0\" class new r -o c --level easy --seed 2 --force";
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_whilelv")]).current_dir(folder.path(""));
    let error = String::from_utf8(shell.output().unwrap().stderr).unwrap();
    assert!(error.contains("nothing is changed"), "{error}");
    assert_eq!(snapshot(&folder.path("")), before);
}

/// The signal is sent as soon as the draft appears. Wherever it lands, one whole class is left.
#[cfg(unix)]
#[test]
fn ctrl_c_leaves_a_whole_class() {
    use rustix::process::{Pid, Signal, kill_process};
    let folder = class_of(ROSTER);
    let before = snapshot(&folder.path("c"));
    let entries = || std::fs::read_dir(folder.path("c")).unwrap().count();
    let mut replace = command(&["class", "new", "r", "-o", "c", "--force"]);
    let mut child = replace.current_dir(folder.path("")).spawn().unwrap();
    while child.try_wait().unwrap().is_none() {
        if entries() > 3 {
            kill_process(Pid::from_child(&child), Signal::INT).unwrap();
            break;
        }
    }
    child.wait().unwrap();
    let old = if folder.path("c.old").exists() { "c.old" } else { "c" };
    assert_eq!((snapshot(&folder.path(old)), entries()), (before, 3));
    let (_, run) = marks(&folder, with_code(&folder, "7"));
    assert!(run.out.starts_with("marked: 1") && !run.err.contains("no longer has"), "{}", run.err);
}

#[test]
fn latecomers_get_the_folder_s_own_settings_and_change_nobody_s_sheet() {
    let flags = "--level easy --seed s --analysis rd --textbook dragon --id-column who";
    let folder = Folder::with(&[
        ("r", b"who,name\n7,Ada\n"),
        ("late", b"who,name\n9,Cy\n"),
        ("all", b"who,name\n007,Ada\n9,Cy\n"),
        ("clash", b"who,name\n7,Di\n"),
        ("both", b"who,name\n7,Ada\n9,Cy\n"),
    ]);
    done(&folder, &format!("class new r -o c {flags}"));
    done(&folder, &format!("class new both -o whole {flags}"));
    write(&folder, "c/sheets/7.html", "as handed out");

    let added = done(&folder, "class add c late --format json").json();
    let cy = serde_json::json!([{ "id": "9", "name": "Cy", "file": "9" }]);
    assert_eq!(added, serde_json::json!({ "version": 1, "added": cy, "students": 2 }));
    for file in ["class.json", "programs/7.while", "programs/9.while", "sheets/9.html"] {
        assert_eq!(read(&folder, &format!("c/{file}")), read(&folder, &format!("whole/{file}")));
    }
    assert_eq!(read(&folder, "c/sheets/7.html"), "as handed out");

    let before = snapshot(&folder.path("c"));
    assert!(done(&folder, "class add c all").out.contains("in the class already"));
    assert!(folder.whilelv("class add c clash").err.contains("the id of Ada (7)"));
    assert!(folder.whilelv("class add c late --seed t").err.contains("another level or seed"));
    assert_eq!(snapshot(&folder.path("c")), before);
}

#[test]
fn a_program_that_is_not_the_sheet_s_gives_no_mark() {
    let folder = class_of(ROSTER);
    let download =
        zip_of(&[("a", &with_code(&folder, "7")), ("b", &swapped(&with_code(&folder, "8")))]);
    let other = read(&folder, "c/programs/8.while");
    write(&folder, "c/programs/7.while", &other);
    write(&folder, "c/programs/8.while", other.replace('\n', "\r\n"));
    let (marks, run) = marks(&folder, download);
    assert_eq!(marks, ["review", "15 marked"]);
    assert!(run.err.contains("no longer has the program that was handed out to 7;"), "{}", run.err);
}

#[test]
fn a_class_of_format_1_takes_latecomers_once_its_seed_is_known() {
    let folder = stored_class(2, "class");
    write(&folder, "late", "id,name\n9,Cy\n");
    let before = snapshot(&folder.path("c"));
    for (flags, fault) in [
        ("--level easy", "did not record its seed"),
        ("--level easy --seed week-4", "does not give this class's programs"),
    ] {
        assert!(
            folder.whilelv(&format!("class add c late {flags}")).err.contains(fault),
            "{flags}"
        );
        assert_eq!(snapshot(&folder.path("c")), before);
    }
    done(&folder, "class add c late --seed week-3");
    write(&folder, "later", "id\n10\n");
    done(&folder, "class add c later");
    assert_eq!(students(&folder), ["7=Ada", "8=Bob", "9=Cy", "10="]);

    done(&folder, "class new late -o fresh --level easy --seed week-3");
    assert_eq!(read(&folder, "c/programs/9.while"), read(&folder, "fresh/programs/9.while"));
    let workbook = std::fs::read(stored(2).join("handed-in/workbook.xlsx")).unwrap();
    assert_eq!(marks(&folder, workbook).0, ["16 marked", "missing", "missing", "missing"]);
}

#[test]
fn a_class_of_format_2_keeps_its_settings() {
    let folder = stored_class(2, "class-with-settings");
    let right =
        done(&folder, "run c/programs/7.while --analysis rd --textbook dragon --format csv");
    let (marks, run) = marks(&folder, zip_of(&[("7.csv", &right.out)]));
    assert!(marks[0].ends_with(" marked") && !run.err.contains("no longer has"), "{}", run.err);
    let rows = rows_of(&read(&folder, "out/upload/grades.csv"));
    assert_eq!(rows[1], ["7", "Ada", &rows_of(&read(&folder, "out/marks.csv"))[1][3]]);
    write(&folder, "late", "id\n9\n");
    done(&folder, "class add c late");
    assert!(read(&folder, "c/sheets/9.html").contains("OUT[B]"));
}

#[test]
fn a_class_of_format_3_keeps_its_roster_and_its_seed() {
    let folder = stored_class(3, "class");
    let table = answer(&folder, "Participant_71");
    marks(&folder, zip_of(&[("Participant_71_assignsubmission_file/a.csv", &table)]));
    assert_eq!(rows_of(&read(&folder, "out/upload/grades.csv"))[1][3..5], ["10", "10.00"]);
    write(&folder, "late", "id\n9\n");
    done(&folder, "class add c late");
    done(&folder, "class new late -o fresh --level easy --seed week-3");
    assert_eq!(read(&folder, "c/programs/9.while"), read(&folder, "fresh/programs/9.while"));
}
