//! The characters that a word processor puts in place of plain ones.

/// What a reader takes `character` for. `None` if it is invisible and dropped.
pub fn plain_character(character: char) -> Option<char> {
    match character {
        '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{ad}' | '\u{c}' => None,
        '\u{2028}' | '\u{2029}' | '\u{b}' => Some('\n'),
        '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}' => Some(' '),
        '−' | '\u{2010}'..='\u{2014}' => Some('-'),
        '“' | '”' | '„' => Some('"'),
        other => Some(other),
    }
}

/// Whether a reader leaves `name` as it is, without quotes around it.
pub fn is_plain(name: &str) -> bool {
    name.chars().all(|character| plain_character(character) == Some(character))
}
