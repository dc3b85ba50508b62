//! The plot of frame against count. A click on it sets the count.

use std::cmp::Reverse;

use sstdma::Resource;
use sstdma::what_if::{Change, Curve, Links, Ways};
use sstdma::words::number;
use sstdma_chart::LinkPlot;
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

    fn plot<'a>(&'a self, curve: &'a Curve, width: f64) -> LinkPlot<'a> {
        let present = self.links().count(self.document.scenario());
        let table = self.answers.table(self.questions.ways(&self.document));
        let frame = table.map(|(table, _)| table.present.frame);
        LinkPlot { curve, present, frame, size: (width, HEIGHT), theme: &self.theme }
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
        let point = *self.plot(self.answers.curve(links)?, width).point_at(x)?;
        let change = |(from, to)| Change {
            from,
            to,
            ways: Ways::One,
            delta: point.count as i32 - scenario.capacity()[(from, to)] as i32,
        };
        Some(Action::ApplyChanges(
            links.cells(scenario).into_iter().map(change).collect(),
            Some(point.outcome.frame),
        ))
    }
}

#[component]
pub fn Plot(props: &Props) -> Html {
    let canvas =
        use_plot_canvas(Props { subject: None, ..props.clone() }, HEIGHT, |props, backend, width, ratio| {
            let empty = Curve::default();
            _ = props.plot(props.answers.curve(props.links()).unwrap_or(&empty), width).paint(backend, ratio);
        });

    let (curve, questions) = (props.answers.curve(props.links()), props.questions);
    let points = curve.iter().flat_map(|curve| &curve.points);
    let figures: Vec<String> =
        points.map(|point| format!("{} gives {}", point.count, number(point.outcome.frame))).collect();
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
        <div class="curve">
            <div class="bar">
                { select("Plotted", props.choices(), props.links(), &plotted) }
                <div class="legend">
                    { legend_key("level", "bound") }
                    if curve.is_some_and(|curve| curve.points.iter().any(|point| !point.outcome.is_proven())) {
                        { legend_key("hollow", "not proven") }
                    }
                </div>
            </div>
            { canvas.html(format!("The frame against the count: {}", figures.join("; ")), Some(("Click to choose this count", choose))) }
            <small>{ curve.filter(|curve| curve.enough.is_some()).map_or(props.waiting(), |curve| &curve.sentence) }</small>
        </div>
    }
}
