//! What the site remembers about a visitor: the theme, and that they have been welcomed.

use std::cell::Cell;

use gloo::events::EventListener;
use gloo::utils::document_element;
use sstdma_state::{Action, Shared, Storage, View, ViewAction};

use crate::app::store::{Store, Subscription};
use crate::platform::dom;
use crate::platform::storage::BrowserStorage;

const THEME: &str = "sstdma.theme";
const WELCOMED: &str = "sstdma.welcomed";

/// It follows the system's theme and stores the visitor's choices, until it is dropped.
pub struct Preferences {
    _system_theme: Option<EventListener>,
    _subscription: Subscription,
}

fn system_is_dark() -> bool {
    dom::dark_query().is_some_and(|query| query.matches())
}

/// The page around the element needs the theme for its own background.
fn mark_page(dark: bool) {
    _ = document_element().toggle_attribute_with_force("data-dark", dark);
    _ = document_element().toggle_attribute_with_force("data-light", !dark);
}

impl Preferences {
    pub fn start(store: &Shared<Store>) -> Self {
        let storage = BrowserStorage::shared();
        let dark = storage.get(THEME).map_or_else(system_is_dark, |theme| theme == "dark");
        let welcome = storage.get(WELCOMED).is_none() && BrowserStorage::autosave().entries().is_empty();
        store.dispatch(Action::View(ViewAction::Dark(dark)));
        store.dispatch(Action::View(ViewAction::Welcome(welcome)));
        mark_page(dark);

        let themed = store.clone();
        let follow_system =
            move |_: &web_sys::Event| themed.dispatch(Action::View(ViewAction::Dark(system_is_dark())));
        let (watched, was_dark, was_welcome) = (store.clone(), Cell::new(dark), Cell::new(welcome));
        let remember = move || {
            let View { prefers_dark: dark, shows_welcome: welcome, .. } = *watched.state().view();
            if was_welcome.replace(welcome) && !welcome {
                _ = storage.set(WELCOMED, "yes");
            }
            if was_dark.replace(dark) == dark {
                return;
            }
            mark_page(dark);
            // A theme is remembered only while it differs from the system's.
            if dark == system_is_dark() {
                storage.remove(THEME);
            } else {
                _ = storage.set(THEME, if dark { "dark" } else { "light" });
            }
        };
        Self {
            _system_theme: dom::dark_query().map(|query| EventListener::new(&query, "change", follow_system)),
            _subscription: store.subscribe(remember),
        }
    }
}
