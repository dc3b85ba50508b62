//! Decimal marks, and the division by a slot size.

use proptest::prelude::*;
use sstdma::import::{SlotSize, Topic};

use crate::common::{matrix, seeded};
use crate::{answering, assert_refused, assert_usual, read_with, sized};

#[test]
fn the_whole_file_tells_the_decimal_mark() {
    for (twelve, big) in
        [("12,0", "1.200"), ("12.0", "1,200"), ("1,2E+01", "1 200"), ("+12", "1'200"), ("１２", "1.200,00")]
    {
        assert_usual(format!("0;{twelve};3\n7;0;{big}\n4;5;0"), None, "");
    }
    assert_eq!(read_with("0;1.200\n0.5;0", &sized("0.1")).0.slots, matrix([[0, 12], [5, 0]]));
    assert_eq!(read_with("0 1,200\n0,5 0", &sized("0.1")).0.slots, matrix([[0, 12], [5, 0]]));
    assert_refused("0;1,5\n2.5;0", "mixed-marks", "“2.5” in row 2, column 1");
}

#[test]
fn a_mark_before_three_digits_needs_a_choice() {
    for file in ["0;1.000\n2;0", "0,1.000\n2,0", "0;1,000\n2;0"] {
        let error = assert_refused(file, "decimal-mark", "row 1, column 2");
        assert_eq!(error.choices()[0].topic, Topic::Decimal);
    }
    for (mark, slots) in [("point", 1), ("comma", 1000)] {
        assert_eq!(
            read_with("0;1.000\n2;0", &answering(Topic::Decimal, mark)).0.slots.largest(),
            slots.max(2)
        );
    }
}

#[test]
fn division_is_exact() {
    let cases = [
        ("0.07", "0.01", 7),
        ("0.070000000000000000000000000000000000000000000001", "0.01", 8),
        ("7.000000000000000666e-02", "0.01", 7),
        ("1e-999999999999", "1e30", 1),
        ("3e30", "3e21", 1_000_000_000),
        ("0", "7", 0),
    ];
    for (amount, size, slots) in cases {
        assert_eq!(read_with(amount, &sized(size)).0.slots, matrix([[slots]]), "{amount}");
    }
}

#[test]
fn a_slot_size_is_a_positive_number() {
    for (text, shown) in [("0.010", "0.01"), ("1e3", "1000"), ("2,5", "2.5"), ("1.544", "1.544")] {
        assert_eq!(text.parse::<SlotSize>().unwrap().to_string(), shown);
    }
    for (text, words) in
        [("0", "above 0"), ("-1", "above 0"), ("x", "above 0"), ("1,200", "comma"), ("1e99", "range")]
    {
        assert!(text.parse::<SlotSize>().unwrap_err().to_string().contains(words), "{text}");
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn division_agrees_with_integers(amount in 0..100_000_u32, size in 1..100_000_u32, shift in 0..4_u32, power in -20..20_i32) {
        let (traffic, _) = read_with(format!("{amount}e{}", power + shift as i32), &sized(&format!("{size}e{power}")));
        prop_assert_eq!(traffic.slots.largest(), (amount * 10_u32.pow(shift)).div_ceil(size));
    }
}
