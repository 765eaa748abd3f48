//! Whose each file in a download is, and what of it is read.

use rust_xlsxwriter::{Chart, ChartType, Format, Workbook};

use crate::answers::zipped;
use crate::mocks::*;

const SMALL_IDS: &str = "id,name\n1,Ada Byron\n2,Jörg Müller\n3,Cy Tarn\n";
const ONE: &str = "id,name\n41001,Ada Byron\n";
const TWO: &str = "id,name\n41001,Ada Byron\n41002,Bo Rusk\n";

#[test]
fn only_a_platform_s_own_field_counts_and_only_whole() {
    let folder = class_of(SMALL_IDS);
    let table = answer(&folder, "1");
    let strangers = [
        "woldfay_377_88009_week 3.csv",
        "woldfay_3_88010_Ada Byron.csv",
        "Ada Byron King_5190_assignsubmission_file/1.csv",
        "Fay Wold_3_assignsubmission_file_Cy Tarn.csv",
        "Week 3_fwold_attempt_2026-10-05-10-15-00_Ada Byron.csv",
        "Week 3/Submissions/Byron_Ada King_akb_7001/1.csv",
        "week 3.csv",
        "answer (2).csv",
    ];
    let (marks, run) = marks(&folder, zip_of(&strangers.map(|path| (path, table.as_str()))));
    assert_eq!(marks, ["missing"; 3]);
    assert!(run.out.contains("unmatched: 8"), "{}", run.out);
}

#[test]
fn a_number_in_a_folder_s_name_is_nobody_s_id() {
    let folder = class_of(SMALL_IDS);
    let [ada, jörg] = ["1", "2"].map(|id| answer(&folder, id));
    for (first, second) in [
        (
            "Week 3/Ada Byron_51_assignsubmission_file/3.csv",
            "Week 3/Joerg Mueller_52_assignsubmission_file/a.csv",
        ),
        ("Week 3/1.csv", "Week 3/student 2/week 3.csv"),
        ("3/Ada Byron.csv", "3/muller jorg.csv"),
        ("Blatt 3/Abgaben/Byron_Ada_ab_3/a.csv", "Blatt 3/Abgaben/Mueller_Joerg_jm_1/a.csv"),
        ("byronada_2026_10_05.csv", "müllerjörg_LATE_302_text.html"),
    ] {
        let (marks, _) = marks(&folder, zip_of(&[(first, &ada), (second, &jörg)]));
        assert_eq!(marks, ["16 marked", "16 marked", "missing"], "{first}");
    }
    assert_eq!(marks(&folder, zip_of(&[("3/1.csv", &ada)])).0, ["review", "missing", "review"]);
}

#[test]
fn a_sheet_from_a_stranger_is_reviewed_and_gets_no_feedback_there() {
    let folder = class_of(TWO);
    let sheet = with_code(&folder, "41001");
    let download = zip_of(&[("Fay Wold_51_assignsubmission_file/a.csv", &sheet)]);
    assert_eq!(marks(&folder, download).0, ["16 review", "missing"]);
    assert!(!folder.path("out/upload/feedback.zip").exists());
    assert_eq!(marks(&folder, zip_of(&[("lab_3_1_a.csv", &sheet)])).0, ["16 marked", "missing"]);
}

#[test]
fn a_roster_without_names_still_finds_ids_and_doubts_one_sender_of_two_sheets() {
    let folder = class_of("id\n41001\n41002\n");
    let [ada, bo] = ["41001", "41002"].map(|id| answer(&folder, id));
    let first = ("Ada Byron_51_assignsubmission_file/41001.csv", ada.as_str());
    assert_eq!(marks(&folder, zip_of(&[first])).0, ["16 marked", "missing"]);
    let second = ("Ada Byron_51_assignsubmission_file/41002.csv", bo.as_str());
    assert_eq!(marks(&folder, zip_of(&[first, second])).0, ["16 review", "16 review"]);
}

#[test]
fn a_student_with_one_name_is_not_taken_for_a_hidden_folder() {
    let folder = class_of("First name,Last name,Email address\n.,Wirawan,w@x.edu\n");
    let (path, table) = (". Wirawan_51_assignsubmission_file/a.csv", answer(&folder, "w@x.edu"));
    assert_eq!(marks(&folder, zip_of(&[(path, &table)])).0, ["16 marked"]);
    write(&folder, &format!("in/{path}"), table);
    assert!(done(&folder, "class mark c in -o unpacked").out.starts_with("marked: 1"));
}

