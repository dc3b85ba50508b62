//! One schedule that has been handed in, as a share link or as a file.

use serde::Deserialize;
use sstdma::learn::OwnSchedule;
use sstdma::link::{self, Homework, Linked, fingerprint, hash};
use sstdma::{Routed, Scenario, format};

use crate::check::{Check, Checked};
use crate::context::{Context, Noted};
use crate::marking::difference;

pub(super) const NOT_CHECKED: &str = "Not checked, because the marking was stopped.";

/// Reads and checks what is handed in. Start from the default, and set fields.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Checker<'a> {
    /// The teacher's scenario, which each answer must be for, or have been made from.
    pub given: Option<&'a Scenario>,
    /// Whether to confirm each schedule's bounds from its proof too.
    pub with_proof: bool,
    /// Whether to keep each schedule, so that it can be shown.
    pub keeps_schedules: bool,
}

/// An answer, as far as it can be judged alone.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HandedIn {
    /// The name on its line, or of its file.
    pub name: String,
    /// The valid schedule, or why there is none.
    pub read: Result<Noted<Checked>, String>,
    /// The schedule is for another guard time than the scenario has.
    pub has_other_guard: bool,
    /// The record of the exercise, with the hints that were used.
    pub(super) homework: Option<(Homework, u32)>,
    pub(super) is_changed: bool,
    /// The same problem with the same switchings, in any order, gives the same numbers.
    pub(super) identity: Option<(u32, u32)>,
    pub(super) kept: Option<(String, OwnSchedule)>,
}

impl HandedIn {
    /// An answer that cannot be read.
    pub fn unread(name: String, reason: String) -> Self {
        Self {
            name,
            read: Err(reason),
            has_other_guard: false,
            homework: None,
            is_changed: false,
            identity: None,
            kept: None,
        }
    }
}

/// The share link in the file of a schedule that was made as homework. It holds the student's own scenario.
pub fn link_in_schedule(bytes: &[u8]) -> Option<String> {
    #[derive(Deserialize)]
    struct File {
        link: String,
    }
    let text = format::decode(bytes).ok().filter(|text| text.contains("\"link\""))?;
    serde_json::from_str::<File>(&text)
        .ok()
        .map(|file| file.link)
        .filter(|text| link::fragment(text).is_some())
}

impl Checker<'_> {
    /// The answer on a line of a class list, which may lack its link.
    pub fn link(self, name: String, text: Option<&str>, context: &Context<'_>) -> HandedIn {
        match text.map(|text| (!context.should_stop()).then(|| link::read(text))) {
            Some(Some(Ok(linked))) => self.linked(name, linked, context),
            Some(Some(Err(error))) => HandedIn::unread(name, format!("The link {error}")),
            Some(None) => HandedIn::unread(name, NOT_CHECKED.into()),
            None => HandedIn::unread(
                name,
                "The line holds no share link. Ask for the link from Share, and not the address bar.".into(),
            ),
        }
    }

    /// The answer in a schedule's file, which is for the scenario of its own link or else for the given one.
    pub fn file(self, name: String, bytes: &[u8], context: &Context<'_>) -> HandedIn {
        let read =
            if self.with_proof { format::read_schedule_and_proof } else { format::read_routed_schedule };
        let routed =
            |whole: &Scenario| read(bytes, &whole.without_stranded()).map_err(|error| error.to_string());
        let answer = match (link_in_schedule(bytes), self.given) {
            (Some(text), _) => {
                link::read(&text).map_err(|error| format!("Its link {error}")).and_then(|mut linked| {
                    linked.routed = routed(&linked.scenario)?;
                    Ok(self.linked(name.clone(), linked, context))
                })
            }
            (None, Some(whole)) => {
                routed(whole).map(|routed| self.schedule(name.clone(), whole, routed, context))
            }
            (None, None) => Err("It holds no share link. Give its scenario too.".into()),
        };
        answer.unwrap_or_else(|reason| HandedIn::unread(name, reason))
    }

    /// The answer that is this schedule of a scenario.
    pub fn schedule(self, name: String, whole: &Scenario, routed: Routed, context: &Context<'_>) -> HandedIn {
        let kept = self
            .keeps_schedules
            .then(|| Some((format::write_scenario(whole), OwnSchedule::new(&name, &routed)?)));
        HandedIn {
            has_other_guard: routed.schedule.guard_slots != whole.guard_slots(),
            identity: (routed.schedule.frame > 0).then(|| (fingerprint(whole), identity(&routed))),
            kept: kept.flatten(),
            read: Check::new(whole.clone(), routed, self.with_proof)
                .run(context)
                .map_err(|failure| failure.message),
            ..HandedIn::unread(name, String::new())
        }
    }

    fn linked(
        self,
        name: String,
        Linked { scenario, routed, homework, hints_used, .. }: Linked,
        context: &Context<'_>,
    ) -> HandedIn {
        let mut answer = self.schedule(name, &scenario, routed, context);
        let differs = self.given.and_then(|given| difference(given, &scenario));
        answer.is_changed = homework.as_ref().is_some_and(|homework| !homework.is_unchanged(&scenario));
        let is_variant =
            self.given.zip(homework.as_ref()).is_some_and(|(given, homework)| homework.comes_from(given));
        if answer.is_changed {
            answer.read = Err("The exercise was changed after it was set.".into());
        } else if let Some(part) = differs.filter(|_| !is_variant) {
            answer.read = Err(format!("The link is for another scenario: its {part}."));
        }
        answer.homework = homework.map(|homework| (homework, hints_used));
        answer
    }
}

/// A number for the switchings that does not depend on their order, or on that of their bursts.
fn identity(Routed { schedule, .. }: &Routed) -> u32 {
    let sum = |hashes: &mut dyn Iterator<Item = u32>| hash([hashes.fold(0, u32::wrapping_add)]);
    sum(&mut schedule.switchings.iter().map(|switching| {
        sum(&mut switching
            .bursts
            .iter()
            .map(|burst| hash([burst.pair.from.0.into(), burst.pair.to.0.into(), burst.slots])))
    }))
}
