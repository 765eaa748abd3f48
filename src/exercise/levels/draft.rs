//! A program of a fixed shape, whose statements are made up for one analysis.

use super::Level;
use super::recipe::Recipe;
use crate::exercise::generate::Random;

/// A letter for each block: `A` assigns, `I` branches and `P` prints. `N` and `M` loop on those
/// counters, and `n` and `m` count them down.
const STARTER: &[&str] = &["AAAAP"];
const EASY: &[&str] = &["AAN(AAn)AP", "AN(AAn)AAP", "AAAN(AAn)P"];
const MEDIUM: &[&str] =
    &["AAN(AI(A)(A)n)AAP", "AAI(A)(A)N(AAn)AP", "AAN(AAn)I(A)(A)AP", "AAAN(I(A)(A)An)AP"];
const HARD: &[&str] =
    &["AAN(AM(AAm)I(A)(A)n)AAP", "AAI(A)(AA)N(AM(Am)An)AP", "AAAN(I(A)(A)AM(AAm)n)AP"];

/// For signs and intervals, `C` and `D` first give the counters `n` and `m` a value.
const WITH_VALUES: [&[&str]; 3] = [
    &["ACN(AAn)AP", "AACN(An)AP", "AACN(AAn)P"],
    &["ACN(AI(A)(A)n)AAP", "AACN(I(A)(A)An)AP", "ACN(AAn)I(A)(A)AP"],
    &["ACN(DM(AAm)I(A)(A)n)AAP", "AACN(I(A)(A)DM(AAm)n)AP"],
];

#[derive(Clone)]
pub struct Draft {
    recipe: Recipe,
    shape: &'static str,
    names: &'static [&'static str],
    /// The few expressions that keep coming back, so that they can be available or very busy.
    expressions: Vec<String>,
    /// The text for each sign of the shape.
    parts: Vec<String>,
}

impl Draft {
    pub fn new(random: &mut Random, recipe: Recipe, level: Level) -> Draft {
        let [easy_with_values, medium_with_values, hard_with_values] = WITH_VALUES;
        let shape = random.pick(match level {
            Level::Starter => STARTER,
            Level::Easy if recipe.has_small_values => easy_with_values,
            Level::Medium if recipe.has_small_values => medium_with_values,
            Level::Hard if recipe.has_small_values => hard_with_values,
            Level::Easy => EASY,
            Level::Medium => MEDIUM,
            Level::Hard => HARD,
        });
        let names = recipe.names(shape.matches(char::is_alphabetic).count());
        let mut draft = Draft { recipe, shape, names, expressions: Vec::new(), parts: Vec::new() };
        draft.expressions = (0..4).map(|_| draft.operation(random)).collect();
        draft.parts = shape.chars().map(|sign| draft.part(sign, random)).collect();
        draft
    }

    /// The same but for one block.
    pub fn changed(&self, random: &mut Random) -> Draft {
        let open: Vec<(usize, char)> =
            self.shape.char_indices().filter(|(_, sign)| sign.is_uppercase()).collect();
        let ((at, sign), mut changed) = (open[random.below(open.len())], self.clone());
        changed.parts[at] = self.part(sign, random);
        changed
    }

    pub fn text(&self) -> String {
        let (mut text, mut depth, mut previous) = (String::new(), 0, '(');
        for (sign, part) in self.shape.chars().zip(&self.parts) {
            depth = depth + usize::from(sign == '(') - usize::from(sign == ')');
            let indent = "  ".repeat(depth);
            text += &match (previous, sign) {
                (')', '(') => " else (".into(),
                (_, '(') => " (".into(),
                (_, ')') => format!("\n{indent})"),
                ('(', _) => format!("\n{indent}{part}"),
                _ => format!(";\n{indent}{part}"),
            };
            previous = sign;
        }
        text.trim_start().to_owned() + "\n"
    }

    fn part(&self, sign: char, random: &mut Random) -> String {
        let counts_up = self.recipe.counts_up;
        match sign {
            'C' | 'D' => format!(
                "{} := {}",
                if sign == 'C' { 'n' } else { 'm' },
                random.below(3) + if counts_up { 0 } else { 4 }
            ),
            'N' | 'M' if self.recipe.has_small_values => {
                let test =
                    if counts_up { format!("< {}", 5 + 5 * random.below(4)) } else { "> 0".into() };
                format!("while {} {test} do", sign.to_ascii_lowercase())
            }
            'n' | 'm' if counts_up => format!("{sign} := {sign} + 1"),
            'A' if self.recipe.has_small_values => {
                format!("{} := {}", random.pick(self.names), self.small_value(random))
            }
            'A' => format!("{} := {}", random.pick(self.names), self.value(random)),
            'I' => {
                let left = if self.recipe.has_expressions {
                    self.value(random)
                } else {
                    random.pick(self.names).into()
                };
                let left = if left.parse::<u8>().is_ok() { "n".into() } else { left };
                format!("if {left} {} {} then", random.pick(&["<", ">", "="]), random.below(10))
            }
            'N' | 'M' => {
                let bound = if self.recipe.has_expressions || random.below(3) == 0 {
                    self.value(random)
                } else {
                    "0".into()
                };
                format!("while {} > {bound} do", sign.to_ascii_lowercase())
            }
            'n' | 'm' => format!("{sign} := {sign} - 1"),
            'P' if self.recipe.has_expressions => format!("print {}", self.value(random)),
            'P' => {
                let (first, second) = (random.pick(self.names), random.pick(self.names));
                if first == second {
                    format!("print {first}")
                } else {
                    format!("print {first}, {second}")
                }
            }
            _ => String::new(),
        }
    }

    fn value(&self, random: &mut Random) -> String {
        match random.below(6) {
            pick if pick < self.recipe.numbers_in_six => (1 + random.below(6)).to_string(),
            _ if self.recipe.has_expressions => {
                self.expressions[random.below(self.expressions.len())].clone()
            }
            _ => self.operation(random),
        }
    }

    /// No two variables are multiplied for intervals, so that the bounds stay small.
    fn small_value(&self, random: &mut Random) -> String {
        let (left, number) = (random.pick(self.names), 1 + random.below(4));
        let right = random.pick(&[self.names, &["n"]].concat());
        match random.below(8) {
            0 | 1 => (random.below(8) as i64 - 3).to_string(),
            2 => format!("{right} + {number}"),
            3 => format!("{right} - {number}"),
            4 => format!("-{right}"),
            5 if self.recipe.multiplies_variables => format!("{left} * {right}"),
            5 => format!("{} * {right}", 2 + number % 2),
            _ => format!("{left} {} {right}", random.pick(&["+", "-"])),
        }
    }

    fn operation(&self, random: &mut Random) -> String {
        let (left, operator, right) =
            (random.pick(self.names), random.pick(&["+", "+", "-", "*"]), random.pick(self.names));
        // One order of operands only, so that nobody must wonder whether `b + a` is `a + b`.
        match left == right {
            true => format!("{left} {operator} {}", 2 + random.below(4)),
            false => format!("{} {operator} {}", left.min(right), left.max(right)),
        }
    }
}
