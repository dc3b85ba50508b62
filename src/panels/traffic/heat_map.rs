//! The whole of a large traffic matrix at a glance, a pixel or a few to the cell. A click on it moves the grid there.

use std::collections::BTreeMap;
use std::fmt::Write;

use sstdma::words::{self, count, number};
use sstdma::{Pair, Resource, Satellite, Scenario, Zone};
use sstdma_chart::{Abbreviations, Rgb, Subject, Theme, text};
use sstdma_state::{Action, GridCell, Shared, Solution};
use yew::prelude::*;

use super::remaining::Remaining;
use crate::panels::colour::{colour_style, satellite_style};
use crate::platform::size::use_width;
use crate::platform::{canvas, dom};
use crate::widgets::sheet::Window;

const SHADES: usize = 32;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub scenario: Shared<Scenario>,
    pub solution: Shared<Solution>,
    pub remaining: Shared<Remaining>,
    pub subject: Option<Subject>,
    pub theme: Theme,
    /// The cells that the grid shows.
    pub window: Window,
    pub go: Callback<GridCell>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn HeatMap(props: &Props) -> Html {
    let Props { scenario, solution, remaining, subject, theme, window, go, dispatch } = props;
    let (frame, canvas, size) = (use_node_ref(), use_node_ref(), remaining.zones.len());
    let width = use_width(&frame);
    let stripes = use_memo((scenario.clone(), width), |(scenario, width)| stripes(scenario, *width));
    use_effect_with((remaining.clone(), *theme), {
        let (canvas, solution) = (canvas.clone(), solution.clone());
        move |(remaining, theme)| {
            if let Some(context) = canvas.cast().as_ref().and_then(canvas::context) {
                canvas::put_pixels(&context, size as u32, &pixels(&solution, remaining, theme));
            }
        }
    });

    let cell = move |event: &MouseEvent| {
        let square = dom::origin(event)?.get_bounding_client_rect();
        let index = |at: i32, edge: f64| {
            (((f64::from(at) - edge) / square.width() * size as f64) as usize).min(size - 1)
        };
        Some(GridCell {
            row: index(event.client_y(), square.top()),
            column: index(event.client_x(), square.left()),
        })
    };
    let hover = {
        let remaining = remaining.clone();
        move |event: PointerEvent| {
            let pair = |at: GridCell| Pair { from: remaining.zones[at.row], to: remaining.zones[at.column] };
            Action::Hover(cell(&event).map(pair).map(Subject::Pair))
        }
    };
    let caption = match *subject {
        Some(Subject::Pair(pair)) => {
            format!("{}: {}", words::pair(scenario, pair), count(scenario.traffic()[pair], "slot"))
        }
        _ => "Click to move the grid below".into(),
    };
    let area = |class: &'static str, Window { rows, columns }: Window| {
        let [x, y, width, height] =
            [columns.0, rows.0, columns.1 - columns.0, rows.1 - rows.0].map(|n| n.to_string());
        html! { <rect {class} {x} {y} {width} {height} /> }
    };
    html! {
        <div class="heat-map">
            <div class="stripes across" aria-hidden="true">{ (*stripes).clone() }</div>
            <div class="stripes down" aria-hidden="true">{ (*stripes).clone() }</div>
            <div ref={frame} class="cells">
                <canvas
                    ref={canvas}
                    width={size.to_string()}
                    height={size.to_string()}
                    role="img"
                    aria-label={format!("Heat map of the traffic among {size} zones. The grid below has its figures.")}
                    onpointermove={dispatch.reform(hover)}
                    onpointerleave={dispatch.reform(|_| Action::Hover(None))}
                    onclick={go.reform(move |event| cell(&event).unwrap_or_default())}
                />
                <svg viewBox={format!("0 0 {size} {size}")} aria-hidden="true">
                    <g>{ dots(&solution.scenario, remaining) }</g>
                    { area("rim", *window) }
                    { area("window", *window) }
                    { subject.map(|subject| lit(&solution.scenario, &remaining.zones, subject).map(|lit| area("lit", lit)).collect::<Html>()) }
                </svg>
            </div>
            <div class="scale">
                <span>{ caption }</span>
                { "0" }<i />{ number(remaining.largest) }
            </div>
        </div>
    }
}

