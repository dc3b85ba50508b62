//! A share link: the input as its text, as the JSON that is packed inside one, and as a class list, a course or a rule.
#![no_main]

use libfuzzer_sys::fuzz_target;
use sstdma::{Algorithm, Options, link};
use sstdma_fuzz::assert_readable;
use sstdma_operations::ClassList;
use sstdma_state::{Action, Opening, SavedWork, State, Transport, lessons};

/// Opens a link as the page does, takes a step, and shares that. The error is why the link is refused.
fn reopened(link: &str) -> Result<String, String> {
    let work = SavedWork::decode(link).map_err(|error| error.to_string())?;
    let mut state = State::new(lessons::opening());
    state.apply(Action::Open(work.into()));
    state.apply(Action::Transport(Transport::Next));
    Ok(state.saved_work().encode())
}

/// Every row can be printed on one line, and every link is one that the reader of links takes up.
fn class_list(bytes: &[u8]) {
    let Some(Ok(list)) = ClassList::read(bytes) else { return };
    list.notes.iter().for_each(assert_readable);
    assert!(list.links.iter().any(|(_, fragment)| fragment.is_some()));
    for (name, fragment) in list.links {
        assert!(!name.is_empty() && name.len() < 500 && !name.contains(char::is_control), "{name:?}");
        assert!(fragment.iter().all(|fragment| link::fragment(fragment) == Some(fragment)), "{fragment:?}");
    }
}

fuzz_target!(|bytes: &[u8]| {
    class_list(bytes);
    let text = String::from_utf8_lossy(bytes);
    if let Ok(course) = lessons::Course::read([("", &*text)]) {
        let mut state = State::new(lessons::opening());
        state.apply(Action::Open(Opening::lesson(course.lesson(0))));
        assert!(reopened(&state.saved_work().encode()).is_ok(), "the page made a link that it refuses");
    }
    if let Ok(rule) = text.parse() {
        let (scenario, mut options) = (lessons::opening(), Options::default());
        options.rule = rule;
        sstdma::check(&scenario, &sstdma::solve(&scenario, Algorithm::Rule, options).unwrap()).unwrap();
    }
    for link in [&*text, &link::pack(&text)] {
        // The command marks a link with the checker, whatever the link holds.
        if let Ok(link::Linked { routed, .. }) = link::read(link) {
            _ = sstdma::check(&routed.scenario, &routed.schedule);
        }
        match reopened(link) {
            Ok(shared) => assert!(reopened(&shared).is_ok(), "the page made a link that it refuses"),
            Err(reason) => assert!(reason.len() < 2000 && !reason.contains(char::is_control), "{reason}"),
        }
    }
});
