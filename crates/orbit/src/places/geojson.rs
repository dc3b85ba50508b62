//! The points of a map in `GeoJSON`.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;
use sstdma::import::NumberFormat;
use sstdma::words::{count, quoted};

use super::headings::Headings;
use super::{Entry, population};
use crate::{City, Error, Place};

/// The ends of the names of the usual system, whose coordinates are a longitude and a latitude in WGS 84.
const USUAL_SYSTEMS: [&str; 2] = ["CRS84", ":4326"];

#[derive(Deserialize)]
struct Collection<'t> {
    #[serde(borrow)]
    features: Vec<Feature<'t>>,
    crs: Option<System>,
}

#[derive(Deserialize)]
struct System {
    properties: BTreeMap<String, String>,
}

#[derive(Deserialize)]
struct Feature<'t> {
    #[serde(borrow)]
    geometry: Option<Geometry<'t>>,
    #[serde(borrow)]
    properties: Option<BTreeMap<String, &'t RawValue>>,
}

#[derive(Deserialize)]
struct Geometry<'t> {
    #[serde(rename = "type")]
    kind: String,
    #[serde(borrow)]
    coordinates: Option<&'t RawValue>,
}

impl Feature<'_> {
    fn point(&self) -> Option<&Geometry<'_>> {
        self.geometry.as_ref().filter(|geometry| geometry.kind == "Point")
    }

    /// A property that is a number or a text, unless it is empty.
    fn text(&self, key: &str) -> Option<String> {
        let value = self.properties.as_ref()?.get(key)?.get();
        let text = match serde_json::from_str(value) {
            Ok(Value::String(text)) => text.replace(char::is_control, " ").trim().into(),
            Ok(Value::Number(_)) => value.into(),
            _ => String::new(),
        };
        Some(text).filter(|text| !text.is_empty())
    }
}

/// The places, or nothing if the text is no collection of features.
pub fn read(text: &str, notes: &mut Vec<String>) -> Option<Result<Vec<Entry>, Error>> {
    let is_map = text.trim_start().starts_with('{')
        && text.contains("\"FeatureCollection\"")
        && text.contains("\"features\"");
    is_map.then(|| entries(text, notes))
}

fn entries(text: &str, notes: &mut Vec<String>) -> Result<Vec<Entry>, Error> {
    let Collection { features, crs } = serde_json::from_str(text).map_err(|error| {
        let fault = if error.is_eof() { "is cut off" } else { "is not valid" };
        Error::on_line(
            error.line(),
            format!("the GeoJSON {fault} at column {}. Export it again.", error.column()),
        )
    })?;
    let mut systems = crs.iter().filter_map(|system| system.properties.get("name"));
    if let Some(name) = systems.find(|name| !USUAL_SYSTEMS.iter().any(|end| name.ends_with(end))) {
        return Err(Error::in_field(
            "crs",
            format!("the coordinates are in {}. Export them in WGS 84.", quoted(name)),
        ));
    }
    let points: Vec<_> =
        features.iter().enumerate().filter(|(_, feature)| feature.point().is_some()).collect();
    if points.is_empty() {
        return Err(Error::new(
            "The GeoJSON has no points. Give each place a feature whose geometry is a Point.",
        ));
    } else if points.len() < features.len() {
        let skipped = count((features.len() - points.len()) as u64, "feature");
        notes.push(format!("Skipped {skipped} whose geometry is no point."));
    }
    let keys = points.iter().flat_map(|(_, feature)| feature.properties.iter().flat_map(BTreeMap::keys));
    let keys: Vec<&String> = keys.collect::<BTreeSet<_>>().into_iter().collect();
    let headings = Headings::new(keys.iter().enumerate());
    let (name, people, regions) = (headings.name(), headings.population(notes)?, headings.regions());

    let entry = |feature: &Feature| {
        let text = |key: Option<usize>| feature.text(keys[key?]);
        let numbers =
            feature.point().and_then(|point| serde_json::from_str::<Vec<f64>>(point.coordinates?.get()).ok());
        let Some(&[lon, lat, ..]) = numbers.as_deref() else {
            return Err("the point’s coordinates must be a longitude and a latitude. Correct them.".into());
        };
        let name = text(name).ok_or("the place has no name. Give it a property called “name”.")?;
        let people =
            text(people).map(|text| population(&text, NumberFormat::Point.parse(&text))).transpose()?;
        let regions = regions.iter().map(|&key| text(Some(key)).unwrap_or_default()).collect();
        Ok::<_, String>(Entry::new(City::new(&name, Place::new(lat, lon)?), people, regions))
    };
    let placed = |&(index, feature)| {
        entry(feature).map_err(|reason| Error::in_field(&format!("features[{index}]"), reason))
    };
    points.iter().map(placed).collect()
}