#[test]
fn a_receipt_counts_only_where_nothing_else_came() {
    let folder = class_of("Username,Student ID\na_b,41001\nbr,41002\n");
    let download = zip_of(&[
        ("Week_3_a_b_attempt_2026-10-05-10-15-00.txt", "Name: Ada (a_b)"),
        ("Week_3_a_b_attempt_2026-10-05-10-15-00_a.txt", &answer(&folder, "41001")),
        ("Week_3_br_Versuch_2026-10-05-10-15-00.txt", "Name: Bo (br)"),
    ]);
    assert_eq!(marks(&folder, download).0, ["16 marked", "review"]);
}

#[test]
fn an_excel_workbook_is_read_as_the_student_sees_it() {
    let folder = class_of(ONE);
    let rows = rows_of(&with_code(&folder, "41001").replacen('\n', ",,,\n", 1));
    let (plain, struck) = (Format::new(), Format::new().set_font_strikethrough());
    let mut book = Workbook::new();
    let sheet = book.add_worksheet().write_row_matrix(0, 0, &rows).unwrap();
    sheet.write_rich_string(2, 2, &[(&struck, "{zz} "), (&plain, &rows[2][2])]).unwrap();
    sheet.write_column(1, 4, ["exit", "{zz}"]).unwrap().set_column_hidden(4).unwrap();
    sheet.write_row(10, 0, ["1", "", "{zz}", "{zz}"]).unwrap().set_row_hidden(10).unwrap();
    sheet.write_row_with_format(11, 0, ["2", "", "{zz}", "{zz}"], &struck).unwrap();
    let scratch = [["label", "entry"], ["3", "{zz}"]];
    book.add_worksheet().set_hidden(true).write_row_matrix(0, 0, scratch).unwrap();
    let mut chart = Chart::new(ChartType::Bar);
    chart.add_series().set_values("Sheet1!$A$1:$A$2");
    book.add_chartsheet().insert_chart(0, 0, &chart).unwrap();
    assert_eq!(marks(&folder, book.save_to_buffer().unwrap()).0, ["16 marked"]);
}

#[test]
fn an_opendocument_workbook_is_read_as_the_student_sees_it() {
    let folder = class_of(ONE);
    let mut rows = rows_of(&with_code(&folder, "41001").replacen('\n', ",,,\n", 1));
    rows[2][2] += "<text:span text:style-name=\"struck\">, zz</text:span>";
    rows[3][2] = format!(
        "<table:table-cell><office:annotation><text:p>zz</text:p></office:annotation><text:p>{}</text:p></table:table-cell>",
        rows[3][2]
    );
    for row in &mut rows {
        row[1] = row[1].replace('<', "&lt;");
    }
    let styles = "<style:style style:name=\"struck\"><style:text-properties style:text-line-through-style=\"solid\"/></style:style>\
        <style:style style:name=\"hidden\"><style:table-properties table:display=\"false\"/></style:style>";
    let shown: String = rows.iter().map(|row| ods_row(row)).collect();
    let wrong = ods_row(&["1", "", "{zz}", "{zz}"]);
    let collapsed = wrong.replacen('>', " table:visibility=\"collapse\">", 1);
    let tables = format!(
        "<table:table>{shown}{collapsed}</table:table><table:table table:style-name=\"hidden\">{}{wrong}</table:table>",
        ods_row(&rows[1])
    );
    assert_eq!(marks(&folder, ods(styles, &tables)).0, ["16 marked"]);
}

/// Changes a field of an archive's first entry, in both of its headers. `offset` is in the first.
fn patched(mut zip: Vec<u8>, offset: usize, value: &[u8]) -> Vec<u8> {
    let central = zip.windows(4).position(|window| window == b"PK\x01\x02").unwrap();
    for start in [offset, central + offset + 2] {
        zip[start..start + value.len()].copy_from_slice(value);
    }
    zip
}

