//! Keeps the user's work across reloads, without ever writing over anyone else's.
//!
//! Each piece of work has an entry in the lasting store, which all tabs share. A tab writes to an entry only
//! while that still holds what the tab last saw there, and otherwise begins a new one. What the tab shows, an
//! untouched example or link included, also goes to its own store, so that a reload shows the same.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use sstdma::words::count;

use crate::decoder::Decoder;
use crate::lessons;
use crate::state::{Document, LinkError, Origin, Work};

const ENTRY: &str = "sstdma.work.";
const TAB: &str = "sstdma.tab";

/// The browser's storage, or a stand-in.
pub trait Store {
    fn get(&self, key: &str) -> Option<String>;
    fn set(&self, key: &str, value: &str) -> Result<(), Trouble>;
    fn remove(&self, key: &str);
    fn keys(&self) -> Vec<String>;
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Trouble {
    Blocked,
    Full,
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
    claim: Option<Claim>,
    /// The lasting store refused it.
    unsaved: bool,
}

/// An entry's key, and what this tab last saw there.
#[derive(Clone, Serialize, Deserialize)]
struct Claim {
    key: String,
    seen: String,
}

/// One opening of a scenario.
#[derive(Default)]
struct Opening {
    claim: Option<Claim>,
    /// The document that needs no saving: the one last saved, or one that came from an example or a link.
    kept: Option<Document>,
    /// The cost of the optimizer's schedule that was saved with it.
    found: Option<Cost>,
}

/// A frame, and a number of switchings.
type Cost = (u64, usize);

fn found(work: &Work) -> Option<Cost> {
    work.best.as_ref().map(|best| best.schedule.cost())
}

pub struct Autosave<S> {
    lasting: S,
    own: S,
    openings: HashMap<Origin, Opening>,
}

fn entry(text: &str) -> Result<Entry, LinkError> {
    serde_json::from_str(text).map_err(|_| LinkError::Damaged)
}

impl<S: Store> Autosave<S> {
    pub fn new(lasting: S, own: S) -> Self {
        Self { lasting, own, openings: HashMap::new() }
    }

    /// Whether there is anything to restore.
    pub fn has_work(&self) -> bool {
        self.own.get(TAB).is_some() || self.lasting.keys().iter().any(|key| key.starts_with(ENTRY))
    }

    /// The keys and their entries, the latest first. Those that cannot be read come before all.
    pub fn entries(&self) -> Vec<(String, Option<Entry>)> {
        let read = |key: String| {
            let entry = entry(&self.lasting.get(&key)?).ok();
            Some((key, entry))
        };
        let age = |entry: &Option<Entry>| entry.as_ref().map(|entry| -entry.edited_at as i64);
        let mut all: Vec<(String, Option<Entry>)> = Vec::new();
        for found in self.lasting.keys().into_iter().filter(|key| key.starts_with(ENTRY)).filter_map(read) {
            all.insert(all.partition_point(|other| age(&other.1) <= age(&found.1)), found);
        }
        all
    }

    pub fn open(&mut self, key: &str, decoder: Decoder) -> Result<Work, LinkError> {
        let seen = self.lasting.get(key).ok_or(LinkError::Damaged)?;
        let work = decoder.decode(&entry(&seen)?.work)?;
        self.note(&work, Some(Claim { key: key.into(), seen }));
        Ok(work)
    }

    pub fn remove(&self, key: &str) {
        self.lasting.remove(key);
    }

    /// What this tab last showed, or else the latest work; and the first damage met on the way.
    pub fn restore(&mut self, decoder: Decoder) -> (Option<Work>, Option<LinkError>) {
        let mut damage = None;
        if let Some(text) = self.own.get(TAB) {
            let tab = serde_json::from_str::<Tab>(&text).map_err(|_| LinkError::Damaged);
            match tab.and_then(|tab| Ok((decoder.decode(&tab.work)?, tab))) {
                Ok((work, Tab { claim, unsaved, .. })) => {
                    let other = claim.as_ref().and_then(|claim| self.usurper(claim));
                    let damage = other
                        .and_then(|text| entry(&text).and_then(|entry| decoder.decode(&entry.work)).err());
                    let kept = (!unsaved).then(|| work.document.clone());
                    self.openings.insert(work.document.origin, Opening { claim, kept, found: found(&work) });
                    return (Some(work), damage);
                }
                Err(error) => {
                    // The tab's own store is about to be written again, so the text moves to where it lasts.
                    _ = self.lasting.set(&self.free_key(0.0), &text);
                    damage = Some(error);
                }
            }
        }
        for (key, _) in self.entries() {
            match self.open(&key, decoder) {
                Ok(work) => return (Some(work), damage),
                Err(error) => _ = damage.get_or_insert(error),
            }
        }
        (None, damage)
    }

