//! The title bar.

use yew::prelude::*;

use super::icon::Icon;
use super::later::Piece;
use super::popover::Popover;
use super::terms::glossed;
use super::widgets::IconButton;
use super::{export, share};
use crate::shared::Shared;
use crate::site::Trouble;
use crate::state::{Action, Look, Notice, Solution, View, Work};

const PURPOSE: &str = "The link holds the scenario, the algorithm and this view. Nothing is uploaded.";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub work: Work,
    pub solution: Shared<Solution>,
    /// The address of the site.
    pub home: AttrValue,
    /// Why the work is not being saved.
    pub trouble: Option<Trouble>,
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
    let dark = view.dark;
    let export = export::Props {
        document: work.document.clone(),
        solution: solution.clone(),
        lanes: (work.lanes, view.folds),
        theme: view.theme(),
        dispatch: dispatch.clone(),
    };
    html! {
        <div class="top" role={props.is_site.then_some("banner")}>
            <h1 role={(!props.is_site).then_some("none")}>{ glossed("SS/TDMA") }<span class="what">{ " scheduler" }</span></h1>
            <div class="files">
                <Popover label="Examples" face={html! { <>{ "Examples" }{ Icon::Chevron.html() }</> }}>
                    { Piece::Course(dispatch.clone()).html() }
                </Popover>
                { props.children.clone() }
                <Popover label="Share" face={html! { "Share" }}>
                    { Piece::Share(share::Props { work: work.clone(), home: home.clone(), purpose: PURPOSE }).html() }
                </Popover>
                <Popover label="Export" face={html! { <>{ "Export" }{ Icon::Chevron.html() }</> }}>
                    { Piece::Export(export).html() }
                </Popover>
            </div>
            <span class="scenario-name">{ work.document.scenario.name() }</span>
            if let Some(message) = props.trouble.map(Trouble::message) {
                <button class="quiet unsaved" title={message} onclick={dispatch.reform(|_| Action::Notify(Notice::Refused(message.into())))}>
                    { Icon::Warning.html() }
                    { "Not saved" }
                </button>
            }
            <button
                class="quiet pin"
                data-tip="Keep this schedule, to see what later edits change"
                aria-label="Pin as baseline"
                aria-disabled={(solution.schedule.frame == 0).then_some("true")}
                onclick={dispatch.reform(|_| Action::Pin)}
            >
                { Icon::Pin.html() }
                <span>{ "Pin as baseline" }</span>
            </button>
            <IconButton icon={Icon::Undo} label="Undo" disabled={!props.can_undo} onclick={dispatch.reform(|_| Action::Undo)} />
            <IconButton icon={Icon::Redo} label="Redo" disabled={!props.can_redo} onclick={dispatch.reform(|_| Action::Redo)} />
            <IconButton
                class="theme"
                icon={if dark { Icon::Sun } else { Icon::Moon }}
                label={if dark { "Light theme" } else { "Dark theme" }}
                onclick={dispatch.reform(move |_| Action::Look(Look::Dark(!dark)))}
            />
            <Popover label="Help" class="quiet square help" face={Icon::Help.html()}>
                { Piece::Help.html() }
            </Popover>
        </div>
    }
}
