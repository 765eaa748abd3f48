//! The programs that are measured. Each has exactly the number of blocks asked for.

use std::fmt::Write;

use crate::timing::Workbench;

pub const VARIABLES: usize = 64;
const DEPTH: usize = 5_000;

#[derive(Clone, Copy, Debug)]
pub enum Shape {
    /// What `whilelv generate` makes, with 64 variables.
    Usual,
    /// As many short-lived variables as blocks.
    Wide,
    /// Nests of loops, each 5,000 deep, with 64 variables.
    Deep,
    /// A flow graph whose tests jump a little way back or on, into the middle of other loops.
    Irreducible,
    /// The same as three-address code, with named places and `goto`.
    Jumps,
    /// Usual code in procedures of 100 blocks, each of which makes four calls.
    Calls,
}

impl Shape {
    pub const ALL: [Shape; 6] =
        [Shape::Usual, Shape::Wide, Shape::Deep, Shape::Irreducible, Shape::Jumps, Shape::Calls];

    pub fn text(self, blocks: usize, bench: &Workbench) -> String {
        let mut text = String::new();
        let variable = |at: usize, salt: u64| scatter(at, salt) % VARIABLES;
        let assignment = |at: usize| {
            format!("v{} := v{} + v{}", variable(at, 1), variable(at, 2), variable(at, 3))
        };
        match self {
            Shape::Usual => {
                text = bench.generated(&[
                    &format!("--blocks={blocks}"),
                    &format!("--variables={VARIABLES}"),
                ]);
            }
            Shape::Calls => {
                // Neighbours call each other both ways, so all the procedures are one recursion.
                let body = |size: usize, seed: usize| {
                    bench.generated(&[
                        &format!("--blocks={size}"),
                        &format!("--variables={VARIABLES}"),
                        &format!("--seed={seed}"),
                    ])
                };
                let (count, first, bodies) =
                    (blocks / 100, body(86, 0), Vec::from_iter((0..10).map(|seed| body(89, seed))));
                for p in 0..count {
                    let body = if p == 0 { &first } else { &bodies[p % bodies.len()] };
                    _ = writeln!(
                        text,
                        "proc p{p}(val a, res b) is\n{};\nif a > 0 then (",
                        body.trim_end()
                    );
                    for callee in [p + 1, p + count - 1, p + 2 + scatter(p, 0) % 20, scatter(p, 1)]
                    {
                        _ = writeln!(text, "call p{}(a - 1, b);", callee % count);
                    }
                    text += ")\nend;\n";
                }
                text += "call p0(0, r); print r\n";
            }
            Shape::Wide => {
                (1..=blocks).for_each(|at| _ = writeln!(text, "t{at} := t{} + n;", at - 1))
            }
            Shape::Deep => {
                for level in 0..blocks / 2 {
                    let closers = if (level + 1) % DEPTH == 0 { DEPTH } else { 0 };
                    _ = writeln!(
                        text,
                        "while v{} > 0 do ({}{};",
                        variable(level, 0),
                        assignment(level),
                        ")".repeat(closers)
                    );
                }
            }
            Shape::Jumps => {
                for at in 0..blocks {
                    let (place, places) = (at / 4, blocks / 4);
                    let jump = (place + scatter(at, 4) % 11).saturating_sub(5).min(places - 1);
                    _ = match at % 4 {
                        _ if at + 1 == blocks => writeln!(text, "return v0"),
                        0 => writeln!(text, "L{place}: {}", assignment(at)),
                        3 => writeln!(text, "if v{} > 0 goto L{jump}", variable(at, 0)),
                        _ => writeln!(text, "{}", assignment(at)),
                    };
                }
            }
            Shape::Irreducible => {
                for at in 1..blocks {
                    let jump = (at + scatter(at, 4) % 41).saturating_sub(20).clamp(1, blocks);
                    _ = match at % 4 {
                        0 => writeln!(text, "{at}: v{} > 0 -> {}, {jump}", variable(at, 0), at + 1),
                        _ => writeln!(text, "{at}: {} -> {}", assignment(at), at + 1),
                    };
                }
                _ = writeln!(text, "{blocks}: print v0");
            }
        }
        text
    }
}

/// A fixed number that looks random.
fn scatter(at: usize, salt: u64) -> usize {
    let mixed = (at as u64 * 5 + salt).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    ((mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 33) as usize
}
