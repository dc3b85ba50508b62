//! Zooming and panning a time axis.

use sstdma_chart::Viewport;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Zoom {
    /// Magnifies by a factor, about a time or else about the playhead.
    By(f64, Option<f64>),
    /// Moves later by this many slots.
    Pan(f64),
    Fit,
}

impl Zoom {
    /// The viewport after it, on an axis whose content is `extent` slots long.
    pub(crate) fn applied_to(self, viewport: Viewport, extent: u64, playhead: f64) -> Viewport {
        match self {
            Self::By(factor, anchor) => viewport.zoomed(factor, anchor.unwrap_or(playhead)),
            Self::Pan(slots) => viewport.panned(slots),
            Self::Fit => Viewport::whole(extent),
        }
    }
}

/// The first slot in view and the number in view, if that is not all of them.
pub fn zoom_of(viewport: Viewport) -> Option<(f64, f64)> {
    viewport.is_zoomed().then(|| (viewport.start(), viewport.span()))
}

/// A whole axis, zoomed as [`zoom_of`] has said.
pub fn zoomed_to(whole: Viewport, zoom: Option<(f64, f64)>) -> Viewport {
    zoom.map_or(whole, |(start, span)| whole.zoomed(whole.span() / span, 0.0).panned(start))
}
