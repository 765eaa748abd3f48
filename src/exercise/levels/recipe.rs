//! What makes a good exercise for each built-in analysis. A seed gives the same program in every
//! release, so none of these numbers may change.

use crate::analysis::Descriptor;
use crate::framework::Form;

#[derive(Clone, Copy)]
pub struct Recipe {
    /// How many variables there are besides the counters: up to 8 blocks, and past that.
    names_if_small: usize,
    names: usize,
    /// From the number of variables, the least and the most tenths of a fact that a cell holds on
    /// average. It evens out the effort.
    pub facts_per_cell: fn(usize) -> [usize; 2],
    /// The same few expressions keep coming back.
    pub has_expressions: bool,
    /// Values are small, and loops have counters that the analysis can follow.
    pub has_small_values: bool,
    pub counts_up: bool,
    pub multiplies_variables: bool,
    /// How many in six right-hand sides are plain numbers.
    pub numbers_in_six: usize,
}

impl Recipe {
    /// `None` for an analysis that has none.
    pub fn of(analysis: &Descriptor) -> Option<Recipe> {
        let usual = Recipe {
            names_if_small: 4,
            names: 4,
            facts_per_cell: |_| [15, 19],
            has_expressions: analysis.form == Form::Expression,
            has_small_values: analysis.evaluates_tests(),
            counts_up: analysis.choices.has_widening,
            multiplies_variables: false,
            numbers_in_six: 1,
        };
        let three_names = Recipe { names_if_small: 3, names: 3, ..usual };
        Some(match analysis.flag.as_str() {
            "lv" | "slv" => Recipe { facts_per_cell: |n| [9 * n - 24, 9 * n - 18], ..usual },
            "rd" => Recipe {
                names_if_small: 2,
                facts_per_cell: |n| [22 * n - 26, 24 * n - 26],
                ..three_names
            },
            "ae" | "vb" => Recipe { names_if_small: 5, names: 5, ..usual },
            "cp" => Recipe { numbers_in_six: 2, ..usual },
            "sign" => {
                Recipe { facts_per_cell: |_| [18, 24], multiplies_variables: true, ..three_names }
            }
            "interval" => Recipe { facts_per_cell: |_| [22, 28], ..three_names },
            _ => return None,
        })
    }

    pub fn names(self, blocks: usize) -> &'static [&'static str] {
        let count = match blocks {
            ..=5 => self.names_if_small.min(3),
            6..=8 => self.names_if_small,
            _ => self.names,
        };
        &["a", "b", "c", "d", "e"][..count]
    }

    /// How many variables a program with this many blocks has, with its counters.
    pub fn variables(self, blocks: usize) -> usize {
        let counters = if blocks > 11 { 2 } else { 1 };
        self.names(blocks).len() + counters
    }
}
