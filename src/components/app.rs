//! The root: it owns the state, runs the clock, and lays out the panels.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::render::{AnimationFrame, request_animation_frame};
use gloo::utils::{document, document_element, window};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::capacity::CapacityPanel;
use super::cluster::ClusterPanel;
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

/// How the visualizer sits in its page.
#[derive(Properties, PartialEq)]
pub struct AppProps {
    /// The page is the visualizer's own, so it takes the page's keys and sets its theme.
    pub site: bool,
}

pub enum Message {
    Act(Action),
    /// An animation frame, at this time in milliseconds.
    Frame(f64),
}

/// The whole visualizer.
pub struct App {
    state: State,
    dispatch: Callback<Action>,
    onkeydown: Callback<KeyboardEvent>,
    root: NodeRef,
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
        Self { state, dispatch, onkeydown, root, next_frame: None, last_frame: None, _listeners: listeners }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let action = match message {
            Message::Act(action) => action,
            Message::Frame(now) => {
                self.next_frame = None;
                // A tab in the background gets no frames, and should not leap ahead on its return.
                let elapsed = self.last_frame.replace(now).map_or(0.0, |last| (now - last).min(250.0));
                Action::Transport(Transport::Tick(elapsed / 1000.0))
            }
        };
        self.state.apply(action);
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
                        <Verdict document={state.document.clone()} {solution} former_frame={state.former_frame} {dispatch} />
                        <TimelinePanel
                            {solution}
                            former_frame={state.former_frame}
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
                    </div>
                </main>
                <NoticeBar notice={state.notice.clone()} {dispatch} />
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        if context.props().site {
            _ = document_element().toggle_attribute_with_force("data-dark", self.state.view.dark);
            _ = document_element().toggle_attribute_with_force("data-light", !self.state.view.dark);
        }
    }
}
