//! Random programs with procedures, and the same programs with a copy of the callee for each call.
//!
//! `a` and `b` are global. Each procedure has the parameters `c` and `d`, the result `r` and the
//! local `t`, so its `c` and `d` hide the top level's.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

const GLOBALS: &[&str] = &["a", "b", "c", "d"];
const LOCALS: &[&str] = &["c", "d", "r", "t"];

#[derive(Clone, Debug)]
pub enum Statement {
    Assign(&'static str, String),
    Print(String),
    /// The callee, its arguments, and the variable that gets the result.
    Call(usize, [String; 2], &'static str),
    If(String, Vec<Statement>, Vec<Statement>),
    While(String, Vec<Statement>),
}

/// The procedures' bodies, and last the top level.
#[derive(Clone, Debug)]
pub struct Model(pub Vec<Vec<Statement>>);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spelling {
    Textbook,
    /// Functions, which do the same and have the same labels but for their `return`.
    Functions,
    /// Calls stand inside expressions, so this is another program.
    Nested,
}

impl Spelling {
    pub const ALL: &[Spelling] = &[Spelling::Textbook, Spelling::Functions, Spelling::Nested];
}

fn body(
    names: &'static [&'static str],
    callees: Vec<usize>,
) -> impl Strategy<Value = Vec<Statement>> {
    let leaf = move || prop_oneof![1 => (0..3_u8).prop_map(|n| n.to_string()), 2 => select(names).prop_map(String::from)];
    let expression = move || {
        prop_oneof![
            leaf(),
            (leaf(), select(vec!["+", "-", "*"]), leaf())
                .prop_map(|(a, op, b)| format!("{a} {op} {b}"))
        ]
    };
    let test = move || {
        (leaf(), select(vec!["<", "=", "!="]), leaf())
            .prop_map(|(a, op, b)| format!("{a} {op} {b}"))
    };
    let call = (0..6_usize, [expression(), expression()], select(names)).prop_map(
        move |(callee, [first, second], to)| match callees.len() {
            0 => Statement::Assign(to, first),
            count => Statement::Call(callees[callee % count], [first, second], to),
        },
    );
    let simple = prop_oneof![
        5 => (select(names), expression()).prop_map(|(x, a)| Statement::Assign(x, a)),
        1 => expression().prop_map(Statement::Print),
        2 => call,
    ];
    let statement = simple.prop_recursive(2, 5, 2, move |inner| {
        let body = || vec(inner.clone(), 1..3);
        prop_oneof![
            3 => (test(), body(), body()).prop_map(|(b, then, otherwise)| Statement::If(b, then, otherwise)),
            1 => (test(), body()).prop_map(|(b, body)| Statement::While(b, body)),
        ]
    });
    vec(statement, 1..4)
}

/// Two procedures, both of which the top level calls. Without recursion, only the second may call.
pub fn with_calls(is_recursive: bool) -> impl Strategy<Value = Model> {
    let inner = &["a", "b", "c", "d", "r", "t"];
    let [first, second] = if is_recursive { [vec![0, 1], vec![0, 1]] } else { [vec![], vec![0]] };
    let bodies =
        (body(inner, first), body(inner, second), body(GLOBALS, vec![0, 1]), body(GLOBALS, vec![]));
    (bodies, any::<bool>()).prop_map(|((mut p0, mut p1, before, after), starts_locals)| {
        for body in [&mut p0, &mut p1].into_iter().filter(|_| starts_locals) {
            body.splice(
                0..0,
                [Statement::Assign("r", "c".into()), Statement::Assign("t", "1".into())],
            );
        }
        let calls = [
            Statement::Call(0, ["1".into(), "a".into()], "c"),
            Statement::Call(1, ["c".into(), "2".into()], "b"),
        ];
        Model(vec![p0, p1, [before, calls.into(), after].concat()])
    })
}

fn written(statements: &[Statement], spelling: Spelling) -> String {
    let one = |statement: &Statement| match (statement, spelling) {
        (Statement::Assign(x, a), _) => format!("{x} := {a}"),
        (Statement::Print(a), _) => format!("print {a}"),
        (Statement::Call(p, [c, d], to), Spelling::Textbook) => {
            format!("call p{p}({c}, {d}, {to})")
        }
        (Statement::Call(p, [c, d], to), Spelling::Functions) => format!("{to} := p{p}({c}, {d})"),
        (Statement::Call(p, [c, d], to), Spelling::Nested) => match c.len() + d.len() {
            2 => format!("{to} := a + p{p}({c}, {d}) * a"),
            6 => format!("{to} := ({c} < 1 and p{p}(b, {d}) > 0) + b"),
            _ => format!("{to} := p{p}({c}, p0(a, {d}))"),
        },
        (Statement::If(b, then, otherwise), _) => {
            format!(
                "if {b} then ({}) else ({})",
                written(then, spelling),
                written(otherwise, spelling)
            )
        }
        (Statement::While(b, body), _) => format!("while {b} do ({})", written(body, spelling)),
    };
    statements.iter().map(one).collect::<Vec<_>>().join(";\n")
}

/// A block of the program without calls. Each variable's name ends with its activation's number.
pub struct Copy {
    /// The label of the block that it stands for, and whether its entry and its exit are that block's.
    pub original: (u32, [bool; 2]),
    pub activation: usize,
    /// A variable that it writes, or nothing.
    pub written: String,
    pub expression: String,
    pub keyword: &'static str,
    pub targets: Vec<usize>,
}

fn size(statements: &[Statement]) -> u32 {
    let one = |statement: &Statement| match statement {
        Statement::Assign(..) | Statement::Print(_) => 1,
        Statement::Call(..) => 2,
        Statement::If(_, then, otherwise) => 1 + size(then) + size(otherwise),
        Statement::While(_, body) => 1 + size(body),
    };
    statements.iter().map(one).sum()
}

/// The words of a text, with an activation's variables under their own names. The top level is 0.
pub fn renamed(text: &str, activation: usize) -> String {
    let word = |word: &str| match activation > 0 && LOCALS.contains(&word) {
        true => format!("{word}_{activation}"),
        false => word.into(),
    };
    text.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

impl Model {
    pub fn text(&self, spelling: Spelling) -> String {
        let procedure = |p: usize| match (written(&self.0[p], spelling), spelling) {
            (body, Spelling::Textbook) => {
                format!("proc p{p}(val c, d, res r) is var t;\n{body}\nend;\n")
            }
            (body, _) => format!("fun p{p}(c, d) {{ var r, t;\n{body};\nreturn r }}\n"),
        };
        format!(
            "var a, b, c, d;\n{}{}{}",
            procedure(0),
            procedure(1),
            written(&self.0[2], spelling)
        )
    }

    /// The first block is the start, and the second the end. A call that is deeper than `depth`
    /// never returns.
    pub fn inlined(&self, depth: usize) -> Vec<Copy> {
        let mut inliner = Inliner { model: self, copies: Vec::new(), activations: 0 };
        let [start, end] =
            [0; 2].map(|_| inliner.add((0, [false; 2]), 0, "skip", ["", ""], vec![]));
        inliner.copies[start].targets =
            vec![inliner.sequence(&self.0[2], self.first_label(2), 0, depth, end)];
        inliner.copies
    }

    fn first_label(&self, part: usize) -> u32 {
        1 + self.0[..part].iter().map(|body| 2 + size(body)).sum::<u32>()
    }
}

struct Inliner<'m> {
    model: &'m Model,
    copies: Vec<Copy>,
    activations: usize,
}

impl Inliner<'_> {
    fn add(
        &mut self,
        original: (u32, [bool; 2]),
        activation: usize,
        keyword: &'static str,
        [written, expression]: [&str; 2],
        targets: Vec<usize>,
    ) -> usize {
        self.copies.push(Copy {
            original,
            activation,
            written: written.into(),
            expression: expression.into(),
            keyword,
            targets,
        });
        self.copies.len() - 1
    }

