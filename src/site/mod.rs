//! What the visualizer does only on a page of its own: it reads the address, saves the work, and sets the theme.

mod address;
mod autosave;
mod storage;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::{document, document_element, history, window};
use sstdma::words;
use yew::Callback;
use yew::platform::spawn_local;

pub use address::address;
pub use autosave::{Entry, Trouble};

use crate::decoder::Decoder;
use crate::lessons::{self, Lesson};
use crate::shared::Shared;
use crate::state::{Action, Document, Look, Notice, State, Work};
use address::{LESSON, fragment, is_address_work, link};
use autosave::{Autosave, Store};
use storage::BrowserStore;

const THEME: &str = "sstdma.theme";
const WELCOMED: &str = "sstdma.welcomed";

/// The longest that an edit waits to be saved, in milliseconds.
const PATIENCE: u32 = 300;

pub struct Site {
    inner: Rc<RefCell<Inner>>,
    _listeners: [EventListener; 4],
}

struct Inner {
    autosave: Autosave<BrowserStore>,
    /// The work on show, and the timer that is to save it.
    work: Option<Work>,
    timer: Option<Timeout>,
    /// The document that the address stands for.
    linked: Option<Document>,
    dark: bool,
    welcome: bool,
    trouble: Option<Trouble>,
    report: Callback<Option<Trouble>>,
}

impl Trouble {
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

impl Site {
    /// Brings a new state to where the user left off, or to where the address points. `report` hears when saving
    /// begins or ceases to fail.
    pub fn start(
        state: &mut State,
        dispatch: &Callback<Action>,
        report: Callback<Option<Trouble>>,
    ) -> Shared<Self> {
        let mut autosave = Autosave::new(BrowserStore::lasting(), BrowserStore::own());
        let (work, damage) = autosave.restore(Decoder::fetched());
        state.view.welcome = BrowserStore::lasting().get(WELCOMED).is_none() && autosave.entries().is_empty();
        if let Some(work) = work {
            state.take_up(work);
        }
        if let Some(theme) = BrowserStore::lasting().get(THEME) {
            state.apply(Action::Look(Look::Dark(theme == "dark")));
        }
        let (dark, welcome) = (state.view.dark, state.view.welcome);
        let mut inner = Inner {
            autosave,
            work: Some(state.work()),
            timer: None,
            linked: None,
            dark,
            welcome,
            trouble: None,
            report,
        };
        inner.follow_address().into_iter().for_each(|action| state.apply(action));
        if let Some(damage) = damage.filter(|_| !matches!(state.notice, Some(Notice::Refused(_)))) {
            let text =
                format!("Some saved work {} It is left as it is, and is listed under Open.", damage.cause());
            state.apply(Action::Notify(Notice::Refused(text)));
        }

        let inner = Rc::new(RefCell::new(inner));
        let on = |target: &web_sys::EventTarget, name: &'static str, handle: fn(&mut Inner)| {
            let inner = inner.clone();
            EventListener::new(target, name, move |_| {
                handle(&mut inner.borrow_mut());
                Inner::tell(&inner);
            })
        };
        let (own, dispatch) = (inner.clone(), dispatch.clone());
        let follow = move |_: &web_sys::Event| {
            let (inner, dispatch) = (own.clone(), dispatch.clone());
            spawn_local(async move {
                if is_address_work() && !Decoder::fetch().await {
                    return dispatch.emit(Action::Notify(Notice::Refused(Decoder::OFFLINE.into())));
                }
                let actions = inner.borrow_mut().follow_address();
                for action in actions {
                    dispatch.emit(action);
                }
                Inner::tell(&inner);
            });
        };
        let listeners = [
            EventListener::new(&window(), "hashchange", follow),
            on(&window(), "storage", Inner::save_if_displaced),
            on(&window(), "pagehide", Inner::flush),
            on(&document(), "visibilitychange", Inner::flush),
        ];
        inner.borrow_mut().save();
        Inner::tell(&inner);
        let site = Self { inner, _listeners: listeners };
        site.observe(state, &state.work());
        Shared::new(site)
    }

