//! What a row is called, and so whether an answer is by statement or by basic block.

use std::collections::{HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use super::if_unique;
use crate::cfg::{BlockId, Cfg, Label, Title, Unit};
use crate::exercise::generate::hash;

/// In a longer program, a statement is not known by its text alone.
const MOST_STATEMENTS: usize = 200;

/// What the title of a row could stand for.
#[derive(Clone, Copy)]
pub struct RowTitle {
    /// The 3 of `3`, `L3` or `B3`.
    pub number: Option<Label>,
    /// The basic block that has this very name.
    pub named: Option<BlockId>,
    /// The basic block whose name has the same number.
    numbered: Option<BlockId>,
    /// Tells `1[5]` from `1[7]`, the same block in two calling contexts.
    pub context: Option<u64>,
}

pub struct Titles<'g> {
    graph: &'g Cfg,
    blocks: HashMap<&'g str, BlockId>,
    /// By name in lower case, and by number. `None` if several blocks share it.
    by_lower_case: HashMap<String, Option<BlockId>>,
    by_number: HashMap<Label, Option<BlockId>>,
    /// The statements by their texts.
    by_text: HashMap<String, Option<Label>>,
}

impl<'g> Titles<'g> {
    pub fn of(graph: &'g Cfg) -> Titles<'g> {
        let basic = graph.by(Unit::Block);
        let mut names = Vec::new();
        for block in basic.ids() {
            if let Title::Name(name) = basic.title(block) {
                names.push((name, block));
            }
        }
        let lower_case = names.iter().map(|&(name, block)| (name.to_lowercase(), block));
        let numbers = names.iter().filter_map(|&(name, block)| Some((number_in(name)?, block)));
        let statements = graph.ids().filter(|_| graph.len() <= MOST_STATEMENTS);
        let texts = statements.map(|block| (squeezed(&graph.text(block)), graph.label(block)));
        Titles {
            graph,
            by_lower_case: if_unique(lower_case),
            by_number: if_unique(numbers),
            by_text: if_unique(texts),
            blocks: HashMap::from_iter(names),
        }
    }

    /// `3`, and `3.`, `[3]`, `**3**`, `L3`, `³`, a spreadsheet's `3,00`, or a basic block's name.
    pub fn read(&self, text: &str) -> Option<RowTitle> {
        const LONGEST: usize = 200;
        let text: String = Some(text).filter(|text| text.len() <= LONGEST)?.nfkc().collect();
        let (text, context) = without_context(&text);
        let bare = text.trim_matches(|c: char| c.is_whitespace() || "\"`*$^[]():.=".contains(c));
        let unquoted = bare.trim_matches('\'').replace("\\_", "_");
        let named = [bare, &unquoted, &respelt(&unquoted)].into_iter().find_map(|name| {
            self.blocks
                .get(name)
                .copied()
                .or_else(|| *self.by_lower_case.get(&name.to_lowercase())?)
        });
        let number =
            number_in(&respelt(&unquoted)).or_else(|| self.label_of_statement(text.trim()));
        let numbered = number.and_then(|number| *self.by_number.get(&number)?);
        (named.is_some() || number.is_some()).then_some(RowTitle {
            number,
            named,
            numbered,
            context,
        })
    }

    /// `3. x := 1`, `[x := 1]^3`, or the statement alone if no other is the same.
    fn label_of_statement(&self, text: &str) -> Option<Label> {
        let leading = text
            .split_once(['.', ':', ')'])
            .filter(|(_, rest)| rest.starts_with(' ') && !rest.contains('{'))
            .map(|(label, _)| label);
        let trailing = text
            .rsplit_once(']')
            .filter(|_| text.starts_with('['))
            .map(|(_, label)| label.trim_start_matches('^'));
        let is_statement = text.contains([' ', '=', '<', '>']);
        let written = leading.into_iter().chain(trailing).find_map(|label| label.parse().ok());
        if written.is_some() || !is_statement {
            return written;
        }
        // Where a course assigns with `=`, the tables still write `:=`.
        let squeezed = squeezed(text);
        *self.by_text.get(&squeezed).or(self.by_text.get(&squeezed.replacen('=', ":=", 1)))?
    }

    pub fn find(&self, title: RowTitle, unit: Unit) -> Option<BlockId> {
        match unit {
            Unit::Statement => self.graph.find_label(title.number?),
            Unit::Block => title.named.or(title.numbered),
        }
    }

    /// Whether these are the titles of all the statements, or of all the basic blocks.
    pub fn are_all(&self, rows: impl Iterator<Item = RowTitle> + Clone) -> bool {
        self.cover(rows.clone(), Unit::Statement)
            || rows.clone().any(|row| row.named.is_some()) && self.cover(rows, Unit::Block)
    }

    fn cover(&self, rows: impl Iterator<Item = RowTitle>, unit: Unit) -> bool {
        let blocks: Option<HashSet<BlockId>> = rows.map(|row| self.find(row, unit)).collect();
        blocks.is_some_and(|blocks| blocks.len() == self.graph.by(unit).ids().len())
    }

    /// Rows named after basic blocks are by block, unless they are exactly the statements. Plain
    /// numbers are labels, unless they are exactly the blocks of a text that lists its blocks.
    pub fn unit_of(&self, rows: impl Iterator<Item = RowTitle> + Clone) -> Unit {
        let covers = |unit: Unit| self.cover(rows.clone(), unit);
        let has_names = rows.clone().any(|row| row.named.is_some());
        let is_by_block = match has_names {
            true => covers(Unit::Block) || !covers(Unit::Statement),
            false => {
                self.graph.named.are_basic_blocks && covers(Unit::Block) && !covers(Unit::Statement)
            }
        };
        if is_by_block { Unit::Block } else { Unit::Statement }
    }
}

/// The `3` of `3[9,4]`, and a number that stands for its calls.
fn without_context(title: &str) -> (&str, Option<u64>) {
    let bare = title.trim_matches(|c: char| c.is_whitespace() || "\"`*$:".contains(c));
    if let Some((block, calls)) = bare.strip_suffix(']').and_then(|rest| rest.split_once('['))
        && !block.is_empty()
        && block.chars().all(char::is_alphanumeric)
        && calls.chars().all(|c| c.is_ascii_digit() || ", ".contains(c))
    {
        return (block, Some(hash(&calls.replace(' ', ""))));
    }
    (title, None)
}

/// `B3` for `Block 3`, `BB3`, `B_3` and `B_{3}`.
fn respelt(name: &str) -> String {
    let lower = name.to_lowercase().replace([' ', '_', '{', '}', '\\'], "");
    let rest = ["blockb", "block", "bb", "b"].into_iter().find_map(|word| lower.strip_prefix(word));
    rest.filter(|rest| rest.parse::<Label>().is_ok())
        .map_or(name.into(), |number| format!("B{number}"))
}

/// A statement without its spaces, and without the words around a test.
fn squeezed(statement: &str) -> String {
    statement
        .split_whitespace()
        .filter(|word| !["if", "then", "while", "do"].contains(word))
        .collect()
}

fn number_in(title: &str) -> Option<Label> {
    let spelt_out =
        title.get(..5).filter(|word| word.eq_ignore_ascii_case("label")).map(|_| title[5..].trim());
    let digits =
        spelt_out.or(title.strip_prefix(['L', 'l', 'B', 'b', 'S', 's', 'N', 'n'])).unwrap_or(title);
    let number: f64 = digits.trim_start_matches('_').replace(',', ".").parse().ok()?;
    Some(number as Label).filter(|&label| f64::from(label) == number)
}
