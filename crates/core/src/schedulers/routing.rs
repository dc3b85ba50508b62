//! The routes that MDFS and the baselines take. The optimizer chooses its own.

use crate::pause::block_on;
use crate::schedulers::balance::Balancer;
use crate::{Bounds, Scenario, Stranded};

/// A rule that gives every pair its route.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Routing {
    /// The route of fewest links, and among those the first when read as a list of satellite numbers.
    #[default]
    FewestLinks,
    /// Routes that spread the load over the links. The optimizer starts from these. Routes that are
    /// [too long](Scenario::long_routes) are not balanced.
    Balanced,
}

impl Routing {
    /// Every rule.
    pub const ALL: &[Self] = &[Self::FewestLinks, Self::Balanced];

    /// Its name on the command line and in options.
    pub fn id(self) -> &'static str {
        match self {
            Self::FewestLinks => "fewest-links",
            Self::Balanced => "balanced",
        }
    }

    /// The scenario with this rule's routes.
    ///
    /// # Errors
    ///
    /// Some traffic is stranded.
    pub fn apply(self, scenario: &Scenario) -> Result<Scenario, Stranded> {
        if self == Self::FewestLinks {
            return scenario.stranded().map_or_else(|| Ok(scenario.on_fewest_links()), Err);
        }
        Ok(block_on(self.routed(scenario, &Bounds::of(scenario)?)))
    }

    /// [`apply`](Self::apply), for a scenario whose bounds are known.
    pub(crate) async fn routed(self, scenario: &Scenario, bounds: &Bounds) -> Scenario {
        if self == Self::FewestLinks || !scenario.relays() || scenario.find_long_routes().await.is_some() {
            return scenario.on_fewest_links();
        }
        let (network, (pairs, demands)) = (scenario.network(), scenario.crossing_cells());
        let routes = Balancer::new(&network, &demands, bounds.length.value).balance(None).await;
        scenario.with_valid_routes(pairs.into_iter().zip(routes))
    }
}
