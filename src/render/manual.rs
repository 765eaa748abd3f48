//! What each diagnostic means, from the same text as the docs.

use std::io::{self, Write};

use anstyle::Style;

use super::Screen;
use crate::diagnostic::Code;

const MANUAL: &str = include_str!("../../docs/diagnostics.md");

/// A code's section, with its examples indented and not fenced.
pub fn explain(out: &mut dyn Write, screen: Screen, code: Code) -> io::Result<()> {
    writeln!(
        out,
        "{}\n",
        screen.paint(Style::new().bold(), &format!("{}[{}]", code.severity().name(), code.name()))
    )?;
    let mut is_example = false;
    for line in section(code).lines() {
        if line.starts_with("```") {
            is_example = !is_example;
        } else {
            writeln!(out, "{}{}", if is_example { "    " } else { "" }, line.replace("**", ""))?;
        }
    }
    Ok(())
}

/// Every code, with the first sentence of its section.
pub fn index(out: &mut dyn Write) -> io::Result<()> {
    let width = Code::ALL.iter().map(|code| code.name().len()).max().unwrap_or(0);
    Code::ALL.iter().try_for_each(|&code| {
        writeln!(
            out,
            "{:width$}  {}",
            code.name(),
            section(code).lines().next().unwrap_or_default()
        )
    })
}

fn section(code: Code) -> &'static str {
    let mut sections = MANUAL.split("\n## ").filter_map(|section| section.split_once('\n'));
    sections.find(|(heading, _)| heading.trim() == code.name()).map_or("", |(_, text)| text.trim())
}
