//! One satellite's mean elements.

use chrono::NaiveDateTime;
use serde::{Serialize, Serializer};
use sstdma::import::NumberFormat;
use sstdma::words::quoted;

use crate::records::{self, is_among};
use crate::{earth, time};

/// The fields that say what the elements mean, each with the values that SGP4 takes.
const SETTINGS: [(&str, &[&str]); 4] = [
    ("MEAN_ELEMENT_THEORY", &["SGP4", "SDP4", "SGP/SGP4", "SGP4/SDP4"]),
    ("CENTER_NAME", &["EARTH"]),
    ("REF_FRAME", &["TEME", "TEME OF DATE", "TEMEOFDATE"]),
    ("TIME_SYSTEM", &["UTC"]),
];

/// The standard's own units, in words. Any other stays in the key, which is then not known.
const UNITS: &str = "DEG DEGREES REV REVS PER DAY D UTC";

/// Other names for the fields, in a table's header.
const OTHER_KEYS: [(&str, &str); 7] = [
    ("OBJECT_NAME", "NAME SATELLITE SATELLITE_NAME SAT_NAME SATNAME"),
    ("NORAD_CAT_ID", "NORAD NORAD_ID CATALOG_NUMBER SATNUM"),
    ("ECCENTRICITY", "ECC"),
    ("INCLINATION", "INC INCL"),
    ("RA_OF_ASC_NODE", "RAAN RIGHT_ASCENSION RIGHT_ASCENSION_OF_ASCENDING_NODE"),
    ("ARG_OF_PERICENTER", "ARGP ARG_OF_PERIGEE ARG_PERIGEE ARGUMENT_OF_PERIGEE ARGUMENT_OF_PERICENTER"),
    ("BSTAR", "B B_STAR"),
];

/// A key or a heading as the standard spells it.
pub(super) fn standard_key(key: &str) -> String {
    let mut words = records::words(key);
    words.retain(|word| !is_among(UNITS, word));
    let key = words.join("_");
    OTHER_KEYS.iter().find(|(_, others)| is_among(others, &key)).map_or(key, |&(standard, _)| standard.into())
}

/// Why a set whose ephemeris type is 4 is refused.
pub(super) const FOR_SGP4_XP: &str = "the elements are for SGP4-XP. Only those for SGP4 can be used.";

/// One satellite's orbit, as SGP4 takes it. It is written as an OMM record.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub struct ElementSet {
    #[serde(rename = "OBJECT_NAME")]
    pub(crate) name: String,
    #[serde(rename = "NORAD_CAT_ID")]
    pub(crate) number: u64,
    #[serde(serialize_with = "write_epoch")]
    pub(crate) epoch: NaiveDateTime,
    /// The mean motion, in orbits a day. The angles below are in degrees.
    pub(super) mean_motion: f64,
    pub(super) eccentricity: f64,
    pub(super) inclination: f64,
    pub(super) ra_of_asc_node: f64,
    pub(super) arg_of_pericenter: f64,
    pub(super) mean_anomaly: f64,
    pub(super) bstar: f64,
}

fn write_epoch<S: Serializer>(epoch: &NaiveDateTime, serializer: S) -> Result<S::Ok, S::Error> {
    time::write(*epoch).serialize(serializer)
}

