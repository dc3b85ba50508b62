//! The plot of the frame, or of the traffic that a fixed frame carries, against a count. A click on it sets the count.

use std::cmp::Reverse;

use sstdma::Resource;
use sstdma::what_if::{Change, Consequence, Curve, Links, Ways};
use sstdma::words::number;
use sstdma_chart::{CountPlot, LinkPlot};
use sstdma_state::{Action, Questions, ViewAction};
use yew::prelude::*;

use super::Props;
use crate::panels::legend::legend_key;
use crate::widgets::controls::select;
use crate::widgets::plot::use_plot_canvas;

const HEIGHT: f64 = 170.0;

/// Of more links and transponders than this, only the busiest are offered for the plot.
const MOST_CHOICES: usize = 256;

impl Props {
    fn links(&self) -> Links {
        self.questions.plotted(&self.document)
    }

    fn plot(&self, width: f64) -> CountPlot<'_> {
        static EMPTY: Curve = Curve { points: Vec::new(), enough: None, sentence: String::new() };
        let (links, size, theme) = (self.links(), (width, HEIGHT), &self.theme);
        let (count, present) = (
            links.count(self.document.scenario()),
            self.answers.present(self.questions.ways(&self.document)),
        );
        if self.is_fixed() {
            let curve = self.answers.carried_curve(links).cloned().unwrap_or_default();
            return CountPlot::of_carried(
                &curve,
                (count, present.and_then(Consequence::carried)),
                size,
                theme,
            );
        }
        let (curve, frame) =
            (self.answers.curve(links).unwrap_or(&EMPTY), present.and_then(Consequence::frame));
        LinkPlot { curve, present: count, frame, size, theme }.count_plot()
    }

    /// What each count from 1 comes to so far, and the answer in words once it is finished.
    fn points(&self) -> (Vec<Consequence>, Option<&str>) {
        if let Some(curve) = self.answers.carried_curve(self.links()) {
            return (
                curve.points.iter().copied().map(Consequence::Carries).collect(),
                curve.enough.map(|_| &*curve.sentence),
            );
        }
        self.answers.curve(self.links()).map_or_else(Default::default, |curve| {
            (
                curve.points.iter().map(|point| Consequence::Frame(point.outcome)).collect(),
                curve.enough.map(|_| &*curve.sentence),
            )
        })
    }

    fn choices(&self) -> Vec<(Links, String)> {
        let (scenario, ways) = (self.document.scenario(), self.questions.ways(&self.document));
        let mut cells: Vec<_> = ways.cells(scenario).collect();
        if cells.len() > MOST_CHOICES {
            let loads = self.routed.loads();
            cells.sort_by_key(|&(from, to)| {
                let is_plotted = self.links() == Links::Between(from, to, ways);
                Reverse((is_plotted, loads[Resource::of_capacity(from, to)[0]]))
            });
            cells.truncate(MOST_CHOICES);
        }
        cells.sort_by_key(|&(from, to)| (from == to, from, to));
        let choice = |(from, to)| (Links::Between(from, to, ways), ways.title(scenario, from, to));
        let all = (scenario.satellites().len() > 1).then(|| (Links::All, "All links".into()));
        all.into_iter().chain(cells.into_iter().map(choice)).collect()
    }

    /// What a click at this place does.
    fn choose(&self, x: f64, width: f64) -> Option<Action> {
        let (links, scenario) = (self.links(), self.document.scenario());
        let count = self.plot(width).count_at(x)?;
        let change = |(from, to)| {
            Change { from, to, ways: Ways::One, delta: count as i32 - scenario.capacity()[(from, to)] as i32 }
                .into()
        };
        let frame = self.points().0.get(count as usize - 1)?.frame();
        Some(self.applying(links.cells(scenario).into_iter().map(change).collect(), frame))
    }
}

#[component]
pub fn Plot(props: &Props) -> Html {
    let canvas =
        use_plot_canvas(Props { subject: None, ..props.clone() }, HEIGHT, |props, backend, width, ratio| {
            _ = props.plot(width).paint(backend, ratio);
        });

    let ((points, sentence), questions) = (props.points(), props.questions);
    let figure = |point: &Consequence| point.frame().map_or_else(|| point.figure(), number);
    let figures: Vec<String> =
        (1..).zip(&points).map(|(count, point)| format!("{count} gives {}", figure(point))).collect();
    let (subject, level) =
        if props.is_fixed() { ("The traffic carried", "all the traffic") } else { ("The frame", "bound") };
    let plotted = props.dispatch.reform(move |links| {
        let plotted = if let Links::Between(from, to, _) = links { Some((from, to)) } else { None };
        Action::View(ViewAction::Ask(Questions { plotted, ..questions }))
    });
    let choose = {
        let (props, width) = (props.clone(), canvas.width);
        Callback::from(move |(x, _)| {
            props.choose(x, width).into_iter().for_each(|action| props.dispatch.emit(action));
        })
    };
    html! {
        <div class="curve" data-picture="">
            <div class="bar">
                { select("Plotted", props.choices(), props.links(), &plotted) }
                <div class="legend">
                    { legend_key("level", level) }
                    if points.iter().any(|point| !point.is_proven()) {
                        { legend_key("hollow", "not proven") }
                    }
                </div>
            </div>
            { canvas.html(format!("{subject} against the count: {}", figures.join("; ")), Some(("Click to choose this count", choose))) }
            <small>{ sentence.unwrap_or(props.waiting()) }</small>
        </div>
    }
}
