use crate::support::*;

#[test]
fn each_sample_has_its_table_and_diagnostics() {
    for name in stems("samples", "while") {
        golden(&format!("samples/{name}"), &[&format!("run samples/{name}.while")]);
    }
}

#[test]
fn each_mistake_gives_one_error() {
    for name in stems("samples/mistakes", "while") {
        let line = format!("check samples/mistakes/{name}.while");
        golden(&format!("mistakes/{name}"), &[&line]);
        let short = whilelv(&format!("{line} --format short"));
        assert_eq!((short.code, short.out.lines().count()), (1, 1), "{}", short.out);
        assert!(short.out.contains(": error["), "{}", short.out);
    }
}

#[test]
fn the_printed_graph_gives_the_same_sets() {
    let extra = [
        "var unused; input x; read := x; write read",
        "int done; print done",
        "while input() = 0 do skip",
        "A[read()] += x",
        "if a then {} else {}",
        "y := x + input; y := end + 1",
    ];
    let samples = programs()
        .into_iter()
        .map(|path| std::fs::read_to_string(format!("{ROOT}/{path}")).unwrap());
    for text in samples.chain(extra.map(String::from)) {
        let graph = piped("cfg -", &text).out;
        if graph.starts_with("// A graph with procedures") {
            assert_eq!(piped("run -", &graph).code, 1, "such a graph is refused, and not misread");
            continue;
        }
        for options in ["lv", "lv --live-out-all", "slv", "rd", "ae", "vb", "cp"] {
            let line = format!("run - --format plain --analysis {options}");
            let expected = piped(&line, &text).out;
            assert!(!expected.is_empty());
            assert_eq!(piped(&line, &graph).out, expected, "{options} of\n{graph}");
        }
    }
}
