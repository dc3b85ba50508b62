//! The playhead, and the part of the time axis that is in view.

use sstdma_chart::Viewport;

use crate::derived::{Derived, PartialSchedule};
use crate::playback::{Pace, Playback, TimelinePlace, Transport};
use crate::shared::Shared;
use crate::solution::Solution;
use crate::zoom::{Zoom, zoom_of, zoomed_to};

pub struct TimelineView {
    playback: Playback,
    viewport: Viewport,
    /// The schedules that the playhead and the viewport are on.
    solution: Option<Shared<Solution>>,
    partial: Option<PartialSchedule>,
    /// A place that was asked for before its schedule was there.
    place: Option<TimelinePlace>,
}

impl TimelineView {
    pub fn new(place: Option<TimelinePlace>, pace: Pace) -> Self {
        Self {
            playback: Playback::at_pace(pace),
            viewport: Viewport::whole(0),
            solution: None,
            partial: None,
            place,
        }
    }

    pub fn playback(&self) -> Playback {
        self.playback
    }

    pub fn playback_mut(&mut self) -> &mut Playback {
        &mut self.playback
    }

    pub fn viewport(&self) -> Viewport {
        self.viewport
    }

    pub fn place(&self) -> TimelinePlace {
        TimelinePlace {
            position: (self.playback.position() * 100.0).floor() / 100.0,
            zoom: zoom_of(self.viewport),
        }
    }

    pub fn drop_requested_place(&mut self) {
        self.place = None;
    }

    pub fn zoom(&mut self, zoom: Zoom, derived: &Derived) {
        let playhead =
            derived.partial.as_ref().map_or(self.playback.position(), |partial| partial.slot as f64);
        self.viewport = zoom.applied_to(self.viewport, derived.extent(), playhead);
    }

    /// A page may say to play or to seek while the schedule is still pending.
    pub fn transport(&mut self, transport: Transport, solution: &Solution) {
        match transport {
            Transport::Toggle if solution.is_pending() => {
                self.playback.set_playing(!self.playback.is_playing());
            }
            Transport::Seek(time) if solution.is_pending() => {
                self.place.get_or_insert_default().position = time;
            }
            // Time also passes for a constellation's clock, which must not pull the view to a paused playhead.
            Transport::Tick(_) if !self.playback.is_playing() => {}
            Transport::Tick(_) | Transport::Next | Transport::Previous if solution.is_pending() => {}
            _ => {
                self.playback.apply(transport, &solution.schedule);
                self.viewport = self.viewport.showing(self.playback.position());
            }
        }
    }

    /// Moves on to the schedules that are on show. New switchings are played from their start, and shown whole.
    pub fn follow(&mut self, derived: &Derived) {
        let Derived { solution, partial, .. } = derived;
        let is_new =
            self.solution.replace(solution.clone()).is_none_or(|before| has_changed(&before, solution));
        let before = std::mem::replace(&mut self.partial, partial.clone());
        if is_new {
            self.playback.apply(Transport::Seek(0.0), &solution.schedule);
        }
        // Playback goes on through an edit and through MDFS's steps, but not into or out of a tool.
        let mode = |partial: &Option<PartialSchedule>| partial.as_ref().map(|partial| partial.is_manual);
        if !solution.has_traffic() || mode(&before) != mode(partial) {
            self.playback.set_playing(false);
        }
        self.viewport = match (before, partial) {
            (None, None) if !is_new => self.viewport,
            (_, None) => fitted(derived.extent(), derived.reference_frame),
            (Some(before), Some(partial)) if before == *partial => self.viewport,
            (Some(before), Some(partial)) if before.extent == partial.extent => {
                self.viewport.showing(partial.slot as f64)
            }
            (_, Some(partial)) => Viewport::whole(partial.extent),
        };
        if let Some(TimelinePlace { position, zoom }) = self.place.take_if(|_| !solution.is_pending()) {
            self.playback.apply(Transport::Seek(position), &solution.schedule);
            self.viewport = zoomed_to(self.viewport, zoom);
        }
    }
}

/// A rename or a higher bound makes a new solution with the same switchings.
fn has_changed(before: &Shared<Solution>, after: &Shared<Solution>) -> bool {
    let (old, new) = (&before.schedule, &after.schedule);
    before != after
        && (after.is_pending()
            || (old != new && (old.frame, &old.switchings) != (new.frame, &new.switchings)))
}

/// The whole of a frame. The axis keeps room for the reference frame, so that a shorter frame looks shorter, unless
/// that would squeeze it to under a third.
fn fitted(frame: u64, reference: Option<u64>) -> Viewport {
    Viewport::whole(frame.max(reference.filter(|&reference| reference <= 3 * frame).unwrap_or(0)))
}
