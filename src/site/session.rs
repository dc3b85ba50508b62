//! A tab's work: where it comes from, and when it is saved.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use sstdma::link;
use sstdma::words;
use sstdma_state::{Action, Autosave, Entry, Notice, Opening, SavedWork, Shared};

use crate::app::store::Store;
use crate::platform::address;
use crate::platform::storage::BrowserStorage;

/// The longest that an edit waits to be saved, in milliseconds.
const SAVE_DELAY: u32 = 300;

/// An action that it dispatches comes straight back to [`Session::follow_state`], so no field is borrowed meanwhile.
pub struct Session {
    store: Shared<Store>,
    autosave: RefCell<Autosave<BrowserStorage>>,
    /// The work on show, and the timer that will save it.
    work: RefCell<SavedWork>,
    timer: RefCell<Option<Timeout>>,
    /// The playhead or the zoom has moved since the last save.
    has_moved: Cell<bool>,
    /// The work that the address stands for, until it is edited or looked at in another way.
    linked: RefCell<Option<SavedWork>>,
}

impl Session {
    pub fn start(store: &Shared<Store>) -> Shared<Self> {
        let mut autosave = BrowserStorage::autosave();
        let (work, damage) = autosave.restore();
        if let Some(work) = work {
            store.dispatch(Action::Reset(work.into()));
        }
        let work = store.state().saved_work().into();
        let (timer, has_moved, linked) = Default::default();
        let session = Shared::new(Self {
            store: store.clone(),
            autosave: autosave.into(),
            work,
            timer,
            has_moved,
            linked,
        });
        session.open_address();
        let is_refusing = matches!(store.state().notice(), Some(Notice::Refused(_)));
        if let Some(damage) = damage.filter(|_| !is_refusing) {
            session
                .refuse(format!("Some saved work {damage} It is left as it is, and is listed under Open."));
        }
        session.save();
        session.to_rc().follow_state();
        session
    }

    fn refuse(&self, reason: String) {
        self.store.dispatch(Action::Notify(Notice::Refused(reason)));
    }

    /// Opens the lesson or the link in the address, if there is one. A damaged link stays there, where it can be mended.
    pub fn open_address(&self) {
        let fragment = address::fragment();
        if let Some(name) = fragment.strip_prefix("lesson=") {
            match Opening::named(name) {
                Some(opening) => self.open_linked(opening),
                None => self
                    .refuse(format!("There is no lesson {}. Choose one under Lessons.", words::quoted(name))),
            }
        } else if link::fragment(&fragment).is_some() {
            self.flush();
            match SavedWork::decode(&fragment) {
                Ok(work) => {
                    let has_own_work = self.autosave.borrow().has_entry(&self.work.borrow().document);
                    self.autosave.borrow_mut().mark_as_link(&work);
                    self.open_linked(work.into());
                    if has_own_work {
                        let remark = "This is a shared link. Your own work is kept under Open.";
                        self.store.dispatch(Action::Notify(Notice::Done(remark.into())));
                    }
                }
                Err(error) => {
                    self.linked.take();
                    self.refuse(format!("This link {error} Ask for it again, or for the scenario’s file."));
                }
            }
        }
    }

    fn open_linked(&self, opening: Opening) {
        self.linked.take();
        self.store.dispatch(Action::Open(opening));
        self.linked.replace(Some(self.store.state().saved_work()));
    }

    /// To be called after every action. If the work has changed, it is saved a moment later.
    pub fn follow_state(self: &Rc<Self>) {
        let work = self.store.state().saved_work();
        let before = self.work.replace(work.clone());
        // The playhead moves too often to be a reason for saving.
        self.has_moved.set(self.has_moved.get() || before.place != work.place);
        if (SavedWork { place: work.place, ..before.clone() }) == work {
            return;
        }
        self.autosave.borrow_mut().track(&work.document);
        // A reload would open the address again, in place of the changes.
        let has_changed = |linked: &mut SavedWork| {
            !linked.document.is_same_as(&work.document) || !linked.has_view_of(&work)
        };
        if self.linked.borrow_mut().take_if(has_changed).is_some() {
            address::remove_fragment();
        }
        // The last edits to a document are saved before another takes its place.
        if before.document.id() != work.document.id() && self.timer.take().is_some() {
            self.save_work(&before);
        }
        let session = Rc::downgrade(self);
        let save = move || _ = session.upgrade().inspect(|session| session.flush());
        self.timer.borrow_mut().get_or_insert_with(|| Timeout::new(SAVE_DELAY, save));
    }

    /// Saves now, if a save is waiting or the playhead has moved.
    pub fn flush(&self) {
        if self.timer.take().is_some() || self.has_moved.get() {
            self.save();
        }
    }

    pub fn save_if_overwritten(&self) {
        if self.autosave.borrow().is_overwritten(&self.work.borrow().document) {
            self.save();
        }
    }

    fn save(&self) {
        let work = self.work.borrow().clone();
        self.has_moved.set(false);
        self.save_work(&work);
    }

    fn save_work(&self, work: &SavedWork) {
        let error = self.autosave.borrow_mut().save(work, js_sys::Date::now()).err();
        if error != self.store.state().storage_error() {
            self.store.dispatch(Action::Saved(error));
        }
    }

    pub fn entries(&self) -> Vec<(String, Option<Entry>)> {
        self.flush();
        self.autosave.borrow().entries()
    }

    /// Whether an entry holds the work on show.
    pub fn shows(&self, key: &str) -> bool {
        self.autosave.borrow().key_of(&self.work.borrow().document) == Some(key)
    }

    pub fn open(&self, key: &str) -> Result<SavedWork, String> {
        self.autosave.borrow_mut().open(key).map_err(|error| format!("That saved work {error}"))
    }

    /// The room that is freed may let the present work be saved.
    pub fn remove(&self, key: &str) {
        self.autosave.borrow_mut().remove(key);
        self.save();
    }
}
