//! Autosave, with tabs that share a store.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use sstdma::{Algorithm, Weight};

use sstdma::link::LinkError;
use sstdma_jobs::{PackedSchedule, Reply};
use sstdma_state::{
    Action, Autosave, Edit, Opening, OrbitCommand, SavedWork, State, Storage, StorageError, Tool, lessons,
};

#[derive(Clone, Default)]
struct Memory {
    items: Rc<RefCell<BTreeMap<String, String>>>,
    full: Rc<Cell<bool>>,
}

impl Storage for Memory {
    fn get(&self, key: &str) -> Option<String> {
        self.items.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, value: &str) -> Result<(), StorageError> {
        if self.full.get() {
            return Err(StorageError::Full);
        }
        self.items.borrow_mut().insert(key.into(), value.into());
        Ok(())
    }

    fn remove(&self, key: &str) {
        self.items.borrow_mut().remove(key);
    }

    fn keys(&self) -> Vec<String> {
        self.items.borrow().keys().cloned().collect()
    }
}

/// A tab, whose work is told apart by its guard time.
struct Tab {
    autosave: Autosave<Memory>,
    state: State,
    storage: Memory,
    damage: Option<LinkError>,
}

impl Tab {
    fn load(shared: &Memory, storage: Memory) -> Self {
        let (mut autosave, mut state) =
            (Autosave::new(shared.clone(), storage.clone()), State::new(lessons::opening()));
        let (work, damage) = autosave.restore();
        if let Some(work) = work {
            state.apply(Action::Reset(work.into()));
        }
        autosave.track(state.document());
        Self { autosave, state, storage, damage }
    }

    fn new(shared: &Memory) -> Self {
        Self::load(shared, Memory::default())
    }

    fn act(&mut self, action: Action, now: f64) -> Result<(), StorageError> {
        self.state.apply(action);
        self.autosave.track(self.state.document());
        self.autosave.save(&self.state.saved_work(), now)
    }

    fn write(&mut self, guard: u32) {
        self.act(Action::Edit(Edit::Guard(guard)), guard.into()).unwrap();
    }

    fn guard(&self) -> u32 {
        self.state.document().scenario().guard_slots()
    }
}

fn saved(shared: &Memory) -> Vec<Option<u32>> {
    let mut autosave = Autosave::new(shared.clone(), Memory::default());
    let keys = autosave.entries().into_iter().map(|(key, _)| key);
    keys.map(|key| autosave.open(&key).ok().map(|work| work.document.scenario().guard_slots())).collect()
}

#[test]
fn one_tab_keeps_one_entry_through_edits_reloads_and_visits() {
    let shared = Memory::default();
    let mut tab = Tab::new(&shared);
    tab.write(1);
    let mut tab = Tab::load(&shared, tab.storage);
    tab.write(2);
    let mut tab = Tab::new(&shared);
    assert_eq!(tab.guard(), 2);
    tab.write(3);
    assert_eq!(saved(&shared), [Some(3)]);
}

#[test]
fn two_tabs_each_keep_their_own_work() {
    let shared = Memory::default();
    let mut first = Tab::new(&shared);
    first.write(1);
    let mut second = Tab::new(&shared);
    second.write(2);
    assert!(first.autosave.is_overwritten(first.state.document()));
    first.act(Action::Dismiss, 9.0).unwrap();
    assert_eq!(saved(&shared), [Some(2), Some(1)]);
    first.write(3);
    second.write(4);
    assert_eq!(saved(&shared), [Some(4), Some(3)]);
    assert_eq!([first, second].map(|tab| Tab::load(&shared, tab.storage).guard()), [3, 4]);
}

#[test]
fn an_example_or_a_link_leaves_the_users_work_alone() {
    let shared = Memory::default();
    let mut tab = Tab::new(&shared);
    tab.write(1);
    tab.act(Action::Open(Opening::lesson(lessons::COURSE.lesson(0))), 2.0).unwrap();
    assert_eq!(
        Tab::load(&shared, tab.storage.clone()).state.document().scenario().name(),
        Some("One satellite")
    );

    let mut sender = Tab::new(&Memory::default());
    sender.write(7);
    let link = SavedWork::decode(&sender.state.saved_work().encode()).unwrap();
    tab.autosave.mark_as_link(&link);
    tab.act(Action::Open(link.into()), 3.0).unwrap();
    assert_eq!((tab.guard(), saved(&shared)), (7, vec![Some(1)]));
    tab.write(8);
    for _ in 0..3 {
        tab.state.apply(Action::Undo);
    }
    tab.write(9);
    assert_eq!(saved(&shared), [Some(9), Some(8)]);
}

#[test]
fn damage_is_reported_and_never_written_over() {
    let damages: [fn(&str) -> String; 2] =
        [|text| text[..text.len() / 2].into(), |text| text.replace("v1=eJ", "v1=eJAAAA")];
    for (damage, in_tab) in damages.into_iter().flat_map(|damage| [(damage, false), (damage, true)]) {
        let shared = Memory::default();
        let mut tab = Tab::new(&shared);
        tab.write(1);
        let mut damaged = Vec::new();
        for store in [&shared].into_iter().chain(in_tab.then_some(&tab.storage)) {
            for text in store.items.borrow_mut().values_mut() {
                *text = damage(text);
                damaged.push(text.clone());
            }
        }
        let mut tab = Tab::load(&shared, tab.storage);
        assert_eq!((tab.damage.take(), tab.guard()), (Some(LinkError::Damaged), u32::from(!in_tab)));
        tab.write(2);
        assert!(saved(&shared).contains(&Some(2)));
        assert!(damaged.iter().all(|text| shared.items.borrow().values().any(|kept| kept == text)));
    }
}