#[test]
fn an_entry_is_read_or_refused_by_itself_and_by_its_true_cause() {
    const FLAGS: usize = 6;
    const METHOD: usize = 8;
    const SIZE: usize = 22;
    let folder = class_of(TWO);
    let [ada, bo] = ["41001", "41002"].map(|id| with_code(&folder, id));
    let zip = zip_of(&[("41001.csv", &ada), ("41002.csv", &bo)]);
    // Deflate64 differs from Deflate only in repeats that are longer than any here.
    assert_eq!(marks(&folder, patched(zip.clone(), METHOD, &[9])).0, ["16 marked"; 2]);
    for (offset, value, cause) in [
        (METHOD, &[12][..], "a method other than Deflate"),
        (FLAGS, &[1], "is locked with a password"),
        (SIZE, &[0, 0, 0, 0x70], "over the limit of 64 MiB"),
        (SIZE, &[9, 0, 0, 0], "damaged"),
    ] {
        assert_eq!(marks(&folder, patched(zip.clone(), offset, value)).0, ["review", "16 marked"]);
        assert!(read(&folder, "out/marks.csv").contains(cause), "{cause}");
    }

    let mut same_name = zip_of(&[("one.csv", &ada), ("two.csv", &bo)]);
    while let Some(at) = same_name.windows(7).position(|window| window == b"two.csv") {
        same_name[at..at + 3].copy_from_slice(b"one");
    }
    assert_eq!(marks(&folder, same_name).0, ["16 marked"; 2]);
}

#[test]
fn one_student_s_huge_zip_takes_nothing_from_the_next() {
    let folder = class_of(TWO);
    let nearly_too_long = "x".repeat(1_000_000);
    let names: Vec<String> = (0..501).map(|at| format!("{at}.txt")).collect();
    let many: Vec<(&str, &str)> = names.iter().map(|name| (name.as_str(), "")).collect();
    let next = zip_of(&[("a.csv", &answer(&folder, "41002"))]);
    for (huge, cause) in [
        (zip_of(&[("a", &nearly_too_long.repeat(2))]), "1 MiB of text"),
        (zip_of(&["a", "b", "c"].map(|name| (name, nearly_too_long.as_str()))), "2 MiB of text"),
        (zip_of(&many), "500 files"),
    ] {
        let download = zipped(&[("41001.zip", &huge), ("41002.zip", &next)]);
        assert_eq!(marks(&folder, download).0, ["review", "16 marked"]);
        assert!(read(&folder, "out/marks.csv").contains(cause), "{cause}");
    }
}

#[test]
fn only_so_much_of_one_student_s_text_is_marked() {
    let folder = class_of(ONE);
    let long = format!("%{}", "x".repeat(1_000_000));
    let right = answer(&folder, "41001");
    let files = [("41001/a", &long), ("41001/b", &long), ("41001/c", &long), ("41001/d", &right)];
    let (marks, _) = marks(&folder, zip_of(&files.map(|(name, text)| (name, text.as_str()))));
    assert_eq!(marks, ["review"]);
}

#[test]
fn a_download_with_nothing_in_it_is_an_error() {
    let folder = class_of(ONE);
    write(&folder, "empty.zip", zipped(&[]));
    write(&folder, "litter.zip", zip_of(&[(".DS_Store", "x")]));
    write(&folder, "no-bytes.zip", "");
    write(&folder, "in/empty.zip", zipped(&[]));
    write(&folder, "nested.zip", zipped(&[("a.zip", &zipped(&[]))]));
    for download in ["empty.zip", "litter.zip", "no-bytes.zip", "in", "nested.zip"] {
        let run = folder.whilelv(&format!("class mark c {download} -o out"));
        assert!(run.code == 2 && !folder.path("out").exists(), "{download}: {}", run.out);
    }
}

#[test]
fn what_whilelv_wrote_is_no_submission() {
    let folder = class_of(TWO);
    write(&folder, "sub/Ada Byron_51_assignsubmission_file/a.csv", answer(&folder, "41001"));
    let expected = "marked: 1\nmissing: 1 (41002)\nsee ";
    done(&folder, "class new r -o sub/class --level easy");
    for output in ["sub/first", "sub/second", "sub", "sub", "elsewhere"] {
        let run = done(&folder, &format!("class mark c sub -o {output} --force"));
        assert!(run.out.starts_with(expected), "{output}: {}", run.out);
    }
    std::fs::remove_file(folder.path("sub/summary.html")).unwrap();
    assert!(done(&folder, "class mark c sub -o sub --force").out.starts_with(expected));
}
