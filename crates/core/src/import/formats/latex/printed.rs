//! What LaTeX source would print. A command that is not known stays, so that it is refused and quoted.

use super::syntax::{Environment, argument, command, skip_arguments};
use crate::format::label::is_among;

/// It stands where a formula, a line, a paragraph or an environment begins or ends.
pub const BREAK: char = '\u{2029}';

/// The commands that only change the look, with the arguments that are dropped with them, as [`skip_arguments`] takes
/// those. Any further argument is text.
const DECORATIONS: [(&str, &str); 11] = [
    (
        "! - / underbrace overbrace text textbf textit textrm textsf texttt textsc textsl textup textnormal emph underline mathbf \
         mathrm mathit mathsf mathtt boldsymbol bm mbox hbox fbox boxed bf it rm sf tt sc em bfseries itshape \
         scshape sffamily ttfamily rmfamily selectfont tiny scriptsize footnotesize small normalsize large Large \
         displaystyle textstyle scriptstyle centering raggedright raggedleft arraybackslash noindent hline \
         hfill strut mathstrut relax nonumber notag endhead endfirsthead endfoot endlastfoot smallskip medskip \
         bigskip",
        "",
    ),
    ("toprule midrule bottomrule addlinespace hdashline num makecell thead shortstack", "o"),
    (
        "cline cdashline hhline Xhline noalign phantom hphantom vphantom hspace vspace label tag left right big Big \
         bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr",
        "m",
    ),
    (
        "color textcolor cellcolor colorbox arrayrulecolor rotatebox documentclass usepackage captionsetup",
        "om",
    ),
    ("rowcolor", "omoo"),
    ("scalebox raisebox", "mo"),
    ("cmidrule", "opm"),
    ("def setlength addtolength resizebox fontsize multicolumn multirow rule", "omm"),
    ("newcommand renewcommand newcolumntype", "moom"),
    ("rowcolors specialrule", "ommm"),
    ("arraycolsep tabcolsep extrarowheight", "="),
];

/// The commands that print one character.
const CHARACTERS: [(&str, char); 26] = [
    ("[ ] ( ) \\ par item caption section subsection paragraph", BREAK),
    (", ; : quad qquad enspace thinspace", ' '),
    ("in approx equiv coloneqq triangleq", '='),
    ("times ast", '×'),
    ("cdot bullet", '·'),
    ("div", '÷'),
    ("otimes", '⊗'),
    ("textendash", '–'),
    ("textemdash", '—'),
    ("backslash textbackslash", '/'),
    ("to rightarrow", '→'),
    ("Sigma sum", 'Σ'),
    ("ss", 'ß'),
    ("i", 'ı'),
    ("o", 'ø'),
    ("O", 'Ø'),
    ("l", 'ł'),
    ("L", 'Ł'),
    ("aa", 'å'),
    ("AA", 'Å'),
    ("ae", 'æ'),
    ("AE", 'Æ'),
    ("oe", 'œ'),
    ("OE", 'Œ'),
    ("dh", 'ð'),
    ("th", 'þ'),
];

/// The command of each accent, and the character that puts it on the letter before.
const ACCENTS: [(&str, char); 14] = [
    ("`", '\u{300}'),
    ("'", '\u{301}'),
    ("^", '\u{302}'),
    ("~", '\u{303}'),
    ("=", '\u{304}'),
    ("u", '\u{306}'),
    (".", '\u{307}'),
    ("\"", '\u{308}'),
    ("r", '\u{30a}'),
    ("H", '\u{30b}'),
    ("v", '\u{30c}'),
    ("d", '\u{323}'),
    ("c", '\u{327}'),
    ("k", '\u{328}'),
];

/// The text with its known commands carried out. It keeps its braces, and has a [`BREAK`] for each dollar sign.
pub fn printed(source: &str) -> String {
    let (mut text, mut rest) = (String::new(), source);
    let literal = |part: &str| part.replace("\n\n", "$").replace('$', &BREAK.to_string()).replace('~', " ");
    while let Some((before, after)) = rest.split_once('\\') {
        text += &literal(before);
        let (name, after) = command(after);
        let is_named = |names: &str| is_among(names, name);
        rest = after;
        if let Some((_, kinds)) = DECORATIONS.iter().find(|(names, _)| is_named(names)) {
            rest = skip_arguments(after, kinds);
        } else if let Some(&(_, character)) = CHARACTERS.iter().find(|(names, _)| is_named(names)) {
            text.push(character);
            if name == "\\" {
                rest = skip_arguments(after, "o");
            } else if character.is_alphabetic() {
                // The space after a letter's command only ends its name.
                rest = after.trim_start_matches(' ');
            }
        } else if let Some(&(_, accent)) = ACCENTS.iter().find(|(sign, _)| *sign == name) {
            let (letters, after) = argument(after);
            // `\i` is an i that has made room for the accent, and the space after it only ends its name.
            let bare = letters.trim().trim_start_matches('\\');
            text.extend(bare.chars().chain([accent]));
            rest = if letters.starts_with('\\') && !rest.starts_with('{') {
                after.trim_start_matches(' ')
            } else {
                after
            };
        } else if let Some(environment) = Environment::at(after).filter(|_| is_named("begin end")) {
            text.push(BREAK);
            rest = if name == "begin" { environment.body() } else { argument(after).1 };
        } else if is_named("diagbox backslashbox") {
            let (rows, columns) = argument(skip_arguments(after, "o"));
            text.extend([rows, " / "]);
            rest = columns;
        } else if name.starts_with(|first: char| first.is_ascii_alphabetic()) {
            text.extend(["\\", name, " "]);
        } else {
            text += name;
        }
    }
    text + &literal(rest)
}

/// Printed text as a cell: on one line, with no braces, and with a dash for a lone dot.
pub fn plain(printed: &str) -> String {
    let text = printed.replace(['{', '}'], "").replace("---", "—").replace("--", "–");
    // A dollar sign may stand inside a name, as in Z$_1$.
    let text = text.replace(&format!("{BREAK}_"), "_");
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    if text == "·" { "-".into() } else { text }
}

/// Whether printed text holds a word of prose, which a formula's letters and commands are not.
pub fn has_word(printed: &str) -> bool {
    let mut words = printed.split(|sign: char| !sign.is_alphabetic() && sign != '\\');
    words.any(|word| !word.contains('\\') && word.chars().nth(2).is_some())
}
