//! Names in the cells of a table. An apostrophe before one says "this is a name, just as written".

/// Whether a name needs the apostrophe. Without it, a spreadsheet would run the name as a formula (some do so
/// with the full-width signs too), or the reader would take it for totals or tidy it.
pub(crate) fn needs_apostrophe(name: &str) -> bool {
    let name = name.trim_start_matches('\'');
    name.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) || is_total(name) || is_untidy(name)
}

/// The name without the apostrophe that was added. Other apostrophes, as in 's-Hertogenbosch, belong to the name.
#[cfg(feature = "import")]
pub(crate) fn without_added_apostrophe(label: &str) -> Option<&str> {
    label.strip_prefix('\'').filter(|name| needs_apostrophe(name))
}

/// Whether a label heads a row or column of totals.
pub(crate) fn is_total(label: &str) -> bool {
    const WORDS_FOR_TOTAL: &str = "all σ ∑ sums summe gesamt gesamtergebnis insgesamt somme totaux totale suma soma \
                         totaal итого всего сумма 合計 合计 总计 総計 計 합계 총계";
    if label.len() > 40 || label.starts_with('\'') {
        return false;
    }
    let label = label.to_lowercase();
    let label = label.trim_matches([':', '*', '.', ' ']);
    is_among(WORDS_FOR_TOTAL, label)
        || label.split([' ', '_']).any(|word| matches!(word, "total" | "totals" | "subtotal" | "sum"))
}

/// Whether a word is in a list that has spaces between its words.
pub(crate) fn is_among(known: &str, word: &str) -> bool {
    // The search is far quicker than the split, and rules out nearly every cell.
    known.contains(word) && known.split(' ').any(|known| known == word)
}

/// Whether a label holds what nobody sees: odd spaces, controls, or accents apart from their letters.
pub(crate) fn is_untidy(label: &str) -> bool {
    label.contains(|character: char| {
        character.is_control()
            || character.is_whitespace() && character != ' '
            || is_invisible(character)
            || matches!(character, '\u{300}'..='\u{36f}' | '\u{1100}'..='\u{11ff}' | '\u{3099}' | '\u{309a}')
    })
}

/// Whether a character takes no room and joins nothing.
pub(crate) fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}')
}
