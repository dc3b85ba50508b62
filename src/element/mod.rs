//! What `sstdma.js` calls to fill an element.

mod attempt;
mod attributes;
mod reusable_root;

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use gloo::events::EventListener;
use js_sys::Function;
use sstdma::format;
use sstdma_chart::Rgb;
use sstdma_jobs::teaching_files::UNNAMED;
use sstdma_operations::json::schedule_fields;
use sstdma_operations::read_own_schedule;
use sstdma_orbit::constellation_fields;
use sstdma_state::{Action, Document, Setting, Shared, Solution, Transport, ViewAction};
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};
use web_sys::Element;

use crate::api::{js_error, plain_objects};
use crate::app::AppProps;
use crate::app::store::{Store, Subscription};
use crate::platform::double_click;
use crate::site::Site;
use reusable_root::ReusableRoot;

/// A schedule with more bursts takes a noticeable time to write out.
const MOST_BURSTS_WRITTEN_AT_ONCE: usize = 20_000;

/// One visualizer. It takes settings before it is mounted, so that its first picture is the right one.
#[wasm_bindgen]
pub struct View {
    store: Shared<Store>,
    /// The document as of the last action, once one has been set. It is kept outside the store, so that it can
    /// still be read after a panic. For the same reason, no method borrows the figure mutably.
    document: Rc<RefCell<Option<Document>>>,
    /// The large solution that the last `change` event was about.
    kept: RefCell<Option<Shared<Solution>>>,
    mounted: OnceCell<Mounted>,
    _subscription: Subscription,
}

struct Mounted {
    _root: Option<ReusableRoot>,
    _site: Option<Site>,
    _double_clicks: EventListener,
    _attempts: Option<Subscription>,
    _subscription: Subscription,
}

/// The solution on show, once the chosen algorithm has answered or never will.
fn solved(store: &Store) -> Option<Shared<Solution>> {
    let state = store.state();
    state.derived().is_solved().then(|| state.derived().solution.clone())
}

fn schedule_object(solution: &Shared<Solution>) -> Result<JsValue, JsValue> {
    let fields = schedule_fields(&solution.scenario, &solution.schedule, solution.proof());
    fields.and_then(|fields| plain_objects(&fields)).map_err(js_error)
}

