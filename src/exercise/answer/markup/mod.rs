//! Answers in HTML, LaTeX or JSON, as plain text with a tab between the cells of a row.

mod html;
mod json;
pub mod latex;

/// What Markdown and quoting put around a set.
const MARKUP: &[&str] =
    &["**", "&nbsp;", "&emsp;", "`", "$", "\"", "“", "”", "\u{200B}", "\u{FEFF}"];

/// What one cell shows, when its Markdown or LaTeX is printed.
pub fn without_markup(cell: &str) -> String {
    let text = if cell.contains('\\') { latex::cell(cell) } else { cell.into() };
    // What is struck out in Markdown is no part of the answer.
    let mut text: String = text.split("~~").step_by(2).collect();
    text = text.replace("}<br>", "} → ").replace("<br>", " ");
    for markup in MARKUP {
        text = text.replace(markup, "");
    }
    text = text.replace('｛', "{").replace('｝', "}").replace(['，', '、'], ",");
    // A spreadsheet puts an apostrophe before what could be a formula.
    let unquoted = text.trim().strip_prefix('\'').filter(|rest| !rest.contains('\''));
    unquoted.unwrap_or(text.trim()).trim_start_matches('*').into()
}

/// `None` if the text is plain already.
pub fn plain(text: &str) -> Option<String> {
    let start = text.trim_start();
    let has_tags = || {
        ["</table>", "</p>", "</div>", "<br", "</li>", "</pre>", "</TABLE>", "</P>"]
            .iter()
            .any(|tag| text.contains(tag))
    };
    if start.starts_with('<') && has_tags() || text.contains("</td>") {
        Some(html::plain(text))
    } else if let Some(table) = json::plain(text) {
        Some(table)
    } else if !text.contains("|-")
        && !text.contains("| -")
        && (text.contains("\\begin{") || text.contains("\\\\") || text.contains("_{"))
        && !text.contains(",\"")
    {
        Some(latex::plain(text))
    } else {
        None
    }
}
