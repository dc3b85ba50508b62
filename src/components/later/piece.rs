//! What is in the second download.

use sstdma::Assignment;
use sstdma_chart::{Hit, Lanes};
use yew::prelude::*;

use crate::components::timeline::{table as timetable, tooltip};
use crate::components::traffic::heat_map;
use crate::components::verdict::baseline;
use crate::components::{
    compare, course, export, help, open, paper, random, share, steps, styles, try_it, what_if, zone_menu,
};
use crate::decoder::Decoder;
use crate::state::{Action, Solution};
use crate::worker::Codec;

/// A component and its properties.
#[derive(PartialEq)]
pub enum Piece {
    Baseline(baseline::Props),
    Compare(compare::Props),
    Course(Callback<Action>),
    Export(export::Props),
    HeatMap(heat_map::Props),
    Help,
    Paper(paper::Props),
    Preview(open::preview::Props),
    Random(random::Props),
    SavedWork(open::saved::Props),
    Share(share::Props),
    Steps(steps::Props),
    Styles,
    Timetable(timetable::Props),
    TryIt(try_it::Props),
    WhatIf(what_if::Props),
    Why(steps::why::Props),
    ZoneMenu(zone_menu::Props),
}

/// The way to those components, to the messages of their jobs, and to the timeline's tooltip. All that only they use is left out of the first download.
#[derive(Clone, Copy)]
pub struct Rest {
    show: fn(&Piece) -> Html,
    pub(crate) codec: Codec,
    pub(crate) tooltip: fn(&Solution, &Lanes, &Assignment, Hit) -> Option<Html>,
}

impl Rest {
    /// The one there is. The decoder comes with it.
    pub fn whole() -> Self {
        let show = |piece: &Piece| match piece {
            Piece::Baseline(props) => html! { <baseline::BaselineLine ..props.clone() /> },
            Piece::Compare(props) => html! { <compare::ComparePanel ..props.clone() /> },
            Piece::Course(dispatch) => course::menu(dispatch),
            Piece::Export(props) => html! { <export::ExportMenu ..props.clone() /> },
            Piece::HeatMap(props) => html! { <heat_map::HeatMap ..props.clone() /> },
            Piece::Help => html! { <help::Help /> },
            Piece::Paper(props) => html! { <paper::PaperPanel ..props.clone() /> },
            Piece::Preview(props) => html! { <open::preview::Preview ..props.clone() /> },
            Piece::Random(props) => html! { <random::RandomForm ..props.clone() /> },
            Piece::SavedWork(props) => html! { <open::saved::SavedWork ..props.clone() /> },
            Piece::Share(props) => html! { <share::Share ..props.clone() /> },
            Piece::Steps(props) => html! { <steps::StepsPanel ..props.clone() /> },
            Piece::Styles => styles::rest(),
            Piece::Timetable(props) => html! { <timetable::Timetable ..props.clone() /> },
            Piece::TryIt(props) => html! { <try_it::TryItPanel ..props.clone() /> },
            Piece::WhatIf(props) => html! { <what_if::WhatIfPanel ..props.clone() /> },
            Piece::Why(props) => html! { <steps::why::WhyPanel ..props.clone() /> },
            Piece::ZoneMenu(props) => html! { <zone_menu::ZoneMenu ..props.clone() /> },
        };
        Decoder::whole().keep();
        Self { show, codec: Codec::WHOLE, tooltip: tooltip::details }
    }

    pub(super) fn show(self, piece: &Piece) -> Html {
        (self.show)(piece)
    }
}
