//! Routes that are so long that a search over them would be out of proportion.

use super::Scenario;
use crate::limits;
use crate::pause::block_on;
use crate::words::text::number;

/// The routes of fewest links are over [`limits::ROUTE_LINKS`], and so are all others.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[error(
    "The routes are too long to search: together they cross {} links, and the limit is {}. Add links that shorten them, \
     or schedule with MDFS on the routes of fewest links.",
    number(*links),
    number(limits::ROUTE_LINKS)
)]
pub struct LongRoutes {
    /// Their [`route_links`](Scenario::route_links).
    pub links: u64,
}

impl Scenario {
    /// The links that the present routes cross, added up over the pairs that have traffic.
    pub fn route_links(&self) -> u64 {
        block_on(self.count_route_links())
    }

    /// Why the routes are too long to search, if they are. The optimizer then gives MDFS's schedule, and routes are not
    /// balanced.
    pub fn long_routes(&self) -> Option<LongRoutes> {
        block_on(self.find_long_routes())
    }

    /// [`long_routes`](Self::long_routes), with pauses.
    pub(crate) async fn find_long_routes(&self) -> Option<LongRoutes> {
        let longest = self.satellites().len().min(self.max_hops as usize);
        if (self.zones().len().pow(2) * longest) as u64 <= limits::ROUTE_LINKS {
            return None;
        }
        // The copy then shares the routes with this scenario.
        self.prepare_routes().await;
        let links = self.on_fewest_links().count_route_links().await;
        (links > limits::ROUTE_LINKS).then_some(LongRoutes { links })
    }

    async fn count_route_links(&self) -> u64 {
        let mut links = 0;
        self.add_up_links(1, |_, pairs, _| links += pairs).await;
        links
    }
}
