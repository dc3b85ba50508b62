//! What a scenario remembers of the traffic that was taken out of it.

use std::sync::Arc;

use super::names::valid_names;
use super::{Kind, Scenario, ScenarioError};
use crate::{NotCarried, limits};

/// It counts for nothing in comparisons, since it changes no schedule. Its `offered` is not kept up to date.
#[derive(Clone, Debug, Default)]
pub struct LeftOut(Option<Arc<NotCarried>>);

impl PartialEq for LeftOut {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for LeftOut {}

impl Scenario {
    /// The traffic that was taken out of this scenario so that the rest could be scheduled, as
    /// [`without_stranded`](Self::without_stranded) does. Its own file, and the pictures and files of its schedules, say so.
    pub fn not_carried(&self) -> NotCarried {
        let Some(left_out) = self.left_out.0.as_deref() else { return NotCarried::default() };
        NotCarried { offered: self.traffic.total() + left_out.slots(), ..left_out.clone() }
    }

    /// Records that no satellite covers the zones of these names, and the slots that were taken out for each reason.
    ///
    /// # Errors
    ///
    /// The zones or the slots are such as no scenario could have had.
    pub fn set_not_carried(
        &mut self,
        uncovered: &[String],
        no_coverage: u64,
        no_route: u64,
    ) -> Result<(), ScenarioError> {
        if no_coverage.saturating_add(no_route) > u64::from(limits::SLOTS) * (limits::ZONES as u64).pow(2) {
            return Err(ScenarioError::TooMuchNotCarried);
        } else if no_coverage > 0 || !uncovered.is_empty() {
            Kind::Zone.check_count(uncovered.len())?;
        }
        let uncovered = valid_names(Kind::Zone, uncovered.iter())?;
        let is_empty = no_route == 0 && uncovered.is_empty();
        let left_out = NotCarried { offered: 0, no_coverage, no_route, uncovered };
        self.left_out = LeftOut((!is_empty).then(|| left_out.into()));
        Ok(())
    }

    /// Makes its traffic count as all that there is.
    pub fn forget_not_carried(&mut self) {
        self.left_out = LeftOut::default();
    }

    /// Records that this many more slots were taken out for lack of a route.
    pub(crate) fn add_without_route(&mut self, slots: u64) {
        if slots > 0 {
            Arc::make_mut(self.left_out.0.get_or_insert_default()).no_route += slots;
        }
    }
}
