//! The root: it owns the state, runs the clock, and lays out the panels.

use std::time::Duration;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::render::{AnimationFrame, request_animation_frame};
use gloo::utils::document;
use wasm_bindgen::JsCast;
use yew::platform::time::sleep;
use yew::prelude::*;

use super::capacity::CapacityPanel;
use super::cluster::ClusterPanel;
use super::compare::ComparePanel;
use super::header::Header;
use super::map::MapPanel;
use super::notice::NoticeBar;
use super::open::Opener;
use super::shortcuts::shortcuts;
use super::styles::Styles;
use super::timeline::TimelinePanel;
use super::tools::Tools;
use super::traffic::TrafficPanel;
use super::utilization::UtilizationPanel;
use super::verdict::Verdict;
use super::what_if::WhatIfPanel;
use crate::dom;
use crate::examples::EXAMPLES;
use crate::shared::Shared;
use crate::site::{self, Site, Trouble};
use crate::state::{Action, Look, Notice, State, Tool, Transport, Work};
use crate::worker::Runner;

/// How the visualizer sits in its page.
#[derive(Properties, PartialEq)]
pub struct AppProps {
    /// The page is the visualizer's own, so it takes the page's keys and sets its theme.
    pub site: bool,
    /// The address of the worker's script.
    pub worker: AttrValue,
}

pub enum Message {
    Act(Action),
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
    dispatch: Callback<Action>,
    onkeydown: Callback<KeyboardEvent>,
    root: NodeRef,
    site: Option<Shared<Site>>,
    trouble: Option<Trouble>,
    /// There is none until the first paint, which the worker's download must not delay.
    runner: Option<Runner>,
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
        let mut state = State::new(EXAMPLES[0].scenario());
        let mut listeners = Vec::new();
        if let Some(query) = dom::dark_query() {
            state.apply(Action::Look(Look::Dark(query.matches())));
            let (dispatch, asked) = (dispatch.clone(), query.clone());
            let follow = move |_: &Event| dispatch.emit(Action::Look(Look::Dark(asked.matches())));
            listeners.push(EventListener::new(&query, "change", follow));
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
        Self {
            site: context.props().site.then(|| Site::start(&mut state, &dispatch, report)),
            trouble: None,
            state,
            dispatch,
            onkeydown,
            root,
            runner: None,
            first_frame: None,
            next_frame: None,
            last_frame: None,
            _listeners: listeners,
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let action = match message {
            Message::Act(action) => action,
            Message::Painted => {
                let report = self.dispatch.reform(|(ticket, reply)| Action::Hear(ticket, reply));
                self.runner.insert(Runner::new(context.props().worker.clone(), report)).run(self.state.job());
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
        self.state.apply(action);
        if let Some(site) = &self.site {
            site.observe(&self.state);
        }
        if let Some(runner) = &mut self.runner {
            runner.run(self.state.job());
        }
        if !self.state.playback.playing {
            (self.next_frame, self.last_frame) = (None, None);
        } else if self.next_frame.is_none() {
            let link = context.link().clone();
            self.next_frame =
                Some(request_animation_frame(move |now| link.send_message(Message::Frame(now))));
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (state, dispatch) = (&self.state, &self.dispatch);
        let (scenario, solution) = (&state.document.scenario, &state.solution);
        let (slot, subject) = (state.playback.slot(), state.subject());
        let (document, quick, search) = (&state.document, &state.quick, &state.study.search);
        let former_frame = state.former_frame();
        let crowded = scenario.satellites().len() > 3 || scenario.zones().len() > 8;
        // The header would be drawn again for every frame of a moving playhead.
        let work = if state.playback.playing {
            Work { position: 0.0, zoom: None, ..state.work() }
        } else {
            state.work()
        };
        let worker = &context.props().worker;
        let home = if self.site.is_some() {
            site::address()
        } else {
            format!("{}/", worker.rsplit_once('/').unwrap_or_default().0)
        };
        html! {
            <div
                ref={self.root.clone()}
                class={classes!("app", state.view.dark.then_some("dark"), context.props().site.then_some("site"))}
                tabindex="-1"
                onkeydown={self.onkeydown.clone()}
            >
                <Styles />
                <Header
                    {work}
                    {solution}
                    {home}
                    trouble={self.trouble}
                    can_undo={state.can_undo()}
                    can_redo={state.can_redo()}
                    dark={state.view.dark}
                    {dispatch}
                >
                    <Opener {scenario} root={&self.root} site={self.site.clone()} {worker} {dispatch} />
                </Header>
                <main class="columns">
                    <div class="results">
                        <Verdict document={document.clone()} {solution} {quick} search={search.clone()} {former_frame} {dispatch} />
                        <TimelinePanel
                            {solution}
                            {former_frame}
                            view={state.view}
                            playback={state.playback}
                            {subject}
                            {dispatch}
                        />
                    </div>
                    <div class="inputs">
                        <TrafficPanel {scenario} {solution} {slot} {subject} {dispatch} />
                        <CapacityPanel {solution} mirror={state.document.mirror} {subject} {dispatch} />
                        <ClusterPanel {scenario} {dispatch} />
                    </div>
                    <div class={classes!("details", crowded.then_some("crowded"))}>
                        <MapPanel {solution} {slot} playing={state.playback.playing} {subject} {dispatch} />
                        <UtilizationPanel {solution} baseline={document.baseline.clone()} {slot} {subject} {dispatch} />
                        <Tools tool={state.view.tool} {dispatch}>
                            { state.view.tool.map(|tool| self.tool(tool)) }
                        </Tools>
                    </div>
                </main>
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
    fn tool(&self, tool: Tool) -> Html {
        let State { document, quick, study, view, .. } = &self.state;
        let (document, subject, dispatch) = (document.clone(), self.state.subject(), &self.dispatch);
        match tool {
            Tool::WhatIf if quick.stranded.is_some() => html! {
                <div class="bar">
                    <p>{ "Some traffic is stranded. To plan from here, restore what it needs, or set it to 0." }</p>
                    <button onclick={dispatch.reform(|_| Action::Restore)}>{ "Restore" }</button>
                </div>
            },
            _ if quick.schedule.frame == 0 => {
                html! { <p>{ "There is nothing to show until some traffic is scheduled." }</p> }
            }
            Tool::WhatIf => html! {
                <WhatIfPanel {document} planning={&study.planning} questions={view.questions} dark={view.dark} {subject} {dispatch} />
            },
            Tool::Compare => html! {
                <ComparePanel {document} {quick} search={study.search.clone()} survey={&study.survey} view={*view} {subject} {dispatch} />
            },
        }
    }
}
