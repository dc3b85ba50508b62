//! A share link: the input as its text, and as the JSON that is packed inside one.
#![no_main]

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use libfuzzer_sys::fuzz_target;
use miniz_oxide::deflate::compress_to_vec_zlib;
use sstdma_state::{Action, SavedWork, State, Transport, lessons};

/// Opens a link as the page does, takes a step, and shares that. The error is why the link is refused.
fn reopened(link: &str) -> Result<String, String> {
    let work = SavedWork::decode(link).map_err(|error| error.cause())?;
    let mut state = State::new(lessons::opening());
    state.apply(Action::Open(Box::new(work)));
    state.apply(Action::Transport(Transport::Next));
    Ok(state.saved_work().encode())
}

fuzz_target!(|bytes: &[u8]| {
    let packed = format!("v1={}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(bytes, 0)));
    for link in [&*String::from_utf8_lossy(bytes), &packed] {
        match reopened(link) {
            Ok(shared) => assert!(reopened(&shared).is_ok(), "the page made a link that it refuses"),
            Err(reason) => assert!(reason.len() < 2000 && !reason.contains(char::is_control), "{reason}"),
        }
    }
});
