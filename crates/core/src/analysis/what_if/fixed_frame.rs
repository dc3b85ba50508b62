//! The questions about a fixed frame, whose answers are in the traffic carried.

use std::collections::BTreeSet;

use super::WhatIf;
use super::answers::Consequence;
use super::carried::Carried;
use super::carried_results::CarriedResults;
use super::change::{Links, Ways};
use super::channels::channel_changes;
use super::curve::last_point;
use super::hardware::HardwareChange;
use super::inquiry::{Inquiry, MOST_SEARCHES, ROWS_PER_PAUSE, Runner, TRIALS_PER_BATCH};
use super::proposal::{Alternatives, CarriedCurve, Proposal};
use super::question::Answer;
use super::trial::{Goal, Trial};
use super::variant::Variant;
use crate::words::proposals as words;

/// Links are placed one at a time. Each step tries this many places, and there are no more steps than this.
const PLACES_TRIED: usize = 8;
const MOST_PLACING_STEPS: u32 = 32;

/// The curve ends here, even if more would carry more.
const MOST_POINTS: u32 = 64;

fn is_link(change: &HardwareChange) -> bool {
    change.capacity().is_some_and(|change| change.from != change.to)
}

impl WhatIf {
    /// Only the questions about a fixed frame may call this.
    pub(super) fn fixed(&self) -> &CarriedResults {
        self.carried.as_ref().expect("the frame is fixed")
    }
}

