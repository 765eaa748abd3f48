//! Rosters, as platforms export them and spreadsheets save them.

use rust_xlsxwriter::{Chart, ChartType, ExcelDateTime, Format, Formula, Workbook, Worksheet};

use crate::mocks::*;
use crate::support::*;

fn made(roster: impl AsRef<[u8]>, flags: &str) -> (Vec<String>, String) {
    let folder = Folder::with(&[("r", roster.as_ref())]);
    let run = done(&folder, format!("class new r -o c --level easy {flags}").trim());
    (students(&folder), run.err)
}

fn refusal(roster: impl AsRef<[u8]>, flags: &str) -> String {
    let folder = Folder::with(&[("r", roster.as_ref())]);
    let run = folder.whilelv(format!("class new r -o c --level easy {flags}").trim());
    assert!(run.code == 2 && !folder.path("c").exists(), "{}", run.err);
    run.err
}

/// A workbook whose one student is Ada, with an id that `write_id` puts in cell A2.
fn with_id(write_id: impl Fn(&mut Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet().write_row(0, 0, ["id", "name"]).unwrap();
    write_id(sheet.write(1, 1, "Ada").unwrap());
    book.save_to_buffer().unwrap()
}

#[test]
fn exports_are_read_in_any_language() {
    for (roster, student) in [
        ("Vorname,Nachname,ID-Nummer,E-Mail-Adresse\nAda,Byron,41,a@x.edu", "41=Ada Byron"),
        (
            "Identificador,Nombre completo,Estado\nParticipante51,Ada Byron,-",
            "Participante51=Ada Byron",
        ),
        (
            "识别码,全名,状态,成绩,最高成绩,可改,修改\n参与者51,李明,无,,100.00,是,-",
            "参与者51=李明",
        ),
        (
            "Tunniste,Tila,Arvosana,Maksimi,Voi,Aika\nOsallistuja 51,Ei,,\"5,00\",Kyllä,-",
            "Osallistuja 51=",
        ),
        ("Course 7\n\nEtunimi;Sukunimi;Sähköposti\nAda;Byron;a@x.edu", "a@x.edu=Ada Byron"),
        ("ID,Name,Status\nTeilnehmer/in51,Ada,-\n```", "Teilnehmer/in51=Ada"),
        ("id,name\n=\"007\",Ada", "007=Ada"),
    ] {
        assert_eq!(made(roster, "").0, [student], "{roster}");
    }
}

#[test]
fn the_first_column_that_identifies_everyone_gives_the_ids() {
    let roster = "First name,Last name,ID number,Email address\nAda,B,41,a@x.edu\nBo,R,,b@x.edu";
    let (students, notes) = made(roster, "");
    assert_eq!(students, ["a@x.edu=Ada B", "b@x.edu=Bo R"]);
    assert!(notes.contains("`ID number` is blank for Bo R"), "{notes}");
    assert!(refusal(roster, "--id-column idnumber").contains("gives `Bo R` no id, on line 3"));
}

#[test]
fn the_columns_of_names_can_be_named() {
    let roster = "Vezetéknév,Keresztnév,Kód\nByron,Ada,X1";
    let (students, notes) = made(roster, "--id-column Kód");
    assert!(students == ["X1="] && notes.contains("`--name-column`"), "{notes}");
    let flags = "--id-column Kód --name-column Keresztnév --name-column Vezetéknév";
    assert_eq!(made(roster, flags).0, ["X1=Ada Byron"]);
    assert!(
        refusal(roster, "--id-column Kód --name-column Név").contains("no column headed `Név`")
    );
}

#[test]
fn canvas_s_wide_header_is_seen_and_its_test_student_is_passed_over() {
    let quizzes: String =
        (1..200).map(|at| format!(",Reading quiz of lecture {at} ({at})")).collect();
    let login = "0f".repeat(20);
    let roster = format!(
        "Student,ID,SIS User ID,SIS Login ID,Section{quizzes}\n,,,,,Manual Posting\n  Points Possible,,,,,1.00\n\
         \"Byron, Ada\",301,41,ab,A\n\"Teilnehmer, Test\",399,,{login},A\n"
    );
    let (students, notes) = made(roster, "");
    assert!(students == ["301=Byron, Ada"] && notes.contains("test student"), "{notes}");
}

#[test]
fn each_sheet_is_judged_by_its_own_headings() {
    let book_with = |last: [&str; 2]| {
        let mut book = Workbook::new();
        for (name, rows) in [
            ("A", [["id", "name"], ["41", "Ada"]]),
            ("Rooms", [["Room", "Seats"], ["B12", "30"]]),
            ("Groups", [["id", "size"], ["G1", "30"]]),
            ("B", [["name", "id"], ["Bo", "42"]]),
            ("Again", [["id", "name"], last]),
            ("Old", [["id", "name"], ["43", "Cy"]]),
        ] {
            let sheet = book.add_worksheet().set_name(name).unwrap().set_hidden(name == "Old");
            sheet.write_row_matrix(0, 0, rows).unwrap();
        }
        let mut chart = Chart::new(ChartType::Bar);
        chart.add_series().set_values("A!$A$1:$A$2");
        book.add_chartsheet().insert_chart(0, 0, &chart).unwrap();
        book.save_to_buffer().unwrap()
    };
    let (students, notes) = made(book_with(["41", "Ada"]), "");
    assert_eq!(students, ["41=Ada", "42=Bo"]);
    assert!(notes.contains("`Rooms` is not headed like a roster"), "{notes}");
    assert!(refusal(book_with(["41", "Di"]), "").contains("on the sheet `Again` to `Di`"));
}

#[test]
fn an_id_is_what_its_cell_shows() {
    let format = Format::new().set_num_format("0000000");
    let padded = with_id(|sheet| _ = sheet.write_with_format(1, 0, 41001, &format).unwrap());
    assert_eq!(made(padded, "").0, ["0041001=Ada"]);

    let number = |shown: &str, value: u32| {
        format!(
            "<table:table-cell office:value-type=\"float\" office:value=\"{value}\"><text:p>{shown}</text:p></table:table-cell>"
        )
    };
    let rows = [
        ods_row(&["ID number", "name"]),
        ods_row(&[&number("0041001", 41001), "Ada &amp; Co"]),
        ods_row(&[&number("41,002", 41002), "Bo<text:s/>R"]),
    ];
    let book = ods("", &format!("<table:table table:name=\"A\">{}</table:table>", rows.concat()));
    assert_eq!(made(book, "").0, ["0041001=Ada & Co", "41002=Bo R"]);
}

#[test]
fn what_is_no_id_is_refused_by_its_cell() {
    let (day, as_date) =
        (ExcelDateTime::from_ymd(2026, 1, 2).unwrap(), Format::new().set_num_format("d-mmm"));
    for (book, fault) in [
        (with_id(|it| _ = it.write_with_format(1, 0, &day, &as_date).unwrap()), "a date"),
        (with_id(|it| _ = it.write(1, 0, true).unwrap()), "a truth value"),
        (
            with_id(|it| _ = it.write(1, 0, Formula::new("NA()").set_result("#N/A")).unwrap()),
            "`#N/A`",
        ),
        (with_id(|it| _ = it.write(1, 0, 6_012_345_678_901_230.0).unwrap()), "rounded"),
        (with_id(|it| _ = it.write(1, 0, 2026.1).unwrap()), "rounded"),
    ] {
        let error = refusal(book, "");
        assert!(
            error.contains(fault) && error.contains("in cell A2 of the sheet `Sheet1`"),
            "{error}"
        );
    }
    assert!(refusal("id,name\n#N/A,Ada", "").contains("the error `#N/A` for an id on line 2"));
}

#[test]
fn a_struck_out_student_is_passed_over_and_a_hidden_one_is_not() {
    let book = with_id(|sheet| {
        sheet.write(1, 0, 41).unwrap().set_row_hidden(1).unwrap();
        let struck = Format::new().set_font_strikethrough();
        sheet.write_row_with_format(2, 0, ["42", "Bo"], &struck).unwrap();
    });
    let (students, notes) = made(book, "");
    assert_eq!(students, ["41=Ada"]);
    assert!(notes.contains("cell A3") && notes.contains("hidden rows"), "{notes}");
}
