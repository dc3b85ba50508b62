//! The root: it owns the state, runs the clock, and lays out the panels.

use std::time::Duration;

use gloo::events::{EventListener, EventListenerOptions};
use gloo::render::{AnimationFrame, request_animation_frame};
use gloo::utils::{document, document_element, window};
use wasm_bindgen::JsCast;
use yew::platform::time::sleep;
use yew::prelude::*;

use super::capacity::CapacityPanel;
use super::cluster::ClusterPanel;
use super::compare::ComparePanel;
use super::header::Header;
use super::map::MapPanel;
use super::notice::NoticeBar;
use super::shortcuts::shortcuts;
use super::styles::Styles;
use super::timeline::TimelinePanel;
use super::traffic::TrafficPanel;
use super::utilization::UtilizationPanel;
use super::verdict::Verdict;
use crate::dom;
use crate::examples::EXAMPLES;
use crate::state::{Action, Look, State, Transport};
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
}

/// The whole visualizer.
pub struct App {
    state: State,
    dispatch: Callback<Action>,
    onkeydown: Callback<KeyboardEvent>,
    root: NodeRef,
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
        if let Ok(Some(query)) = window().match_media("(prefers-color-scheme: dark)") {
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
        Self {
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
            Message::Frame(now) => {
                self.next_frame = None;
                // A tab in the background gets no frames, and should not leap ahead on its return.
                let elapsed = self.last_frame.replace(now).map_or(0.0, |last| (now - last).min(250.0));
                Action::Transport(Transport::Tick(elapsed / 1000.0))
            }
        };
        self.state.apply(action);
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
        html! {
            <div
                ref={self.root.clone()}
                class={classes!("app", state.view.dark.then_some("dark"), context.props().site.then_some("site"))}
                tabindex="-1"
                onkeydown={self.onkeydown.clone()}
            >
                <Styles />
                <Header
                    name={scenario.name().map(|name| AttrValue::from(name.to_owned()))}
                    can_undo={state.can_undo()}
                    can_redo={state.can_redo()}
                    dark={state.view.dark}
                    {dispatch}
                />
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
                        <UtilizationPanel {solution} {slot} {subject} {dispatch} />
                        <ComparePanel
                            document={document.clone()}
                            {quick}
                            search={search.clone()}
                            survey={&state.study.survey}
                            view={state.view}
                            {subject}
                            {dispatch}
                        />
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
        if context.props().site {
            _ = document_element().toggle_attribute_with_force("data-dark", self.state.view.dark);
            _ = document_element().toggle_attribute_with_force("data-light", !self.state.view.dark);
        }
    }
}
