//! The root component. It renders the store's state, and runs the clock and the worker for it.

mod examples;
mod export;
mod footer;
mod header;
mod help;
mod layout;
mod name;
mod notice;
mod open;
mod open_tool;
mod presentation;
mod shortcuts;
pub mod store;
mod styles;
mod throttle;

use std::time::Duration;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::render::{AnimationFrame, request_animation_frame};
use gloo::utils::{document, window};
use js_sys::Function;
use sstdma_state::{Action, Shared, Transport, ViewAction};
use wasm_bindgen::JsCast;
use yew::platform::time::sleep;
use yew::prelude::*;

use crate::platform::job_runner::JobRunner;
use crate::platform::size::LeastPixelRatio;
use crate::platform::{address, dom};
use crate::widgets::tip::Tip;
use footer::Footer;
use header::Header;
use layout::Layout;
use notice::NoticeBar;
use open::Opener;
use shortcuts::shortcuts;
use store::{Store, Subscription, dispatcher};
use styles::Styles;
use throttle::PanelThrottle;

#[derive(Properties, PartialEq)]
pub struct AppProps {
    pub store: Shared<Store>,
    /// The address of the full app.
    pub home: AttrValue,
    /// Makes a worker.
    pub spawn: Function,
    /// Renders the list of saved work, given the callback that opens one. Only the site has it. The page is then the
    /// app's own, and so are the page's keys.
    pub saved_list: Option<Callback<Callback<Action>, Html>>,
}

pub enum Message {
    StateChanged,
    /// An animation frame, at this time in milliseconds.
    Frame(f64),
    /// The first picture is on the screen.
    Painted,
}

pub struct App {
    dispatch: Callback<Action>,
    onkeydown: Callback<KeyboardEvent>,
    root: NodeRef,
    throttle: PanelThrottle,
    /// There is none until the first paint, which the worker's download must not delay.
    runner: Option<JobRunner>,
    first_frame: Option<AnimationFrame>,
    next_frame: Option<AnimationFrame>,
    last_frame_time: Option<f64>,
    _subscription: Subscription,
    _listeners: Vec<EventListener>,
}

impl Component for App {
    type Message = Message;
    type Properties = AppProps;

    fn create(context: &Context<Self>) -> Self {
        let (AppProps { store, saved_list, .. }, link) = (context.props(), context.link().clone());
        let (dispatch, root) = (dispatcher(store), NodeRef::default());
        let onkeydown = shortcuts(root.clone(), dispatch.clone());
        let mut listeners =
            Vec::from([("beforeprint", true), ("afterprint", false)].map(|(name, printing)| {
                let dispatch = dispatch.clone();
                EventListener::new(&window(), name, move |_| {
                    dispatch.emit(Action::View(ViewAction::Printing(printing)));
                })
            }));
        if saved_list.is_some() {
            let (onkeydown, options) = (onkeydown.clone(), EventListenerOptions::enable_prevent_default());
            listeners.push(EventListener::new_with_options(&document(), "keydown", options, move |event| {
                if dom::origin(event).is_some_and(|origin| dom::matches(&origin, "body")) {
                    onkeydown.emit(event.clone().unchecked_into());
                }
            }));
        }
        let mut app = Self {
            dispatch,
            onkeydown,
            root,
            throttle: PanelThrottle::default(),
            runner: None,
            first_frame: None,
            next_frame: None,
            last_frame_time: None,
            _subscription: store.subscribe(move || link.send_message(Message::StateChanged)),
            _listeners: listeners,
        };
        app.follow_state(context);
        app
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::StateChanged => {
                self.follow_state(context);
                return true;
            }
            Message::Painted => {
                self.runner = Some(JobRunner::new(context.props().spawn.clone(), self.dispatch.clone()));
                self.follow_state(context);
            }
            Message::Frame(now) => {
                self.next_frame = None;
                self.throttle.next_frame();
                // A tab in the background gets no frames, and should not leap ahead on its return.
                let elapsed = self.last_frame_time.replace(now).map_or(0.0, |last| (now - last).min(250.0));
                self.dispatch.emit(Action::Transport(Transport::Tick(elapsed / 1000.0)));
            }
        }
        false
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let AppProps { store, home, spawn, saved_list } = context.props();
        let (state, dispatch, is_site) = (&*store.state(), &self.dispatch, saved_list.is_some());
        let (host, view) = (state.host(), state.view());
        // With the place on the timeline, the header would be rendered again for every frame of a moving playhead.
        let work = if state.playback().is_playing() {
            state.saved_work().without_place()
        } else {
            state.saved_work()
        };
        let is_presenting = view.presented.is_some();
        let has_header = host.panels().is_empty() && !host.is_read_only() && !is_presenting;
        let home = &if is_site { address::without_fragment().into() } else { home.clone() };
        html! {
            <div
                ref={self.root.clone()}
                class={classes!("app", view.is_dark().then_some("dark"), if is_site { "site" } else { "embedded" }, host.is_read_only().then_some("read-only"), is_presenting.then_some("presenting"), view.is_capturing.then_some("capturing"))}
                style={view.theme().css()}
                tabindex="-1"
                // A translator replaces text nodes, which Yew would go on using. Fixed prose opts back in.
                translate="no"
                onkeydown={self.onkeydown.clone()}
            >
                <Styles />
                if has_header {
                    <Header
                        work={work.clone()}
                        solution={state.derived().exported()}
                        frame_bound={state.derived().frame_bound()}
                        has_flaw={state.derived().flaw.is_some() && state.derived().exported() == &state.derived().solution}
                        root={&self.root}
                        curve={state.orbit_curves().map(|curves| curves.present)}
                        {home}
                        storage_error={state.storage_error()}
                        can_undo={state.can_undo()}
                        can_redo={state.can_redo()}
                        view={view.clone()}
                        {is_site}
                        {dispatch}
                    >
                        <Opener document={state.document().clone()} root={&self.root} saved_list={saved_list.clone()} spawn={spawn.clone()} {dispatch} />
                    </Header>
                }
                <ContextProvider<LeastPixelRatio> context={LeastPixelRatio(if view.is_capturing { export::pictures::SCALE } else { 0.0 })}>
                    { Layout { state, work: &work, slots: self.throttle.slots(), is_site, home, dispatch }.html() }
                </ContextProvider<LeastPixelRatio>>
                if !is_site && !is_presenting {
                    <Footer {work} is_large={state.derived().solution.is_large()} {home} offers_undo={state.can_undo() && !has_header} offers_presenting={!has_header && state.document().homework().is_none()} {dispatch} />
                }
                <Tip root={&self.root} />
                <NoticeBar notice={state.notice().cloned()} {dispatch} />
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, first: bool) {
        if first {
            let link = context.link().clone();
            // An animation frame comes just before a paint, and a timer set in it just after.
            self.first_frame = Some(request_animation_frame(move |_| {
                link.send_future(async {
                    sleep(Duration::ZERO).await;
                    Message::Painted
                });
            }));
        }
    }
}

impl App {
    /// Gives the worker its job, and starts or stops the clock.
    fn follow_state(&mut self, context: &Context<Self>) {
        let state = context.props().store.state();
        self.throttle.follow(&state);
        if let Some(runner) = &mut self.runner {
            runner.run(state.job());
        }
        if !state.is_animating() {
            (self.next_frame, self.last_frame_time) = (None, None);
        } else if self.next_frame.is_none() {
            let link = context.link().clone();
            self.next_frame =
                Some(request_animation_frame(move |now| link.send_message(Message::Frame(now))));
        }
    }
}
