//! Every algorithm on the current scenario.

mod pair;
mod plot;
mod table;

use sstdma_chart::Subject;
use yew::prelude::*;

use crate::shared::Shared;
use crate::state::{Action, Document, Search, Solution, Survey, View};
use pair::TimelinePair;
use plot::Plot;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub document: Document,
    pub quick: Shared<Solution>,
    pub search: Search,
    pub survey: Shared<Survey>,
    pub view: View,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

impl Props {
    /// The best bound known on the frame.
    fn bound(&self) -> u64 {
        self.search.best.as_ref().unwrap_or(&self.quick).schedule.frame_bound
    }
}

#[component]
pub fn ComparePanel(props: &Props) -> Html {
    let Props { document, quick, search, survey, view, subject, dispatch } = props;
    html! {
        <div class="compare">
            <div class="overview">
                { table::table(props) }
                <Plot {survey} chosen={document.weight} bound={props.bound()} theme={view.theme()} {dispatch} />
            </div>
            <TimelinePair
                {quick}
                best={search.best.clone()}
                baseline={document.baseline.clone()}
                algorithm={document.algorithm}
                weight={document.weight}
                view={*view}
                subject={*subject}
                {dispatch}
            />
        </div>
    }
}
