//! The value of an expression: left to right, with `and` and `or` stopping as soon as they know.

use std::rc::Rc;

use num_bigint::BigInt;
use num_traits::Zero;

use super::{Fault, Machine, Value, World, fault};
use crate::syntax::terms::{Expr, ExprId, Operator, Variable};
use crate::wording::quoted;

/// What is left to do, in place of recursion.
enum Task {
    Begin(ExprId),
    /// The left operand is on the stack, and the right one may be needed.
    Decide(ExprId),
    /// The operands are on the stack.
    Finish(ExprId),
}

impl Machine<'_> {
    /// An expression's value, which is an array only if it is just the array's name.
    pub(super) fn evaluate(&mut self, root: ExprId, world: &mut dyn World) -> Result<Value, Fault> {
        match self.graph.terms.node(root) {
            Expr::Variable(variable) => self.load(variable, root).cloned(),
            _ => self.number(root, world).map(Value::Number),
        }
    }

    pub(super) fn number(
        &mut self,
        root: ExprId,
        world: &mut dyn World,
    ) -> Result<Rc<BigInt>, Fault> {
        let terms = &self.graph.terms;
        let mut tasks = vec![Task::Begin(root)];
        let mut stack: Vec<Rc<BigInt>> = Vec::new();
        while let Some(task) = tasks.pop() {
            match task {
                Task::Begin(id) => {
                    let is_binary = matches!(terms.node(id), Expr::Binary(..));
                    tasks.push(if is_binary { Task::Decide(id) } else { Task::Finish(id) });
                    tasks.extend(terms.node(id).operands().next().map(Task::Begin));
                }
                Task::Decide(id) => match (terms.node(id), stack.last_mut()) {
                    (Expr::Binary(Operator::And, ..), Some(left)) if left.is_zero() => {}
                    (Expr::Binary(Operator::Or, ..), Some(left)) if !left.is_zero() => {
                        *left = Rc::new(1.into())
                    }
                    (node, _) => tasks.extend(
                        [Task::Finish(id)]
                            .into_iter()
                            .chain(node.operands().last().map(Task::Begin)),
                    ),
                },
                Task::Finish(id) => {
                    let first = stack.len() - terms.node(id).operands().count();
                    let Value::Number(number) = self.apply(id, &stack[first..], world)? else {
                        let error =
                            fault(terms.span(id), "this is an array, and a number is needed here");
                        return Err(error.help("name one element, as in `A[i]`").into());
                    };
                    stack.truncate(first);
                    stack.push(number);
                }
            }
        }
        Ok(stack.pop().unwrap_or_default())
    }

    fn apply(
        &mut self,
        id: ExprId,
        operands: &[Rc<BigInt>],
        world: &mut dyn World,
    ) -> Result<Value, Fault> {
        let (terms, span) = (&self.graph.terms, self.graph.terms.span(id));
        let number: BigInt = match terms.node(id) {
            Expr::Variable(variable) => return self.load(variable, id).cloned(),
            Expr::Element(array, _) => return self.element(array, &operands[0], id),
            Expr::Input => return self.read("input", span, world),
            Expr::Text(_) => return Err(fault(span, "a string has no value").into()),
            Expr::Number(number) => number.into(),
            Expr::Boolean(truth) => truth.into(),
            Expr::LongNumber(digits) => {
                self.check_digits(terms.literal(digits), span)?;
                terms.literal(digits).parse().unwrap_or_default()
            }
            Expr::Negate(_) => -&*operands[0],
            Expr::Not(_) => operands[0].is_zero().into(),
            Expr::Binary(Operator::Divide | Operator::Remainder, _, divisor)
                if operands[1].is_zero() =>
            {
                return Err(fault(span, "division by zero")
                    .related(terms.span(divisor), "this is 0")
                    .into());
            }
            Expr::Binary(operator, ..) => {
                let (a, b) = (&*operands[0], &*operands[1]);
                let is_quadratic =
                    matches!(operator, Operator::Multiply | Operator::Divide | Operator::Remainder);
                let product = if is_quadratic { (a.bits() / 512) * (b.bits() / 512) } else { 0 };
                self.spend(product + (a.bits() + b.bits()) / 4096, span)?;
                binary(operator, a, b)
            }
        };
        self.checked(number, span)
    }

    fn load(&self, variable: Variable, id: ExprId) -> Result<&Value, Fault> {
        self.state[variable].as_ref().ok_or_else(|| {
            let (terms, name) = (&self.graph.terms, self.graph.terms.name(variable));
            let example = if matches!(terms.node(id), Expr::Element(..)) { "[5,1,4]" } else { "3" };
            let advice = format!(
                "assign to it first, or give it on the command line as {}",
                quoted(&format!("{name}={example}"))
            );
            fault(terms.span(id), format!("{} has no value", quoted(name))).help(advice).into()
        })
    }

    fn element(&self, array: Variable, index: &Rc<BigInt>, id: ExprId) -> Result<Value, Fault> {
        let (name, span) = (self.graph.terms.name(array), self.graph.terms.span(id));
        let Value::Array(elements) = self.load(array, id)? else {
            return Err(fault(span, format!("{} is a number, not an array", quoted(name))).into());
        };
        let unset = || fault(span, format!("{} has no value", quoted(&format!("{name}[{index}]"))));
        Ok(Value::Number(elements.get(index).ok_or_else(unset)?.clone()))
    }
}

fn binary(operator: Operator, a: &BigInt, b: &BigInt) -> BigInt {
    match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a * b,
        Operator::Divide => a / b,
        Operator::Remainder => a % b,
        // The left operand did not decide, so the right one does.
        Operator::And | Operator::Or => (!b.is_zero()).into(),
        comparison => comparison.accepts(a.cmp(b)).into(),
    }
}
