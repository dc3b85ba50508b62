//! The actions that change the document.

use sstdma::what_if::{Change, HardwareChange, Ways};
use sstdma::{Algorithm, Pair, Routes, Satellite, Weight, words};

use super::State;
use crate::action::Notice;
use crate::baseline::Baseline;
use crate::derived::{Derived, Former};
use crate::document::{Document, Edit, OrbitEdit, joined};
use crate::history::History;
use crate::paste::{Grid, Paste};
use crate::solution::Solution;
use crate::tools::manual::ManualEditor;
use crate::tools::orbit::OrbitClock;
use crate::tools::steps::Stepper;

pub const READ_ONLY: &str = "This figure is read-only. Open it in the full app to change it.";
const UNFINISHED: &str = "Your schedule is not finished. Send all the traffic and pin it then, or close Try it to pin the algorithm’s.";

#[derive(Default)]
pub struct LastEdit {
    /// The frame before it, to show what it did.
    pub(crate) former: Option<Former>,
    /// The frame that What if said it would give, until there is a schedule to hold against that.
    expected_frame: Option<u64>,
}

impl State {
    pub(super) fn refuse(&mut self, reason: impl Into<String>) {
        self.notice = Some(Notice::Refused(reason.into()));
    }

    /// Adds to what the notice says of the last edit.
    pub(super) fn remark(&mut self, remark: Option<String>) {
        let said = match &self.notice {
            Some(Notice::Refused(_)) => return,
            Some(Notice::Done(said)) => Some(said.clone()),
            None => None,
        };
        self.notice = joined([said, remark]).map(Notice::Done);
    }

    pub(super) fn edit(&mut self, edit: &Edit, is_drag: bool) {
        if matches!(edit, Edit::Orbit(OrbitEdit::TakeOut)) {
            self.stop_clock();
        }
        let before = self.document().clone();
        let (document, remark) = match before.edited(edit) {
            Ok((edited, _))
                if self.host.is_read_only()
                    && (edited.scenario(), edited.demand()) != (before.scenario(), before.demand()) =>
            {
                return self.refuse(READ_ONLY);
            }
            Ok(edited) => edited,
            Err(reason) => return self.refuse(reason),
        };
        self.notice = remark.map(Notice::Done);
        if document.is_same_as(&before) {
            return;
        }
        let continues_drag = is_drag && self.history.is_dragging();
        self.history.push(document, is_drag);
        let former = if continues_drag { self.last_edit.former } else { self.comparable_frame(&before) };
        self.document_changed(&before, former);
    }

    pub(super) fn paste(&mut self, grid: Grid, Paste { writes, mut message }: Paste) {
        if !writes.is_empty() {
            self.edit(&grid.edit(writes), false);
            message.take_if(|_| matches!(self.notice, Some(Notice::Refused(_))));
        }
        self.paste_message = message.map(|message| (grid, message));
    }

    /// Resets the parts whose contents were about the former document.
    pub(super) fn document_changed(&mut self, before: &Document, former: Option<Former>) {
        let after = self.history.present();
        let is_same_scenario = (before.scenario(), before.skipped()) == (after.scenario(), after.skipped());
        self.view.choices.follow(before, after);
        self.hovered.take_if(|_| !after.has_indexes_of(before));
        if after.id() != before.id() {
            self.clock = OrbitClock::Stopped;
        }
        if !is_same_scenario || (before.weight(), before.heuristic()) != (after.weight(), after.heuristic()) {
            self.stepper = Stepper::default();
        }
        if !is_same_scenario
            || (before.manual_switchings(), before.manual_routes())
                != (after.manual_switchings(), after.manual_routes())
        {
            self.manual = ManualEditor::default();
        }
        self.homework_form.site.take_if(|_| !is_same_scenario);
        self.paste_message = None;
        self.timeline.drop_requested_place();
        self.last_edit = LastEdit { former, expected_frame: None };
    }

    /// The frame on show, if it is worth comparing with the next: it is of the same document, and by the chosen
    /// algorithm.
    fn comparable_frame(&self, before: &Document) -> Option<Former> {
        let Derived { solution, awaits_optimizer, flaw, .. } = &self.derived;
        let is_comparable = before.id() == self.document().id() && !awaits_optimizer && flaw.is_none();
        let shown = Former {
            frame: solution.schedule.frame,
            slots_not_carried: solution.slots_not_carried(),
            carried: solution.carried,
        };
        // Of several quick edits to a large scenario, only the last is scheduled.
        let former = if solution.is_pending() { self.last_edit.former } else { Some(shown) };
        former.filter(|former| is_comparable && former.frame > 0)
    }

    pub(super) fn move_in_history(&mut self, step: fn(&mut History)) {
        let before = self.document().clone();
        step(&mut self.history);
        if *self.document() == before {
            return;
        }
        if let Some(lesson) = self.history.present().lesson().filter(|_| self.document().id() != before.id())
        {
            self.view.choices.show(lesson);
        }
        (self.notice, self.view.writes_lesson) =
            (None, self.view.writes_lesson && self.document().id() == before.id());
        self.document_changed(&before, self.comparable_frame(&before));
    }

    /// The host's choice is not the reader's edit: there is nothing to undo, and nothing to compare with.
    pub(super) fn amend(&mut self, change: impl FnOnce(Document) -> Document) {
        let before = self.document().clone();
        let after = change(before.clone());
        if after != before {
            self.history.amend(after);
            self.document_changed(&before, None);
        }
    }

