//! Pictures of SS/TDMA schedules, drawn once for every plotters backend.
//!
//! A timeline has three parts, each remade only when its own input changes: [`Lanes`] lists the
//! rows, [`Layout`] places a [`Viewport`] of them in pixels, and [`Timeline`] paints that.

mod abbreviations;
mod animation;
mod figure;
mod folds;
mod lane_kind;
mod lanes;
mod layout;
mod legend;
mod matrices;
mod network_layout;
mod painter;
mod plot;
mod subject;
mod svg;
pub mod text;
mod theme;
mod ticks;
mod timeline;
mod viewport;
pub mod world;

pub use abbreviations::Abbreviations;
pub use animation::Animation;
pub use figure::{Figure, matrices_svg};
pub use folds::Folds;
pub use lane_kind::LaneKind;
pub use lanes::{Bar, Lane, Lanes, Row};
pub use layout::{Hit, Layout};
pub use matrices::{Matrices, MatricesLayout};
pub use network_layout::{direction, network_layout};
pub use plot::{
    CountPlot, DelayPlot, LinkPlot, OrbitPlot, RowPlot, Series, TradeOffPlot, TradeOffPoint, WeightPlot,
};
pub use subject::Subject;
pub use theme::{Rgb, Theme, is_mostly_idle};
pub use timeline::Timeline;
pub use viewport::Viewport;
