//! A constellation's clock, and the frame over an orbit: for the constellation, for a pinned design, and for each upgrade.

use std::rc::Rc;

use sstdma_orbit::{Span, Step, Upgrade};

use crate::shared::Shared;
use crate::status::Status;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum OrbitCommand {
    /// Stops the clock at this many seconds from the constellation's start.
    Clock(f64),
    /// The clock's slider is held at this many seconds.
    Drag(f64),
    /// Runs the clock, or stops it.
    ToggleClock,
    /// Stops working out the curves.
    Stop,
    Continue,
}

/// While the clock moves, only the map follows it, since a schedule takes longer than an animation frame.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum OrbitClock {
    /// It shows the document's instant.
    #[default]
    Stopped,
    Dragged(f64),
    Running(f64),
}

impl OrbitClock {
    /// The seconds on the map, while they are not yet the document's.
    pub fn moving_at(self) -> Option<f64> {
        match self {
            Self::Stopped => None,
            Self::Dragged(seconds) | Self::Running(seconds) => Some(seconds),
        }
    }

    pub fn is_running(self) -> bool {
        matches!(self, Self::Running(_))
    }
}

/// The steps that have come so far.
#[derive(Clone, Default)]
pub struct OrbitCurve {
    pub steps: Vec<Step>,
    /// For each step, the percentage of its frame for which each of its links is busy.
    pub loads: Vec<Rc<[u8]>>,
}

impl OrbitCurve {
    /// The step of an instant, if it has come.
    pub fn step_at(&self, at: f64) -> Option<&Step> {
        self.steps.iter().find(|step| step.at.to_bits() == at.to_bits())
    }

    /// This curve with its next step, or with another for an instant that it has. A better step is never replaced.
    pub(crate) fn with(&self, step: Step, loads: Vec<u8>) -> Self {
        let (mut curve, place) = (self.clone(), self.steps.partition_point(|known| known.at < step.at));
        if place == self.steps.len() {
            curve.steps.push(step);
            curve.loads.push(loads.into());
        } else if !self.steps[place].beats(&step) {
            (curve.steps[place], curve.loads[place]) = (step, loads.into());
        }
        curve
    }
}

#[derive(Clone, PartialEq)]
pub struct OrbitCurves {
    pub span: Span,
    pub present: (Shared<OrbitCurve>, Status),
    pub pinned: Option<(Shared<OrbitCurve>, Status)>,
    pub upgrades: Vec<(Upgrade, (Shared<OrbitCurve>, Status))>,
}
