//! Inputs on which `scripts/fuzz` has found a fault.

use sstdma::format::write_traffic_csv;
use sstdma::import::{Cluster, Topic};

use crate::{answering, read, read_with};

#[test]
fn a_quoted_semicolon_does_not_end_a_matlab_row() {
    let file = b"&#10;\x1c#\x80\x1c\x8b\xe0\x9d\xff\xff\xff\x0frk; vers```: 0.0\nMETA (\n 000\xff\xff0\xff\xff00\
                 \xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xfftoeAA\x84\x80\x8b\x00\x8b\x00";
    let (traffic, _) = read_with(file, &answering(Topic::Encoding, "utf-8"));
    assert_eq!(traffic.zones, ["&#10; #€ ‹à ÿÿÿ rk;", "vers```:"]);
    assert_eq!(read(write_traffic_csv(&traffic.scenario(Cluster::default()).unwrap())).0, traffic);
}
