use crate::support::*;

#[test]
fn graph_formats() {
    let lines = ["text", "text --sets", "dot", "mermaid --sets --analysis rd", "svg --sets"]
        .map(|format| format!("cfg samples/countdown.while --format {format}"));
    golden("cfg", &lines.each_ref().map(String::as_str));
}

#[test]
fn a_report_never_overwrites_its_input() {
    let folder = Folder::with(&[("p.while", b"x := 1")]);
    std::fs::hard_link(folder.path("p.while"), folder.path("link")).unwrap();
    for output in ["p.while", "./p.while", "link"] {
        assert_eq!(folder.whilelv(&format!("report p.while -o {output}")).code, 2);
    }
    let mut redirected = command(&["report", "-", "-o", folder.path("p.while").to_str().unwrap()]);
    assert_eq!(
        redirected
            .stdin(std::fs::File::open(folder.path("p.while")).unwrap())
            .output()
            .unwrap()
            .status
            .code(),
        Some(2)
    );
    assert_eq!(std::fs::read(folder.path("p.while")).unwrap(), b"x := 1");
}

#[test]
fn a_failed_report_leaves_the_old_page_and_no_litter() {
    let folder = Folder::with(&[("bad", b"x :="), ("good", b"x := 1"), ("page.html", b"old")]);
    assert_eq!(folder.whilelv("report bad -o page.html").code, 1);
    assert_eq!(std::fs::read(folder.path("page.html")).unwrap(), b"old");
    assert_eq!(
        folder.whilelv("report good -o nowhere/page.html").err,
        "error: cannot write nowhere/page.html: no such file or folder\n"
    );
    assert_eq!(folder.whilelv("report good -o page.html").code, 0);
    assert!(std::fs::read_to_string(folder.path("page.html")).unwrap().ends_with("</html>\n"));
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 3);
}

#[test]
fn what_is_too_large_is_refused_or_named() {
    assert!(
        piped("report - -o -", "skip;".repeat(1_001))
            .err
            .contains("it has 1,001 blocks, and the limit is 1,000")
    );
    assert!(
        piped("cfg - --format svg", "skip;".repeat(2_001))
            .err
            .contains("too large to draw: it has 2,001 blocks")
    );
    // The limit is on the total length of the subexpressions, so long names cross it soonest.
    let terms = vec!["a".repeat(100); 1_000];
    let run = piped("report - -o -", format!("x := {}", terms.join(" + ")));
    assert_eq!(
        run.err,
        "note: left out for size: available expressions\nnote: left out for size: very busy expressions\n"
    );
    assert!(run.out.contains("Left out for size: available expressions; very busy expressions."));
}

#[test]
fn thirty_blocks_that_take_many_steps_stay_under_320_kb() {
    let nest: String = (0..15)
        .map(|i| format!("while v{i} > 0 do (v{i} := v{} + v{} * 2;\n", i + 1, i * 7 % 15))
        .collect();
    let run = piped("report - -o -", nest + &")".repeat(15));
    assert_eq!((run.code, run.err.as_str()), (0, ""));
    assert!(run.out.len() < 320_000, "{}", run.out.len());
}
