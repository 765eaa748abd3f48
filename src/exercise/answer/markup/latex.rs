//! What a LaTeX table or formula prints, near enough to read its sets.

use crate::base::latex_signs::sign_named;

/// Further names, and those whose sign has a plainer spelling in a set.
const SIGNS: &[(&str, &str)] = &[
    ("varnothing", "∅"),
    ("empty", "∅"),
    ("O", "∅"),
    ("varphi", "φ"),
    ("backslash", "−"),
    ("rightarrow", "→"),
    ("leftarrow", "←"),
    ("ell", "l"),
    ("bullet", "•"),
    ("times", "*"),
    ("cdot", "*"),
    ("ast", "*"),
    ("langle", "<"),
    ("rangle", ">"),
    ("llbracket", "⟦"),
    ("rrbracket", "⟧"),
    ("lbrace", "{"),
    ("rbrace", "}"),
    ("le", "<="),
    ("leq", "<="),
    ("ge", ">="),
    ("geq", ">="),
    ("neq", "!="),
    ("bmod", "%"),
    ("dots", "…"),
    ("quad", " "),
    ("qquad", " "),
    ("tabularnewline", "\n"),
    ("par", "\n"),
    ("item", "\n"),
    ("newline", "\n"),
];

/// Commands that print nothing, with how many arguments they take that print nothing either.
const SILENT: &[(&str, usize)] = &[
    ("hspace", 1),
    ("vspace", 1),
    ("rule", 2),
    ("cline", 1),
    ("cmidrule", 1),
    ("multicolumn", 2),
    ("multirow", 2),
    ("color", 1),
    ("textcolor", 1),
    ("cellcolor", 1),
    ("rowcolor", 1),
    ("label", 1),
    ("usepackage", 1),
    ("documentclass", 1),
    ("sout", 1),
    ("cancel", 1),
    ("newcommand", 2),
    ("hline", 0),
    ("allowbreak", 0),
    ("itshape", 0),
    ("toprule", 0),
    ("midrule", 0),
    ("bottomrule", 0),
    ("noindent", 0),
    ("raggedright", 0),
    ("centering", 0),
    ("left", 0),
    ("right", 0),
    ("big", 0),
    ("bigl", 0),
    ("bigr", 0),
    ("bigskip", 0),
    ("smallskip", 0),
    ("medskip", 0),
    ("ttfamily", 0),
    ("bfseries", 0),
    ("bf", 0),
    ("it", 0),
    ("tt", 0),
    ("rm", 0),
];

/// A whole file. In a table, a line ends only at `\\`.
pub fn plain(text: &str) -> String {
    Printer { rest: text, printed: String::new(), tables: 0, is_cell: false }.print()
}

/// One cell of Markdown or CSV, where a brace is a brace unless others are escaped.
pub fn cell(text: &str) -> String {
    let has_commands = text.contains("\\{") || text.contains('$');
    let is_escaped = |pair: &[u8]| pair[0] == b'\\' && pair[1] != b' ' && pair[1] != b'{';
    match (has_commands, text.as_bytes().windows(2).any(is_escaped)) {
        (true, _) => {
            Printer { rest: text, printed: String::new(), tables: 0, is_cell: true }.print()
        }
        (false, true) => cell(&format!("${}", text.replace('{', "\\{").replace('}', "\\}"))),
        (false, false) => text.into(),
    }
}

struct Printer<'t> {
    rest: &'t str,
    printed: String,
    /// How many tables are open.
    tables: usize,
    is_cell: bool,
}

