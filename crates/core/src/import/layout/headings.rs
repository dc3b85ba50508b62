//! What the headings of columns say: senders, receivers or amounts.

use crate::format::label::is_among;
use crate::format::{BURST_PLAN_COLUMNS, SWITCH_PLAN_COLUMNS, schedule_columns};
use crate::import::table::{Cell, Origin, Row};

const FROM: &str = "from source src origin orig sender sending transmitter transmitting tx uplink ingress von quelle de origine origen desde";
const TO: &str = "to target destination dest dst receiver receiving recipient sink rx downlink egress nach ziel à vers destino hasta";
const AMOUNT: &str = "slots amount traffic demand demands value rate volume load flow weight count trips \
                      bandwidth throughput bps kbps mbps gbps kbit mbit gbit bytes packets";
/// Words that add nothing to "from" or "to".
const IGNORED_WORDS: &str = "zone node id name station site city beam code";

/// The columns of a list that hold the sender and the receiver.
#[derive(Clone, Copy)]
pub struct PairColumns {
    pub from: usize,
    pub to: usize,
}

impl PairColumns {
    /// The two columns, if the row is a header that names them.
    pub fn of(row: Row, origin: Origin) -> Option<Self> {
        if row.cells().len() > 100 {
            return None;
        }
        // Spaces cut a title such as "Traffic from zone to zone" into cells too.
        let is_ignored = |cell: Cell| cell.text.contains(char::is_alphabetic) && words(cell.text).is_empty();
        if origin == Origin::Spaced && row.cells().any(is_ignored) {
            return None;
        }
        // numpy puts a comment sign before a header.
        let shift = usize::from(origin == Origin::Spaced && matches!(row.first().text, "#" | "%"));
        let find = |known: &str, letters: &str| {
            // Single letters also name the zones of a larger matrix.
            let is_known =
                |word: &str| is_among(known, word) || row.cells().len() <= 4 && is_among(letters, word);
            let cell = row.cells().find(|cell| matches!(&words(cell.text)[..], [word] if is_known(word)))?;
            Some(cell.place.column - shift)
        };
        Some(Self { from: find(FROM, "o i s u")?, to: find(TO, "d j t v")? })
    }
}

/// The words of a heading that carry its meaning, in lower case: "from" for "From zone" and for "fromNode".
pub fn words(heading: &str) -> Vec<String> {
    let (mut spaced, mut after_lowercase) = (String::new(), false);
    for character in heading.chars().take(60) {
        spaced.extend((after_lowercase && character.is_uppercase()).then_some(' '));
        spaced.extend(character.to_lowercase());
        after_lowercase = character.is_lowercase();
    }
    let all = spaced.split(|character: char| !character.is_alphanumeric());
    all.filter(|word| !word.is_empty() && !is_among(IGNORED_WORDS, word)).map(Into::into).collect()
}

/// Whether a matrix's corner, such as "To \ From", puts the receivers first.
pub fn is_reversed(corner: &str) -> bool {
    matches!(&words(corner)[..], [first, second] if is_among(TO, first) && is_among(FROM, second))
}

pub fn is_sender(heading: &str) -> bool {
    matches!(&words(heading)[..], [word] if is_among(FROM, word))
}

pub fn is_receiver(heading: &str) -> bool {
    matches!(&words(heading)[..], [word] if is_among(TO, word))
}

pub fn is_amount(heading: &str) -> bool {
    words(heading).iter().any(|word| is_among(AMOUNT, word))
}

/// Whether a row is the header of a schedule that this crate wrote.
pub fn is_schedule(header: Row) -> bool {
    let mut forms = [false, true]
        .into_iter()
        .flat_map(|relays| [false, true].map(|channels| schedule_columns(relays, channels)));
    forms.any(|columns| header.cells().map(|cell| cell.text).eq(columns))
}

/// Whether a row is the header of a switch plan or a burst plan that this crate wrote.
pub fn is_plan(header: Row) -> bool {
    let begins = |columns: &str| {
        columns.split(',').eq(header.cells().map(|cell| cell.text).take(columns.split(',').count()))
    };
    begins(SWITCH_PLAN_COLUMNS) || begins(BURST_PLAN_COLUMNS)
}
