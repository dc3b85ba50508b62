//! While a schedule is being made step by step or by hand, the grid, the map and the timeline show that one.

use sstdma::Algorithm;
use sstdma_chart::Viewport;

use super::desk::Desk;
use super::walk::{Phase, Stride, Walk};
use super::{Edit, Solution, State, Tool, Transport};
use crate::shared::Shared;
use crate::worker::Contender;

/// The part of a schedule that has been walked through, or made by hand.
#[derive(Clone, PartialEq)]
pub struct Stage {
    pub solution: Shared<Solution>,
    /// The traffic before this slot is sent.
    pub slot: u64,
    /// The room that the finished schedule needs on the time axis.
    extent: u64,
}

impl State {
    /// The length of the time axis that shows everything.
    pub fn extent(&self) -> u64 {
        let Solution { schedule, bounds, .. } = &*self.solution;
        self.stage.as_ref().map_or(schedule.frame.max(bounds.frame), |stage| stage.extent)
    }

    /// The walk, while Step by step is open.
    pub fn open_walk(&self) -> Option<&Walk> {
        self.walk.as_ref().filter(|_| self.view.tool == Some(Tool::Steps))
    }

    /// MDFS's schedule, whichever algorithm is chosen. For a large scenario it is pending unless that is MDFS.
    pub fn mdfs(&self) -> Shared<Solution> {
        let mdfs = Contender::new(Algorithm::Mdfs, self.document.weight);
        if self.quick_maker == mdfs { self.quick.clone() } else { Shared::new(self.quick.by(mdfs)) }
    }

    /// Brings the walk and the desk into line with the document and the open tool.
    pub(super) fn set_stage(&mut self) {
        let tool = self.view.tool.filter(|_| self.quick.schedule.frame > 0);
        let (scenario, document) = (&self.quick.scenario, &self.document);
        self.walk.take_if(|walk| {
            walk.weight != document.weight
                || (walk.whole.scenario != *scenario && *walk.whole.scenario != **scenario)
        });
        self.desk.take_if(|desk| desk.source.0 != document.scenario || desk.source.1 != document.attempt);
        match tool {
            Some(Tool::Steps)
                if self.walk.is_none()
                    && (!self.quick.is_large() || self.quick_maker.algorithm == Algorithm::Mdfs) =>
            {
                self.walk = Some(Walk::new(self.mdfs(), document.weight));
            }
            Some(Tool::TryIt) if self.desk.is_none() => {
                self.desk = Desk::new(&document.scenario, &document.attempt);
            }
            _ => {}
        }

        let walk = self.walk.as_ref().filter(|_| tool == Some(Tool::Steps));
        let desk = self.desk.as_ref().filter(|_| tool == Some(Tool::TryIt));
        let cue = (walk.cloned(), desk.cloned());
        if self.cue == cue {
            return;
        }
        let walked = walk.map(|walk| (walk.so_far(), walk.whole.schedule.frame));
        let staged = walked.or(desk.map(|desk| {
            let trial = desk.trial();
            let trial = trial.as_ref().unwrap_or(&desk.exercise);
            let extent = trial.conceivable().max(self.quick.schedule.frame);
            ((self.quick.with(trial.schedule.clone()), desk.exercise.schedule.frame), extent)
        }));
        let stage =
            staged.map(|((solution, slot), extent)| Stage { solution: Shared::new(solution), slot, extent });
        self.playback.playing &= self.cue.0.is_some() && cue.0.is_some();
        let before = std::mem::replace(&mut self.stage, stage).map(|stage| stage.extent);
        self.cue = cue;
        match &self.stage {
            Some(stage) if before == Some(stage.extent) => self.view.follow(stage.slot as f64),
            Some(stage) => self.view.viewport = Viewport::whole(stage.extent),
            None => self.view.refit(self.extent(), self.reference()),
        }
    }

    /// The keys and the clock that move the playhead move the walk instead.
    pub(super) fn steer(&mut self, transport: Transport) {
        let (true, Some(walk)) = (self.open_walk().is_some(), &mut self.walk) else { return };
        let playback = &mut self.playback;
        match transport {
            Transport::Toggle => {
                playback.playing = !playback.playing;
                if playback.playing {
                    walk.play_on();
                }
            }
            Transport::Tick(seconds) if playback.playing => {
                walk.play(seconds * playback.speed);
                playback.playing = playback.looping || walk.phase() != Phase::Done;
            }
            Transport::Seek(time) => {
                let round = walk.whole.schedule.switching_at(time as u64).unwrap_or(usize::MAX);
                self.stride(Stride::To(round, 0));
            }
            Transport::Next => self.stride(Stride::Forward),
            Transport::Previous => self.stride(Stride::Back),
            Transport::Speed(speed) => playback.speed = speed,
            Transport::Tick(_) | Transport::ToggleLoop => {}
        }
    }

    pub(super) fn stride(&mut self, stride: Stride) {
        if let (true, Some(walk)) = (self.open_walk().is_some(), &mut self.walk) {
            self.playback.playing = false;
            walk.go(stride);
        }
    }

    /// Adds the picked cells to the student's schedule.
    pub(super) fn commit(&mut self) {
        let Some(desk) = self.desk.as_ref().filter(|desk| desk.trial().is_some()) else { return };
        let moves = self.document.attempt.iter().cloned().chain([(desk.picked.clone(), desk.duration())]);
        self.edit(&Edit::Attempt(moves.collect()), false);
    }
}
