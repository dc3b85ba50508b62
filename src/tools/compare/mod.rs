//! Every algorithm on the current scenario.

mod pair;
mod table;
mod trade_off_plot;
mod weight_plot;

use sstdma::Algorithm;
use sstdma_chart::Subject;
use sstdma_jobs::{Figures, Scheduler};
use sstdma_state::{
    Action, Baseline, CompareCommand, Comparison, Document, Edit, OwnSolution, Search, Shared, Solution,
    View, ViewAction, compared_schedulers,
};
use yew::prelude::*;

use crate::panels::verdict::rule_field;
use crate::widgets::controls::segments;
use pair::TimelinePair;
use trade_off_plot::{TradeOff, point_list};
use weight_plot::Plot;

const PLOT_HEIGHT: f64 = 196.0;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub document: Document,
    /// The baseline, once it has its schedule.
    pub baseline: Option<Baseline>,
    pub heuristic: Shared<Solution>,
    /// The schedule from a file, if there is one.
    pub own: Option<OwnSolution>,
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

    /// Each scheduler, with its figures once they have come.
    fn rows(&self) -> Vec<(Scheduler, Option<Figures>)> {
        let Self { document, search, comparison, .. } = self;
        let optimized = search
            .optimized
            .as_ref()
            .map(|best| Figures::of(&best.asked.scenario, &best.schedule, search.milliseconds));
        let row = |scheduler: Scheduler| {
            (scheduler, if scheduler.is_optimizer() { optimized } else { comparison.figures(scheduler) })
        };
        compared_schedulers(document.scenario(), document.weight(), document.rule())
            .into_iter()
            .map(row)
            .collect()
    }

    fn is_chosen(&self, scheduler: Scheduler) -> bool {
        scheduler == self.document.scheduler(self.document.algorithm())
            && !self.document.shows_own_schedule()
            && self.document.max_switchings().is_none()
    }

    /// Whether some schedule drops traffic from a fixed frame. The schedules are then compared by what they carry.
    fn compares_traffic(&self) -> bool {
        let all = self.heuristic.asked.scenario.traffic().total();
        self.heuristic.drops_traffic()
            || self.rows().iter().any(|(_, figures)| {
                figures.and_then(|figures| figures.carried).is_some_and(|carried| !carried.fits)
            })
            || self.search.curve.iter().flat_map(|curve| curve.iter()).any(|point| point.sent < all)
    }

    /// The way to work out what is plotted for a schedule, from its frame and the slots that it sends.
    fn height(&self) -> impl Fn(u64, Option<u64>) -> u64 + use<> {
        let all = self.compares_traffic().then(|| self.heuristic.asked.scenario.traffic().total());
        move |frame, sent| all.zip(sent).map_or(frame, |(all, sent)| all.saturating_sub(sent))
    }

    /// The height and the switchings of each point of the optimizer's curve.
    fn curve(&self) -> Vec<(u64, u64)> {
        let (points, height) = (self.search.curve.iter().flat_map(|curve| curve.iter()), self.height());
        points.map(|point| (height(point.schedule.frame, Some(point.sent)), point.switchings())).collect()
    }

    /// The point that is on show because of a limit on the switchings.
    fn chosen_point(&self) -> Option<(u64, u64)> {
        let schedule = &self.document.max_switchings().and(self.search.chosen.as_ref())?.schedule;
        Some((self.height()(schedule.frame, Some(schedule.slots_sent())), schedule.switchings.len() as u64))
    }

    /// The action that shows a point of the curve, or else the optimizer's best schedule.
    fn point_choice(&self, point: Option<(u64, u64)>) -> Action {
        Action::Edit(
            point.map_or(Edit::Scheduler(Algorithm::Optimize, self.document.weight()), |(_, switchings)| {
                Edit::MaxSwitchings(switchings as u32)
            }),
        )
    }
}

#[component]
pub fn ComparePanel(props: &Props) -> Html {
    let Props { document, baseline, heuristic, own, search, comparison, view, subject, dispatch } = props;
    let choose =
        dispatch.reform(|is_on| Action::View(ViewAction::Compare(CompareCommand::AgainstWeight(is_on))));
    let has_choice = !props.compares_traffic() && document.scenario().satellites().len() > 1;
    let (is_against_weight, plots) = (
        view.choices.compare.against_weight && has_choice,
        [(false, "Against switchings"), (true, "Against w")],
    );
    html! {
        <div class="compare">
            if document.rule().is_some() {
                { rule_field(document.rule(), dispatch) }
            }
            <div class="overview">
                { table::table(props) }
                <div class="plots">
                    <div class="choices">
                        if has_choice {
                            { segments(|_| None, "Plot of the frame", plots, is_against_weight, &choose) }
                        }
                        { if is_against_weight { Html::default() } else { point_list(props) } }
                    </div>
                    if is_against_weight {
                        <Plot comparison={comparison.clone()} chosen={document.weight()} bound={props.bound()} theme={view.theme()} {dispatch} />
                    } else {
                        <TradeOff ..props.clone() />
                    }
                </div>
            </div>
            <TimelinePair
                {heuristic}
                optimized={search.chosen.clone()}
                own={own.clone()}
                baseline={baseline.clone()}
                document={document.clone()}
                view={view.clone()}
                subject={*subject}
                {dispatch}
            />
        </div>
    }
}