    pub(super) fn set_scheduler(&mut self, algorithm: Algorithm, weight: Weight) {
        let document = self.document();
        if let Some(reason) = algorithm.refusal(document.scenario()) {
            self.refuse(reason);
        } else if (algorithm, weight) != (document.algorithm(), document.weight()) {
            self.amend(|document| document.with_scheduler(algorithm, weight));
        }
    }

    pub(super) fn restore_missing_capacity(&mut self) {
        let Some(repair) = self.repair() else { return };
        self.edit(&Edit::Capacity(repair.cells.clone()), false);
        let added = repair.added.iter().map(|&(from, to)| Change { from, to, ways: Ways::One, delta: 1 });
        let added = words::list(added.map(|change| change.describe(self.document().scenario())), 4);
        self.remark((!added.is_empty()).then(|| format!("Added {added}.")));
    }

    /// Pins the schedule on show: the student's in Try it, the one that Step by step explains, and otherwise the
    /// chosen algorithm's. Of a constellation, it pins the design.
    pub(super) fn pin(&mut self) {
        if let Some(orbit) = self.document().orbit() {
            return self.edit(&Edit::Orbit(OrbitEdit::Pin(Some(orbit.constellation.clone()))), false);
        }
        let derived = &self.derived;
        if derived.manual.as_ref().is_some_and(|manual| !manual.exercise.is_finished()) {
            return self.refuse(UNFINISHED);
        } else if derived.flaw.is_some() && derived.partial.is_none() {
            return self.refuse("This schedule is not valid. Mend it, or choose an algorithm, and pin that.");
        }
        let shown = derived.step.as_ref().map_or(derived.exported(), |step| &step.whole);
        if shown.schedule.frame == 0 {
            return;
        }
        // A large schedule that can be made again stays out of the document, or every step to undo would keep its own.
        let weight = self.document().weight();
        let made_by = shown.scheduler(weight).map(|scheduler| scheduler.with_rule(self.document().rule()));
        let remade_by =
            made_by.filter(|scheduler| shown.is_large_for(scheduler.algorithm) && !scheduler.is_optimizer());
        let solution =
            remade_by.map_or_else(|| shown.clone(), |scheduler| Solution::by(&shown.asked, scheduler));
        self.edit(
            &Edit::Pin(Some(Baseline {
                solution,
                weight,
                rule: made_by.and_then(|scheduler| scheduler.rule),
            })),
            false,
        );
    }

    pub(super) fn add_switching(&mut self) {
        let Some(manual) = self.derived.manual.as_ref().filter(|manual| manual.trial().is_some()) else {
            return;
        };
        let made = self.document().manual_switchings().iter().cloned();
        let switchings = made.chain([(manual.picked().to_vec(), manual.duration())]).collect();
        self.edit(&Edit::ManualSwitchings(switchings), false);
    }

    pub(super) fn choose_route(&mut self, pair: Pair, via: Vec<Satellite>) {
        let (mut picks, mut routes) =
            (self.manual.picks.clone(), Routes::clone(self.document().manual_routes()));
        routes.insert(pair, via);
        self.edit(&Edit::ManualRoutes(routes), false);
        picks.picked.retain(|&other| other != pair);
        picks.picked.push(pair);
        if let Some(exercise) = self.document().exercise() {
            self.manual = ManualEditor::replaying(picks, &exercise);
        }
    }

    /// Changes that promise no frame, such as a protection's, are held to the optimizer's present one.
    pub(super) fn apply_changes(&mut self, changes: Vec<HardwareChange>, expected_frame: Option<u64>) {
        let before = self.document().scenario().clone();
        let present_frame = self.derived.search.optimized.as_ref().map(|optimized| optimized.schedule.frame);
        self.edit(&Edit::Changes(changes), false);
        if *self.document().scenario() == before {
            return;
        }
        self.last_edit.expected_frame = expected_frame.or(present_frame);
        self.remark(expected_frame.zip(self.document().max_switchings()).map(|(frame, limit)| {
            let (frame, limit) = (words::count(frame, "slot"), words::count(limit, "switching"));
            format!("What if’s {frame} is with no limit on the switchings. Your limit of {limit} stays, so the frame may be longer.")
        }));
    }

    /// What if gives the optimizer's frames. So where the chosen algorithm's turns out longer or drops traffic, the same edit also
    /// chooses the optimizer. This follows the update, since it needs the new schedule. It says whether it has chosen.
    pub(super) fn choose_optimizer_if_needed(&mut self) -> bool {
        let Some(expected) = self.last_edit.expected_frame else { return false };
        let (document, heuristic) = (self.history.present(), &self.derived.heuristic);
        self.last_edit.expected_frame.take_if(|_| !heuristic.is_pending());
        let shortfall = match heuristic.carried {
            Some(carried) => {
                (!carried.fits).then(|| format!("carries {}", words::carried_share(&heuristic.scenario)))
            }
            None => (heuristic.schedule.frame > expected)
                .then(|| format!("needs {}", words::count(heuristic.schedule.frame, "slot"))),
        };
        let Some(shortfall) = shortfall.filter(|_| !document.uses_optimizer()) else { return false };
        let remark = format!(
            "{} {shortfall} here, so the optimizer’s schedule is shown.",
            document.algorithm().title()
        );
        self.history.amend(document.clone().with_scheduler(Algorithm::Optimize, document.weight()));
        self.remark(Some(remark));
        true
    }
}
