use crate::cfg::{BlockId, Keyword, Layout};
use crate::dataflow::FlowGraph;
use crate::options::Options;
use crate::program::Program;
use crate::properties::graph_of;
use crate::source::Source;

#[test]
fn a_flow_graph_is_ordered_by_its_edges_and_not_its_lines() {
    let graph =
        graph_of("10: a -> 40, 30\n20: skip -> 10\n30: skip -> 20\n40: skip -> 20\n50: skip");
    let labels = |blocks: Vec<BlockId>| {
        blocks.into_iter().map(|block| graph.label(block)).collect::<Vec<_>>()
    };
    assert_eq!(labels(graph.edges.forward_order()), [50, 10, 40, 30, 20]);
    assert_eq!(graph.edges.back_edges(), [(BlockId::new(1), BlockId::new(0))]);
    assert_eq!(graph.edges.reachable().raw, [true, true, true, true, false]);
    assert_eq!((graph.find_label(40), graph.find_label(4)), (Some(BlockId::new(3)), None));
}

#[test]
fn the_outline_shows_the_nesting() {
    let graph = graph_of(
        "for i := 1 to n do if a then skip else if b then skip else (skip; while c do skip)",
    );
    let outlines: Vec<_> = graph
        .blocks
        .iter()
        .map(|block| (block.outline.depth, block.outline.keyword, block.outline.opens_else))
        .collect();
    let (plain, test) =
        (|depth| (depth, None, false), |depth, keyword| (depth, Some(keyword), false));
    assert_eq!(
        outlines,
        [
            plain(0),
            test(0, Keyword::For),
            test(1, Keyword::If),
            plain(2),
            test(1, Keyword::ElseIf),
            plain(2),
            (2, None, true),
            test(2, Keyword::While),
            plain(3),
            plain(1),
        ]
    );
}

#[test]
fn what_cannot_be_connected_is_an_error() {
    for (text, message) in [
        ("break", "`break` is not inside a loop"),
        ("while a do skip; continue", "`continue` is not inside a loop"),
        ("1: skip -> 1\n1: skip", "label 1 is used more than once"),
        ("1: halt -> 1", "this block ends the program, so it has no successor"),
    ] {
        assert_eq!(
            Program::read(&Source::new(text), &Options::new()).unwrap_err()[0].message,
            message
        );
    }
}

#[test]
fn a_jump_past_the_last_line_ends_the_program_and_one_to_a_bracket_is_refused() {
    let jump_to = |line: u32| format!("1: while x > 0 do (\n2: goto {line}\n3: )\n");
    assert_eq!(graph_of(&jump_to(4)).targets(BlockId::new(1)), [None]);
    let errors = Program::read(&Source::new(jump_to(3)), &Options::new()).unwrap_err();
    assert_eq!(errors[0].message, "no block has label 3");
}

#[test]
fn an_initialiser_after_main_runs_first_so_the_order_of_the_text_says_nothing() {
    let (main, initialiser) = ("void f() { print g; } void main() { f(); }", "int g = 1;");
    assert_eq!(graph_of(&format!("{initialiser} {main}")).layout, Layout::Structured);
    assert_eq!(graph_of(&format!("{main} {initialiser}")).layout, Layout::Jumps);
}
