//! A document's schedule, and what the views read from it.

use sstdma::{Bounds, Resource, Scenario, Schedule, Stranded, Utilization, mdfs};

use super::Document;
use crate::shared::Shared;

pub struct Solution {
    /// What was scheduled: the document's scenario, without any traffic that is held back.
    pub scenario: Shared<Scenario>,
    pub schedule: Schedule,
    pub bounds: Bounds,
    pub utilization: Utilization,
    pub stranded: Option<Stranded>,
    /// Traffic is stranded, and the user has yet to say what to do. Until then, nothing is scheduled.
    pub blocked: bool,
}

const CARRIED: &str = "the stranded traffic has been taken out";

impl Solution {
    pub fn of(document: &Document) -> Self {
        let whole = &document.scenario;
        let stranded = whole.stranded();
        let blocked = (stranded.iter().flat_map(|stranded| &stranded.shortages))
            .any(|shortage| !document.forgone.contains(&shortage.resource));
        let scenario = if stranded.is_some() {
            let mut rest = Scenario::clone(whole);
            rest.retain_traffic(|pair| !blocked && whole.can_carry(pair));
            Shared::new(rest)
        } else {
            whole.clone()
        };
        let bounds = Bounds::of(&scenario).expect(CARRIED);
        let schedule = mdfs(&scenario, document.weight).expect(CARRIED);
        let utilization = Utilization::of_frame(&scenario, &schedule);
        Self { scenario, schedule, bounds, utilization, stranded, blocked }
    }

    pub fn is_bottleneck(&self, resource: Resource) -> bool {
        self.bounds.length.bottlenecks.binary_search(&resource).is_ok()
    }

    /// Whether the resource's count is 0 although traffic needs it.
    pub fn is_missing(&self, resource: Resource) -> bool {
        let shortages = self.stranded.as_ref().map_or(&[][..], |stranded| &stranded.shortages);
        shortages.binary_search_by_key(&resource, |shortage| shortage.resource).is_ok()
    }
}
