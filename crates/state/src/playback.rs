//! The playhead.

use sstdma::Schedule;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Transport {
    /// Plays, or pauses.
    Toggle,
    /// So many seconds have passed.
    Tick(f64),
    Seek(f64),
    Next,
    Previous,
    Speed(f64),
    ToggleLoop,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Playback {
    /// The time in slots, from 0 to the frame.
    position: f64,
    playing: bool,
    speed: f64,
    looping: bool,
}

impl Default for Playback {
    fn default() -> Self {
        Self { position: 0.0, playing: false, speed: 1.0, looping: false }
    }
}

impl Playback {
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
        self.speed
    }

    pub fn is_looping(self) -> bool {
        self.looping
    }

    pub(crate) fn set_playing(&mut self, playing: bool) {
        self.playing = playing;
    }

    pub(crate) fn set_looping(&mut self, looping: bool) {
        self.looping = looping;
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
                let reached = position + seconds * self.speed * slots_a_second(schedule);
                self.position = if self.looping { reached % frame } else { reached.min(frame) };
                self.playing = self.position < frame;
            }
            Transport::Tick(_) => {}
            Transport::Seek(time) => self.position = time.max(0.0).min(frame),
            Transport::Next => {
                let end = if self.looping { 0.0 } else { frame };
                self.pause_at(starts.find(|&start| start > position).unwrap_or(end));
            }
            Transport::Previous => {
                let wrapped = starts.clone().next_back().filter(|_| self.looping);
                self.pause_at(starts.rfind(|&start| start < position).or(wrapped).unwrap_or(0.0));
            }
            Transport::Speed(speed) => self.speed = speed,
            Transport::ToggleLoop => self.looping = !self.looping,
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
