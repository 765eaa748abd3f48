//! What happens between whilelv and the pipes, folders, files and shells around it.

use crate::support::*;

#[test]
fn a_closed_pipe_keeps_the_worst_status() {
    let notes: String = (0..5_000).map(|n| format!("print x{n};\n")).collect();
    let folder = Folder::with(&[
        ("all/a", notes.as_bytes()),
        ("all/z", b"x := 1"),
        ("bad", b"x := ;"),
        ("p", b"print x"),
        ("answer", b"LVin(1) = {}"),
    ]);
    for (line, status) in [
        ("check all --format short", 1),
        ("check all --format json", 1),
        ("check all/a --format short", 0),
        ("grade p answer", 1),
        ("grade p answer --format csv", 1),
        ("run bad --format json", 1),
        ("trace bad --format json", 1),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = command(&line.split(' ').collect::<Vec<_>>())
            .current_dir(folder.path(""))
            .stdout(writer)
            .output()
            .unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(status), Vec::new()), "{line}");
    }
}

#[test]
#[cfg(unix)]
fn linked_folders_are_searched_once_even_in_a_cycle() {
    let folder = Folder::with(&[("all/own", b"x := 1"), ("elsewhere/linked", b"y := 1")]);
    for (link, target) in
        [("all/more", "elsewhere"), ("all/same", "elsewhere"), ("elsewhere/back", "all")]
    {
        std::os::unix::fs::symlink(folder.path(target), folder.path(link)).unwrap();
    }
    let run = folder.whilelv("check all --format short");
    let files: Vec<_> = run.out.lines().map(|line| line.split(':').next().unwrap()).collect();
    assert_eq!((run.code, files, run.err.as_str()), (1, vec!["all/more/linked", "all/own"], ""));
}

#[test]
fn a_write_protected_file_stays() {
    let folder = Folder::with(&[("p", b"skip"), ("page", b"mine")]);
    let mut permissions = std::fs::metadata(folder.path("page")).unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(folder.path("page"), permissions).unwrap();
    let run = folder.whilelv("report p -o page");
    assert_eq!(
        (run.code, run.err.as_str()),
        (2, "error: cannot write page: it is write-protected\n")
    );
    assert_eq!(std::fs::read(folder.path("page")).unwrap(), b"mine");
}

#[test]
fn errors_in_arguments_obey_the_colour_flag_and_echo_no_control_character() {
    let error = |words: &[&str]| {
        let mut command = command(words);
        command.env("CLICOLOR_FORCE", "1");
        finish(command, "").err
    };
    assert!(error(&["run", "--nonsense"]).contains('\x1b'));
    for words in [
        &["run", "p", "--format", "\x1b]0;x\x07\u{9b}", "--color", "never"][..],
        &["--color=never", "\x1b[2J\r"],
    ] {
        let shown = error(words);
        assert!(
            shown.contains('␛') && !shown.contains(|c: char| c.is_control() && c != '\n'),
            "{shown}"
        );
    }
}

#[test]
#[cfg(unix)]
fn bash_completes_files_where_a_file_goes() {
    let offered = |words: &str| {
        let script = format!(
            r#"source <("$0" completions bash); COMP_WORDS=(whilelv {words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
            _whilelv_or_files whilelv "${{COMP_WORDS[COMP_CWORD]}}" "${{COMP_WORDS[COMP_CWORD - 1]}}"; echo -n "${{COMPREPLY[*]}}""#
        );
        let output = std::process::Command::new("bash")
            .args(["-c", &script, env!("CARGO_BIN_EXE_whilelv")])
            .output()
            .unwrap();
        String::from_utf8(output.stdout).unwrap()
    };
    assert_eq!(
        ["run ''", "run p ''", "ru", "run --ana", "run --by ''"].map(offered),
        ["", "", "run", "--analysis", "statement block"]
    );
}

#[test]
fn the_form_for_excel_is_the_csv_behind_a_byte_order_mark() {
    for command in [
        "run samples/unicode.while",
        "trace samples/unicode.while",
        "worksheet samples/unicode.while",
        "grade samples/exercise.while samples/answers",
    ] {
        let [csv, excel] =
            ["csv", "excel"].map(|format| whilelv(&format!("{command} --format {format}")).out);
        assert_eq!(excel, format!("\u{FEFF}{csv}"));
    }
}

#[test]
fn a_long_table_in_latex_is_read_back_whole() {
    let text =
        format!("{}; ą := ж + θ + Ω; print ą", whilelv("generate --blocks 30").out.trim_end());
    let table = piped("run - --analysis rd --format latex", &text).out;
    assert!(table.matches("\\begin{tabular}").count() > 1);
    let folder = Folder::with(&[("p", text.as_bytes()), ("answer.tex", table.as_bytes())]);
    assert_eq!(
        folder.whilelv("grade p answer.tex --analysis rd").out,
        "answer.tex: 64 of 64 cells right\n"
    );
}

#[test]
fn the_help_lists_every_command() {
    let (help, script) = (whilelv("--help").out, whilelv("completions fish").out);
    let commands: Vec<_> = script
        .lines()
        .filter(|line| line.contains("needs_command\" -f -a"))
        .filter_map(|line| line.split_once(" -f -a \"")?.1.split('"').next())
        .collect();
    assert!(commands.len() > 15);
    assert!(
        commands.iter().all(|&name| name == "help" || help.contains(&format!("\n  {name} "))),
        "{help}"
    );
}
