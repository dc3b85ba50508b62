//! Channels, for the methods that need each beam to carry one burst at a time.
//!
//! A zone becomes several **ports**, each like a zone of one channel. Its cells are poured into them in turn, up to an
//! equal share each, so a cell may be cut into pieces. Any schedule of the pieces is a schedule of the cells. The
//! converse does not hold, so what is proven of the pieces says nothing of the scenario.

use crate::{Pair, Resource, Scenario, Zone, limits};

/// The optimizer numbers its resources in 16 bits, and the links and the transponders leave this many numbers for ports.
const NUMBERS_FOR_PORTS: usize = u16::MAX as usize - 2 * limits::ZONES - 2;

/// A cell, or the part of it that goes from one port to one other.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    pub pair: Pair,
    pub slots: u32,
    /// The sender's port and the receiver's.
    pub ports: [usize; 2],
}

#[derive(Clone, Debug)]
pub(crate) struct Ports {
    /// The zone of each port, in order. Where every zone has one port, the two have the same number.
    pub zones: Vec<Zone>,
    /// In the order of their pairs.
    pub pieces: Vec<Piece>,
}

impl Ports {
    /// Pours the `cells` in the order given. `count` says how many ports a zone gets, given the greater of its two loads.
    pub fn pour(
        scenario: &Scenario,
        cells: impl Iterator<Item = (Pair, u32)>,
        count: impl Fn(Zone, u64) -> u64,
    ) -> Self {
        let ends = |pair: Pair| [pair.from.index(), pair.to.index()];
        let mut pieces: Vec<Piece> =
            cells.map(|(pair, slots)| Piece { pair, slots, ports: ends(pair) }).collect();
        if !scenario.has_zone_channels() {
            return Self { zones: scenario.zones().collect(), pieces };
        }
        let mut loads = vec![[0_u64; 2]; scenario.zones().len()];
        for piece in &pieces {
            (0..2).for_each(|side| loads[piece.ports[side]][side] += u64::from(piece.slots));
        }
        let (mut zones, mut ports_of) = (Vec::new(), Vec::new());
        for (zone, &[sent, received]) in scenario.zones().zip(&loads) {
            let count = count(zone, sent.max(received)).clamp(1, scenario.channels(zone).into());
            ports_of.push((zones.len(), count));
            zones.extend(std::iter::repeat_n(zone, count as usize));
        }
        for side in 0..2 {
            let mut poured = vec![0; loads.len()];
            for mut piece in std::mem::take(&mut pieces) {
                let zone = ends(piece.pair)[side];
                let ((first, count), poured) = (ports_of[zone], &mut poured[zone]);
                let share = loads[zone][side].div_ceil(count);
                while piece.slots > 0 {
                    let slots = (share - *poured % share).min(piece.slots.into()) as u32;
                    piece.ports[side] = first + (*poured / share) as usize;
                    pieces.push(Piece { slots, ..piece });
                    (piece.slots, *poured) = (piece.slots - slots, *poured + u64::from(slots));
                }
            }
        }
        pieces.sort_by_key(|piece| piece.pair);
        Self { zones, pieces }
    }

    /// A port for each channel that the zone's transponders could keep busy.
    pub fn for_each_channel(scenario: &Scenario, cells: impl Iterator<Item = (Pair, u32)>) -> Self {
        let links = if scenario.has_zone_channels() { scenario.capacity().links().count() } else { 0 };
        let most = NUMBERS_FOR_PORTS.saturating_sub(links) / (2 * scenario.zones().len());
        Self::pour(scenario, cells, |zone, _| {
            u64::from(scenario.capacity_of(Resource::TranspondersUp(scenario.satellite_of(zone))))
                .min(most as u64)
        })
    }
}
