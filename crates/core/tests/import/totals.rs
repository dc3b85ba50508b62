//! Labels that may head totals or name a zone.

use sstdma::import::Topic;

use crate::{LABELLED, ZONES, answering, assert_refused, assert_usual, read_with, sized};

const LIST: &str =
    "from,to,slots\nOslo,Lima,12\nOslo,Pune,3\nLima,Oslo,7\nLima,Pune,1200\nPune,Oslo,4\nPune,Lima,5\n";
const SUMMED: &str = ",Oslo,Lima,Pune,?\nOslo,0,12,3,15\nLima,7,0,1200,1207\nPune,4,5,0,9\n?,11,17,1203,1231";

#[test]
fn a_zone_may_be_named_like_totals() {
    let one_side = ["Oslo,0,12,3\nLima,7,0,1200\nPune,4,5,0", "Oslo,Lima,Pune\n0,12,3\n7,0,1200\n4,5,0"];
    for name in ["Total Energies", "All", "Soma"] {
        for file in [LABELLED, LIST, &SUMMED.replace('?', "Total")].into_iter().chain(one_side) {
            assert_usual(file.replace("Pune", name), Some(["Oslo", "Lima", name]), "is taken for a zone");
        }
    }
    let both = SUMMED.replace('?', "All").replace("Oslo", "Total Energies");
    assert_usual(both, Some(["Total Energies", "Lima", "Pune"]), "The totals agree");
    assert_refused(LABELLED.replace("Pune", "All").replace("1200", "n/a"), "not-a-number", "row 3, column 4");
}

#[test]
fn sums_are_totals_under_any_label() {
    for label in ["All", "Total Mbit/s", "Toplam", "Overall"] {
        assert_usual(SUMMED.replace('?', label), Some(ZONES), "The totals agree");
    }
    let as_matrix = answering(Topic::Layout, "matrix");
    assert_eq!(read_with(SUMMED.replace('?', "Razem"), &as_matrix).0.zones.len(), 4);
    assert_usual(format!("{LIST}Oslo Total,,15\nAll,All,1231"), Some(ZONES), "The totals agree");
}

#[test]
fn plain_or_rounded_totals_stay_out_though_they_disagree() {
    for label in ["Total", "Grand total", "Total slots", "Total (Mbit/s)"] {
        assert_usual(SUMMED.replace('?', label).replace(",17,", ",99,"), Some(ZONES), "disagree");
    }
    assert_usual(format!("{LIST}Oslo Total,,99"), Some(ZONES), "disagree");
    let rounded = ",A,B,All\nA,0.1,0.2,0.30000000000000004\nB,0.3,0,0.3\nAll,0.4,0.2,0.6";
    assert_eq!(read_with(rounded, &sized("0.1")).0.zones, ["A", "B"]);
}
