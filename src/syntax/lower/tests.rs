use crate::cfg::{BlockId, Keyword};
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
