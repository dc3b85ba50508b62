//! The reader, on files as people save and type them.

#[path = "../common/mod.rs"]
mod common;

mod arrows;
mod encodings;
mod fuzzed;
mod graphs;
mod latex;
mod limits;
mod lists;
mod literals;
mod matrices;
mod matrix_market;
mod numbers;
mod pastes;
mod printed;
mod round_trip;
mod samples;
mod sndlib;
mod totals;
mod typed;
mod workbook;

use sstdma::Matrix;
use sstdma::import::{self, Content, Hints, Import, ImportError, Topic, Traffic};

const ZONES: [&str; 3] = ["Oslo", "Lima", "Pune"];
const LABELLED: &str = ",Oslo,Lima,Pune\nOslo,0,12,3\nLima,7,0,1200\nPune,4,5,0\n";

/// The traffic that most of the files here hold.
fn usual() -> Matrix {
    common::matrix([[0, 12, 3], [7, 0, 1200], [4, 5, 0]])
}

fn sized(size: &str) -> Hints {
    let mut hints = Hints::default();
    hints.slot_size = Some(size.parse().unwrap());
    hints
}

fn answering(topic: Topic, id: &str) -> Hints {
    let mut hints = Hints::default();
    hints.answers.push((topic, id.into()));
    hints
}

/// The traffic, and the notes as one text.
#[track_caller]
fn read_with(file: impl AsRef<[u8]>, hints: &Hints) -> (Traffic, String) {
    match import::read(file.as_ref(), hints) {
        Ok(Import { content: Content::Traffic(traffic), notes, .. }) => (traffic, notes.join(" ")),
        other => panic!("{other:?} from {:?}", String::from_utf8_lossy(file.as_ref())),
    }
}

#[track_caller]
fn read(file: impl AsRef<[u8]>) -> (Traffic, String) {
    read_with(file, &Hints::default())
}

/// Checks for the usual traffic, under these names or none, with a note that holds `note`.
#[track_caller]
fn assert_usual(file: impl AsRef<[u8]>, zones: Option<[&str; 3]>, note: &str) {
    let ((traffic, notes), text) = (read(&file), String::from_utf8_lossy(file.as_ref()));
    assert_eq!(traffic.slots, usual(), "{text}\n{notes}");
    assert_eq!(traffic.zones, zones.unwrap_or(["Z1", "Z2", "Z3"]), "{text}");
    assert_eq!(traffic.labelled, zones.is_some(), "{text}");
    assert!(notes.contains(note), "{text}\n{notes}");
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, code: &str, words: &str) -> ImportError {
    let head = String::from_utf8_lossy(&file.as_ref()[..file.as_ref().len().min(200)]);
    let error = import::read(file.as_ref(), &Hints::default()).expect_err(&head);
    assert!(error.code() == code && error.to_string().contains(words), "{head}\n{}: {error}", error.code());
    error
}
