//! Places in JSON: the points of a map in `GeoJSON`, or a list of objects with the fields of a table.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;
use sstdma::import::NumberFormat;
use sstdma::words::{count, quoted};

use super::angle::{EAST_WEST, NORTH_SOUTH};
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

/// The places, or nothing if the text is neither.
pub fn read(text: &str, notes: &mut Vec<String>) -> Option<Result<Vec<Entry>, Error>> {
    if text.trim_start().starts_with('{') {
        let is_map = text.contains("\"FeatureCollection\"") && text.contains("\"features\"");
        return is_map.then(|| of_map(text, notes));
    }
    let objects: Vec<BTreeMap<String, &RawValue>> = serde_json::from_str(text).ok()?;
    Headings::new(objects.first()?.keys().enumerate()).are_of_places().then(|| {
        let feature = |properties| Feature { geometry: None, properties: Some(properties) };
        let features: Vec<Feature> = objects.into_iter().map(feature).collect();
        entries("", &features.iter().enumerate().collect::<Vec<_>>(), notes)
    })
}

fn of_map(text: &str, notes: &mut Vec<String>) -> Result<Vec<Entry>, Error> {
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
    entries("features", &points, notes)
}

/// Each feature comes with its position in the `list`. One with no point has its angles among its properties.
fn entries(list: &str, points: &[(usize, &Feature)], notes: &mut Vec<String>) -> Result<Vec<Entry>, Error> {
    let keys = points.iter().flat_map(|(_, feature)| feature.properties.iter().flat_map(BTreeMap::keys));
    let keys: Vec<&String> = keys.collect::<BTreeSet<_>>().into_iter().collect();
    let headings = Headings::new(keys.iter().enumerate());
    let (name, people, regions) = (headings.name(), headings.population(notes)?, headings.regions());

    let (lat, lon) = (headings.latitude(), headings.longitude());
    let entry = |feature: &Feature| {
        let text = |key: Option<usize>| feature.text(keys[key?]);
        let (lat, lon) = if let Some(point) = feature.point() {
            let numbers =
                point.coordinates.and_then(|list| serde_json::from_str::<Vec<f64>>(list.get()).ok());
            let Some(&[lon, lat, ..]) = numbers.as_deref() else {
                return Err(
                    "the point’s coordinates must be a longitude and a latitude. Correct them.".into()
                );
            };
            (lat, lon)
        } else {
            let angle = |key: Result<_, Error>| {
                text(key.map_err(|error| error.reason)?)
                    .ok_or("the place lacks its latitude or its longitude. Add it.".to_owned())
            };
            (NORTH_SOUTH.angle(&angle(lat.clone())?)?, EAST_WEST.angle(&angle(lon.clone())?)?)
        };
        let name = text(name).ok_or("the place has no name. Give it a property called “name”.")?;
        let people =
            text(people).map(|text| population(&text, NumberFormat::Point.parse(&text))).transpose()?;
        let regions = regions.iter().map(|&key| text(Some(key)).unwrap_or_default()).collect();
        Ok::<_, String>(Entry::new(City::new(&name, Place::new(lat, lon)?), people, regions))
    };
    let placed = |&(index, feature)| {
        entry(feature).map_err(|reason| Error::in_field(&format!("{list}[{index}]"), reason))
    };
    points.iter().map(placed).collect()
}
