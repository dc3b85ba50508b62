//! Pictures of SS/TDMA schedules, drawn once for every plotters backend.
//!
//! A timeline has three parts, each remade only when its own input changes: [`Lanes`] sorts the
//! bursts into rows, [`Layout`] places a [`Viewport`] of them in pixels, and [`Timeline`] paints that.

mod brush;
mod figure;
mod labels;
mod lanes;
mod layout;
mod legend;
mod plot;
mod subject;
pub mod text;
mod theme;
mod ticks;
mod timeline;
mod viewport;

pub use figure::Figure;
pub use labels::Abbreviations;
pub use lanes::{Bar, Lane, LaneKind, Lanes};
pub use layout::{Hit, Layout};
pub use plot::{LinkPlot, RowPlot, Series, WeightPlot};
pub use subject::Subject;
pub use theme::{Rgb, Theme};
pub use timeline::Timeline;
pub use viewport::Viewport;
