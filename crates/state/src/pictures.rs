//! Which pictures are on show.

use std::ops::Not;

use serde::{Deserialize, Serialize};

use crate::host::Panel;

/// The site shows one of each two pictures. These say whether it is the second.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
#[expect(clippy::struct_excessive_bools, reason = "each is a switch of its own")]
pub struct Pictures {
    /// In place of the timeline.
    pub matrices: bool,
    /// In place of the map.
    pub switch: bool,
    /// In place of the flat world map.
    #[serde(skip_serializing_if = "Not::not")]
    pub globe: bool,
    /// What if asks about the instant on show, and not about the whole orbit.
    #[serde(skip_serializing_if = "Not::not")]
    pub one_instant: bool,
}

impl Pictures {
    pub fn of_schedule(self) -> Panel {
        if self.matrices { Panel::Matrices } else { Panel::Timeline }
    }

    pub fn of_cluster(self) -> Panel {
        if self.switch { Panel::Switch } else { Panel::Map }
    }
}
