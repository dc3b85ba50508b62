//! Reads the values of flags.

use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use sstdma::{Algorithm, Routing, Sharing};
use sstdma_chart::LaneKind;
use sstdma_operations::choice;
use sstdma_orbit::{MOST_SECONDS, Serving};

pub fn instant(text: &str) -> Result<f64, String> {
    let seconds = text.parse().ok().filter(|seconds: &f64| seconds.abs() <= MOST_SECONDS);
    seconds.ok_or(format!("give a number of seconds, within the limit of {MOST_SECONDS} either way"))
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("give a number of seconds, such as 10 or 0.5")
}

pub fn lanes() -> impl TypedValueParser<Value = LaneKind> {
    PossibleValuesParser::new(LaneKind::ALL.map(LaneKind::id))
        .try_map(|id| LaneKind::from_id(&id).ok_or("no such lanes"))
}

pub fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL_WITH_BIRKHOFF.iter().map(|algorithm| algorithm.id()))
        .try_map(|id| Algorithm::from_id(&id).ok_or("no such algorithm"))
}

pub fn routings() -> impl TypedValueParser<Value = Routing> {
    PossibleValuesParser::new(Routing::ALL.iter().map(|routing| routing.id()))
        .try_map(|id| choice(&id, Routing::ALL, Routing::id))
}

pub fn sharings() -> impl TypedValueParser<Value = Sharing> {
    PossibleValuesParser::new(Sharing::ALL.iter().map(|sharing| sharing.id()))
        .try_map(|id| choice(&id, Sharing::ALL, Sharing::id))
}

pub fn servings() -> impl TypedValueParser<Value = Serving> {
    PossibleValuesParser::new(Serving::ALL.iter().map(|serving| serving.id()))
        .try_map(|id| choice(&id, Serving::ALL, Serving::id))
}
