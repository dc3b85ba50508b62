//! The root: it owns the state, and runs the clock and the worker.

use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::render::{AnimationFrame, request_animation_frame};
use gloo::utils::{document, window};
use js_sys::Function;
use sstdma_chart::Viewport;
use wasm_bindgen::JsCast;
use yew::platform::time::sleep;
use yew::prelude::*;

use super::footer::Footer;
use super::header::Header;
use super::later;
use super::layout::Layout;
use super::notice::NoticeBar;
use super::open::Opener;
use super::relay::Relay;
use super::shortcuts::shortcuts;
use super::styles::Styles;
use super::terms::Tip;
use crate::dom;
use crate::lessons;
use crate::shared::Shared;
use crate::site::{self, Site, Trouble};
use crate::state::{Action, Look, Notice, Solution, State, Tool, Transport, View, Work};
use crate::worker::{Codec, Runner};

/// What the host has asked for, and the app has yet to do.
pub type Inbox = Rc<RefCell<Vec<Action>>>;

/// How the visualizer sits in its page.
#[derive(Properties, PartialEq)]
pub struct AppProps {
    /// The page is the visualizer's own, so it takes the page's keys and sets its theme.
    pub site: bool,
    /// The address of the full app.
    pub home: AttrValue,
    /// Makes a worker.
    pub spawn: Function,
    /// What it holds at the start is done before the first picture.
    pub inbox: Inbox,
    /// Is given the way to say that there is more in the inbox.
    pub created: Callback<Callback<()>>,
    /// Hears what is on show after each action, and the solution once there is one.
    pub observe: Callback<(Work, Option<Shared<Solution>>)>,
}

pub enum Message {
    Act(Action),
    /// There may be something in the inbox, or a job that can now be begun.
    Mail,
    /// An animation frame, at this time in milliseconds.
    Frame(f64),
    /// The first picture is on the screen.
    Painted,
    /// Saving has been tried, and has failed for this reason or not at all.
    Saved(Option<Trouble>),
}

/// The whole visualizer.
pub struct App {
    state: State,
    /// What a link to the state would hold.
    work: Work,
    relay: Relay,
    dispatch: Callback<Action>,
    onkeydown: Callback<KeyboardEvent>,
    root: NodeRef,
    site: Option<Shared<Site>>,
    trouble: Option<Trouble>,
    /// There is none until the first paint, which the worker's download must not delay.
    runner: Option<Runner>,
    on_fetched: Rc<Callback<()>>,
    first_frame: Option<AnimationFrame>,
    next_frame: Option<AnimationFrame>,
    last_frame: Option<f64>,
    _listeners: Vec<EventListener>,
}

impl Component for App {
    type Message = Message;
    type Properties = AppProps;

