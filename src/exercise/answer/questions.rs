//! The answers to several questions in one file, each under a line such as `Question 2`.

use std::collections::BTreeMap;

const WORDS: [&str; 5] = ["question", "exercise", "problem", "task", "q"];

/// The text for each question that has a caption. The lines of the others are left empty in it, so
/// that feedback has the file's own line numbers.
pub fn by_question(text: &str) -> BTreeMap<usize, String> {
    const MOST_QUESTIONS: usize = 100;
    let mut texts: BTreeMap<usize, (String, usize)> = BTreeMap::new();
    let mut current = None;
    for (index, line) in text.split_inclusive('\n').enumerate() {
        current = number_in_caption(line).filter(|&number| number <= MOST_QUESTIONS).or(current);
        if let Some(number) = current {
            let (own, lines) = texts.entry(number).or_default();
            *own += &"\n".repeat(index - *lines);
            *own += line;
            *lines = index + 1;
        }
    }
    texts.into_iter().map(|(number, (own, _))| (number, own)).collect()
}

/// The 2 of `## Question 2: Live variables` or `Q2`.
fn number_in_caption(line: &str) -> Option<usize> {
    let text = line.trim_start_matches(|c: char| !c.is_alphanumeric());
    let is_word =
        |word: &&&str| text.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
    let rest = text[WORDS.iter().find(is_word)?.len()..].trim_start_matches(' ');
    let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    // `q2 := 1` is a line of a program, and `q2, {x}` a row of a table.
    let is_caption = !after.contains(['=', '{']) && !after.starts_with(char::is_alphanumeric);
    rest[..rest.len() - after.len()].parse().ok().filter(|_| is_caption)
}
