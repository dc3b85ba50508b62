//! The title bar.

use sstdma_state::{
    Action, Notice, Opening, OrbitCurve, SavedWork, Shared, Solution, Status, StorageError, View, ViewAction,
};
use yew::prelude::*;

use super::examples::{Examples, Lessons};
use super::export::{self, ExportMenu};
use super::help::Help;
use super::name::work_name;
use super::presentation::present_button;
use crate::panels::glossary::with_terms;
use crate::panels::share::Share;
use crate::widgets::controls::IconButton;
use crate::widgets::icon::Icon;
use crate::widgets::popover::Popover;

const PURPOSE: &str =
    "The link holds the scenario, this view and any switchings made by hand. Nothing is uploaded.";

#[derive(Properties, PartialEq)]
#[expect(clippy::struct_excessive_bools, reason = "each is a property of its own")]
pub struct Props {
    pub work: SavedWork,
    pub solution: Shared<Solution>,
    /// The best bound known on the frame.
    pub frame_bound: u64,
    /// The schedule is from a file, and ends at a fault.
    pub has_flaw: bool,
    /// The app's own element.
    pub root: NodeRef,
    /// A constellation's frames over an orbit.
    pub curve: Option<(Shared<OrbitCurve>, Status)>,
    /// The address of the site.
    pub home: AttrValue,
    /// Why the work is not being saved.
    pub storage_error: Option<StorageError>,
    /// The Open button.
    pub children: Html,
    pub can_undo: bool,
    pub can_redo: bool,
    pub view: View,
    /// The page is the visualizer's own, and so are its banner and its first heading.
    pub is_site: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Header(props: &Props) -> Html {
    let Props { work, solution, home, dispatch, view, .. } = props;
    let (dark, is_exercise) = (view.prefers_dark, work.document.homework().is_some());
    let export = export::Props {
        work: work.clone(),
        solution: solution.clone(),
        frame_bound: props.frame_bound,
        has_flaw: props.has_flaw,
        is_writing_lesson: view.writes_lesson,
        root: props.root.clone(),
        curve: props.curve.clone(),
        lanes: (view.choices.lanes, view.choices.folding.folds()),
        theme: view.theme(),
        dispatch: dispatch.clone(),
    };
    html! {
        <div class="top" role={props.is_site.then_some("banner")}>
            <h1 role={(!props.is_site).then_some("none")}>{ with_terms("SS/TDMA") }<span class="what">{ " scheduler" }</span></h1>
            if is_exercise {
                <span class="work-name" />
                if props.is_site {
                    <button class="quiet" data-tip="Your work stays in this browser, under Open" onclick={dispatch.reform(|_| Action::Open(Opening::default()))}>{ "Leave the exercise" }</button>
                }
            } else {
                <div class="files">
                    <Popover label="Lessons" content={html! { <>{ "Lessons" }{ Icon::Chevron.html() }</> }}>
                        <Lessons document={work.document.clone()} {dispatch} />
                    </Popover>
                    <Popover label="Examples" content={html! { <>{ "Examples" }{ Icon::Chevron.html() }</> }}>
                        <Examples document={work.document.clone()} {dispatch} />
                    </Popover>
                    { props.children.clone() }
                    <Popover label="Share" content={html! { "Share" }}>
                        <Share work={work.clone()} {home} purpose={PURPOSE} picture={export.picture()} />
                    </Popover>
                    <Popover label="Export" content={html! { <>{ "Export" }{ Icon::Chevron.html() }</> }}>
                        <ExportMenu ..export />
                    </Popover>
                </div>
                { work_name(&work.document, dispatch) }
            }
            if let Some(message) = props.storage_error.map(StorageError::message) {
                <button class="quiet unsaved" title={message} onclick={dispatch.reform(|_| Action::Notify(Notice::Refused(message.into())))}>
                    { Icon::Warning.html() }
                    { "Not saved" }
                </button>
            }
            if !is_exercise {
                <button
                    class="quiet pin"
                    data-tip={if work.document.orbit().is_some() { "Keep this design’s curve, to compare it with the next" } else { "Keep this schedule, to see what later edits change" }}
                    aria-label="Pin as baseline"
                    aria-disabled={(solution.schedule.frame == 0 && work.document.orbit().is_none()).then_some("true")}
                    onclick={dispatch.reform(|_| Action::Pin)}
                >
                    { Icon::Pin.html() }
                    <span>{ "Pin as baseline" }</span>
                </button>
                { present_button(dispatch) }
            }
            <IconButton icon={Icon::Undo} label="Undo" disabled={!props.can_undo} onclick={dispatch.reform(|_| Action::Undo)} />
            <IconButton icon={Icon::Redo} label="Redo" disabled={!props.can_redo} onclick={dispatch.reform(|_| Action::Redo)} />
            <IconButton
                class="theme"
                icon={if dark { Icon::Sun } else { Icon::Moon }}
                label={if dark { "Light theme" } else { "Dark theme" }}
                onclick={dispatch.reform(move |_| Action::View(ViewAction::Dark(!dark)))}
            />
            <Popover label="Help" class="quiet square help" content={Icon::Help.html()}>
                <Help />
            </Popover>
        </div>
    }
}
