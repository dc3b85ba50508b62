//! Every algorithm on the current scenario.

mod pair;
mod plot;
mod table;

use sstdma_chart::Subject;
use sstdma_state::{Action, Baseline, Comparison, Document, Search, Shared, Solution, View};
use yew::prelude::*;

use pair::TimelinePair;
use plot::Plot;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub document: Document,
    /// The baseline, once it has its schedule.
    pub baseline: Option<Baseline>,
    pub heuristic: Shared<Solution>,
    pub search: Search,
    pub comparison: Comparison,
    pub view: View,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

impl Props {
    /// The best bound known on the frame.
    fn bound(&self) -> u64 {
        self.search.optimized.as_ref().unwrap_or(&self.heuristic).schedule.frame_bound
    }
}

#[component]
pub fn ComparePanel(props: &Props) -> Html {
    let Props { document, baseline, heuristic, search, comparison, view, subject, dispatch } = props;
    html! {
        <div class="compare">
            <div class="overview">
                { table::table(props) }
                <Plot comparison={comparison.clone()} chosen={document.weight()} bound={props.bound()} theme={view.theme()} {dispatch} />
            </div>
            <TimelinePair
                {heuristic}
                optimized={search.optimized.clone()}
                baseline={baseline.clone()}
                document={document.clone()}
                view={*view}
                subject={*subject}
                {dispatch}
            />
        </div>
    }
}