/// The deeper the shade, the more is left. The bottleneck's cells and those that lose traffic have shades of their own.
fn pixels(solution: &Solution, remaining: &Remaining, theme: &Theme) -> Vec<u8> {
    let scenario = &solution.scenario;
    let ramps =
        [(theme.muted, 0.04), (theme.bound, 0.15), (Rgb(0xd9, 0x45, 0x3d), 0.4)].map(|(deepest, least)| {
            std::array::from_fn::<_, { SHADES + 1 }, _>(|shade| {
                let share =
                    if shade == 0 { 0.0 } else { least + (0.65 - least) * shade as f64 / SHADES as f64 };
                let Rgb(red, green, blue) = theme.surface.mix(deepest, share);
                [red, green, blue, u8::MAX]
            })
        });
    let ramp_of = scenario.greatest_held(|resource| {
        if solution.is_missing(resource) { 2 } else { u32::from(solution.is_bottleneck(resource)) }
    });
    let (zones, rows) = (&remaining.zones, remaining.left.rows().collect::<Vec<_>>());
    let scale = SHADES as f32 / remaining.largest.max(1) as f32;
    let mut pixels = Vec::with_capacity(zones.len() * zones.len());
    for &from in zones {
        let row = rows[from.index()];
        for &to in zones {
            let ramp = if scenario.dropped_of(Pair { from, to }) > 0 {
                2
            } else {
                ramp_of[Pair { from, to }] as usize
            };
            pixels.push(ramps[ramp][((row[to.index()] as f32 * scale).ceil() as usize).min(SHADES)]);
        }
    }
    pixels.into_flattened()
}

/// A dot on each cell that is sending, in its receiver's colour.
fn dots(scenario: &Scenario, remaining: &Remaining) -> Html {
    let mut places = vec![0; remaining.zones.len()];
    for (place, zone) in remaining.zones.iter().enumerate() {
        places[zone.index()] = place;
    }
    let mut paths = BTreeMap::<Rgb, String>::new();
    for &Pair { from, to } in &remaining.sending {
        _ = write!(
            paths.entry(Rgb::of_zone(scenario, to)).or_default(),
            // WebKit scales the stroke of a line that has no length.
            "M{}.5 {}.5h.01",
            places[to.index()],
            places[from.index()]
        );
    }
    paths.into_iter().map(|(colour, d)| html! { <path {d} style={colour_style(colour)} /> }).collect()
}

/// A stripe for each satellite that has zones, with its name or its code if there is room.
fn stripes(scenario: &Scenario, width: f64) -> Html {
    let codes = Abbreviations::of(scenario);
    let stripe = |satellite: Satellite| {
        let (zones, name) = (scenario.zones_of(satellite).count(), scenario.satellite_name(satellite));
        let room = width * zones as f64 / scenario.zones().len() as f64;
        let label =
            [name, codes.satellite(satellite)].into_iter().find(|label| text::width(label, 10.0) < room);
        html! { <span style={format!("flex:{zones};{}", satellite_style(scenario, satellite))} title={name.to_owned()}>{ label }</span> }
    };
    scenario.satellites().map(stripe).collect()
}

/// The rows and columns that a subject lights.
fn lit(scenario: &Scenario, zones: &[Zone], subject: Subject) -> impl Iterator<Item = Window> {
    let all = (0, zones.len());
    let span_of =
        |zone| zones.iter().position(|&other| other == zone).map_or((0, 0), |place| (place, place + 1));
    let areas = match subject {
        Subject::Pair(Pair { from, to }) => vec![(span_of(from), span_of(to))],
        Subject::Zone(zone) => vec![(span_of(zone), all), (all, span_of(zone))],
        Subject::Satellite(satellite) => Resource::of_capacity(satellite, satellite)
            .into_iter()
            .flat_map(|side| holders(scenario, zones, side))
            .collect(),
        Subject::Resource(resource) => holders(scenario, zones, resource),
    };
    areas.into_iter().map(|(rows, columns)| Window { rows, columns })
}

/// The cells that hold a resource, as rectangles: runs within a row, joined across the rows that are alike.
fn holders(scenario: &Scenario, zones: &[Zone], resource: Resource) -> Vec<((usize, usize), (usize, usize))> {
    fn runs<T: PartialEq>(items: &[T]) -> impl Iterator<Item = (&T, (usize, usize))> {
        items
            .chunk_by(T::eq)
            .scan(0, |end, run| Some((&run[0], (std::mem::replace(end, *end + run.len()), *end))))
    }
    let holds = scenario.greatest_held(|held| (held == resource).into());
    let row = |&from: &Zone| zones.iter().map(|&to| holds[Pair { from, to }] > 0).collect();
    let rows: Vec<Vec<bool>> = zones.iter().map(row).collect();
    let areas = runs(&rows).flat_map(|(row, rows)| {
        runs(row).filter(|(holds, _)| **holds).map(move |(_, columns)| (rows, columns))
    });
    areas.collect()
}
