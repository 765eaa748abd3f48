//! A program with procedures: each is laid out by itself, and stands in a frame.
//!
//! A call leaves its frame by the gutter below its block, climbs a lane beside the frame, and runs
//! above all the frames to its callee. A return comes the other way, from below.

use std::collections::BTreeMap;

use super::{Arrow, Captions, Frame, Picture, Shape, Size, Spot, Subject, groups};
use crate::cfg::BlockId;
use crate::dataflow::FlowGraph;

const LANE: i32 = 9;
const GAP: i32 = 24;
const TITLE_HEIGHT: i32 = 16;
/// How far beside a block's own edge a call leaves it, and a return arrives.
const ASIDE: i32 = 16;
/// The room that a row with a call has below it.
pub const GUTTER: i32 = 36;

/// Where a block is, and which frame it is in.
#[derive(Clone, Copy)]
struct Placed {
    frame: usize,
    centre: Spot,
    half_height: i32,
    /// The bottom of the tallest block in its row.
    row_bottom: i32,
    /// How many calls stand to its left in that row.
    calls_before: i32,
}

pub fn draw(captions: &Captions<'_, '_>) -> Picture {
    let (graph, groups) = (captions.graph, groups(captions.graph));
    let frame_of: BTreeMap<BlockId, usize> = groups
        .iter()
        .enumerate()
        .flat_map(|(frame, group)| group.blocks.iter().map(move |&block| (block, frame)))
        .collect();
    // Each callee has a level above the frames and one below, and two lanes beside each caller.
    let (mut levels, mut lanes) = (BTreeMap::new(), vec![BTreeMap::new(); groups.len()]);
    for link in graph.edges.links() {
        for places in [&mut levels, &mut lanes[frame_of[&link.call]]] {
            let next = places.len() as i32;
            places.entry(link.entry).or_insert(next);
        }
    }
    let above = GAP + LANE * levels.len() as i32;
    let mut whole = Picture {
        size: Size { width: GAP / 2, height: 0 },
        shapes: Vec::new(),
        arrows: Vec::new(),
        frames: Vec::new(),
    };
    for (group, lanes) in groups.iter().zip(&lanes) {
        let start = group.blocks.iter().copied().find(|&block| graph.is_start(block));
        let mut part = Picture::of_blocks(
            captions,
            &group.blocks,
            start.or(group.blocks.first().copied()),
            start.is_some(),
        );
        let corner = Spot { x: whole.size.width, y: above };
        part.shift(Spot { y: corner.y + TITLE_HEIGHT, ..corner });
        let size = Size { height: part.size.height + TITLE_HEIGHT, ..part.size };
        whole.frames.push(Frame { title: group.title.into(), corner, size });
        whole.size = Size {
            width: corner.x + size.width + GAP + 2 * LANE * lanes.len() as i32,
            height: whole.size.height.max(above + size.height),
        };
        whole.shapes.append(&mut part.shapes);
        whole.arrows.append(&mut part.arrows);
    }

    let is_call = |shape: &&Shape| matches!(shape.subject, Subject::Block(block) if graph.statements.call(graph.first(block)).is_some());
    let frame_of_shape = |shape: &Shape| {
        if let Subject::Block(block) = shape.subject {
            Some((block, frame_of[&block]))
        } else {
            None
        }
    };
    let place = |shape: &Shape| {
        let (block, frame) = frame_of_shape(shape)?;
        let row = whole.shapes.iter().filter(|other| {
            other.centre.y == shape.centre.y
                && frame_of_shape(other).is_some_and(|(_, its)| its == frame)
        });
        let row_bottom = shape.centre.y + row.clone().map(|other| other.size.height / 2).max()?;
        let calls_before =
            row.filter(is_call).filter(|other| other.centre.x < shape.centre.x).count() as i32;
        Some((
            block,
            Placed {
                frame,
                centre: shape.centre,
                half_height: shape.size.height / 2,
                row_bottom,
                calls_before,
            },
        ))
    };
    let placed: BTreeMap<BlockId, Placed> = whole.shapes.iter().filter_map(place).collect();
    for link in graph.edges.links() {
        let [call, entry, exit, after] = link.blocks().map(|block| placed[&block]);
        let Frame { corner, size, .. } = whole.frames[call.frame];
        let (lane, level) = (
            corner.x + size.width + LANE * (1 + 2 * lanes[call.frame][&link.entry]),
            LANE * levels[&link.entry],
        );
        let (gutter, sky, ground) = (
            call.row_bottom + 16 - 4 * (call.calls_before % 3),
            above - GAP / 2 - level,
            whole.size.height + GAP / 2 + level,
        );
        let spot = |x, y| Spot { x, y };
        let [from, into, out_of, back] =
            [call, entry, exit, after].map(|block| block.centre.x + ASIDE);
        let calling = [
            spot(from, call.centre.y + call.half_height),
            spot(from, gutter),
            spot(lane, gutter),
            spot(lane, sky),
            spot(into, sky),
            spot(into, entry.centre.y - entry.half_height),
        ];
        let (lane, gutter) = (lane + LANE, gutter + GUTTER / 2 - 2);
        let returning = [
            spot(out_of, exit.centre.y + exit.half_height),
            spot(out_of, ground),
            spot(lane, ground),
            spot(lane, gutter),
            spot(back, gutter),
            spot(back, after.centre.y - after.half_height),
        ];
        for (from, to, line) in
            [(link.call, link.entry, calling), (link.exit, link.after, returning)]
        {
            whole.arrows.push(Arrow {
                from: Some(from),
                to: Some(to),
                line: line.into(),
                outcome: None,
                is_across: true,
            });
        }
    }
    whole.size.height += above;
    whole
}
