//! The part of the time axis that is in view.

/// A window on an axis of `extent` slots. It never leaves the axis.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    extent: f64,
    start: f64,
    span: f64,
}

impl Viewport {
    /// Zooming in stops at this many slots.
    const FEWEST_SLOTS: f64 = 3.0;

    /// The whole of an axis of `extent` slots.
    pub fn whole(extent: u64) -> Self {
        let extent = extent.max(1) as f64;
        Self { extent, start: 0.0, span: extent }
    }

    /// The length of the whole axis.
    pub fn extent(self) -> u64 {
        self.extent as u64
    }

    /// The time at the left edge.
    pub fn start(self) -> f64 {
        self.start
    }

    /// The time at the right edge.
    pub fn end(self) -> f64 {
        self.start + self.span
    }

    /// The slots in view.
    pub fn span(self) -> f64 {
        self.span
    }

    /// Whether some of the axis is out of view.
    pub fn is_zoomed(self) -> bool {
        self.span < self.extent
    }

    /// Whether zooming in would show more detail.
    pub fn can_zoom_in(self) -> bool {
        self.span > Self::FEWEST_SLOTS
    }

    /// Magnified by `factor`, with the time `anchor` staying where it is on the screen.
    #[must_use]
    pub fn zoomed(self, factor: f64, anchor: f64) -> Self {
        let span = (self.span / factor).max(Self::FEWEST_SLOTS).min(self.extent);
        // Zooming in and out again must come back to the whole, whatever the rounding.
        let span = if span > self.extent * 0.999 { self.extent } else { span };
        let anchor = anchor.max(self.start).min(self.end());
        Self { span, ..self }.starting_at(anchor - (anchor - self.start) * span / self.span)
    }

    /// This view, moved later by `slots`.
    #[must_use]
    pub fn panned(self, slots: f64) -> Self {
        self.starting_at(self.start + slots)
    }

    /// This view if it has `time` in it, and otherwise one that is moved so that `time` is near the left edge.
    #[must_use]
    pub fn showing(self, time: f64) -> Self {
        if (self.start..=self.end()).contains(&time) {
            self
        } else {
            self.starting_at(time - self.span * 0.05)
        }
    }

    fn starting_at(self, start: f64) -> Self {
        Self { start: start.min(self.extent - self.span).max(0.0), ..self }
    }
}
