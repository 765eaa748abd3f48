//! An interpreter for flow graphs, on unbounded integers. It is what the analyses are sound for.

mod evaluate;
mod value;

use std::io;

use index_vec::{IndexVec, index_vec};
use num_bigint::BigInt;
use num_traits::Zero;
pub use value::Value;

use crate::cfg::{Action, Block, BlockId, Cfg};
use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::syntax::ast::Place;
use crate::syntax::terms::{Expr, Variable};
use crate::wording::{grouped, quoted};

#[derive(Clone, Copy)]
pub struct Limits {
    /// A block is one step. Long expressions and large numbers cost more, so that steps bound
    /// time and memory too.
    pub steps: u64,
    pub bits: u64,
}

/// Where `read` takes its numbers from, and where `print` puts its lines.
pub trait World {
    /// The next word of the input, or `None` at its end.
    fn read(&mut self, prompt: &str) -> io::Result<Option<String>>;

    fn print(&mut self, line: &str) -> io::Result<()>;
}

pub enum Fault {
    Program(Box<Diagnostic>),
    World(io::Error),
}

#[derive(Clone)]
pub struct Machine<'g> {
    pub state: IndexVec<Variable, Option<Value>>,
    /// The block to run next, or `None` once the program has ended.
    pub next: Option<BlockId>,
    graph: &'g Cfg,
    limits: Limits,
    steps: u64,
}

impl<'g> Machine<'g> {
    pub fn new(graph: &'g Cfg, limits: Limits) -> Machine<'g> {
        Machine {
            state: index_vec![None; graph.terms.variables().len()],
            next: graph.init(),
            graph,
            limits,
            steps: 0,
        }
    }

    pub fn run(&mut self, world: &mut dyn World) -> Result<(), Fault> {
        while self.next.is_some() {
            self.step(world)?;
        }
        Ok(())
    }

    /// Runs one block.
    pub fn step(&mut self, world: &mut dyn World) -> Result<(), Fault> {
        let Some(block) = self.next else { return Ok(()) };
        let Block { action, nodes, span, .. } = self.graph.blocks[block];
        self.spend(1 + nodes.range().len() as u64 / 16, span)?;
        let mut edge = 0;
        match action {
            Action::Assign(place, expression) => {
                let value = self.evaluate(expression, world)?;
                self.store(place, value, span, world)?;
            }
            Action::Read(place) => {
                let value = self.read(self.graph.terms.name(place.variable), span, world)?;
                self.store(place, value, span, world)?;
            }
            Action::Test(condition) => edge = usize::from(self.number(condition, world)?.is_zero()),
            Action::Assert(condition) | Action::Assume(condition) => {
                if self.number(condition, world)?.is_zero() {
                    return Err(self.failed_assertion(block).into());
                }
            }
            Action::Print | Action::Return(Some(_)) => self.print(block, world)?,
            Action::Skip
            | Action::Return(None)
            | Action::Halt
            | Action::Break
            | Action::Continue => {}
        }
        self.next = match self.graph.targets(block) {
            &[only] => only,
            both @ [_, _] if action.is_test() => both[edge],
            _ => {
                return Err(
                    fault(span, "there is no telling which edge to take from this block").into()
                );
            }
        };
        Ok(())
    }

    fn store(
        &mut self,
        place: Place,
        value: Value,
        span: Span,
        world: &mut dyn World,
    ) -> Result<(), Fault> {
        let Some(index) = place.index else {
            self.state[place.variable] = Some(value);
            return Ok(());
        };
        let index = self.number(index, world)?;
        let Value::Number(element) = value else {
            return Err(fault(span, "an element cannot hold an array").into());
        };
        let copied = Value::set_element(&mut self.state[place.variable], index, element);
        self.spend(copied as u64, span)
    }

    fn read(&mut self, prompt: &str, span: Span, world: &mut dyn World) -> Result<Value, Fault> {
        let Some(word) = world.read(prompt)? else {
            let error = fault(span, "there is no input left to read");
            return Err(error
                .help("give the numbers on standard input, with spaces or line breaks between")
                .into());
        };
        self.check_digits(&word, span)?;
        let number = value::parse_number(&word).ok_or_else(|| {
            fault(span, format!("the input {} is not a whole number", quoted(&word)))
        })?;
        self.checked(number, span)
    }

    /// Strings are printed as they are, and two values in a row get a space between them.
    fn print(&mut self, block: BlockId, world: &mut dyn World) -> Result<(), Fault> {
        let (terms, Block { nodes, span, .. }) = (&self.graph.terms, self.graph.blocks[block]);
        let (mut line, mut follows_value) = (String::new(), false);
        for item in terms.roots(nodes) {
            let text = match terms.node(item) {
                Expr::Text(text) => value::unescaped(terms.literal(text)),
                _ => format!(
                    "{}{}",
                    if follows_value { " " } else { "" },
                    self.evaluate(item, world)?
                ),
            };
            follows_value = !matches!(terms.node(item), Expr::Text(_));
            self.spend(text.len() as u64 / 4, span)?;
            line += &text;
        }
        Ok(world.print(line.strip_suffix('\n').unwrap_or(&line))?)
    }

    fn failed_assertion(&self, block: BlockId) -> Diagnostic {
        let (terms, Block { action, span, .. }) = (&self.graph.terms, self.graph.blocks[block]);
        let what = if matches!(action, Action::Assume(_)) { "assumption" } else { "assertion" };
        let mut variables = terms.sorted(self.graph.reads(block));
        variables.dedup();
        let value_of =
            |x: Variable| Some(quoted(&format!("{} = {}", terms.name(x), self.state[x].as_ref()?)));
        let values: Vec<String> = variables.into_iter().take(8).filter_map(value_of).collect();
        let label = if values.is_empty() {
            "this is false".into()
        } else {
            format!("this is false with {}", values.join(", "))
        };
        fault(span, format!("the {what} failed")).label(label)
    }

    fn spend(&mut self, steps: u64, span: Span) -> Result<(), Fault> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps <= self.limits.steps {
            return Ok(());
        }
        let message = format!(
            "the program has not ended within the limit of {} steps",
            grouped(self.limits.steps as usize)
        );
        let error = Diagnostic::new(Code::Limit, span, message).label("it was stopped here");
        Err(error.help("it may loop for ever; if not, raise the limit with `--max-steps`").into())
    }

    /// Pays for a new number, and refuses one that is too large.
    fn checked(&mut self, number: BigInt, span: Span) -> Result<Value, Fault> {
        if number.bits() > self.limits.bits {
            return Err(self.too_large(span));
        }
        self.spend(number.bits() / 256, span)?;
        Ok(Value::Number(number.into()))
    }

    /// Converting digits takes quadratic time, so too many are refused unread.
    fn check_digits(&mut self, digits: &str, span: Span) -> Result<(), Fault> {
        let least_bits = (digits.len() as u64).saturating_sub(2) * 3;
        if least_bits > self.limits.bits {
            Err(self.too_large(span))
        } else {
            self.spend((least_bits / 512).pow(2), span)
        }
    }

    fn too_large(&self, span: Span) -> Fault {
        let message = format!(
            "this number is larger than the limit of {} bits",
            grouped(self.limits.bits as usize)
        );
        Diagnostic::new(Code::Limit, span, message).help("raise the limit with `--max-bits`").into()
    }
}

fn fault(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::Runtime, span, message)
}

impl From<Diagnostic> for Fault {
    fn from(error: Diagnostic) -> Fault {
        Fault::Program(Box::new(error))
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Fault {
        Fault::World(error)
    }
}
