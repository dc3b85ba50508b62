//! Bare numbers that are pasted on a grid.

use sstdma::import::read_paste;

/// The counts of each reading, or its message.
fn readings(text: &str, several_are_selected: bool) -> Vec<Result<Vec<Vec<u32>>, String>> {
    let blocks = read_paste(text, 1_000_000, several_are_selected).unwrap();
    blocks.into_iter().map(|block| block.counts.map_err(|error| error.to_string())).collect()
}

#[test]
fn the_decimal_mark_is_settled_over_the_whole_block_as_in_a_file() {
    for (text, expected) in [
        ("0,000\t3,000\n2,000\t0,000", [[0, 3], [2, 0]]),
        ("0.000\t3.000\n2.000\t0.000", [[0, 3], [2, 0]]),
        ("0,0;3.000\n2.000;0", [[0, 3000], [2000, 0]]),
        ("0\t3,000\n2,000\t0", [[0, 3000], [2000, 0]]),
        ("\"1,200\",\"3,400\"\n\"5,600\",7", [[1200, 3400], [5600, 7]]),
    ] {
        assert_eq!(readings(text, false), [Ok(expected.map(Vec::from).to_vec())], "{text}");
        assert_eq!(crate::read(text).0.slots, crate::common::matrix(expected), "{text}");
    }
    assert_eq!(readings("0,000\t3,000", false), [Ok(vec![vec![0, 3]])]);
}

#[test]
fn a_mark_that_the_block_does_not_settle_is_refused() {
    for (text, words) in [
        ("0\t1.200", "thousands or decimals"),
        ("0;3,000", "thousands or decimals"),
        ("1,0\t2.0", "Write all the numbers one way"),
    ] {
        assert!(matches!(&readings(text, false)[..], [Err(message)] if message.contains(words)), "{text}");
    }
}

#[test]
fn one_grouped_number_may_be_two_cells_if_several_are_selected() {
    for (text, two, one) in [("10 200", [10, 200], 10_200), ("5,100", [5, 100], 5100)] {
        assert_eq!(readings(text, true), [Ok(vec![two.to_vec()]), Ok(vec![vec![one]])]);
        assert_eq!(readings(text, false), [Ok(vec![vec![one]])]);
    }
}

#[test]
fn a_slip_among_numbers_is_told_from_a_file() {
    let has_slip = |text| read_paste(text, 9, false).unwrap()[0].has_slip();
    for text in ["1 2\n3 x", "1 x\n3 4", "x 2\n3 4", "1 2\nO 4", "1\nx\n3", "1 0.5\n2 x", "1,2,3\n4,n/a,6"] {
        assert!(has_slip(text), "{text}");
    }
    let files = [
        "A B\n3 4",
        "A 0 3\nB 4 0",
        "zone 1 2\n1 0 3\n2 4 0",
        "x 2\n3 x",
        "[1 2\n3 4]",
        "1\n0|3",
        "0;0.5\n1;0",
        "1 2\n3 4",
    ];
    for text in files {
        assert!(!has_slip(text), "{text}");
    }
    let message = readings("1 2\n3 x", false).remove(0).unwrap_err();
    assert!(message.starts_with("Row 2, column 2 of the pasted block: “x” is not a number."), "{message}");
}
