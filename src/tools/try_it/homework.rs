//! The link that sets the exercise as homework.

use sstdma_state::SavedWork;
use yew::prelude::*;

use crate::panels::share::Share;

const PURPOSE: &str = "The link opens this exercise with nothing done, and without your baseline, algorithm or lesson. \
                       Students can hand in their own link from Share, or their schedule’s file.";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub work: SavedWork,
    pub home: AttrValue,
}

/// As a component, it makes the blank exercise only while its popover is open.
#[component]
pub fn Homework(Props { work, home }: &Props) -> Html {
    html! { <Share work={work.as_homework()} {home} purpose={PURPOSE} /> }
}