    /// To be called after every action.
    pub fn observe(&self, state: &State, work: &Work) {
        let mut inner = self.inner.borrow_mut();
        inner.show_theme(state.view.dark);
        if std::mem::replace(&mut inner.welcome, state.view.welcome) && !state.view.welcome {
            _ = BrowserStore::lasting().set(WELCOMED, "yes");
        }
        // The playhead moves too often to be worth saving.
        let work = work.at_rest();
        if inner.work.as_ref() == Some(&work) {
            return;
        }
        if inner.work.as_ref().is_some_and(|before| before.document.origin != work.document.origin) {
            inner.flush();
        }
        inner.autosave.meet(&work.document);
        if inner.linked.take_if(|linked| !linked.is_same_as(&work.document)).is_some() {
            _ = history().replace_state_with_url(&wasm_bindgen::JsValue::NULL, "", Some(&address()));
        }
        inner.work = Some(work);
        let weak = Rc::downgrade(&self.inner);
        inner.timer.get_or_insert_with(|| {
            Timeout::new(PATIENCE, move || {
                let Some(inner) = weak.upgrade() else { return };
                inner.borrow_mut().flush();
                Inner::tell(&inner);
            })
        });
    }

    pub fn entries(&self) -> Vec<(String, Option<Entry>)> {
        let mut inner = self.inner.borrow_mut();
        inner.flush();
        inner.autosave.entries()
    }

    pub fn open(&self, key: &str) -> Result<Work, String> {
        let opened = self.inner.borrow_mut().autosave.open(key, Decoder::whole());
        opened.map_err(|error| format!("That saved work {}", error.cause()))
    }

    /// The room that is freed may let the present work be saved.
    pub fn remove(&self, key: &str) {
        let mut inner = self.inner.borrow_mut();
        inner.autosave.remove(key);
        inner.save();
        drop(inner);
        Inner::tell(&self.inner);
    }
}

/// Whether the site is to start from a link, a lesson or saved work, and so needs the [`Decoder`] first.
pub fn has_work_to_open() -> bool {
    is_address_work() || Autosave::new(BrowserStore::lasting(), BrowserStore::own()).has_work()
}

impl Inner {
    /// A damaged link stays in the address, where it can be mended.
    fn follow_address(&mut self) -> Vec<Action> {
        if let Some(name) = fragment().strip_prefix(LESSON) {
            let Some(work) = lessons::named(Decoder::fetched().course, name).map(Lesson::work) else {
                let text = format!("There is no lesson {}. Choose one under Examples.", words::quoted(name));
                return vec![Action::Notify(Notice::Refused(text))];
            };
            self.linked = Some(work.document.clone());
            return vec![Action::Open(Box::new(work))];
        }
        let Some(text) = link() else { return Vec::new() };
        self.flush();
        match Decoder::fetched().decode(&text) {
            Ok(work) => {
                let has_own = self.work.as_ref().is_some_and(|own| self.autosave.holds(&own.document));
                self.autosave.leave_alone(&work);
                self.linked = Some(work.document.clone());
                let remark = "This is a shared link. Your own work is kept under Open.";
                let notice = has_own.then(|| Action::Notify(Notice::Done(remark.into())));
                [Action::Open(Box::new(work))].into_iter().chain(notice).collect()
            }
            Err(error) => {
                self.linked = None;
                let text =
                    format!("This link {} Ask for it again, or for the scenario’s file.", error.cause());
                vec![Action::Notify(Notice::Refused(text))]
            }
        }
    }

    fn flush(&mut self) {
        if self.timer.take().is_some() {
            self.save();
        }
    }

    fn save_if_displaced(&mut self) {
        if self.work.as_ref().is_some_and(|work| self.autosave.is_displaced(&work.document)) {
            self.save();
        }
    }

    fn save(&mut self) {
        self.trouble =
            self.work.as_ref().and_then(|work| self.autosave.save(work, js_sys::Date::now()).err());
    }

    /// The report may come straight back as an action to observe, so nothing is borrowed meanwhile.
    fn tell(inner: &RefCell<Self>) {
        let (report, trouble) = (inner.borrow().report.clone(), inner.borrow().trouble);
        report.emit(trouble);
    }

    /// A theme is remembered only while it differs from the system's.
    fn show_theme(&mut self, dark: bool) {
        _ = document_element().toggle_attribute_with_force("data-dark", dark);
        _ = document_element().toggle_attribute_with_force("data-light", !dark);
        if std::mem::replace(&mut self.dark, dark) == dark {
            return;
        }
        if crate::dom::dark_query().is_some_and(|query| query.matches()) == dark {
            BrowserStore::lasting().remove(THEME);
        } else {
            _ = BrowserStore::lasting().set(THEME, if dark { "dark" } else { "light" });
        }
    }
}
