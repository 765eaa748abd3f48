//! The expressions inside an equation, in one spelling, so that `n-1` and `(n - 1)` are the same.

use super::sets::comma_separated;
use crate::base::{Source, without_spaces};
use crate::cfg::{Action, Expr, print};
use crate::syntax::{Bodies, Words, parse};

const MAPS_TO: [&str; 6] = ["|->", "↦", "->", "→", ":=", "="];

/// `[x ↦ a, y ↦ b]` in one spelling.
pub fn respelt_updates(text: &str) -> Option<String> {
    let mut updates = Vec::new();
    for update in comma_separated(text.strip_prefix('[')?.strip_suffix(']')?) {
        let (variable, value) = MAPS_TO.iter().find_map(|arrow| update.split_once(arrow))?;
        let value = if ["T", "top", "Top"].contains(&value.trim()) { "⊤" } else { value };
        updates.push(format!("{} ↦ {}", variable.trim(), respelt(value)));
    }
    updates.sort();
    Some(format!("[{}]", updates.join(", ")))
}

/// An expression as whilelv prints it. `not (a < b)` becomes `a >= b`.
pub fn respelt(text: &str) -> String {
    let assignment = Source::new(format!("_ := ({text})"));
    if let Ok((ast, _)) = parse(&assignment, Bodies::One, &[], &Words::default())
        && let [only] = ast.elementaries.raw[..]
        && let Action::Assign(_, value) = only.action
    {
        let printed = |id| print::expression(&ast.terms, id);
        if let Expr::Not(test) = ast.terms.node(value)
            && let Expr::Binary(comparison, left, right) = ast.terms.node(test)
            && let Some(opposite) = comparison.negated()
        {
            return format!("{} {} {}", printed(left), print::sign(opposite), printed(right));
        }
        return printed(value);
    }
    without_spaces(text)
}
