//! Dates as files write them, and instants as people read them.

use chrono::format::{self, Parsed, StrftimeItems};
use chrono::{Datelike, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta};
use serde::Serializer;
use sstdma::words::quoted;

/// The furthest that an instant may be from the start, either way. It is about three years.
pub const MOST_SECONDS: f64 = 1e8;

/// Dates that have only one reading. In 01/02/2026 the day could come first or second, so that form is not here.
const DATES: [&str; 8] =
    ["%Y-%m-%d", "%Y/%m/%d", "%Y%m%d", "%Y-%j", "%d.%m.%Y", "%d %B %Y", "%d-%B-%Y", "%B %d, %Y"];

const TIMES: [&str; 6] = ["%I:%M:%S%.f %p", "%I:%M %p", "%H:%M:%S%.f", "%H:%M", "%H%M%S%.f", "%H%M"];

/// Reads a date in ISO 8601 or as a spreadsheet writes it, with or without a time and a zone. The result is in UTC.
pub fn read(text: &str) -> Result<NaiveDateTime, String> {
    DATES.into_iter().find_map(|form| with_date(text.trim(), form)).ok_or_else(|| {
        format!("{} is not a time from 1957 to 2099. Write it as 2026-07-24T00:00:00Z.", quoted(text))
    })
}

fn with_date(text: &str, form: &str) -> Option<NaiveDateTime> {
    let (date, rest) = NaiveDate::parse_and_remainder(text, form).ok()?;
    // A day of the year has three digits, and a month alone two.
    let is_cut = ["%Y%m%d", "%Y-%j"].contains(&form) && text.len() - rest.len() != 8;
    if is_cut || !(1957..2100).contains(&date.year()) {
        return None;
    }
    let (time, zone) = match rest.strip_prefix(['T', 't', ' ']).map(str::trim_start) {
        Some(rest) => TIMES.into_iter().find_map(|form| NaiveTime::parse_and_remainder(rest, form).ok())?,
        None => (NaiveTime::MIN, Some(rest).filter(|rest| ["", "Z"].contains(rest))?),
    };
    let mut parsed = Parsed::new();
    let zone = zone.trim().trim_start_matches("UTC").trim_start_matches("GMT");
    if !zone.is_empty() {
        format::parse(&mut parsed, zone, StrftimeItems::new("%#z")).ok()?;
    }
    let utc = date.and_time(time) - TimeDelta::seconds(parsed.offset().unwrap_or(0).into());
    Some(utc).filter(|utc| (1957..2100).contains(&utc.year()))
}

/// The form that [`read`] takes, without a zone.
pub fn write(time: NaiveDateTime) -> String {
    format!("{time:?}")
}

/// In text, whole seconds are written with no decimals.
#[allow(clippy::trivially_copy_pass_by_ref, reason = "serde passes a reference")]
pub fn write_seconds<S: Serializer>(&seconds: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    if seconds.fract() == 0.0 && serializer.is_human_readable() {
        serializer.serialize_i32(seconds as i32)
    } else {
        serializer.serialize_f64(seconds)
    }
}

/// Seconds from the start, as hours, minutes and seconds: "1:05:30".
pub fn clock(seconds: f64) -> String {
    let (sign, whole) = (if seconds <= -0.5 { "−" } else { "" }, seconds.abs().round() as u64);
    format!("{sign}{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60)
}
