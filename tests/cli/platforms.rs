//! From each platform's export to the files that it imports. Neither platform is run: the files are
//! checked by the rules of its importers, which are stated here anew, each with its source.

use std::collections::BTreeMap;

use crate::mocks::*;
use crate::support::*;

/// What Moodle calls things in one language.
struct Language {
    headings: [&'static str; 10],
    participant: &'static str,
    decimal_sign: &'static str,
}

const ENGLISH: Language = Language {
    headings: [
        "Identifier",
        "Full name",
        "Email address",
        "Status",
        "Grade",
        "Maximum grade",
        "Grade can be changed",
        "Last modified (submission)",
        "Last modified (grade)",
        "Feedback comments",
    ],
    participant: "Participant ",
    decimal_sign: ".",
};

/// No word of this one is known to whilelv.
const MADE_UP: Language = Language {
    headings: ["Aa", "Bb", "Cc", "Dd", "Ee", "Ff", "Gg", "Hh", "Ii", "Jj"],
    participant: "Участник",
    decimal_sign: ",",
};

const PEOPLE: [(&str, &str); 4] =
    [("Ada Byron", "ab"), ("Jörg_Rusk", "jr"), ("=Cy Tarn", "ct"), ("Di Vale", "dv")];

/// The participants are numbered from `first`, and the maximum is 10.
fn worksheet(language: &Language, first: usize, count: usize) -> String {
    let Language { headings, participant, decimal_sign } = language;
    let mut text = format!("\u{FEFF}{}\n", headings.join(","));
    for (at, (name, login)) in PEOPLE.iter().take(count).enumerate() {
        let number = first + at;
        text += &format!(
            "\"{participant}{number}\",\"{name}\",{login}@x.edu,None,,\"10{decimal_sign}00\",Yes,-,-,\n"
        );
    }
    text
}

/// `mod/assign/feedback/offline`: three columns by their exact headings, the number after the word
/// for a participant, and a grade within the maximum. A blank is passed over.
fn import_worksheet(language: &Language, file: &str) -> Vec<(u32, f64)> {
    let rows = rows_of(file.trim_start_matches('\u{FEFF}'));
    let column = |at: usize| rows[0].iter().position(|it| it == language.headings[at]).unwrap();
    let (identifier, grade, modified) = (column(0), column(4), column(8));
    let mut grades = Vec::new();
    for row in rows[1..].iter().filter(|row| !row[grade].is_empty()) {
        let number = row[identifier][language.participant.len()..].parse().unwrap();
        let value: f64 = row[grade].replace(language.decimal_sign, ".").parse().unwrap();
        assert!((0.0..=10.0).contains(&value) && row[modified] == "-");
        grades.push((number, value));
    }
    grades
}

/// `mod/assign/feedback/file/importziplib.php`: no hidden file, and a part of the path whose fields
/// between underscores are a name, the participant's number and a plugin.
fn import_feedback_files(zip: &[u8]) -> BTreeMap<(u32, String), Vec<u8>> {
    let mut files = BTreeMap::new();
    for (path, content) in unzipped(zip) {
        let (part, name) = path.split_once('/').unwrap();
        let fields: Vec<&str> = part.splitn(5, '_').collect();
        assert!(!name.starts_with(['.', '~']) && fields[2..4] == ["assignsubmission", "file"]);
        files.insert((fields[1].parse().unwrap(), name.into()), content);
    }
    files
}

fn text(bytes: &[u8]) -> &str {
    str::from_utf8(bytes).unwrap()
}

#[test]
fn moodle_s_grading_worksheet_in_any_language() {
    for language in [&ENGLISH, &MADE_UP] {
        let folder = class_of(worksheet(language, 51, 4));
        let file = |number: u32| format!("{}{number}", language.participant.replace(' ', "_"));
        let sheets = import_feedback_files(&bytes(&folder, "c/upload/sheets.zip"));
        assert_eq!(sheets.len(), 8);
        for ((number, name), content) in sheets {
            let own = format!("c/sheets/{}", name.replace("sheet", &file(number)));
            assert_eq!(content, bytes(&folder, &own));
        }

        let download = zip_of(&[
            ("Ada Byron_51_assignsubmission_file/a.csv", &answer(&folder, &file(51))),
            ("Jörg Rusk_52_assignsubmission_file_a.csv", &swapped(&answer(&folder, &file(52)))),
            ("Cy Tarn_53_assignsubmission_file/a.csv", &answer(&folder, &file(53))),
            ("Cy Tarn_53_assignsubmission_file/b.pdf", "%PDF-"),
        ]);
        assert_eq!(marks(&folder, download).0, ["16 marked", "15 marked", "16 review", "missing"]);
        let grades = read(&folder, "out/upload/grades.csv");
        assert_eq!(import_worksheet(language, &grades), [(51, 10.0), (52, 9.38)]);
        assert!(
            grades.contains(&format!("9{}38", language.decimal_sign)) && grades.contains(",'=Cy")
        );

        let feedback = import_feedback_files(&bytes(&folder, "out/upload/feedback.zip"));
        let to = |number: u32| text(&feedback[&(number, "feedback.txt".into())]);
        assert_eq!(feedback.len(), 3);
        assert!(to(51).contains("Ada Byron") && to(52).contains("Mark: 15 of 16"));
        assert!(to(53).contains("A teacher will look") && !to(53).contains("16"));
    }
}

#[test]
fn a_fresh_worksheet_may_be_of_another_assignment_than_the_roster() {
    let folder = class_of(worksheet(&ENGLISH, 51, 2));
    write(&folder, "fresh", worksheet(&ENGLISH, 91, 3).replacen("None,,", "None,4.00,", 2));
    let table = answer(&folder, "Participant_51");
    let (_, stale) = marks(&folder, zip_of(&[("Ada Byron_91_assignsubmission_file/a", &table)]));
    assert!(stale.err.contains("another assignment's"), "{}", stale.err);

    let notes = done(&folder, "class mark c download -o out --force --roster fresh").err;
    let grades = read(&folder, "out/upload/grades.csv");
    assert_eq!(import_worksheet(&ENGLISH, &grades), [(91, 10.0), (92, 4.0)]);
    assert!(notes.contains("another grade than") && notes.contains("=Cy Tarn"), "{notes}");
    assert!(!notes.contains("another assignment's"), "{notes}");

    write(&folder, "other", "id\n1\n");
    assert!(folder.whilelv("class mark c download -o o --roster other").err.contains("has nobody"));
}

#[test]
fn a_latecomer_gets_a_zip_of_their_own_and_a_row_in_the_grades() {
    let folder = class_of(worksheet(&ENGLISH, 51, 1));
    write(&folder, "later", worksheet(&ENGLISH, 51, 2).replace("Participant 51", "Participant 50"));
    done(&folder, "class add c later");
    let sheets = import_feedback_files(&bytes(&folder, "c/upload/sheets-2.zip"));
    assert_eq!(sheets.keys().map(|key| key.0).collect::<Vec<_>>(), [52, 52]);
    write(&folder, "typed", "id,name\n9,Eve Wu\n");
    done(&folder, "class add c typed");

    let download =
        zip_of(&[("a", &with_code(&folder, "Participant_52")), ("b", &with_code(&folder, "9"))]);
    let (marks, run) = marks(&folder, download);
    assert_eq!(marks, ["missing", "16 marked", "16 marked"]);
    assert_eq!(import_worksheet(&ENGLISH, &read(&folder, "out/upload/grades.csv")), [(52, 10.0)]);
    assert!(run.err.contains("has no row for 9"), "{}", run.err);
}

#[test]
fn a_sheet_in_another_s_hands_sends_no_feedback_to_them() {
    let folder = class_of(worksheet(&ENGLISH, 51, 2));
    let sheet = with_code(&folder, "Participant_51");
    marks(&folder, zip_of(&[("Jörg Rusk_52_assignsubmission_file/a", &sheet)]));
    assert_eq!(import_worksheet(&ENGLISH, &read(&folder, "out/upload/grades.csv")), []);
    let feedback = import_feedback_files(&bytes(&folder, "out/upload/feedback.zip"));
    assert!(feedback.len() == 2 && feedback.values().all(|it| !text(it).contains("Ada")));
}

/// `grade/import/csv/classes/load_data.php`: the teacher maps any columns. Each row must name a user,
/// a grade is a number or blank, and the time of the export guards later grades.
#[test]
fn moodle_s_gradebook() {
    let folder = class_of(
        "First name,Last name,ID number,Email address,Quiz: Week 2 (Real),Assignment: Week 3 (Real),Course total (Real),Last downloaded from this course\n\
         Ada,Byron,,ab@x.edu,7.00,-,7.00,1790000000\nBo,Rusk,,br@x.edu,-,-,-,1790000000\n",
    );
    let table = swapped(&answer(&folder, "ab@x.edu"));
    let (_, run) = marks(&folder, zip_of(&[("Ada Byron_51_assignsubmission_file/a", &table)]));
    assert!(run.err.contains("name one with `--grade-column`"), "{}", run.err);
    assert!(!folder.path("out/upload/grades.csv").exists());

    let mut mark = command(&["class", "mark", "c", "download", "-o", "out", "--force"]);
    mark.args(["--grade-column", "week 3", "--out-of", "100"]).current_dir(folder.path(""));
    assert_eq!(finish(mark, "").code, 0);
    assert_eq!(
        read(&folder, "out/upload/grades.csv"),
        "\u{FEFF}First name,Last name,ID number,Email address,Assignment: Week 3 (Real),Last downloaded from this course\n\
         Ada,Byron,,ab@x.edu,93.75,1790000000\nBo,Rusk,,br@x.edu,,1790000000\n"
    );
    assert_eq!(import_feedback_files(&bytes(&folder, "out/upload/feedback.zip")).len(), 1);

    done(&folder, "class mark c download -o out --force");
    assert!(!folder.path("out/upload/grades.csv").exists(), "an earlier run's file is left");
}

const CANVAS: &str = "Student;ID;SIS User ID;SIS Login ID;Section;Notes;Week 2 (9000);Week 3 (9001);Current Score (2026)\n\
    ;;;;;;;Manual Posting;\n    Points Possible;;;;;;5,00;1.000,00;(read only)\n\
    Byron, Ada;301;302;ab;A;;4,00;;80\nRusk, Bo;302;301;br;A;;;;\nTarn, Cy;303;;ct;A;;;EX;\n\
    Vale, Di;304;;dv;A;;;;\nStudent, Test;399;;0f1e;A;;;;\n";

/// `lib/gradebook_importer.rb`: `Student`, `ID`, the ids of the registry and `Section`; then each
/// assignment by the number in its heading. A row of `Points Possible` sets the maximums.
fn import_canvas_gradebook(file: &str) -> Vec<String> {
    assert!(file.starts_with("Student,ID,SIS User ID,SIS Login ID,Section,"));
    let rows = rows_of(file);
    let mut changes = Vec::new();
    for row in &rows[1..] {
        let who = if row[0].contains("Points Possible") { "maximum" } else { &row[1] };
        for (heading, cell) in rows[0].iter().zip(row).skip(5) {
            let assignment = heading.strip_suffix(')').unwrap().rsplit_once('(').unwrap().1;
            // Of points and commas, the last comes before the decimals.
            let number = cell.rsplit_once(['.', ',']).map_or(cell.clone(), |(whole, decimals)| {
                format!("{}.{decimals}", whole.replace(['.', ','], ""))
            });
            changes.push(format!("{assignment} {who} {number}").trim().to_owned());
        }
    }
    changes
}

/// `infer_comment_context_from_filename`: the first two fields that are numbers are the user's and
/// that of an attachment which this user handed in.
fn user_and_attachment(name: &str) -> Vec<u32> {
    name.split('_').filter_map(|field| field.parse().ok()).take(2).collect()
}

#[test]
fn canvas_s_gradebook_and_re_upload() {
    let folder = class_of(CANVAS);
    let workbook = bytes(&folder, "c/sheets/304.xlsx");
    let download = crate::answers::zipped(&[
        ("byronada_301_8801_302_303.csv", swapped(&answer(&folder, "301")).as_bytes()),
        ("ruskbo_LATE_302_8802_work.zip", &zip_of(&[("301.csv", &answer(&folder, "302"))])),
        ("tarncy_303_text.html", answer(&folder, "303").as_bytes()),
        ("valedi_304_8804_sheet.xlsx", &workbook),
        ("byronada_777_8805_namesake.csv", answer(&folder, "301").as_bytes()),
    ]);
    assert_eq!(marks(&folder, download).0, ["15 marked", "16 marked", "16 marked", "0 review"]);
    let notes = done(&folder, "class mark c download -o out --force --grade-column 9001").err;
    assert_eq!(
        import_canvas_gradebook(&read(&folder, "out/upload/grades.csv")),
        ["9001 maximum 1000.00", "9001 301 937.5", "9001 302 1000", "9001 303 EX", "9001 304"]
    );
    assert!(notes.contains("excused: 303") && notes.contains("the feedback of 303"), "{notes}");

    let feedback = unzipped(&bytes(&folder, "out/upload/feedback.zip"));
    let addressed: Vec<Vec<u32>> = feedback.keys().map(|name| user_and_attachment(name)).collect();
    assert_eq!(addressed, [[301, 8801], [302, 8802], [304, 8804]]);
    // Canvas shows each under the name of what was handed in, so each is a file of that kind.
    let files: Vec<&Vec<u8>> = feedback.values().collect();
    assert_eq!(rows_of(text(files[0]))[1], ["Mark: 15 of 16"]);
    assert!(text(&unzipped(files[1])["feedback.txt"]).contains("Mark: 16 of 16"));
    assert!(text(&unzipped(files[2])["xl/sharedStrings.xml"]).contains("A teacher will look"));

    for (flags, fault) in [
        ("--grade-column 2026", "has no grades under `2026`"),
        ("--grade-column 9001 --out-of 5", "gives a maximum of 1000"),
    ] {
        let run = folder.whilelv(&format!("class mark c download -o none {flags}"));
        assert!(run.code == 2 && run.err.contains(fault), "{}", run.err);
    }
}

#[test]
fn a_lone_column_that_has_grades_is_not_written_over_unasked() {
    let folder = class_of("Student,ID,Section,Week 2 (9000)\nPoints Possible,,,5\nAda,301,A,4\n");
    let (_, run) = marks(&folder, with_code(&folder, "301"));
    assert!(run.err.contains("has grades under `Week 2 (9000)` already"), "{}", run.err);
    assert!(!folder.path("out/upload/grades.csv").exists());
}
