//! Satellites and links.

use sstdma::words::{self, count};
use sstdma::{Resource, Satellite};
use sstdma_chart::{Subject, text};
use yew::prelude::*;

use super::geometry::{Detail, Point};
use super::{Map, Target, at, pill};
use crate::panels::colour::colour_style;
use crate::widgets::memo::memo;

/// All the links of eight satellites. More marks than that would only hide each other.
const MOST_MARKED: usize = 56;

impl Map<'_> {
    pub(super) fn satellite(&self, satellite: Satellite) -> Html {
        let (scenario, geometry) = (&self.props.solution.scenario, &self.geometry);
        let (name, (width, height)) = (scenario.satellite_name(satellite), geometry.body);
        let transponders = count(scenario.capacity()[(satellite, satellite)], "transponder");
        let longest = text::widest(scenario.satellites().map(|any| scenario.satellite_name(any)), 12.0);
        let label = if width >= 70.0 || longest <= width - 4.0 {
            Some(text::clipped(name, 12.0, width - 4.0))
        } else {
            Some(self.codes.satellite(satellite).to_owned()).filter(|code| text::width(code, 12.0) <= width)
        };
        let shape = SatelliteShape {
            target: self.target(Subject::Satellite(satellite), format!("{name}: {transponders}")),
            satellite,
            centre: (geometry.satellite_x(satellite), geometry.satellite_y),
            size: (width, height),
            label,
            note: (height > 30.0).then(|| text::clipped(&transponders, 10.0, width)),
            marks: self.marks(&Resource::of_capacity(satellite, satellite)),
        };
        memo(shape, SatelliteShape::html)
    }

    pub(super) fn links(&self) -> Html {
        let (scenario, detail) = (&self.props.solution.scenario, self.geometry.detail);
        let arc = |(from, to)| self.geometry.link(from, to, scenario.satellites().len());
        let link = |(from, to)| Resource::Link(from, to);
        let solution = &self.props.solution;
        let is_marked = |link| self.is_lit(link) || solution.is_bottleneck(link) || solution.is_missing(link);
        let matters =
            |ends| is_marked(link(ends)) || (detail != Detail::Sparse && self.busy[link(ends)].is_some());
        let all = || scenario.satellite_pairs().filter(|(from, to)| from != to);

        // Those that matter are drawn last, on top. With keys, the others stay as they are when one moves there.
        let idle =
            all().filter(|&ends| detail != Detail::Sparse && !matters(ends) && scenario.capacity()[ends] > 0);
        let ways = idle.chain(all().filter(|&ends| matters(ends)).take(MOST_MARKED)).map(|ends| {
            let key = usize::from(ends.0.0) << 16 | usize::from(ends.1.0);
            html! { <key={key}>{ self.beam_or_link(link(ends), arc(ends), detail == Detail::Full || matters(ends)) }</> }
        });

        let counted =
            all().filter(|(from, to)| detail == Detail::Full || (detail == Detail::Paired && from < to));
        let counts = counted.filter_map(|(from, to)| {
            let other = if detail == Detail::Full { (from, to) } else { (to, from) };
            let (there, back) = (scenario.capacity()[(from, to)], scenario.capacity()[other]);
            let marks = self.marks(&[link((from, to)), link(other)]);
            (there + back > 0 || !marks.is_empty()).then_some(())?;
            let label = if there == back { there.to_string() } else { format!("{there} · {back}") };
            let title = format!("{}: {}", words::route(scenario, from, to), count(there, "link"));
            let target = self.target(Subject::Resource(link((from, to))), title);
            Some(memo((target, marks, arc(other).apex(), label), |(target, marks, centre, label)| {
                target.around(html! {
                    <g class={classes!("count", marks.clone())} transform={at(*centre)}>
                        { pill("body", text::width(label, 11.0) + 10.0, 17.0, 8.5) }
                        <text>{ label }</text>
                    </g>
                })
            }))
        });
        html! {
            <>
                if detail == Detail::Sparse {
                    <g>{ self.busy_links() }</g>
                }
                <g>{ for ways }</g>
                <g>{ for counts }</g>
            </>
        }
    }
}

#[derive(PartialEq)]
struct SatelliteShape {
    target: Target,
    satellite: Satellite,
    centre: Point,
    size: (f64, f64),
    label: Option<String>,
    note: Option<String>,
    marks: Vec<&'static str>,
}

impl SatelliteShape {
    fn html(&self) -> Html {
        let ((width, height), wing) = (self.size, (self.size.0 * 0.2).min(18.0));
        self.target.around(html! {
            <g class={classes!("satellite", self.marks.clone())} style={colour_style(self.satellite)} transform={at(self.centre)}>
                for side in [-1.0, 1.0] {
                    <g transform={at((side * (width + wing * 1.3) / 2.0, 0.0))}>
                        { pill("wing", wing, height * 0.4, 1.0) }
                    </g>
                }
                { pill("halo", width + 6.0, height + 6.0, 8.0) }
                { pill("body", width, height, 5.0) }
                <text class="name" y={if self.note.is_some() { "-6" } else { "0" }}>{ self.label.clone() }</text>
                if let Some(note) = &self.note {
                    <text class="note" y="8">{ note }</text>
                }
            </g>
        })
    }
}
