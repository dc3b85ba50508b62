//! The playhead.

use serde::{Deserialize, Serialize};
use sstdma::Schedule;

/// The speeds on offer.
pub const SPEEDS: [f64; 6] = [0.25, 0.5, 1.0, 2.0, 4.0, 8.0];

/// A place on the timeline.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TimelinePlace {
    /// The playhead, in slots.
    pub position: f64,
    /// The first slot in view and the number in view, if that is not all of them.
    pub zoom: Option<(f64, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Transport {
    /// Plays, or pauses.
    Toggle,
    /// This many seconds have passed.
    Tick(f64),
    Seek(f64),
    Next,
    Previous,
    Speed(f64),
    ToggleLoop,
}

/// How the frame is played.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Pace {
    pub speed: f64,
    pub looping: bool,
}

impl Default for Pace {
    fn default() -> Self {
        Self { speed: 1.0, looping: false }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Playback {
    /// The time in slots, from 0 to the frame.
    position: f64,
    playing: bool,
    pace: Pace,
}

impl Playback {
    /// A speed that is not on offer, as a link may hold, gives way to the usual one.
    pub(crate) fn at_pace(pace: Pace) -> Self {
        let speed = if SPEEDS.contains(&pace.speed) { pace.speed } else { Pace::default().speed };
        Self { pace: Pace { speed, ..pace }, ..Self::default() }
    }

    pub(crate) fn pace(self) -> Pace {
        self.pace
    }

    pub fn paused_at(slot: u64) -> Self {
        Self { position: slot as f64, ..Self::default() }
    }

    pub fn position(self) -> f64 {
        self.position
    }

    /// The slot that the playhead is in. At the end of the frame, that is one past the last.
    pub fn slot(self) -> u64 {
        self.position as u64
    }

    pub fn is_playing(self) -> bool {
        self.playing
    }

    pub fn speed(self) -> f64 {
        self.pace.speed
    }

    pub fn is_looping(self) -> bool {
        self.pace.looping
    }

    pub(crate) fn set_playing(&mut self, playing: bool) {
        self.playing = playing;
    }

    pub(crate) fn set_looping(&mut self, looping: bool) {
        self.pace.looping = looping;
    }

    pub(crate) fn apply(&mut self, transport: Transport, schedule: &Schedule) {
        let (frame, position) = (schedule.frame as f64, self.position);
        let mut starts = schedule.switchings.iter().map(|switching| switching.start as f64);
        match transport {
            Transport::Toggle => {
                self.playing = !self.playing && schedule.frame > 0;
                if self.playing && position >= frame {
                    self.position = 0.0;
                }
            }
            Transport::Tick(seconds) if self.playing => {
                let reached = position + seconds * self.pace.speed * slots_a_second(schedule);
                self.position = if self.pace.looping { reached % frame } else { reached.min(frame) };
                self.playing = self.position < frame;
            }
            Transport::Tick(_) => {}
            Transport::Seek(time) => self.position = time.max(0.0).min(frame),
            Transport::Next => {
                let end = if self.pace.looping { 0.0 } else { frame };
                self.pause_at(starts.find(|&start| start > position).unwrap_or(end));
            }
            Transport::Previous => {
                let wrapped = starts.clone().next_back().filter(|_| self.pace.looping);
                self.pause_at(starts.rfind(|&start| start < position).or(wrapped).unwrap_or(0.0));
            }
            Transport::Speed(speed) => self.pace.speed = speed,
            Transport::ToggleLoop => self.pace.looping = !self.pace.looping,
        }
    }

    fn pause_at(&mut self, position: f64) {
        (self.position, self.playing) = (position, false);
    }
}

/// About a switching a second, which the eye can follow whatever the size of the entries.
fn slots_a_second(schedule: &Schedule) -> f64 {
    schedule.frame as f64 / (schedule.switchings.len() as f64).clamp(6.0, 90.0)
}