#[wasm_bindgen]
impl View {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        let store = Store::new();
        let (document, unset) = (Rc::new(RefCell::new(None)), store.state().document().id());
        let (watched, copy) = (store.clone(), document.clone());
        let subscription = store.subscribe(move || {
            let state = watched.state();
            copy.replace(Some(state.document().clone()).filter(|_| state.document().id() != unset));
        });
        Self {
            store,
            document,
            kept: RefCell::default(),
            mounted: OnceCell::new(),
            _subscription: subscription,
        }
    }

    /// Renders into `parent`, an element of an open shadow root, until the figure is dropped. `spawn` makes a worker,
    /// and `on_solved` is called whenever there is a new schedule.
    pub fn mount(&self, parent: &Element, is_site: bool, home: String, spawn: Function, on_solved: Function) {
        let site = is_site.then(|| Site::start(&self.store));
        let (store, last) = (self.store.clone(), RefCell::new(None));
        let subscription = self.store.subscribe(move || {
            let solution = solved(&store);
            if last.replace(solution.clone()) != solution && solution.is_some() {
                _ = on_solved.call0(&JsValue::NULL);
            }
        });
        subscription();
        let saved_list = site.as_ref().map(Site::saved_list);
        let attempts = (!is_site).then(|| attempt::report_attempts(&self.store, parent, home.clone()));
        let props = AppProps { store: self.store.clone(), home: home.into(), spawn, saved_list };
        _ = self.mounted.set(Mounted {
            _root: ReusableRoot::mount(parent, props),
            _site: site,
            _attempts: attempts,
            _double_clicks: double_click::guard(parent),
            _subscription: subscription,
        });
    }

    /// Removes the app with every listener and timer. If it was mounted, the result is the work, as the `link`
    /// attribute takes it.
    pub fn destroy(self) -> Option<String> {
        self.mounted.get().map(|_| self.store.state().saved_work().encode())
    }

    /// Sets or removes an attribute.
    #[expect(clippy::needless_pass_by_value, reason = "wasm-bindgen has no optional borrowed text")]
    pub fn set(&self, name: &str, value: Option<String>) -> Result<(), JsValue> {
        attributes::action(name, value.as_deref()).map(|action| self.store.dispatch(action)).map_err(js_error)
    }

    /// Shows the file of a scenario, a constellation, a lesson or a course.
    pub fn load(&self, bytes: &[u8]) -> Result<(), JsValue> {
        attributes::load(bytes).map(|action| self.store.dispatch(action)).map_err(js_error)
    }

    /// Shows the file of a schedule of the scenario, or else the algorithm's schedule again.
    #[wasm_bindgen(js_name = loadSchedule)]
    pub fn load_schedule(&self, bytes: Option<Vec<u8>>) -> Result<(), JsValue> {
        let scenario = self.store.state().document().scenario().clone();
        let own =
            bytes.map(|bytes| read_own_schedule(&bytes, UNNAMED, &scenario)).transpose().map_err(js_error)?;
        self.store.dispatch(Action::SetOwnSchedule(own.map(|own| own.result.into())));
        Ok(())
    }

    /// Overrides the theme's colours, in the order of its fields. Each is `0xRRGGBB`, or negative to leave it.
    #[wasm_bindgen(js_name = setColours)]
    pub fn set_colours(&self, colours: &[i32]) {
        let colour = |index: usize| {
            let [_, red, green, blue] = u32::try_from(*colours.get(index)?).ok()?.to_be_bytes();
            Some(Rgb(red, green, blue))
        };
        self.store.dispatch(Action::View(ViewAction::Colours(std::array::from_fn(colour))));
    }

    /// Says whether the element is on the screen. One that is not does not animate.
    #[wasm_bindgen(js_name = setVisible)]
    pub fn set_visible(&self, visible: bool) {
        self.store.dispatch(Action::Set(Setting::Visible(visible)));
    }

    /// Plays or pauses.
    pub fn play(&self, playing: bool) {
        self.store.dispatch(Action::SetPlaying(playing));
    }

    /// Moves the playhead to a time in slots.
    pub fn seek(&self, slot: f64) {
        self.store.dispatch(Action::Transport(Transport::Seek(slot)));
    }

    /// The scenario, with the fields of its file.
    pub fn scenario(&self) -> Option<JsValue> {
        plain_objects(&format::scenario_fields(self.document.borrow().as_ref()?.scenario())).ok()
    }

    /// The constellation, with the fields of its file, if the scenario is an instant of one.
    pub fn constellation(&self) -> Option<JsValue> {
        plain_objects(&constellation_fields(&self.document.borrow().as_ref()?.orbit()?.constellation)).ok()
    }

    /// Whether the chosen algorithm has answered, or never will.
    #[wasm_bindgen(js_name = isSolved)]
    pub fn is_solved(&self) -> bool {
        self.mounted.get().is_some() && self.store.state().derived().is_solved()
    }

    /// Keeps the present schedule for [`View::kept_schedule`] if it takes long to write out, and says whether it does.
    #[wasm_bindgen(js_name = keepIfLarge)]
    pub fn keep_if_large(&self) -> bool {
        let is_large =
            |solution: &Shared<Solution>| solution.schedule.burst_count() > MOST_BURSTS_WRITTEN_AT_ONCE;
        self.kept.replace(solved(&self.store).filter(is_large));
        self.kept.borrow().is_some()
    }

    /// The schedule that was last kept, even if the figure has since changed.
    #[wasm_bindgen(js_name = keptSchedule)]
    pub fn kept_schedule(&self) -> Result<Option<JsValue>, JsValue> {
        self.kept.borrow().as_ref().map(schedule_object).transpose()
    }

    /// The schedule, with the fields of its file. There is none while traffic is stranded, the chosen algorithm
    /// has yet to answer, or a schedule that was given is not valid.
    pub fn schedule(&self) -> Result<Option<JsValue>, JsValue> {
        let is_valid = self.store.state().derived().flaw.is_none();
        let solution = solved(&self.store)
            .filter(|solution| self.is_solved() && is_valid && !solution.blocked && !solution.is_pending());
        solution.as_ref().map(schedule_object).transpose()
    }
}

/// Has `report` called with the message of any panic, after which no figure can go on.
#[wasm_bindgen(js_name = reportPanics)]
pub fn report_panics(report: Function) {
    thread_local! {
        static REPORT: OnceCell<Function> = const { OnceCell::new() };
    }
    REPORT.with(|kept| _ = kept.set(report));
    yew::set_custom_panic_hook(Box::new(|panic| {
        REPORT.with(|kept| {
            _ = kept.get().map(|report| report.call1(&JsValue::NULL, &panic.to_string().into()));
        });
    }));
}
