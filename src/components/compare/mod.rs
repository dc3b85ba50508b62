//! Every algorithm on the current scenario.

mod pair;
mod plot;
mod table;

use sstdma_chart::Subject;
use web_sys::Element;
use yew::prelude::*;

use super::icon::Icon;
use crate::dom;
use crate::shared::Shared;
use crate::state::{Action, Document, Look, Search, Solution, Survey, View};
use pair::TimelinePair;
use plot::Plot;

#[derive(Properties, PartialEq)]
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
    let (panel, open) = (use_node_ref(), view.comparing);
    use_effect_with((open, panel.clone()), |(open, panel)| {
        panel.cast::<Element>().filter(|_| *open).inspect(dom::scroll_to);
    });
    html! {
        <section ref={panel} class="panel compare">
            <h2>
                <button
                    class="quiet"
                    aria-expanded={open.to_string()}
                    onclick={dispatch.reform(move |_| Action::Look(Look::Compare(!open)))}
                >
                    { Icon::Chevron.html() }
                    { "Compare" }
                </button>
                <small>{ "every algorithm on this scenario" }</small>
            </h2>
            if open && quick.schedule.frame == 0 {
                <p>{ "There is nothing to compare until some traffic is scheduled." }</p>
            } else if open {
                <div class="overview">
                    { table::table(props) }
                    <Plot {survey} chosen={document.weight} bound={props.bound()} dark={view.dark} {dispatch} />
                </div>
                <TimelinePair
                    {quick}
                    best={search.best.clone()}
                    weight={document.weight}
                    lanes={view.lanes}
                    dark={view.dark}
                    subject={*subject}
                    {dispatch}
                />
            }
        </section>
    }
}
