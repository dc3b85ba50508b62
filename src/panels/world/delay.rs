//! The delay over an orbit, for all the traffic or between two cities.

use sstdma::words::milliseconds;
use sstdma::{Pair, Zone};
use sstdma_chart::{DelayPlot, Subject, Theme};
use sstdma_orbit::{Step, Summary};
use sstdma_state::{Action, Orbit, OrbitCurves};
use yew::prelude::*;

use crate::widgets::controls::select;

pub fn delay_plot<'a>(
    curves: &'a OrbitCurves,
    pair: Option<(Pair, f64)>,
    theme: &'a Theme,
    size: (f64, f64),
) -> DelayPlot<'a> {
    DelayPlot { span: curves.span, steps: &curves.present.0.steps, pair, size, theme }
}

/// The choice of two cities, and a sentence on their delay or on that of all the traffic.
pub fn pair_line(orbit: &Orbit, steps: &[Step], pair: Option<Pair>, dispatch: &Callback<Action>) -> Html {
    let demand = &orbit.demand;
    let cities = || demand.zones().map(|zone| (Some(zone), demand.zone_name(zone).to_owned()));
    let choose = dispatch.reform(|pair: Option<Pair>| Action::Select(pair.map(Subject::Pair)));
    let last = demand.zones().last().unwrap_or(Zone(0));
    let choose_sender = choose.reform(move |from: Option<Zone>| {
        let from = from?;
        let other = if from == last { Zone(0) } else { last };
        Some(Pair { from, to: pair.map(|pair| pair.to).filter(|&to| to != from).unwrap_or(other) })
    });
    let senders = [(None, "every city".into())].into_iter().chain(cities()).collect();
    html! {
        <p class="pair">
            { "From " }{ select("Delay from", senders, pair.map(|pair| pair.from), &choose_sender) }
            if let Some(pair) = pair {
                { " to " }{ select("Delay to", cities().collect(), Some(pair.to), &choose.reform(move |to: Option<Zone>| Some(Pair { to: to?, ..pair }))) }
                { of_pair(steps, pair, orbit.constellation.great_circle_ms(pair)) }
            } else if let Some(delay) = Summary::of(steps).and_then(|summary| summary.delay) {
                { format!(" the traffic takes {} on average, and {} at worst.", milliseconds(delay.mean_ms), milliseconds(delay.worst_ms)) }
            }
        </p>
    }
}

fn of_pair(steps: &[Step], pair: Pair, great_circle: f64) -> String {
    let delays = || steps.iter().filter_map(|step| step.pair_delay_ms(pair));
    let route = match delays().reduce(f64::min).zip(delays().reduce(f64::max)) {
        Some((least, most)) if milliseconds(least) == milliseconds(most) => {
            format!("the route takes {}", milliseconds(most))
        }
        Some((least, most)) => format!("the route takes {} to {}", milliseconds(least), milliseconds(most)),
        None => "nothing is carried".into(),
    };
    format!(" {route}. Along the great circle, light takes {}.", milliseconds(great_circle))
}
