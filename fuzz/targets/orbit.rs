//! A constellation, an element file or a table of places.
#![no_main]

use libfuzzer_sys::fuzz_target;
use sstdma::import::Hints;
use sstdma_orbit::elements::Selection;
use sstdma_orbit::{open, read_constellation, write_constellation};

fn assert_one_short_line(text: &str) {
    assert!(text.len() < 2000 && !text.contains(char::is_control), "{text}");
}

fuzz_target!(|bytes: &[u8]| {
    let Some(opened) = open::read_with(bytes, &Hints::default()) else { return };
    opened.iter().flat_map(|opened| &opened.notes).for_each(|note| assert_one_short_line(note));
    let constellation = match opened.and_then(|opened| opened.content.completed(None, &Selection::default()))
    {
        Ok((constellation, _)) => constellation,
        Err(error) => return assert_one_short_line(&error.to_string()),
    };
    for at in [0.0, -1e6] {
        let instant = constellation.at(at);
        assert!(instant.sightings.iter().all(|sighting| sighting.elevation_deg.abs() <= 90.0));
        assert!(constellation.served(&instant).stranded().is_none());
        assert!(constellation.notes(&instant).iter().all(|note| !note.contains(char::is_control)));
    }
    let again =
        read_constellation(write_constellation(&constellation).as_bytes()).expect("it reads what it writes");
    assert_eq!(again.satellite_names(), constellation.satellite_names());
    assert_eq!(again.demand().traffic(), constellation.demand().traffic());
});
