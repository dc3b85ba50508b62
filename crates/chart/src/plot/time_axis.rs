//! The foot of a plot over an orbit.

use sstdma_orbit::{Span, clock};

use super::axes::Axes;

/// Marks are one of these many seconds apart.
const MARK_SECONDS: [f64; 13] =
    [1.0, 10.0, 60.0, 300.0, 600.0, 1200.0, 1800.0, 3600.0, 7200.0, 14400.0, 43200.0, 86400.0, 864_000.0];

#[derive(Clone, Copy)]
pub struct TimeAxis(pub Span);

impl TimeAxis {
    /// How far along an instant is, from 0 to 1.
    pub fn share(self, at: f64) -> f64 {
        (at - self.0.at(0)) / (self.0.step() * (self.0.count() - 1).max(1) as f64)
    }

    /// The marks whose labels have room.
    pub fn marks(self, axes: &Axes) -> impl Iterator<Item = (f64, String)> {
        let (from, to) = (self.0.at(0), self.0.at(self.0.count() - 1));
        let least = (to - from) * 64.0 / (axes.right - axes.left).max(1.0);
        let apart = MARK_SECONDS.into_iter().find(|&seconds| seconds >= least).unwrap_or(least);
        let instants = ((from / apart).ceil() as i64..).map(move |mark| mark as f64 * apart);
        let label = move |at| {
            if apart < 60.0 { clock(at) } else { clock(at).rsplit_once(':').unwrap_or_default().0.into() }
        };
        let marks = instants.take_while(move |&at| at <= to).map(move |at| (self.share(at), label(at)));
        marks.filter(|&(share, _)| axes.x(share) + 6.0 < axes.right)
    }
}
