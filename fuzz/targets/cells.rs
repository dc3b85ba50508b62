//! What is typed or pasted: a block of cells, a count, a weight, a slot size, a time, a rate and prices.

#![no_main]

use libfuzzer_sys::fuzz_target;
use sstdma::format::{CountError, read_block, read_count, write_block};
use sstdma::import::{SlotSize, read_paste};
use sstdma::what_if::Prices;
use sstdma::{BitRate, GuardTime, RateUnit, Weight, limits, words};
use sstdma_fuzz::assert_readable;

fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    block(&text);
    paste(&text, false);
    paste(&text, true);
    count(&text);
    text.parse::<GuardTime>().err().iter().chain(&text.parse::<BitRate>().err()).for_each(assert_readable);
    text.parse::<Prices>().err().iter().for_each(assert_readable);
    RateUnit::MEGABITS
        .read(&text)
        .err()
        .iter()
        .chain(&text.parse::<RateUnit>().err())
        .for_each(assert_readable);
    match text.parse::<Weight>() {
        Ok(weight) => {
            assert!(weight.thousandths() <= Weight::SCALE);
            assert_eq!(weight.to_string().parse(), Ok(weight));
        }
        Err(error) => assert_readable(&error),
    }
    match text.parse::<SlotSize>() {
        Ok(size) => assert_eq!(size.to_string().parse(), Ok(size)),
        Err(error) => assert_readable(&error),
    }
});

fn block(text: &str) {
    let rows = match read_block(text) {
        Ok(rows) => rows,
        Err(error) => return assert_readable(&error),
    };
    assert!((1..=limits::ZONES).contains(&rows.len()));
    assert!((1..=limits::ZONES).contains(&rows[0].len()));
    assert!(rows.iter().all(|row| row.len() == rows[0].len()));

    let counts = |rows: &[Vec<&str>]| -> Vec<Vec<u32>> {
        rows.iter().map(|row| row.iter().map(|cell| count(cell).unwrap_or(0)).collect()).collect()
    };
    let pasted = counts(&rows);
    let copied = write_block(pasted.iter().map(|row| row.iter().copied()));
    assert_eq!(counts(&read_block(&copied).unwrap()), pasted);
}

/// Whatever is pasted can be copied and pasted again as the same counts.
fn paste(text: &str, several_are_selected: bool) {
    for block in read_paste(text, limits::SLOTS, several_are_selected).unwrap_or_default() {
        assert!(!block.has_slip() || block.counts.is_err());
        block.rates(RateUnit::MEGABITS).err().iter().for_each(assert_readable);
        let Ok(counts) = block.counts.inspect_err(assert_readable) else { continue };
        assert!(counts.iter().map(Vec::len).eq(block.cells.iter().map(Vec::len)));
        let copied = write_block(counts.iter().map(|row| row.iter().copied()));
        assert_eq!(read_paste(&copied, limits::SLOTS, false).unwrap()[0].counts, Ok(counts));
    }
}

fn count(text: &str) -> Option<u32> {
    let read = read_count(text, limits::SLOTS);
    if let Ok(plain) = text.parse::<u32>() {
        assert_eq!(read.as_ref().ok(), (plain <= limits::SLOTS).then_some(&plain));
    }
    let value = read.inspect_err(assert_readable).ok()?;
    assert!(value <= limits::SLOTS);
    assert_eq!(read_count(&words::number(value), value), Ok(value));
    assert!(value == 0 || matches!(read_count(text, value - 1), Err(CountError::TooLarge(..))));
    Some(value)
}