impl<'t> Printer<'t> {
    fn print(mut self) -> String {
        while let Some(c) = self.rest.chars().next() {
            self.rest = &self.rest[c.len_utf8()..];
            match c {
                '\\' => self.command(),
                '%' if !self.is_cell => {
                    self.rest = self.rest.find('\n').map_or("", |end| &self.rest[end..])
                }
                '&' if self.tables > 0 => self.printed.push('\t'),
                '\n' | '\r' | '\t' if self.tables > 0 => self.printed.push(' '),
                '&' | '~' if !self.is_cell => self.printed.push(' '),
                '_' if self.rest.starts_with(['{', '\\']) => {}
                '^' if self.rest.starts_with(['*', '\\']) => {}
                // Braces that were meant to be seen print nothing, and an empty set would vanish.
                '{' if self.rest.starts_with('}')
                    && self.printed.trim_end_matches(' ').ends_with(['\t', '='])
                    && self.rest[1..].trim_start_matches([' ', '$']).starts_with(['&', '\\']) =>
                {
                    self.printed.push('∅')
                }
                '{' | '}' | '$' => {}
                _ => self.printed.push(c),
            }
        }
        self.printed.lines().map(|line| line.trim_matches(' ')).collect::<Vec<_>>().join("\n")
    }

    fn command(&mut self) {
        let length = self.rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(self.rest.len());
        let (name, rest) =
            self.rest.split_at(length.max(self.rest.chars().next().map_or(0, char::len_utf8)));
        self.rest = rest;
        if let Some((_, sign)) = SIGNS.iter().find(|(known, _)| *known == name) {
            self.printed += sign;
        } else if let Some(sign) = sign_named(name) {
            self.printed.push(sign);
        } else if let Some(&(_, arguments)) = SILENT.iter().find(|(known, _)| *known == name) {
            self.rest = self.rest.strip_prefix('*').filter(|_| arguments > 0).unwrap_or(self.rest);
            (0..arguments).for_each(|_| _ = self.argument());
        } else {
            match name {
                // Of a character with a stand-in for old engines, only the character counts.
                "ifdefined" => {
                    self.rest = self.rest.strip_prefix("\\Umathchar ").unwrap_or(self.rest)
                }
                "else" => self.rest = self.rest.split_once("\\fi{}").map_or("", |(_, later)| later),
                "begin" | "end" => self.environment(name == "begin"),
                "\\" => {
                    self.option();
                    self.printed.push('\n');
                }
                "," | ";" | ":" if !self.is_cell => self.printed.push(' '),
                "!" if !self.is_cell || self.rest.starts_with(['[', ']']) => {}
                // A length that is set, as in `\hangindent=2em`, prints nothing.
                "hangindent" | "parindent" | "tabcolsep" => {
                    let is_in_length = |c: char| c.is_ascii_alphanumeric() || "=.".contains(c);
                    self.rest = self.rest.trim_start_matches(is_in_length)
                }
                "makebox" => {
                    self.option();
                    self.option();
                }
                "(" | ")" | "[" | "]" if !self.is_cell => {}
                // A command with an argument, such as `\text{x}`, prints it. Any other stays, as a
                // word that is not understood.
                _ if length > 0 && self.rest.starts_with('{') => {}
                _ => self.printed += name,
            }
        }
    }

    fn environment(&mut self, begins: bool) {
        let name = self.argument();
        if name.contains("tabular") || ["array", "longtable"].contains(&name) {
            self.tables = if begins { self.tables + 1 } else { self.tables.saturating_sub(1) };
            let arguments = usize::from(begins) * (1 + usize::from(name.ends_with(['x', '*'])));
            (0..arguments).for_each(|_| _ = self.argument());
        }
        self.printed.push('\n');
    }

    fn option(&mut self) {
        let short = &self.rest[..self.rest.floor_char_boundary(32)];
        if let Some(end) = short.find(']').filter(|_| short.starts_with('[')) {
            self.rest = &self.rest[end + 1..];
        }
    }

    /// Passes over `[…]{…}`, and gives what is in the braces.
    fn argument(&mut self) -> &'t str {
        self.option();
        let Some(inside) = self.rest.trim_start().strip_prefix('{') else { return "" };
        let mut depth = 1;
        let closes = |c: char| {
            depth += i64::from(c == '{') - i64::from(c == '}');
            depth == 0
        };
        let (argument, rest) = inside.split_once(closes).unwrap_or((inside, ""));
        self.rest = rest;
        argument
    }
}
