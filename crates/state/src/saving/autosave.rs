//! Keeps the user's work across reloads, without ever writing over anyone else's.
//!
//! Each piece of work has an entry in the storage that all tabs share. A tab writes to an entry only
//! while that still holds what the tab last saw there, and otherwise begins a new one. What the tab shows, an
//! untouched example or link included, also goes to its own storage, so that a reload shows the same.

use std::cmp::Reverse;
use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use sstdma::link::LinkError;
use sstdma::words::{count, number, quoted};
use sstdma_orbit::Preset;

use super::work::SavedWork;
use crate::document::{Document, DocumentId};
use crate::lessons::{Course, OpenLesson};
use crate::opening::Opening;

const ENTRY: &str = "sstdma.work.";
const TAB: &str = "sstdma.tab";

/// The browser's storage, or a stand-in.
pub trait Storage {
    fn get(&self, key: &str) -> Option<String>;
    fn set(&self, key: &str, value: &str) -> Result<(), StorageError>;
    fn remove(&self, key: &str);
    fn keys(&self) -> Vec<String>;
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StorageError {
    Blocked,
    Full,
}

impl StorageError {
    pub fn message(self) -> &'static str {
        match self {
            Self::Blocked => {
                "This browser blocks storage, so your work is not being saved. Use Export or Share to keep it."
            }
            Self::Full => {
                "This browser’s storage is full, so your work is not being saved. Remove older work under Open, \
                 or use Export to keep it."
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Entry {
    pub title: String,
    pub summary: String,
    /// Milliseconds since 1970.
    pub edited_at: f64,
    work: String,
}

#[derive(Serialize, Deserialize)]
struct Tab {
    work: String,
    claim: Option<OwnEntry>,
    /// The shared storage refused it.
    unsaved: bool,
}

/// An entry's key, and what this tab last saw there.
#[derive(Clone, Serialize, Deserialize)]
struct OwnEntry {
    key: String,
    seen: String,
}

/// What has been saved of one document.
#[derive(Default)]
struct SaveStatus {
    claim: Option<OwnEntry>,
    /// The document that needs no saving: the one last saved, or one that came from an example or a link.
    saved: Option<Document>,
    /// The cost of the optimizer's schedule that was saved with it.
    optimized_cost: Option<Cost>,
}

/// A frame and a number of switchings.
type Cost = (u64, usize);

fn optimized_cost(work: &SavedWork) -> Option<Cost> {
    work.optimized.as_ref().map(|optimized| optimized.schedule.cost())
}

/// Whether a document has the scenario of its lesson, or of a built-in example, and nothing of the user's.
fn is_example(document: &Document) -> bool {
    let is_preset =
        |preset: &&Preset| document.orbit().is_some() && Some(preset.title) == document.demand().name();
    let example = match (document.lesson(), Preset::ALL.iter().find(is_preset)) {
        (Some(lesson), _) => Opening::lesson(lesson.clone()),
        (None, Some(preset)) => preset.constellation().into(),
        (None, None) => Opening::default(),
    };
    matches!(example, Opening::Document(example) if has_same_subject(&example, document))
        && document.own_schedule().is_none()
}

fn has_same_subject(one: &Document, other: &Document) -> bool {
    match (one.orbit(), other.orbit()) {
        (Some(one), Some(other)) => *one.constellation == *other.constellation,
        _ => **one.scenario() == **other.scenario(),
    }
}

fn own_course(document: &Document) -> Option<&Course> {
    document.lesson().filter(|lesson| !lesson.is_built_in()).map(OpenLesson::course)
}

/// Whether two documents differ only in the way that they are looked at: the algorithm, or a constellation's instant.
fn is_same_work(one: &Document, other: &Document) -> bool {
    let typed_rule = |document: &Document| document.rule().unwrap_or_default();
    has_same_subject(one, other)
        && (one.pinned_design(), one.baseline()) == (other.pinned_design(), other.baseline())
        && (one.manual_switchings(), one.own_schedule()) == (other.manual_switchings(), other.own_schedule())
        && (own_course(one), typed_rule(one)) == (own_course(other), typed_rule(other))
}

/// The figures that tell two versions of one scenario apart.
fn summary(document: &Document) -> String {
    let scenario = document.scenario();
    let links = scenario.capacity().links().map(|(_, links)| u64::from(links)).sum::<u64>();
    let parts = [
        Some(count(scenario.zones().len() as u64, "zone")),
        Some(
            count(scenario.satellites().len() as u64, "satellite")
                + document.orbit().map_or("", |_| " in orbit"),
        ),
        (links > 0 && document.orbit().is_none()).then(|| count(links, "link")),
        Some(count(document.demand().traffic().total(), "slot") + " of traffic"),
        (scenario.guard_slots() > 0).then(|| format!("guard time {}", number(scenario.guard_slots()))),
        (document.baseline().is_some() || document.pinned_design().is_some()).then(|| "a baseline".into()),
        own_course(document).map(|course| count(course.lessons().len() as u64, "lesson")),
        document.homework().map(|_| "homework".into()),
        document.own_schedule().map(|own| format!("the schedule {}", quoted(&own.name))),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

pub struct Autosave<S> {
    shared: S,
    tab: S,
    documents: HashMap<DocumentId, SaveStatus>,
}

fn entry(text: &str) -> Result<Entry, LinkError> {
    serde_json::from_str(text).map_err(|_| LinkError::Damaged)
}

impl<S: Storage> Autosave<S> {
    pub fn new(shared: S, tab: S) -> Self {
        Self { shared, tab, documents: HashMap::new() }
    }

    /// The keys and their entries, the latest first. Those that cannot be read come before all. Entries of one title are
    /// numbered in the order that they were begun.
    pub fn entries(&self) -> Vec<(String, Option<Entry>)> {
        let read = |key: String| {
            let entry = entry(&self.shared.get(&key)?).ok();
            Some((key, entry))
        };
        let mut all: Vec<_> =
            self.shared.keys().into_iter().filter(|key| key.starts_with(ENTRY)).filter_map(read).collect();
        all.sort_by_key(|(key, _)| (key.len(), key.clone()));
        let mut uses = HashMap::new();
        for entry in all.iter_mut().filter_map(|(_, entry)| entry.as_mut()) {
            let nth = uses.entry(entry.title.clone()).and_modify(|uses| *uses += 1).or_insert(1);
            if *nth > 1 {
                entry.title = format!("{} ({nth})", entry.title);
            }
        }
        all.sort_by_key(|(_, entry)| entry.as_ref().map(|entry| Reverse(entry.edited_at as u64)));
        all
    }

    pub fn open(&mut self, key: &str) -> Result<SavedWork, LinkError> {
        let seen = self.shared.get(key).ok_or(LinkError::Damaged)?;
        let work = SavedWork::decode(&entry(&seen)?.work)?;
        self.mark_saved(&work, Some(OwnEntry { key: key.into(), seen }));
        Ok(work)
    }

    /// This tab gives the entry up. Any other tab that shows it will save it again.
    pub fn remove(&mut self, key: &str) {
        self.shared.remove(key);
        for status in self.documents.values_mut() {
            status.claim.take_if(|claim| claim.key == key);
        }
    }

    /// What this tab last showed, or else the latest work; and the first damage met on the way.
    pub fn restore(&mut self) -> (Option<SavedWork>, Option<LinkError>) {
        let mut damage = None;
        if let Some(text) = self.tab.get(TAB) {
            let tab = serde_json::from_str::<Tab>(&text).map_err(|_| LinkError::Damaged);
            match tab.and_then(|tab| Ok((SavedWork::decode(&tab.work)?, tab))) {
                Ok((work, Tab { claim, unsaved, .. })) => {
                    let other = claim.as_ref().and_then(|claim| self.overwritten_with(claim));
                    let damage = other
                        .and_then(|text| entry(&text).and_then(|entry| SavedWork::decode(&entry.work)).err());
                    let saved = (!unsaved).then(|| work.document.clone());
                    self.documents.insert(
                        work.document.id(),
                        SaveStatus { claim, saved, optimized_cost: optimized_cost(&work) },
                    );
                    return (Some(work), damage);
                }
                Err(error) => {
                    // The tab's own storage is about to be written again, so the text is moved to the shared one.
                    _ = self.shared.set(&self.free_key(0.0), &text);
                    damage = Some(error);
                }
            }
        }
        for (key, _) in self.entries() {
            match self.open(&key) {
                Ok(work) => return (Some(work), damage),
                Err(error) => _ = damage.get_or_insert(error),
            }
        }
        (None, damage)
    }

    /// A document from a link is not the user's work until they change it.
    pub fn mark_as_link(&mut self, work: &SavedWork) {
        self.mark_saved(work, None);
    }

    /// To be called with each document as it appears, since an example may be edited before it is first saved.
    pub fn track(&mut self, document: &Document) {
        if self.documents.contains_key(&document.id()) {
            return;
        }
        // A teacher's course is saved once, and not again for each lesson that is looked at.
        let mut saved_courses =
            self.documents.values().filter_map(|status| own_course(status.saved.as_ref()?));
        let has_new_course =
            own_course(document).is_some_and(|course| saved_courses.all(|saved| saved != course));
        let saved = (!has_new_course && is_example(document)).then(|| document.clone());
        self.documents.insert(document.id(), SaveStatus { saved, ..SaveStatus::default() });
    }

    fn claim_of(&self, document: &Document) -> Option<&OwnEntry> {
        self.documents.get(&document.id())?.claim.as_ref()
    }

    /// The key of a document's entry, if it has one.
    pub fn key_of(&self, document: &Document) -> Option<&str> {
        self.claim_of(document).map(|claim| &*claim.key)
    }

    pub fn has_entry(&self, document: &Document) -> bool {
        self.claim_of(document).is_some()
    }

    fn mark_saved(&mut self, work: &SavedWork, claim: Option<OwnEntry>) {
        let status =
            SaveStatus { claim, saved: Some(work.document.clone()), optimized_cost: optimized_cost(work) };
        self.documents.insert(work.document.id(), status);
    }

    /// What someone else has put in a claimed entry.
    fn overwritten_with(&self, claim: &OwnEntry) -> Option<String> {
        self.shared.get(&claim.key).filter(|text| *text != claim.seen)
    }

    /// Whether another tab has written over this document's entry or removed it, so that it must be saved again.
    pub fn is_overwritten(&self, document: &Document) -> bool {
        self.claim_of(document).is_some_and(|claim| self.shared.get(&claim.key).as_ref() != Some(&claim.seen))
    }

    fn free_key(&self, now: f64) -> String {
        let mut number = now as u64;
        while self.shared.get(&format!("{ENTRY}{number}")).is_some() {
            number += 1;
        }
        format!("{ENTRY}{number}")
    }

    pub fn save(&mut self, work: &SavedWork, now: f64) -> Result<(), StorageError> {
        let (document, text) = (&work.document, work.encode());
        let result = self.save_entry(work, &text, now);
        let claim = self.claim_of(document).cloned();
        let tab = Tab { work: text, claim, unsaved: result.is_err() };
        if self.tab.set(TAB, &serde_json::to_string(&tab).unwrap_or_default()).is_err() {
            // A reload then opens the latest entry, and not an older state of this tab.
            self.tab.remove(TAB);
        }
        result
    }

    fn save_entry(&mut self, work: &SavedWork, text: &str, now: f64) -> Result<(), StorageError> {
        let document = &work.document;
        self.track(document);
        let (SaveStatus { claim, saved, optimized_cost: saved_cost }, overwritten) =
            (&self.documents[&document.id()], self.is_overwritten(document));
        // A look at an example or a link through another algorithm is not yet work.
        let is_edited = !saved.as_ref().is_some_and(|saved| match claim {
            Some(_) => saved.is_same_as(document),
            None => is_same_work(saved, document),
        });
        let is_improved = claim.is_some()
            && optimized_cost(work).is_some_and(|cost| saved_cost.is_none_or(|saved| cost < saved));
        if !is_edited && !overwritten && !is_improved {
            return Ok(());
        }
        let earlier = claim.as_ref().filter(|_| !is_edited).and_then(|claim| entry(&claim.seen).ok());
        let key = claim
            .as_ref()
            .filter(|_| !overwritten)
            .map_or_else(|| self.free_key(now), |claim| claim.key.clone());
        let seen = serde_json::to_string(&Entry {
            title: document.scenario().name().unwrap_or("Untitled").into(),
            summary: summary(document),
            edited_at: earlier.map_or(now, |entry| entry.edited_at),
            work: text.into(),
        })
        .unwrap_or_default();
        self.shared.set(&key, &seen)?;
        self.mark_saved(work, Some(OwnEntry { key, seen }));
        Ok(())
    }
}
