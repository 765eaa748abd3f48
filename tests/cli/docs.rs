//! What the README and the docs show is what the product does.

use crate::support::*;

fn read(path: &str) -> String {
    std::fs::read_to_string(format!("{ROOT}/{path}")).unwrap()
}

/// Each fenced block as what follows its opening fence, and its text.
fn blocks(page: &str) -> impl Iterator<Item = (&str, &str)> {
    page.split("\n```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
}

fn pages() -> Vec<String> {
    stems("docs", "md")
        .iter()
        .map(|stem| format!("docs/{stem}.md"))
        .chain(["README.md".into()])
        .collect()
}

/// In a `console` block, each `$` line is run. A line `…` in its output stands for any lines.
#[test]
fn every_console_example_is_real() {
    let mut count = 0;
    for path in pages() {
        for (_, block) in blocks(&read(&path)).filter(|(kind, _)| *kind == "console") {
            for example in format!("\n{block}").split("\n$ ").skip(1) {
                let (line, expected) = example.split_once('\n').unwrap_or((example, ""));
                let actual = match line.strip_prefix("cat ") {
                    Some(file) => read(file),
                    None => {
                        let run = whilelv(
                            line.strip_prefix("whilelv ")
                                .or(line.strip_prefix("cargo run -- "))
                                .unwrap(),
                        );
                        run.out + &run.err
                    }
                };
                let tidy = |text: &str| {
                    text.trim().lines().map(str::trim_end).collect::<Vec<_>>().join("\n")
                };
                let (expected, actual) = (format!("\n{}\n", tidy(expected)), tidy(&actual));
                let parts: Vec<&str> = expected.split("\n…\n").map(str::trim).collect();
                let mut rest = actual.strip_prefix(parts[0]);
                for part in &parts[1..] {
                    rest = rest.and_then(|rest| {
                        if part.is_empty() { Some("") } else { Some(rest.split_once(part)?.1) }
                    });
                }
                assert_eq!(rest, Some(""), "{path}: {line}\n{actual}");
                count += 1;
            }
        }
    }
    assert!(count >= 12, "{count}");
}

#[test]
fn every_example_of_the_language_is_read() {
    let page = read("docs/language.md");
    let examples: Vec<_> = blocks(&page).filter(|(kind, _)| kind.starts_with("while")).collect();
    assert!(examples.len() >= 10);
    for (kind, text) in examples {
        let result =
            piped(&kind.replacen("while", "run - --format json --live-out-all", 1), text).json();
        assert!(
            codes(&result)
                .iter()
                .all(|code| code.ends_with("-assignment") || *code == "input-variable"),
            "{text}\n{result}"
        );
    }
}

#[test]
fn every_code_is_explained_by_an_example_that_causes_it() {
    let (page, folder) =
        (read("docs/diagnostics.md"), Folder::with(&[("p", b"x := x + 1; print x")]));
    let index = whilelv("explain").out;
    let codes = page.matches("\n## ").count();
    assert_eq!(
        index.lines().count(),
        codes + read("docs/misunderstandings.md").matches("\n## ").count()
    );
    for code in index.lines().take(codes).map(|line| line.split(' ').next().unwrap()) {
        let (kind, example) =
            blocks(page.split_once(&format!("\n## {code}\n")).unwrap().1).next().unwrap();
        if kind == "text" {
            // The example is too long to print, and `limits` runs it.
            assert_eq!(code, "skipped-check");
            continue;
        }
        let run = match kind {
            _ if let Some(flags) = kind.strip_prefix("answer") => {
                let mut grade = command(&["grade", folder.path("p").to_str().unwrap(), "-"]);
                grade.args(flags.split_whitespace());
                finish(grade, example)
            }
            "dfa" => {
                std::fs::write(folder.path("mine.dfa"), example).unwrap();
                std::fs::write(folder.path("loop"), "while y > 0 do x := 1").unwrap();
                folder.whilelv("run loop --analysis mine.dfa")
            }
            "toml" => piped("run samples/countdown.while --course -", example),
            "while exec" => piped("exec -", example),
            _ if kind.contains("--analysis") => piped(&kind.replacen("while", "run -", 1), example),
            _ => piped(&kind.replacen("while", "check -", 1), example),
        };
        assert!((run.out + &run.err).contains(&format!("[{code}]")), "{code}");
        let explained = whilelv(&format!("explain {code}")).out;
        assert!(
            explained.contains(example.lines().next().unwrap()) && explained.contains("\nFix: "),
            "{explained}"
        );
    }
}

#[test]
fn every_link_leads_somewhere() {
    for path in pages() {
        let folder = std::path::Path::new(ROOT).join(&path).with_file_name("");
        for target in read(&path)
            .split("\n```")
            .step_by(2)
            .collect::<String>()
            .split("](")
            .skip(1)
            .map(|rest| rest.split([')', '#']).next().unwrap().to_owned())
        {
            assert!(folder.join(&target).exists(), "{path}: {target}");
        }
    }
}

#[test]
fn the_tour_links_to_functions_that_exist() {
    let tour = read("docs/tour.md");
    let mut count = 0;
    for link in tour.split("[`").skip(1) {
        let Some((name, rest)) = link.split_once("`](") else { continue };
        if !name.ends_with(".rs") {
            let source = read(&format!("docs/{}", rest.split(')').next().unwrap()));
            let function = name.rsplit("::").next().unwrap();
            let is_defined =
                ["(", "<"].iter().any(|next| source.contains(&format!("fn {function}{next}")));
            assert!(is_defined, "{name}");
            count += 1;
        }
    }
    assert!(count >= 12, "{count}");
}

#[test]
fn help() {
    let commands = "run check cfg trace why registers chains dominators ssa optimise report exec prune generate worksheet grade class test explain lsp completions";
    let lines: Vec<String> = commands
        .split(' ')
        .map(|command| format!("{command} --help"))
        .chain(["--help".into()])
        .collect();
    golden("help", &lines.iter().map(String::as_str).collect::<Vec<_>>());
    assert!(whilelv("completions bash").out.contains("--live-out-all"));
}
