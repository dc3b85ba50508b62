//! Beams and links that carry several bursts at once.

use super::cached::Cached;
use super::{Scenario, ScenarioError};
use crate::{Pair, Resource, Satellite, Zone, limits};

impl Scenario {
    /// How many bursts a zone's beam carries at once, each way.
    #[inline]
    pub fn channels(&self, zone: Zone) -> u32 {
        self.zone_channels[zone.index()]
    }

    /// How many bursts each link carries at once.
    #[inline]
    pub fn link_channels(&self) -> u32 {
        self.link_channels
    }

    /// Whether some zone has more than one channel.
    pub fn has_zone_channels(&self) -> bool {
        self.zone_channels.iter().any(|&channels| channels > 1)
    }

    /// Whether some zone or the links have more than one channel.
    pub fn has_channels(&self) -> bool {
        self.link_channels > 1 || self.has_zone_channels()
    }

    /// The link, and the channel on it, that a unit of a [`Resource::Link`] stands for. All three count from 0.
    pub fn link_and_channel(&self, unit: u16) -> (u16, u16) {
        (unit / self.link_channels as u16, unit % self.link_channels as u16)
    }

    /// The channels of all the zones under a satellite.
    pub fn channels_under(&self, satellite: Satellite) -> u32 {
        self.zones_of(satellite).map(|zone| self.channels(zone)).sum()
    }

    /// The channels of all the zones. No switching has more bursts than this.
    pub(crate) fn all_channels(&self) -> u32 {
        self.zone_channels.iter().sum()
    }

    /// The most bursts that a pair's beams let it have in one switching.
    pub fn channels_between(&self, pair: Pair) -> u32 {
        self.channels(pair.from).min(self.channels(pair.to))
    }

    /// MDFS's l*: the most bursts that any one cell of the capacity carries at a time, up to [`limits::CAPACITY`].
    pub fn largest_capacity(&self) -> u32 {
        let bursts = |((from, to), _)| self.capacity_of(Resource::of_capacity(from, to)[0]);
        self.capacity.entries().map(bursts).max().unwrap_or(0).min(limits::CAPACITY)
    }

    /// Sets a zone's channels.
    ///
    /// # Errors
    ///
    /// The zone does not exist, or `channels` is 0 or over [`limits::CHANNELS`].
    pub fn set_channels(&mut self, zone: Zone, channels: u32) -> Result<(), ScenarioError> {
        self.check_zone(zone)?;
        if !(1..=limits::CHANNELS).contains(&channels) {
            return Err(ScenarioError::BadChannels { zone: self.zone_name(zone).into(), found: channels });
        }
        (self.zone_channels[zone.index()], self.flow_bound) = (channels, Cached::default());
        Ok(())
    }

    /// Sets the channels of every link.
    ///
    /// # Errors
    ///
    /// `channels` is 0, or over [`limits::CHANNELS`].
    pub fn set_link_channels(&mut self, channels: u32) -> Result<(), ScenarioError> {
        if !(1..=limits::CHANNELS).contains(&channels) {
            return Err(ScenarioError::BadLinkChannels { found: channels });
        }
        (self.link_channels, self.flow_bound) = (channels, Cached::default());
        Ok(())
    }
}
