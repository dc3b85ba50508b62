//! The one copy of an element's state, and who is told when it changes.

use std::cell::{Ref, RefCell};
use std::rc::{Rc, Weak};

use sstdma_state::Shared;
use sstdma_state::{Action, State, lessons};
use yew::Callback;

/// Its function is called after every action, until this is dropped.
pub type Subscription = Rc<dyn Fn()>;

pub struct Store {
    state: RefCell<State>,
    subscribers: RefCell<Vec<Weak<dyn Fn()>>>,
}

impl Store {
    /// It starts with the opening example.
    pub fn new() -> Shared<Self> {
        Shared::new(Self { state: State::new(lessons::opening()).into(), subscribers: RefCell::default() })
    }

    /// Nothing may be dispatched while this is held.
    pub fn state(&self) -> Ref<'_, State> {
        self.state.borrow()
    }

    /// Applies an action at once, and then tells the subscribers.
    pub fn dispatch(&self, action: Action) {
        self.state.borrow_mut().apply(action);
        let subscribers: Vec<Subscription> =
            self.subscribers.borrow().iter().filter_map(Weak::upgrade).collect();
        for subscriber in subscribers {
            subscriber();
        }
    }

    pub fn subscribe(&self, on_change: impl Fn() + 'static) -> Subscription {
        let subscription: Subscription = Rc::new(on_change);
        self.subscribers.borrow_mut().push(Rc::downgrade(&subscription));
        subscription
    }
}

/// The callback through which components send their actions.
pub fn dispatcher(store: &Shared<Store>) -> Callback<Action> {
    let store = store.clone();
    Callback::from(move |action| store.dispatch(action))
}
