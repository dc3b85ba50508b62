//! The questions that may be answered with channels: do they help, and what is the cheapest way to a frame?

use super::addition_search::{AdditionSearch, SearchResult};
use super::answers::Consequence;
use super::carried::Carried;
use super::change::Ways;
use super::hardware::HardwareChange;
use super::inquiry::{Inquiry, Runner, TRIALS_PER_BATCH};
use super::possible_additions::Offer;
use super::prices::Prices;
use super::proposal::{Alternatives, Proposal};
use super::question::Answer;
use super::variant::Variant;
use crate::words::proposals as words;
use crate::{Scenario, limits};

/// One channel more, or one fewer, on each zone that the limits allow it for.
pub fn channel_changes(scenario: &Scenario, delta: i32) -> impl Iterator<Item = HardwareChange> {
    let is_allowed = move |&zone: &_| {
        (1..=limits::CHANNELS).contains(&scenario.channels(zone).saturating_add_signed(delta))
    };
    scenario.zones().filter(is_allowed).map(move |zone| HardwareChange::Channels(zone, delta))
}

impl<R: Runner<Answer>> Inquiry<'_, R> {
    /// What one more channel does to the frame where a beam is the limit, and what one fewer does anywhere.
    pub async fn channels(&mut self, ways: Ways) -> Option<Alternatives> {
        self.present().await?;
        let (scenario, loads) = (self.what_if.scenario.clone(), &self.what_if.loads);
        let longest = loads.heaviest(&Variant::default()).slots.max(1);
        let is_limit = |change: &HardwareChange| matches!(*change, HardwareChange::Channels(zone, _) if loads.on_beam(zone, 0).slots == longest);
        let changes: Vec<_> =
            channel_changes(&scenario, 1).filter(is_limit).chain(channel_changes(&scenario, -1)).collect();
        let hardware = |&change: &HardwareChange| Variant::of(&scenario, &[change]);
        for batch in changes.chunks(TRIALS_PER_BATCH) {
            self.next_effects(batch.iter().map(hardware)).await?;
        }
        let (present, known) = (self.what_if.present(), |change| self.what_if.known(&hardware(change)));
        let rows = changes.iter().map(|change| (*change, Consequence::Frame(known(change)))).collect();
        let additions = changes.iter().filter(|change| change.delta() > 0);
        let next =
            match additions.map(|change| (*change, known(change))).min_by_key(|(_, outcome)| outcome.frame) {
                None => None,
                Some((change, outcome)) if outcome.frame < present.frame => Some(Proposal {
                    changes: vec![change],
                    frame: Some(outcome.frame),
                    carried: None,
                    proven: outcome.is_proven(),
                    sentence: words::one_channel(&scenario, change, present, outcome),
                }),
                Some(_) => {
                    let set = self.purchase(present.frame - 1, ways, None).await?;
                    let has_channels = set.hardware().channels > 0;
                    has_channels
                        .then(|| Proposal { sentence: words::channels_in_a_set(&set.sentence), ..set })
                }
            };
        Some(Alternatives { present: Consequence::Frame(present), rows, next })
    }

    /// The cheapest additions that send all the traffic in at most `frame` slots, or without prices the fewest. Channels
    /// are offered where a beam rules the frame out and then, if that is not enough, where one is half as busy.
    pub async fn purchase(&mut self, frame: u64, ways: Ways, prices: Option<Prices>) -> Option<Proposal> {
        let fixed = self.what_if.carried.as_ref().map(|fixed| &fixed.scenario);
        let whole =
            fixed.filter(|fixed| fixed.frame_slots().is_some_and(|slots| frame == u64::from(slots))).cloned();
        for beams_within in [frame, frame / 2] {
            let mut search = AdditionSearch::new(
                self,
                Offer { ways, transponders: true, beams_within: Some(beams_within), prices },
            );
            let SearchResult { selection, proven } = search.smallest_reaching(frame, u32::MAX).await?;
            let Some(selection) = selection else { continue };
            let (changes, outcome) = (search.possible.changes(&selection), search.outcome(&selection).await?);
            let carried = whole.as_ref().map(Carried::all_of);
            let sentence = words::purchase(
                &self.what_if.scenario,
                &changes,
                (outcome, carried),
                prices.is_some(),
                proven,
            );
            return Some(Proposal { changes, frame: Some(outcome.frame), carried, proven, sentence });
        }
        let sentence = words::no_purchase(frame, whole.is_some());
        Some(Proposal { changes: Vec::new(), frame: None, carried: None, proven: false, sentence })
    }
}
