//! The traffic that a frame leaves out, and why.

/// The traffic that a frame leaves out. Whatever shows a frame shows this too, so that a design which carries less
/// does not look better. The default leaves nothing out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct NotCarried {
    /// All the slots that were asked for, carried or not.
    pub offered: u64,
    /// The slots to or from a zone that no satellite covers.
    pub no_coverage: u64,
    /// The slots between covered zones that lack a link, a route or a transponder.
    pub no_route: u64,
    /// The slots that a fixed frame has no room for.
    pub no_room: u64,
    /// The names of the zones that no satellite covers.
    pub uncovered: Vec<String>,
}

impl NotCarried {
    /// The slots that are left out, for any reason.
    pub fn slots(&self) -> u64 {
        self.no_coverage + self.no_route + self.no_room
    }

    /// Whether there is traffic, and none of it is carried.
    pub fn is_all(&self) -> bool {
        self.offered > 0 && self.slots() == self.offered
    }
}
