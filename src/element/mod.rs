//! What `sstdma.js` calls to fill an element.

mod attributes;
mod berth;

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use js_sys::Function;
use sstdma::format;
use sstdma_chart::Rgb;
use wasm_bindgen::JsValue;
use web_sys::Element;
use yew::Callback;

use crate::api::{Failure, writable};
use crate::components::{AppProps, Inbox};
use crate::shared::Shared;
use crate::state::{Action, Look, Setting, Solution, State, Transport, Work};
use berth::Berth;

/// What is on show, as of the last action.
#[derive(Default)]
struct Shown {
    work: Option<Work>,
    solution: Option<Shared<Solution>>,
}

/// One visualizer. It takes settings before it is mounted, so that its first picture is the right one. No
/// method borrows it mutably, so that a panic within one leaves the scenario there to be read.
#[derive(Default)]
pub struct Figure {
    inbox: Inbox,
    berth: OnceCell<Berth>,
    /// Tells the app, once it is there, to look in its inbox.
    bell: Rc<OnceCell<Callback<()>>>,
    shown: Rc<RefCell<Shown>>,
}

impl Figure {
    fn act(&self, action: Action) {
        self.inbox.borrow_mut().push(action);
        if let Some(bell) = self.bell.get() {
            bell.emit(());
        }
    }

    /// Renders into `root`, an element of an open shadow root. `spawn` makes a worker, and `solved` is called
    /// whenever there is a new schedule.
    pub fn mount(&self, root: &Element, site: bool, home: String, spawn: Function, solved: Function) {
        let shown = self.shown.clone();
        let observe = Callback::from(move |(work, solution): (Work, Option<Shared<Solution>>)| {
            let is_news = solution.is_some() && shown.borrow().solution != solution;
            shown.replace(Shown { work: Some(work), solution });
            if is_news {
                _ = solved.call0(&JsValue::NULL);
            }
        });
        let bell = Rc::downgrade(&self.bell);
        let created = Callback::from(move |own| _ = bell.upgrade().map(|bell| bell.set(own)));
        let props = AppProps { site, home: home.into(), spawn, inbox: self.inbox.clone(), created, observe };
        _ = Berth::take(root, props).map(|berth| self.berth.set(berth));
    }

    /// Empties the root, frees every listener and timer, and returns the work as the `link` attribute takes it.
    pub fn destroy(self) -> Option<String> {
        self.berth.into_inner()?.leave();
        let (work, unread) = (self.shown.take().work, self.inbox.take());
        if unread.is_empty() {
            return work.as_ref().map(Work::encode);
        }
        // Yew had yet to pass these on.
        let mut state = State::new(crate::lessons::opening());
        for action in work.map(|work| attributes::show(Some(work))).into_iter().chain(unread) {
            state.apply(action);
        }
        Some(state.work().encode())
    }

    /// Sets or removes an attribute.
    ///
    /// # Errors
    ///
    /// The value is refused.
    pub fn set(&self, name: &str, value: Option<&str>) -> Result<(), Failure> {
        attributes::action(name, value).map(|action| self.act(action))
    }

    /// Shows a scenario file.
    ///
    /// # Errors
    ///
    /// The file is refused.
    pub fn load(&self, bytes: &[u8]) -> Result<(), Failure> {
        attributes::load(bytes).map(|action| self.act(action))
    }

    /// Overrides the theme's colours, in the order of its fields. Each is `0xRRGGBB`, or negative to leave it.
    pub fn paint(&self, colours: &[i32]) {
        let colour = |index: usize| {
            let [_, red, green, blue] = u32::try_from(*colours.get(index)?).ok()?.to_be_bytes();
            Some(Rgb(red, green, blue))
        };
        self.act(Action::Look(Look::Colours(std::array::from_fn(colour))));
    }

    /// Says whether the element is on the screen. One that is not does not animate.
    pub fn set_visible(&self, visible: bool) {
        self.act(Action::Set(Setting::Visible(visible)));
    }

    /// Plays or pauses.
    pub fn play(&self, playing: bool) {
        self.act(Action::Set(Setting::Playing(playing)));
    }

    /// Moves the playhead to a time in slots.
    pub fn seek(&self, slot: f64) {
        self.act(Action::Transport(Transport::Seek(slot)));
    }

    /// The scenario file: that which was last set, even if it is not yet on show.
    pub fn scenario(&self) -> Option<String> {
        let (inbox, shown) = (self.inbox.borrow(), self.shown.borrow());
        let coming = inbox.iter().rev().find_map(|action| match action {
            Action::Set(Setting::Work(work)) => Some(&**work),
            _ => None,
        });
        coming.or(shown.work.as_ref()).map(|work| format::write_scenario(&work.document.scenario))
    }

    /// Whether the schedule takes long to write out.
    pub fn is_large(&self) -> bool {
        self.shown.borrow().solution.as_ref().is_some_and(|solution| solution.schedule.burst_count() > 20_000)
    }

    /// The schedule file. There is none while traffic is stranded, or the chosen algorithm has yet to answer.
    ///
    /// # Errors
    ///
    /// The schedule is too long to write out.
    pub fn schedule(&self) -> Result<Option<String>, Failure> {
        let solution = self.shown.borrow().solution.clone();
        let Some(solution) = solution.filter(|solution| !solution.blocked && !solution.is_pending()) else {
            return Ok(None);
        };
        Ok(Some(format::write_schedule(&solution.scenario, writable(&solution.schedule)?)))
    }
}

/// Has `report` called with the message of any panic, after which no figure can go on.
pub fn on_panic(report: Function) {
    thread_local! {
        static REPORT: OnceCell<Function> = const { OnceCell::new() };
    }
    REPORT.with(|own| _ = own.set(report));
    yew::set_custom_panic_hook(Box::new(|panic| {
        REPORT
            .with(|own| _ = own.get().map(|report| report.call1(&JsValue::NULL, &panic.to_string().into())));
    }));
}