    fn create(context: &Context<Self>) -> Self {
        let dispatch = context.link().callback(Message::Act);
        let mail = context.link().callback(|()| Message::Mail);
        context.props().created.emit(mail.clone());
        let mut state = State::new(lessons::opening());
        let mut listeners = Vec::new();
        for action in context.props().inbox.take() {
            state.apply(action);
        }
        if let Some(query) = dom::dark_query().filter(|_| context.props().site) {
            state.apply(Action::Look(Look::Dark(query.matches())));
            let (dispatch, asked) = (dispatch.clone(), query.clone());
            let follow = move |_: &Event| dispatch.emit(Action::Look(Look::Dark(asked.matches())));
            listeners.push(EventListener::new(&query, "change", follow));
        }
        for (name, printing) in [("beforeprint", true), ("afterprint", false)] {
            let dispatch = dispatch.clone();
            listeners.push(EventListener::new(&window(), name, move |_| {
                dispatch.emit(Action::Look(Look::Printing(printing)));
            }));
        }
        let root = NodeRef::default();
        let onkeydown = shortcuts(root.clone(), dispatch.clone());
        if context.props().site {
            let (onkeydown, options) = (onkeydown.clone(), EventListenerOptions::enable_prevent_default());
            listeners.push(EventListener::new_with_options(&document(), "keydown", options, move |event| {
                if dom::origin(event).is_some_and(|origin| dom::matches(&origin, "body")) {
                    onkeydown.emit(event.clone().unchecked_into());
                }
            }));
        }
        let report = context.link().callback(Message::Saved);
        let mut app = Self {
            site: context.props().site.then(|| Site::start(&mut state, &dispatch, report)),
            trouble: None,
            work: state.work(),
            relay: Relay::default(),
            state,
            dispatch,
            onkeydown,
            root,
            runner: None,
            on_fetched: mail.into(),
            first_frame: None,
            next_frame: None,
            last_frame: None,
            _listeners: listeners,
        };
        app.follow(context, false);
        app
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let action = match message {
            Message::Act(action) => action,
            Message::Mail => {
                for action in context.props().inbox.take() {
                    self.state.apply(action);
                }
                self.follow(context, false);
                return true;
            }
            Message::Painted => {
                let report = self.dispatch.reform(|(ticket, reply)| Action::Hear(ticket, reply));
                self.runner = Some(Runner::new(context.props().spawn.clone(), report));
                self.follow(context, false);
                return false;
            }
            Message::Saved(trouble) if std::mem::replace(&mut self.trouble, trouble) == trouble => {
                return false;
            }
            Message::Saved(None) => return true,
            Message::Saved(Some(trouble)) => Action::Notify(Notice::Refused(trouble.message().into())),
            Message::Frame(now) => {
                self.next_frame = None;
                // A tab in the background gets no frames, and should not leap ahead on its return.
                let elapsed = self.last_frame.replace(now).map_or(0.0, |last| (now - last).min(250.0));
                Action::Transport(Transport::Tick(elapsed / 1000.0))
            }
        };
        // The clock and the worker's news leave the relay's turns alone, unless another schedule is shown.
        let (keeps_turns, shown) = (
            matches!(action, Action::Transport(Transport::Tick(_)) | Action::Hear(..)),
            self.state.solution.clone(),
        );
        self.state.apply(action);
        self.follow(context, keeps_turns && shown == self.state.solution);
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (state, dispatch) = (&self.state, &self.dispatch);
        let scenario = &state.document.scenario;
        // A schedule that has been finished by hand is the one to export.
        let finished = state
            .desk
            .as_ref()
            .filter(|desk| desk.exercise.is_finished() && state.view.tool == Some(Tool::TryIt));
        let solution = finished.and(state.stage.as_ref()).map_or(&state.solution, |stage| &stage.solution);
        // The header would be drawn again for every frame of a moving playhead.
        let work = if state.playback.playing { self.work.at_rest() } else { self.work.clone() };
        let AppProps { site, home, spawn, .. } = context.props();
        let has_header = state.host.panels.is_empty() && !state.host.read_only;
        let home = if *site { site::address().into() } else { home.clone() };
        html! {
            <div
                ref={self.root.clone()}
                class={classes!("app", state.view.is_dark().then_some("dark"), if *site { "site" } else { "embedded" }, state.host.read_only.then_some("read-only"))}
                style={state.view.theme().css()}
                tabindex="-1"
                onkeydown={self.onkeydown.clone()}
                onpointermove={|_| later::prefetch()}
                onpointerdown={|_| later::prefetch()}
                onfocusin={|_| later::prefetch()}
            >
                <Styles />
                if has_header {
                    <Header
                        work={work.clone()}
                        {solution}
                        home={&home}
                        trouble={self.trouble}
                        can_undo={state.can_undo()}
                        can_redo={state.can_redo()}
                        view={View { viewport: Viewport::whole(0), ..state.view }}
                        is_site={*site}
                        {dispatch}
                    >
                        <Opener {scenario} root={&self.root} site={self.site.clone()} spawn={spawn.clone()} {dispatch} />
                    </Header>
                }
                { Layout { state, slots: self.relay.slots, is_site: *site, home: &home, dispatch }.html() }
                if !site {
                    <Footer {work} is_large={state.quick.is_large()} home={&home} offers_undo={state.can_undo() && !has_header} {dispatch} />
                }
                <Tip root={&self.root} />
                <NoticeBar notice={state.notice.clone()} {dispatch} />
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
    /// Brings the host, the storage, the worker and the clock into line with the state.
    fn follow(&mut self, context: &Context<Self>, keeps_turns: bool) {
        self.relay.follow(&self.state, keeps_turns);
        self.work = self.state.work();
        context
            .props()
            .observe
            .emit((self.work.clone(), self.state.is_solved().then(|| self.state.solution.clone())));
        if let Some(site) = &self.site {
            site.observe(&self.state, &self.work);
        }
        if let Some(runner) = &mut self.runner {
            // A tool's job waits for the tool's code.
            let codec = later::rest().map(|rest| rest.codec);
            later::watch(&self.on_fetched);
            runner.run(
                self.state.job().filter(|job| codec.is_some() || job.task.is_plain()),
                codec.unwrap_or(Codec::PLAIN),
            );
        }
        if !self.state.is_animating() {
            (self.next_frame, self.last_frame) = (None, None);
        } else if self.next_frame.is_none() {
            let link = context.link().clone();
            self.next_frame =
                Some(request_animation_frame(move |now| link.send_message(Message::Frame(now))));
        }
    }
}
