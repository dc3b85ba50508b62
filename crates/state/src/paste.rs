//! What comes of a paste on a grid. Its message is about one document, so it goes when that changes.

use sstdma::RateUnit;

use crate::document::{Edit, GridCell};
use crate::shared::Shared;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Grid {
    /// In rates of this unit, or else in slots.
    Traffic(Option<RateUnit>),
    Capacity,
}

impl Grid {
    /// The edit that writes some values into its cells.
    pub fn edit(self, writes: Vec<(GridCell, f64)>) -> Edit {
        let counts = || writes.iter().map(|&(at, value)| (at, value as u32)).collect();
        match self {
            Self::Traffic(Some(unit)) => {
                Edit::Rates(writes.into_iter().map(|(at, amount)| (at, unit.rate(amount))).collect())
            }
            Self::Traffic(None) => Edit::Traffic(counts()),
            Self::Capacity => Edit::Capacity(counts()),
        }
    }
}

/// The cells to write, which may be none, and what to say. The default only takes the last message away.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Paste {
    /// Each is a count, or a rate in the unit that the traffic is shown in.
    pub writes: Vec<(GridCell, f64)>,
    pub message: Option<Shared<PasteMessage>>,
}

/// What a grid says under itself about the last paste.
#[derive(Debug)]
pub struct PasteMessage {
    pub text: String,
    pub is_refusal: bool,
    /// The label of each button, and what it leads to.
    pub offers: Vec<(String, Paste)>,
}

impl Paste {
    pub fn refused(reason: &str, offers: Vec<(String, Self)>) -> Self {
        let message =
            PasteMessage { text: format!("Nothing was pasted. {reason}"), is_refusal: true, offers };
        Self { writes: Vec::new(), message: Some(Shared::new(message)) }
    }
}
