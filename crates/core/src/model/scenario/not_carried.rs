//! What a scenario remembers of the traffic that was taken out of it.

use std::sync::Arc;

use super::Scenario;
use crate::NotCarried;

static NOTHING: NotCarried = NotCarried { offered: 0, no_coverage: 0, no_route: 0, uncovered: Vec::new() };

/// It counts for nothing in comparisons, since it changes no schedule and is in no scenario's file.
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
    /// [`without_stranded`](Self::without_stranded) does. The pictures and files of its schedules say so.
    pub fn not_carried(&self) -> &NotCarried {
        self.left_out.0.as_deref().unwrap_or(&NOTHING)
    }

    /// Replaces what [`not_carried`](Self::not_carried) gives. No edit changes it.
    pub fn set_not_carried(&mut self, not_carried: NotCarried) {
        let is_empty = not_carried.slots() == 0 && not_carried.uncovered.is_empty();
        self.left_out = LeftOut((!is_empty).then(|| Arc::new(not_carried)));
    }
}
