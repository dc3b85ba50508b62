//! The links of a network, in every form.
#![no_main]

use libfuzzer_sys::fuzz_target;
use sstdma::import::{Hints, Topic, read_network};
use sstdma_fuzz::{assert_readable, assert_sound};
use sstdma_orbit::{Constellation, Preset, read_constellation, write_constellation};

fuzz_target!(|bytes: &[u8]| {
    // Guessing a code page is slow, and the target `import` covers it.
    let mut hints = Hints::default();
    hints.answers.push((Topic::Encoding, "utf-8".into()));
    let network = match read_network(bytes, &hints) {
        Ok(network) => network,
        Err(error) => return assert_readable(&error),
    };
    network.notes.iter().for_each(assert_readable);
    match network.scenario() {
        Ok((scenario, _)) => {
            assert_sound(&scenario);
            assert_eq!(network.in_place_of_links(&scenario).unwrap().0, scenario);
        }
        Err(error) => assert_eq!(error.code(), "too-many-zones", "{error}"),
    }
    let ring = Preset::named("o3b").unwrap().constellation();
    for made in [ring.with_links_of(&network), Constellation::over_nodes(&network, None, Some(&ring))] {
        match made {
            Ok((whole, _)) => {
                assert!(whole.served(&whole.at(0.0)).stranded().is_none());
                assert_eq!(
                    read_constellation(write_constellation(&whole).as_bytes()).unwrap().design(),
                    whole.design()
                );
            }
            Err(error) => assert_readable(&error),
        }
    }
});
