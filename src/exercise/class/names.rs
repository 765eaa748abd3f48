//! Names, as rosters and downloads spell them.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Letters that a platform writes out in a file's name: as one letter, and as they sound.
const WRITTEN_OUT: [(char, &str, &str); 13] = [
    ('ä', "a", "ae"),
    ('ö', "o", "oe"),
    ('ü', "u", "ue"),
    ('å', "a", "aa"),
    ('ø', "o", "oe"),
    ('æ', "ae", "ae"),
    ('œ', "oe", "oe"),
    ('ß', "ss", "ss"),
    ('ł', "l", "l"),
    ('đ', "d", "dj"),
    ('ð', "d", "d"),
    ('þ', "th", "th"),
    ('ı', "i", "i"),
];

/// The words of a text in lower case and without accents, twice: `Müller` is `muller` and `mueller`.
pub fn spellings(text: &str) -> [Vec<String>; 2] {
    let (mut short, mut long) = (String::new(), String::new());
    for letter in text.nfc().flat_map(char::to_lowercase) {
        match WRITTEN_OUT.iter().find(|(known, ..)| *known == letter) {
            Some((_, as_one, as_it_sounds)) => {
                short += as_one;
                long += as_it_sounds;
            }
            None => {
                short.push(letter);
                long.push(letter);
            }
        }
    }
    [words(&short), words(&long)]
}

fn words(text: &str) -> Vec<String> {
    let plain: String = text.nfkd().filter(|&c| !is_combining_mark(c)).collect();
    let words = plain.split(|c: char| !c.is_alphanumeric());
    words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

/// The words in alphabetical order, since the last name may come first.
pub fn in_any_order(name: &str) -> Vec<String> {
    let [mut words, _] = spellings(name);
    words.sort();
    words
}

/// Whether both names are given, and have no word in common. A name may change, but hardly all of it.
pub fn differ(one: &str, other: &str) -> bool {
    let (one, other) = (spellings(one).concat(), spellings(other).concat());
    !one.is_empty() && !other.is_empty() && !one.iter().any(|word| other.contains(word))
}

/// The same for a name whose words are run together, as in `byronada`.
pub fn differs_from_joined(name: &str, joined: &str) -> bool {
    let (name, joined) = (spellings(name).concat(), spellings(joined).concat().concat());
    !name.is_empty() && !joined.is_empty() && !name.iter().any(|word| joined.contains(word))
}

pub fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
