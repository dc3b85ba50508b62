//! The panels of a constellation: the world with its clock, the design, and the cities.

mod cities;
mod clock;
mod delay;
mod design;
mod findings;
mod paint;
mod picture;
mod scene;

use sstdma_chart::Subject;
use sstdma_orbit::Constellation;
use sstdma_state::{
    Action, Edit, Orbit, OrbitClock, OrbitCurves, OrbitEdit, Pictures, Playback, Shared, Solution, View,
    ViewAction,
};
use yew::prelude::*;

use crate::panels::legend::legend_key;
use crate::panels::timeline::TransportBar;
use crate::widgets::controls::heading_with_choice;
pub use cities::CitiesPanel;
use clock::Clock;
pub use clock::sweep_progress;
pub use design::DesignPanel;
use paint::Palette;
use picture::Picture;
use scene::Scene;

/// With more satellites than this, choosing the best at each step would make a moving map stutter, so it shows the highest.
const MOST_TO_CHOOSE_AMONG: usize = 2_048;

/// The edit that puts this constellation in place of the present one.
pub fn replace(constellation: Constellation) -> Action {
    Action::Edit(Edit::Orbit(OrbitEdit::Replace(Shared::new(constellation))))
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub orbit: Orbit,
    pub clock: OrbitClock,
    pub curves: OrbitCurves,
    /// The chosen algorithm's solution, once it has answered.
    pub solved: Option<Shared<Solution>>,
    pub solution: Shared<Solution>,
    pub playback: Playback,
    pub has_transport: bool,
    pub view: View,
    pub subject: Option<Subject>,
    pub read_only: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn WorldPanel(props: &Props) -> Html {
    let &Props {
        ref orbit,
        clock,
        ref curves,
        ref solution,
        playback,
        ref view,
        subject,
        read_only,
        ref dispatch,
        ..
    } = props;
    let moving_at = clock.moving_at();
    let (is_adding, pictures) = (view.choices.adds_cities && !read_only, view.choices.pictures);

    let (span, (curve, _)) = (curves.span, &curves.present);
    let nearest_step =
        moving_at.map(|at| (at / span.step()).round() as usize).filter(|&step| step < curve.loads.len());
    let nearest = use_memo((orbit.clone(), nearest_step), |(orbit, step)| {
        let Orbit { constellation, instant, .. } = orbit;
        step.map_or(instant.clone(), |step| {
            let (at, is_large) = (span.at(step), instant.positions.len() > MOST_TO_CHOOSE_AMONG);
            Shared::new(if is_large { constellation.near(instant, at) } else { constellation.at(at) })
        })
    });
    let loads = use_memo((orbit.clone(), solution.clone(), nearest_step), |_| match nearest_step {
        Some(step) => scene::loads(&nearest, &curve.loads[step]),
        None => scene::loads(&nearest, &nearest.link_loads(&solution.utilization)),
    });
    let instant = use_memo((orbit.clone(), moving_at), |(orbit, at)| {
        at.map_or(orbit.instant.clone(), |at| Shared::new(orbit.constellation.near(&nearest, at)))
    });
    let shows_routes = moving_at.is_none() && (playback.is_playing() || playback.slot() > 0);
    let scene = Scene {
        constellation: orbit.constellation.clone(),
        instant: Shared::clone(&instant),
        loads: Shared::clone(&loads),
        solution: solution.clone(),
        is_scheduled: moving_at.is_none(),
        sending: shows_routes.then(|| solution.schedule.sending_at(playback.slot()).collect()),
        subject,
    };
    let final_slots = props
        .solved
        .as_ref()
        .map(|solved| solved.carried.map_or(solved.schedule.frame, |carried| carried.slots));
    let pair = if let Some(Subject::Pair(pair)) = subject { Some(pair) } else { None };
    let pair = pair.filter(|pair| pair.from.max(pair.to).index() < orbit.constellation.places().len());
    let palette = Palette::of(view.is_dark(), view.theme());
    let choose =
        dispatch.reform(move |globe| Action::View(ViewAction::Pictures(Pictures { globe, ..pictures })));
    html! {
        <section class="panel world" aria-label="World" style={palette.css()}>
            <div class="bar">
                { heading_with_choice(["World", "Globe"], pictures.globe, &choose) }
                <div class="legend">
                    if shows_routes {
                        { legend_key("path", "a route in use now, in its receiver’s colour") }
                    } else if pair.is_some() {
                        { legend_key("route", "the route") }
                        { legend_key("great-circle", "the great circle") }
                    } else {
                        { legend_key("load", "a link, from idle to full") }
                        { legend_key("limit", "bottleneck") }
                    }
                    { legend_key("footprint", "a serving satellite’s footprint") }
                </div>
                if !read_only {
                    <button class="quiet switch" role="switch" aria-checked={is_adding.to_string()} onclick={dispatch.reform(move |_| Action::View(ViewAction::AddCities(!is_adding)))}>
                        { "Click to add a city" }
                    </button>
                }
            </div>
            <Picture {scene} {palette} is_globe={pictures.globe} centre={view.choices.globe_centre} {is_adding} {dispatch} />
            if props.has_transport {
                <TransportBar {solution} {playback} {dispatch} />
            }
            <Clock orbit={orbit.clone()} curves={curves.clone()} {final_slots} {clock} {pair} theme={view.theme()} {dispatch} />
        </section>
    }
}
