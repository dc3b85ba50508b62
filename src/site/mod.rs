//! What the visualizer does only on a page of its own: it reads the address, saves the work, and remembers the theme.

mod preferences;
mod saved_list;
mod session;

use std::rc::Rc;

use gloo::events::EventListener;
use gloo::utils::{document, window};
use sstdma_state::{Action, Shared};
use yew::prelude::*;

use crate::app::store::{Store, Subscription};
use preferences::Preferences;
use saved_list::SavedList;
use session::Session;

/// It does its work until it is dropped.
pub struct Site {
    session: Shared<Session>,
    _preferences: Preferences,
    _subscription: Subscription,
    _listeners: [EventListener; 4],
}

impl Site {
    /// Brings the state to where the user left off, or to where the address points.
    pub fn start(store: &Shared<Store>) -> Self {
        let preferences = Preferences::start(store);
        let session = Session::start(store);
        let on = |target: &web_sys::EventTarget, name: &'static str, handle: fn(&Session)| {
            let session = session.clone();
            EventListener::new(target, name, move |_| handle(&session))
        };
        let follower: Rc<Session> = session.to_rc();
        Self {
            _listeners: [
                on(&window(), "hashchange", Session::open_address),
                on(&window(), "storage", Session::save_if_overwritten),
                on(&window(), "pagehide", Session::flush),
                on(&document(), "visibilitychange", Session::flush),
            ],
            _subscription: store.subscribe(move || follower.follow_state()),
            _preferences: preferences,
            session,
        }
    }

    /// Renders the list of saved work for the Open dialog.
    pub fn saved_list(&self) -> Callback<Callback<Action>, Html> {
        let session = self.session.clone();
        Callback::from(move |finish: Callback<Action>| html! { <SavedList session={&session} {finish} /> })
    }
}

/// An edit that is waiting to be saved is not lost when the element is removed.
impl Drop for Site {
    fn drop(&mut self) {
        self.session.flush();
    }
}
