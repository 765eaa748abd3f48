//! A number as its cell shows it, where the format makes an id or a bit vector of it.

use super::cells::{Cell, CellKind};

/// A spreadsheet keeps 15 digits.
const FIRST_ROUNDED: f64 = 1e15;

/// `shown` counts only if it pads the digits or puts letters or dashes among them, as in `0041001`
/// or `s41-001`. Thousands, decimals and exponents are only ways to write the same number.
pub fn cell(number: f64, shown: Option<&str>) -> Cell {
    let plain = number.to_string();
    if number.fract() != 0.0 || number.abs() >= FIRST_ROUNDED {
        return Cell { text: plain, kind: CellKind::Rounded };
    }
    let only_decorates = |shown: &&str| {
        let digits: String = shown.chars().filter(char::is_ascii_digit).collect();
        let is_decoration = |c: char| c.is_alphanumeric() || "-/_".contains(c);
        digits.ends_with(&plain) && shown.chars().all(is_decoration)
    };
    Cell::plain(shown.map(str::trim).filter(only_decorates).unwrap_or(&plain))
}

/// What Excel shows of a whole number, by a format of digits and literal text such as `"s"000000`.
/// `None` for any other format.
pub fn by_excel_format(number: f64, format: &str) -> Option<String> {
    enum Piece {
        Digit { pads: bool },
        Literal(char),
    }
    let mut pieces = Vec::new();
    let mut signs = format.split(';').next()?.chars();
    while let Some(sign) = signs.next() {
        match sign {
            '0' | '#' => pieces.push(Piece::Digit { pads: sign == '0' }),
            '-' | '/' => pieces.push(Piece::Literal(sign)),
            '\\' => pieces.push(Piece::Literal(signs.next()?)),
            '"' => pieces.extend(signs.by_ref().take_while(|&c| c != '"').map(Piece::Literal)),
            _ => return None,
        }
    }
    // The places are filled from the right, and the first takes all the digits that are left.
    let first_place = pieces.iter().position(|piece| matches!(piece, Piece::Digit { .. }))?;
    let mut digits: Vec<char> = number.to_string().chars().collect();
    let mut backwards = Vec::new();
    for (at, piece) in pieces.iter().enumerate().rev() {
        match *piece {
            Piece::Literal(sign) => backwards.push(sign),
            Piece::Digit { pads: true } => backwards.push(digits.pop().unwrap_or('0')),
            Piece::Digit { pads: false } => backwards.extend(digits.pop()),
        }
        if at == first_place {
            backwards.extend(digits.drain(..).rev());
        }
    }
    Some(backwards.iter().rev().collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_format_counts_only_where_it_makes_an_id() {
        for (format, text) in [
            ("0000000", "0041001"),
            ("000", "41001"),
            ("\"s\"000000", "s041001"),
            ("000\\-000", "041-001"),
            ("#,##0", "41001"),
            ("0.00", "41001"),
            ("General", "41001"),
        ] {
            assert_eq!(cell(41001.0, by_excel_format(41001.0, format).as_deref()).text, text);
        }
    }
}