impl<R: Runner<Answer>> Inquiry<'_, R> {
    /// Runs a trial for each hardware that has not had one.
    pub async fn carry(&mut self, hardware: impl IntoIterator<Item = Variant>) -> Option<()> {
        let fixed = self.what_if.fixed();
        let new: Vec<Variant> =
            hardware.into_iter().filter(|hardware| !fixed.has_searched(hardware)).collect();
        let trial = |hardware: &Variant| {
            let former_routes = Some(fixed.former_routes.clone());
            Trial::new(
                &hardware.scenario_from(&fixed.scenario),
                self.what_if.options,
                former_routes,
                Goal::ANY,
            )
        };
        let results = self.run(new.iter().map(trial).collect()).await?;
        for (hardware, result) in new.into_iter().zip(results) {
            self.what_if.carried.as_mut()?.learn(hardware, result.sent?);
        }
        self.pause().await
    }

    /// One more, and one fewer, of everything. The additions that may carry more come first, for the next step.
    pub async fn carried_table(&mut self, ways: Ways) -> Option<Alternatives> {
        let (scenario, fixed) = (self.what_if.scenario.clone(), self.what_if.fixed());
        let hardware = |&change: &HardwareChange| Variant::of(&scenario, &[change]);
        let wanted = fixed.wanted(&Variant::default(), ways);
        let [additions, losses] = [1, -1].map(|delta| {
            let is_listed = |change: &HardwareChange| delta < 0 || wanted.contains(change);
            let channels = channel_changes(&scenario, delta).filter(is_listed);
            self.changes(ways, delta)
                .into_iter()
                .map(HardwareChange::from)
                .chain(channels)
                .collect::<Vec<_>>()
        });
        let mut promising: Vec<_> =
            wanted.iter().copied().filter(|change| additions.contains(change)).collect();
        let first_tried = promising.len().min(4 * TRIALS_PER_BATCH);
        // Any new link may draw relayed traffic off a busy one.
        if scenario.relays() && wanted.iter().any(is_link) {
            promising.extend(additions.iter().filter(|change| is_link(change) && !wanted.contains(change)));
        }
        promising.truncate(MOST_SEARCHES);
        let harmful = losses.iter().filter(|&loss| fixed.may_harm(&hardware(loss)));
        let tried: Vec<HardwareChange> = promising.into_iter().chain(harmful.copied()).collect();
        let (all, mut done, mut set) = ([additions, losses].concat(), 0, None);
        loop {
            let open: BTreeSet<Variant> = tried[done..].iter().map(hardware).collect();
            let mut rows = Vec::new();
            for changes in all.chunks(ROWS_PER_PAUSE) {
                let known = changes.iter().filter(|&change| !open.contains(&hardware(change)));
                rows.extend(known.map(|change| (*change, self.what_if.fixed().carried(&hardware(change)))));
                self.pause().await?;
            }
            let present = self.what_if.fixed().present();
            let mut next =
                self.best_addition(present, &rows, open.is_empty()).filter(|_| done >= first_tried);
            if next.is_none() && done >= first_tried {
                if set.is_none() {
                    set = Some(self.set_that_carries_more(ways).await?);
                }
                next.clone_from(&set);
            }
            let rows =
                rows.into_iter().map(|(change, carried)| (change, Consequence::Carries(carried))).collect();
            let table = Alternatives { present: Consequence::Carries(present), rows, next };
            if done == tried.len() {
                return Some(table);
            }
            self.share = done as f64 / tried.len() as f64;
            self.show(Answer::Alternatives(table)).await?;
            let end =
                (done + TRIALS_PER_BATCH).min(if done < first_tried { first_tried } else { tried.len() });
            self.carry(tried[done..end].iter().map(hardware)).await?;
            done = end;
        }
    }

    /// The first of the additions that carry the best traffic, if that is better than the present.
    fn best_addition(
        &self,
        present: Carried,
        rows: &[(HardwareChange, Carried)],
        is_complete: bool,
    ) -> Option<Proposal> {
        let additions = || rows.iter().filter(|(change, _)| change.delta() > 0);
        let &(change, carried) = additions().min_by(|one, other| other.1.compare(one.1))?;
        carried.compare(present).is_gt().then(|| {
            let proven = (is_complete && additions().all(|(_, other)| other.is_proven)) || carried.fits;
            let sentence = words::best_addition(&self.what_if.scenario, change, present, carried, proven);
            Proposal { changes: vec![change], frame: None, carried: Some(carried), proven, sentence }
        })
    }

    /// The next step where no single addition helps.
    async fn set_that_carries_more(&mut self, ways: Ways) -> Option<Proposal> {
        let (present, frame) = (self.what_if.fixed().present(), self.what_if.fixed().scenario.frame_slots()?);
        let all = self.purchase(frame.into(), ways, None).await?;
        let sentence =
            if present.fits { all.sentence } else { words::no_single_addition(present, &all.sentence) };
        Some(Proposal { sentence, ..all })
    }

    /// Places links one at a time, each where it carries the best traffic, and leaves out the last ones that gain nothing.
    pub async fn place_to_carry(&mut self, links: u32, ways: Ways) -> Option<Proposal> {
        let scenario = self.what_if.scenario.clone();
        let (mut placed, mut best) = (Vec::<HardwareChange>::new(), Vec::new());
        for _ in 0..links.min(MOST_PLACING_STEPS) {
            let places = self
                .what_if
                .fixed()
                .wanted(&Variant::of(&scenario, &placed), ways)
                .into_iter()
                .filter(is_link);
            let with = |addition: HardwareChange| {
                let before =
                    placed.iter().find(|change| change.by(1) == addition).map_or(0, |change| change.delta());
                let others = placed.iter().copied().filter(|change| change.by(1) != addition);
                others.chain([addition.by(before + 1)]).collect::<Vec<_>>()
            };
            let choices: Vec<Vec<HardwareChange>> = places.take(PLACES_TRIED).map(with).collect();
            self.carry(choices.iter().map(|changes| Variant::of(&scenario, changes))).await?;
            let carried =
                |changes: &[HardwareChange]| self.what_if.fixed().carried(&Variant::of(&scenario, changes));
            let Some(next) = choices.into_iter().min_by(|one, other| carried(other).compare(carried(one)))
            else {
                break;
            };
            if carried(&next).compare(carried(&best)).is_gt() {
                best.clone_from(&next);
            }
            placed = next;
        }
        let fixed = self.what_if.fixed();
        let (present, carried) = (fixed.present(), fixed.carried(&Variant::of(&scenario, &best)));
        let proven = carried.fits || (placed.is_empty() && carried.is_proven);
        let sentence = words::placed(&scenario, (links, ways), &best, (present, carried), proven);
        Some(Proposal { changes: best, frame: None, carried: Some(carried), proven, sentence })
    }

    /// The traffic carried against the count of some links.
    pub async fn carried_curve(&mut self, links: Links) -> Option<CarriedCurve> {
        let (cells, base) = (links.cells(&self.what_if.scenario), self.what_if.scenario.capacity().clone());
        let at = |count: u32| Variant::new(&base, cells.iter().map(|&cell| (cell, count)));
        let useful = cells.iter().map(|&cell| self.what_if.loads.useful.get(cell)).max().unwrap_or(0).max(1);
        let points = |what_if: &WhatIf, last: u32| {
            (1..=last).map(|count| what_if.fixed().carried(&at(count))).collect()
        };
        self.carry([at(useful)]).await?;
        let mut enough = 0;
        let is_enough = loop {
            enough += 1;
            self.carry([at(enough)]).await?;
            let [carried, most] = [enough, useful].map(|count| self.what_if.fixed().carried(&at(count)));
            if carried.compare(most).is_ge() || enough == MOST_POINTS {
                break carried.compare(most).is_ge();
            }
            self.share = f64::from(enough) / f64::from(useful);
            let so_far = CarriedCurve { points: points(self.what_if, enough), ..CarriedCurve::default() };
            self.show(Answer::CarriedCurve(so_far)).await?;
        };
        let last = if is_enough { last_point(links.count(&self.what_if.scenario), enough) } else { enough };
        self.carry((enough..=last).map(at)).await?;
        let most = self.what_if.fixed().carried(&at(useful));
        let enough = if is_enough { enough } else { useful };
        Some(CarriedCurve {
            points: points(self.what_if, last),
            enough: Some(enough),
            sentence: words::enough(enough, most),
        })
    }
}