    /// Adds the statements from last to first, and gives the first block.
    fn sequence(
        &mut self,
        statements: &[Statement],
        first_label: u32,
        within: usize,
        depth: usize,
        mut next: usize,
    ) -> usize {
        let own = |text: &str| renamed(text, within);
        for (at, statement) in statements.iter().enumerate().rev() {
            let label = first_label + size(&statements[..at]);
            let whole = (label, [true; 2]);
            next = match statement {
                Statement::Assign(x, a) => {
                    self.add(whole, within, ":=", [&own(x), &own(a)], vec![next])
                }
                Statement::Print(a) => self.add(whole, within, "print", ["", &own(a)], vec![next]),
                Statement::If(b, then, otherwise) => {
                    let branches = [(then, label + 1), (otherwise, label + 1 + size(then))];
                    let targets = branches
                        .map(|(branch, label)| self.sequence(branch, label, within, depth, next));
                    self.add(whole, within, "", ["", &own(b)], targets.into())
                }
                Statement::While(b, body) => {
                    let test = self.add(whole, within, "", ["", &own(b)], vec![]);
                    self.copies[test].targets =
                        vec![self.sequence(body, label + 1, within, depth, test), next];
                    test
                }
                Statement::Call(p, [c, d], to) => {
                    self.activations += 1;
                    let (callee, entry, body) =
                        (self.activations, self.model.first_label(*p), &self.model.0[*p]);
                    let [c_inside, d_inside, r, t] =
                        [0, 1, 2, 3].map(|at| renamed(LOCALS[at], callee));
                    let mut block = self.add(
                        (label + 1, [false, true]),
                        within,
                        ":=",
                        [&own(to), &r],
                        vec![next],
                    );
                    let mut inside = Vec::new();
                    if depth > 0 {
                        block = self.add(
                            (entry + 1 + size(body), [true; 2]),
                            callee,
                            "skip",
                            ["", ""],
                            vec![block],
                        );
                        block = self.sequence(body, entry + 1, callee, depth - 1, block);
                        inside.push(self.add(
                            (entry, [true; 2]),
                            callee,
                            "skip",
                            ["", ""],
                            vec![block],
                        ));
                    }
                    block = self.add((0, [false; 2]), callee, "read", [&r, ""], inside);
                    block = self.add((0, [false; 2]), callee, "read", [&t, ""], vec![block]);
                    block = self.add(
                        (label, [false; 2]),
                        within,
                        ":=",
                        [&d_inside, &own(d)],
                        vec![block],
                    );
                    self.add(
                        (label, [true, false]),
                        within,
                        ":=",
                        [&c_inside, &own(c)],
                        vec![block],
                    )
                }
            };
        }
        next
    }
}
