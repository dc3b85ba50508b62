//! What comes of a paste on a grid. Its message is about one document, so it goes when that changes.

use crate::document::GridCell;
use crate::shared::Shared;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Grid {
    Traffic,
    Capacity,
}

/// The cells to write, which may be none, and what to say. The default only takes the last message away.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Paste {
    pub writes: Vec<(GridCell, u32)>,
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
