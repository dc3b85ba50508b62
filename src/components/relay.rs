//! The slots that the grid, the map and the utilization show.

use super::FEW_ZONES;
use crate::state::State;

/// Drawing all three of a big cluster takes longer than an animation frame, so while it plays they take turns.
#[derive(Clone, Copy, Default)]
pub struct Relay {
    pub slots: [u64; 3],
    turn: usize,
}

impl Relay {
    /// To be called after every action. All three are brought up to date, unless it `keeps_turns`.
    pub fn follow(&mut self, state: &State, keeps_turns: bool) {
        let slot = state.stage.as_ref().map_or(state.playback.slot(), |stage| stage.slot);
        if !keeps_turns || !state.playback.playing || state.document.scenario.zones().len() <= FEW_ZONES {
            self.slots = [slot; 3];
            return;
        }
        // The largest rest for a frame after each.
        let pace = 1 + usize::from(state.quick.is_large());
        self.turn = (self.turn + 1) % (3 * pace);
        if self.turn.is_multiple_of(pace) {
            self.slots[self.turn / pace] = slot;
        }
    }
}
