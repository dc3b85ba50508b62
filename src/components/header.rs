//! The title bar.

use sstdma_chart::Theme;
use yew::prelude::*;

use super::export::ExportMenu;
use super::help::Help;
use super::icon::Icon;
use super::lesson;
use super::popover::Popover;
use super::share::Share;
use super::terms::glossed;
use super::widgets::IconButton;
use crate::shared::Shared;
use crate::site::Trouble;
use crate::state::{Action, Look, Notice, Solution, Work};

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
    pub dark: bool,
    pub theme: Theme,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Header(props: &Props) -> Html {
    let Props { work, solution, home, dispatch, dark, .. } = props;
    let dark = *dark;
    html! {
        <header class="top">
            <h1>{ glossed("SS/TDMA") }<span class="what">{ " scheduler" }</span></h1>
            <div class="files">
                <Popover label="Examples" face={html! { <>{ "Examples" }{ Icon::Chevron.html() }</> }}>
                    { lesson::menu(dispatch) }
                </Popover>
                { props.children.clone() }
                <Popover label="Share" face={html! { "Share" }}>
                    <Share work={work.clone()} {home} />
                </Popover>
                <Popover label="Export" face={html! { <>{ "Export" }{ Icon::Chevron.html() }</> }}>
                    <ExportMenu document={work.document.clone()} {solution} lanes={work.lanes} theme={props.theme} {dispatch} />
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
                <Help />
            </Popover>
        </header>
    }
}
