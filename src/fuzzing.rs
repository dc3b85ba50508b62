//! The link fuzzer's way in.

use crate::lessons;
use crate::state::{Action, State, Transport, Work};

/// Opens a link as the page does, takes a step, and shares that.
///
/// # Errors
///
/// Why the link is refused.
#[doc(hidden)]
pub fn reopened(link: &str) -> Result<String, String> {
    let work = Work::decode(link).map_err(|error| error.cause())?;
    let mut state = State::new(lessons::opening());
    state.apply(Action::Open(Box::new(work)));
    state.apply(Action::Transport(Transport::Next));
    Ok(state.work().encode())
}