#[test]
fn a_full_store_is_reported_and_tried_again() {
    let shared = Memory::default();
    let mut tab = Tab::new(&shared);
    tab.write(1);
    shared.full.set(true);
    assert_eq!(tab.act(Action::Edit(Edit::Guard(2)), 2.0), Err(StorageError::Full));
    assert_eq!(saved(&shared), [Some(1)]);
    let mut tab = Tab::load(&shared, tab.storage);
    shared.full.set(false);
    tab.act(Action::Dismiss, 3.0).unwrap();
    assert_eq!(saved(&shared), [Some(2)]);
}

/// One of the stores in a frozen file.
fn frozen(file: &str, name: &str) -> Memory {
    let mut stores: BTreeMap<String, BTreeMap<String, String>> = serde_json::from_str(file).unwrap();
    Memory { items: Rc::new(RefCell::new(stores.remove(name).unwrap())), ..Memory::default() }
}

#[test]
fn released_storage_with_a_constellation_opens_whole() {
    let store = |name| frozen(include_str!("241c5a8/storage.json"), name);
    for tab in [Tab::new(&store("shared")), Tab::load(&Memory::default(), store("tab"))] {
        let orbit = tab.state.document().orbit().unwrap();
        assert_eq!((orbit.instant.at as u32, orbit.pinned.is_some(), &tab.damage), (540, true, &None));
        assert!(tab.state.choices().pictures.globe && tab.autosave.has_entry(tab.state.document()));
    }
    let mut autosave = Tab::new(&store("shared")).autosave;
    let earlier = autosave.open(&autosave.entries()[1].0).unwrap();
    assert_eq!((earlier.optimized.unwrap().schedule.frame, earlier.choices.tool), (39, Some(Tool::WhatIf)));
    assert!(earlier.document.baseline().is_some());
}

#[test]
fn storage_of_version_1_opens_whole() {
    let store = |name| frozen(include_str!("storage-v1.json"), name);
    for tab in [Tab::new(&store("lasting")), Tab::load(&Memory::default(), store("own"))] {
        assert_eq!((tab.state.derived().solution.schedule.frame, tab.guard(), &tab.damage), (29, 1, &None));
        assert!(tab.state.document().baseline().is_some() && tab.autosave.has_entry(tab.state.document()));
    }
}

#[test]
fn a_schedule_that_is_found_after_the_last_edit_is_there_in_a_new_tab() {
    let shared = Memory::default();
    let mut tab = Tab::new(&shared);
    tab.write(1);
    tab.act(Action::Edit(Edit::Scheduler(Algorithm::Optimize, Weight::default())), 2.0).unwrap();
    let best = sstdma::links_first(tab.state.document().scenario()).unwrap();
    let found = Reply::Progress {
        share: 0.5,
        milliseconds: 1.0,
        best: Some(PackedSchedule::of(&best, sstdma::Routes::new())),
    };
    tab.act(Action::Reply(tab.state.job().unwrap().id, found), 3.0).unwrap();
    assert_eq!(Tab::new(&shared).state.saved_work().optimized.unwrap().schedule.switchings, best.switchings);
    assert_eq!(saved(&shared), [Some(1)]);
}

#[test]
fn moving_an_examples_clock_is_not_yet_work_but_an_edit_is_and_comes_back_at_its_instant() {
    let shared = Memory::default();
    let mut tab = Tab::new(&shared);
    tab.act(Action::Open(Opening::named("o3b").unwrap()), 1.0).unwrap();
    tab.act(Action::Orbit(OrbitCommand::Clock(900.0)), 2.0).unwrap();
    assert_eq!(shared.keys().len(), 0);
    tab.write(3);
    let other = Tab::new(&shared);
    assert_eq!((other.guard(), other.state.document().orbit().unwrap().instant.at as u32), (3, 900));
}

#[test]
fn entries_of_one_name_are_numbered_and_a_new_name_is_saved() {
    let shared = Memory::default();
    let mut tab = Tab::new(&shared);
    tab.write(1);
    tab.act(Action::Open(Opening::default()), 2.0).unwrap();
    tab.write(3);
    let listed = |tab: &Tab| -> Vec<_> {
        let entries = tab.autosave.entries().into_iter().filter_map(|(_, entry)| entry);
        entries.map(|entry| format!("{}: {}", entry.title, entry.summary)).collect()
    };
    let figures = "6 zones, 3 satellites, 6 links, 83 slots of traffic, guard time";
    assert_eq!(
        listed(&tab),
        [format!("Three oceans (2): {figures} 3"), format!("Three oceans: {figures} 1")]
    );
    tab.act(Action::Edit(Edit::Rename("Plan B".into())), 4.0).unwrap();
    assert_eq!(listed(&tab), [format!("Plan B: {figures} 3"), format!("Three oceans: {figures} 1")]);
}

#[test]
fn an_entry_that_is_removed_is_saved_again_only_by_another_tab_that_shows_it() {
    let shared = Memory::default();
    let mut first = Tab::new(&shared);
    first.write(1);
    let mut second = Tab::new(&shared);
    let key = second.autosave.entries().remove(0).0;
    second.autosave.remove(&key);
    second.act(Action::Dismiss, 2.0).unwrap();
    assert_eq!(saved(&shared), []);
    assert!(first.autosave.is_overwritten(first.state.document()));
    first.act(Action::Dismiss, 3.0).unwrap();
    assert_eq!(saved(&shared), [Some(1)]);
}
