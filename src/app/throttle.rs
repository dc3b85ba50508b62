//! The slots that the traffic grid, the map and the utilization show.

use sstdma_state::{Derived, Shared, Solution, State};

use crate::panels::FEW_ZONES;

/// Rendering all three for a large cluster takes longer than an animation frame, so while it plays they take turns.
#[derive(Default)]
pub struct PanelThrottle {
    slots: [u64; 3],
    frames: usize,
    /// The solution that the slots are in.
    solution: Option<Shared<Solution>>,
}

impl PanelThrottle {
    pub fn slots(&self) -> [u64; 3] {
        self.slots
    }

    pub fn next_frame(&mut self) {
        self.frames += 1;
    }

    pub fn follow(&mut self, state: &State) {
        let Derived { solution, partial, .. } = state.derived();
        let slot = partial.as_ref().map_or(state.playback().slot(), |partial| partial.slot);
        let is_same_solution = self.solution.replace(solution.clone()).as_ref() == Some(solution);
        if !is_same_solution
            || !state.playback().is_playing()
            || !state.is_animating()
            || solution.scenario.zones().len() <= FEW_ZONES
        {
            self.slots = [slot; 3];
            return;
        }
        // The largest clusters get a free frame after each turn.
        let frames_a_turn = 1 + usize::from(solution.is_large());
        if self.frames.is_multiple_of(frames_a_turn) {
            self.slots[self.frames / frames_a_turn % 3] = slot;
        }
    }
}