    /// A document from a link is not the user's work until they change it.
    pub fn leave_alone(&mut self, work: &Work) {
        self.note(work, None);
    }

    /// To be called with each document as it appears, since an example may be edited before it is first saved.
    pub fn meet(&mut self, document: &Document) {
        self.openings.entry(document.origin).or_insert_with(|| {
            let is_example = *document.scenario
                == document.lesson.map_or_else(lessons::opening, lessons::Lesson::scenario);
            Opening { kept: is_example.then(|| document.clone()), ..Opening::default() }
        });
    }

    /// Whether a document has an entry.
    pub fn holds(&self, document: &Document) -> bool {
        self.openings.get(&document.origin).is_some_and(|opening| opening.claim.is_some())
    }

    fn note(&mut self, work: &Work, claim: Option<Claim>) {
        let opening = Opening { claim, kept: Some(work.document.clone()), found: found(work) };
        self.openings.insert(work.document.origin, opening);
    }

    /// What someone else has put in a claimed entry.
    fn usurper(&self, claim: &Claim) -> Option<String> {
        self.lasting.get(&claim.key).filter(|text| *text != claim.seen)
    }

    /// Whether another tab has written over this document's entry, so that it must be saved again.
    pub fn is_displaced(&self, document: &Document) -> bool {
        let claim = self.openings.get(&document.origin).and_then(|opening| opening.claim.as_ref());
        claim.is_some_and(|claim| self.usurper(claim).is_some())
    }

    fn free_key(&self, now: f64) -> String {
        let mut number = now as u64;
        while self.lasting.get(&format!("{ENTRY}{number}")).is_some() {
            number += 1;
        }
        format!("{ENTRY}{number}")
    }

    pub fn save(&mut self, work: &Work, now: f64) -> Result<(), Trouble> {
        let (document, text) = (&work.document, work.encode());
        let lasted = self.save_entry(work, &text, now);
        let claim = self.openings.get(&document.origin).and_then(|opening| opening.claim.clone());
        let tab = Tab { work: text, claim, unsaved: lasted.is_err() };
        if self.own.set(TAB, &serde_json::to_string(&tab).unwrap_or_default()).is_err() {
            // A reload then opens the latest entry, and not an older state of this tab.
            self.own.remove(TAB);
        }
        lasted
    }

    fn save_entry(&mut self, work: &Work, text: &str, now: f64) -> Result<(), Trouble> {
        let document = &work.document;
        self.meet(document);
        let (Opening { claim, kept, found: saved }, displaced) =
            (&self.openings[&document.origin], self.is_displaced(document));
        // A look at an example or a link through another algorithm is not yet work.
        let is_edited = !kept.as_ref().is_some_and(|kept| match claim {
            Some(_) => kept.is_same_as(document),
            None => {
                *kept.scenario == *document.scenario
                    && (&kept.baseline, &kept.attempt) == (&document.baseline, &document.attempt)
            }
        });
        let is_improved =
            claim.is_some() && found(work).is_some_and(|cost| saved.is_none_or(|saved| cost < saved));
        if !is_edited && !displaced && !is_improved {
            return Ok(());
        }
        let earlier = claim.as_ref().filter(|_| !is_edited).and_then(|claim| entry(&claim.seen).ok());
        let key = claim
            .as_ref()
            .filter(|_| !displaced)
            .map_or_else(|| self.free_key(now), |claim| claim.key.clone());
        let scenario = &document.scenario;
        let (zones, satellites) = (scenario.zones().len() as u64, scenario.satellites().len() as u64);
        let seen = serde_json::to_string(&Entry {
            title: scenario.name().unwrap_or("Untitled").into(),
            summary: format!("{}, {}", count(zones, "zone"), count(satellites, "satellite")),
            edited_at: earlier.map_or(now, |entry| entry.edited_at),
            work: text.into(),
        })
        .unwrap_or_default();
        self.lasting.set(&key, &seen)?;
        self.note(work, Some(Claim { key, seen }));
        Ok(())
    }
}
