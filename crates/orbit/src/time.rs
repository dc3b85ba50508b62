//! Dates as files write them, and instants as people read them.

use chrono::{DateTime, Datelike, NaiveDate, NaiveDateTime};
use serde::Serializer;
use sstdma::words::quoted;

/// The furthest that an instant may be from the start, either way. It is about three years.
pub const MOST_SECONDS: f64 = 1e8;

/// Reads an ISO 8601 date, with or without a time and a zone. The day may be a day of the year, and a date
/// with a time may be written as 23 Jul 2026. The result is in UTC.
pub fn read(text: &str) -> Result<NaiveDateTime, String> {
    let spelled = text.trim().replacen(' ', "T", 1).replace('/', "-");
    let plain = spelled.trim_end_matches(['Z', 'z']);
    let with_time = |form| NaiveDateTime::parse_from_str(plain, form).ok();
    ["%Y-%m-%dT%H:%M:%S%.f", "%Y-%jT%H:%M:%S%.f", "%Y-%m-%dT%H:%M"]
        .into_iter()
        .find_map(with_time)
        .or_else(|| Some(DateTime::parse_from_str(&spelled, "%Y-%m-%dT%H:%M:%S%.f%#z").ok()?.naive_utc()))
        .or_else(|| Some(NaiveDate::parse_from_str(plain, "%Y-%m-%d").ok()?.into()))
        .or_else(|| NaiveDateTime::parse_from_str(text.trim(), "%d %b %Y %H:%M:%S%.f").ok())
        .filter(|time| (1957..2100).contains(&time.year()))
        .ok_or_else(|| {
            format!("{} is not a time from 1957 to 2099. Write it as 2026-07-24T00:00:00Z.", quoted(text))
        })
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