impl ElementSet {
    /// The satellite's name in the file, or else its catalogue number.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The set in the fields of an OMM record. Fields that SGP4 does not use are passed over.
    pub(super) fn of_fields(fields: &[(String, String)]) -> Result<Self, String> {
        let keys: Vec<String> = fields.iter().map(|(key, _)| standard_key(key)).collect();
        // The standard's own spelling comes first, since a record may also have a field such as "name".
        let field = |key: &str| {
            let given = keys
                .iter()
                .zip(fields)
                .filter(|(standard, (_, value))| *standard == key && !value.is_empty());
            given.min_by_key(|(_, (spelt, _))| spelt != key).map(|(_, (_, value))| &**value)
        };
        let needed = |key| field(key).ok_or(format!("the record has no {key}. Complete it, or remove it."));
        let number = |key| {
            let text = needed(key)?;
            NumberFormat::Decimals
                .parse(text)
                .ok_or(format!("{key} is {}, which is not a number. Correct it.", quoted(text)))
        };
        for (key, known) in SETTINGS {
            if let Some(value) = field(key).filter(|value| !known.contains(&&*value.to_uppercase())) {
                return Err(format!(
                    "{key} is {}. Only elements for {} can be used.",
                    quoted(value),
                    known[0]
                ));
            }
        }
        if field("EPHEMERIS_TYPE") == Some("4") {
            return Err(FOR_SGP4_XP.into());
        }
        let catalogued = field("NORAD_CAT_ID").map_or(Ok(0), |text| {
            let refusal =
                format!("NORAD_CAT_ID is {}, which is not a catalogue number. Correct it.", quoted(text));
            text.trim_end_matches(".0").parse().ok().or_else(|| alpha_5(text)).ok_or(refusal)
        });
        Self {
            name: field("OBJECT_NAME").unwrap_or_default().into(),
            number: catalogued?,
            epoch: time::read(needed("EPOCH")?)?,
            mean_motion: number("MEAN_MOTION")?,
            eccentricity: number("ECCENTRICITY")?,
            inclination: number("INCLINATION")?,
            ra_of_asc_node: number("RA_OF_ASC_NODE")?,
            arg_of_pericenter: number("ARG_OF_PERICENTER")?,
            mean_anomaly: number("MEAN_ANOMALY")?,
            bstar: field("BSTAR").map_or(Ok(0.0), |_| number("BSTAR"))?,
        }
        .checked()
    }

    /// The set with a printable name, if SGP4 can take it.
    pub(super) fn checked(mut self) -> Result<Self, String> {
        self.name = self.name.replace(char::is_control, " ").trim().into();
        if self.name.is_empty() {
            self.name = self.number.to_string();
        }
        let ranges = [
            ("mean motion", self.mean_motion, 0.01..=20.0),
            ("eccentricity", self.eccentricity, 0.0..=0.999),
            ("inclination", self.inclination, 0.0..=180.0),
            ("right ascension", self.ra_of_asc_node, -360.0..=360.0),
            ("argument of the pericentre", self.arg_of_pericenter, -360.0..=360.0),
            ("mean anomaly", self.mean_anomaly, -360.0..=360.0),
            ("drag term", self.bstar, -100.0..=100.0),
        ];
        if let Some((what, value, range)) =
            ranges.into_iter().find(|(_, value, range)| !range.contains(value))
        {
            return Err(format!(
                "the {what} is {value}, and must be from {} to {}. Correct it.",
                range.start(),
                range.end()
            ));
        }
        self.model().map(|_| self)
    }

    /// The set's SGP4 model. It has the constants of WGS 72, with which element sets are fitted.
    pub(crate) fn model(&self) -> Result<sgp4::Constants, String> {
        let [inclination, node, pericentre, anomaly] =
            [self.inclination, self.ra_of_asc_node, self.arg_of_pericenter, self.mean_anomaly]
                .map(f64::to_radians);
        let (earth, motion) = (sgp4::WGS72, self.mean_motion * std::f64::consts::TAU / 1440.0);
        let orbit = sgp4::Orbit::from_kozai_elements(
            &earth,
            inclination,
            node,
            self.eccentricity,
            pericentre,
            anomaly,
            motion,
        );
        let (sidereal, epoch) =
            (sgp4::iau_epoch_to_sidereal_time, sgp4::julian_years_since_j2000(&self.epoch));
        let model =
            orbit.ok().and_then(|orbit| sgp4::Constants::new(earth, sidereal, epoch, self.bstar, orbit).ok());
        model.ok_or("SGP4 cannot use these elements. Download them again, or remove the record.".into())
    }

    /// Whether two sets are the same but for their names.
    pub(super) fn has_orbit_of(&self, other: &Self) -> bool {
        *self == Self { name: self.name.clone(), ..other.clone() }
    }

    /// The seconds of one orbit.
    pub(crate) fn period(&self) -> f64 {
        86_400.0 / self.mean_motion
    }

    /// The mean distance from the Earth's centre, in kilometres.
    pub(crate) fn radius(&self) -> f64 {
        earth::radius(self.period())
    }
}

/// A catalogue number of five characters whose first is a letter. A stands for 10, and I and O are not used.
fn alpha_5(text: &str) -> Option<u64> {
    let (letter, digits) = text.split_at_checked(1).filter(|(_, digits)| digits.len() == 4)?;
    Some(("ABCDEFGHJKLMNPQRSTUVWXYZ".find(letter)? as u64 + 10) * 10_000 + digits.parse::<u64>().ok()?)
}
