//! Networks from SNDlib, the Survivable Network Design Library, in its two formats.

pub mod native;
mod network;
pub mod xml;
