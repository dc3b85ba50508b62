//! One row of the tables: its cluster, its random traffic and its published figures.

use super::Source;
use crate::{Matrix, Scenario, random_traffic};

/// Table 2's capacity for two, three and four satellites, row by row.
const TABLE_2_CAPACITIES: [&[u8]; 3] =
    [&[3, 1, 1, 2], &[3, 1, 1, 1, 2, 1, 1, 2, 4], &[2, 1, 2, 1, 1, 3, 1, 1, 2, 1, 3, 1, 1, 1, 1, 3]];

/// One row of Table 1 or Table 2. All are in [`ROWS`](super::ROWS).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Row {
    /// 1 for the regular clusters, and 2 for the general ones.
    pub table: u8,
    /// The paper's S.
    pub satellites: u8,
    /// The paper's M. The satellites share the zones evenly.
    pub zones: u8,
    /// The paper's u: each cell of the traffic is from 0 to this.
    pub most: u32,
    /// The mean of Theorem 1's bound over the paper's matrices.
    pub published_bound: f64,
    /// The published lengths in hundredths, in the order of [`Source::ALL`], with 0 where the paper has no
    /// figure.
    pub(super) lengths: [u16; 5],
    /// The published numbers of switchings, in the same form.
    pub(super) switchings: [u16; 5],
}

/// One scheduler's means over the paper's 100 matrices.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Published {
    /// The length, in slots.
    pub length: f64,
    /// How far that is over the published bound, in percent. It is worked out from the two means.
    pub surplus: f64,
    /// The number of switchings.
    pub switchings: f64,
}

impl Row {
    /// The paper's figures. Table 2 has none for HI.
    pub fn published(&self, source: Source) -> Option<Published> {
        let figure = |hundredths: [u16; 5]| f64::from(hundredths[source as usize]) / 100.0;
        let (length, switchings) = (figure(self.lengths), figure(self.switchings));
        let surplus = 100.0 * (length - self.published_bound) / self.published_bound;
        (length > 0.0).then_some(Published { length, surplus, switchings })
    }

    /// "Table 2, S = 3, M = 12, u = 10".
    pub fn title(&self) -> String {
        format!("Table {}, S = {}, M = {}, u = {}", self.table, self.satellites, self.zones, self.most)
    }

    /// The paper's L: transponders on the diagonal, one-way links off it.
    pub fn capacity(&self) -> Matrix {
        let size = usize::from(self.satellites);
        Matrix::from_fn(size, |from, to| {
            u32::from(match self.table {
                2 => TABLE_2_CAPACITIES[size - 2][from * size + to],
                _ if from == to => self.zones / self.satellites,
                _ => 1,
            })
        })
    }

    /// The row's cluster with one of a seed's matrices, counted from 0. Its name counts from 1.
    ///
    /// # Panics
    ///
    /// The row has been changed to a cluster that the paper does not have.
    pub fn instance(&self, seed: u32, index: u32) -> Scenario {
        let row = u32::from_le_bytes([self.table, self.satellites, self.zones, self.most as u8]);
        let draw = scramble(scramble(u64::from(seed) << 32 | u64::from(index)) ^ u64::from(row));
        let traffic = random_traffic(self.zones.into(), self.most, draw);
        let Ok(mut scenario) = Scenario::numbered(self.capacity(), traffic) else {
            panic!("the paper's clusters are within the limits");
        };
        scenario.set_name(Some(format!("{}, matrix {}", self.title(), u64::from(index) + 1)));
        scenario
    }
}

/// The last step of `SplitMix64`. It is one to one, and takes neighbours far apart.
fn scramble(value: u64) -> u64 {
    let value = (value ^ value >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let value = (value ^ value >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    value ^ value >> 31
}
