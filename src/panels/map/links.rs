//! The links, and their counts.

use std::collections::BTreeMap;

use sstdma::words::{self, count};
use sstdma::{Resource, Satellite};
use sstdma_chart::{Rgb, Subject, text};
use yew::prelude::*;

use super::curve::coordinates;
use super::geometry::Geometry;
use super::{Map, at, pill};
use crate::panels::colour::colour_style;
use crate::panels::count_stepper::Cell;
use crate::widgets::memo::memo;

/// With more linked pairs than this, the links that look alike are one path, and have no counts.
pub const MOST_DRAWN_SINGLY: usize = 66;

/// With more than this for each satellite, the idle links would be a solid patch, and are left out.
const MOST_IDLE_PER_SATELLITE: usize = 8;

/// More marks than this would only hide each other.
const MOST_MARKED: usize = 64;

impl Map<'_> {
    fn is_in_bulk(&self) -> bool {
        self.linked.len() > MOST_DRAWN_SINGLY
    }

    fn omits_idle_links(&self) -> bool {
        self.is_in_bulk()
            && self.linked.len() > MOST_IDLE_PER_SATELLITE * self.props.solution.scenario.satellites().len()
    }

    /// The count that most of a network's links have. It goes into the legend, and not on each of them.
    fn usual_count(&self) -> Option<u32> {
        let mut tally = BTreeMap::new();
        self.props
            .solution
            .scenario
            .capacity()
            .links()
            .for_each(|(_, count)| *tally.entry(count).or_insert(0) += 1);
        let usual = tally.into_iter().rev().max_by_key(|&(_, times)| times);
        usual.filter(|_| matches!(self.geometry, Geometry::Network(_))).map(|(count, _)| count)
    }

    /// What the legend says of the links in a network.
    pub(super) fn link_key(&self) -> Option<String> {
        match self.usual_count()? {
            _ if self.omits_idle_links() => Some("Idle links are left out".into()),
            _ if self.is_in_bulk() => None,
            usual => Some(format!("An arrow is {}, unless it has a number", count(usual, "link"))),
        }
    }

    pub(super) fn links(&self) -> Html {
        let (solution, link) = (&self.props.solution, |(from, to): Cell| Resource::Link(from, to));
        let shortages = solution.stranded.iter().flat_map(|stranded| &stranded.shortages);
        let missing = shortages
            .filter_map(|shortage| shortage.resource.capacity_cell())
            .filter(|(from, to)| from != to);
        let existing = || solution.scenario.capacity().links().map(|(cell, _)| cell);
        // The greater a link's importance, the later it is drawn. With keys, the others stay as they are when one moves.
        let importance = |&cell: &Cell| {
            let resource = link(cell);
            4 * u8::from(self.is_lit(resource))
                + 2 * u8::from(solution.is_bottleneck(resource))
                + u8::from(!self.is_in_bulk() && self.busy[resource].is_some())
        };
        let mut single: Vec<Cell> =
            existing().filter(|cell| !self.is_in_bulk() || importance(cell) > 0).collect();
        single.sort_by_cached_key(importance);
        single.drain(..if self.is_in_bulk() { single.len().saturating_sub(MOST_MARKED) } else { 0 });
        // A network's many missing links would hide its shape.
        let is_row = matches!(self.geometry, Geometry::Row(_));
        single.extend(
            missing
                .filter(|&cell| {
                    is_row
                        || self.is_lit(link(cell))
                        || solution.stranded.as_ref().is_some_and(|stranded| stranded.shortages.len() <= 4)
                })
                .take(MOST_MARKED),
        );
        let ways = single.iter().map(|&(from, to)| {
            let key = usize::from(from.0) << 16 | usize::from(to.0);
            html! { <key={key}>{ self.beam_or_link(link((from, to)), self.geometry.link(from, to), self.geometry.satellite(to).size.1 > 8.0) }</> }
        });

        let usual = self.usual_count();
        let counted: Vec<[Cell; 2]> = if is_row {
            single.iter().map(|&cell| [cell; 2]).collect()
        } else {
            self.linked
                .iter()
                .filter(|_| !self.is_in_bulk())
                .map(|&(one, other)| [(one, other), (other, one)])
                .collect()
        };
        let is_unusual = |cells: &[Cell; 2]| {
            is_row
                || cells
                    .iter()
                    .any(|&cell| ![Some(0), usual].contains(&Some(solution.scenario.capacity()[cell])))
        };
        html! {
            <>
                if self.is_in_bulk() {
                    <g>{ self.bulk_links() }</g>
                }
                <g>{ for ways }</g>
                <g>{ for counted.into_iter().filter(is_unusual).map(|cells| self.count(cells)) }</g>
            </>
        }
    }

    /// The count of one direction, given twice, or of both. The one that leads to the right comes first.
    fn count(&self, mut cells: [Cell; 2]) -> Html {
        let (scenario, centre) = (&self.props.solution.scenario, self.geometry.count(cells[0].0, cells[0].1));
        let x = |satellite: Satellite| self.geometry.satellite(satellite).centre.0;
        if x(cells[0].0) > x(cells[1].0) {
            cells.reverse();
        }
        let [there, back] = cells.map(|cell| scenario.capacity()[cell]);
        let label = if there == back { there.to_string() } else { format!("{there} · {back}") };
        let describe = |(from, to): Cell| {
            format!(
                "{}: {}",
                words::route(scenario, from, to),
                count(scenario.capacity()[(from, to)], "link")
            )
        };
        let title = if cells[0] == cells[1] { describe(cells[0]) } else { cells.map(describe).join(". ") };
        let links = cells.map(|(from, to)| Resource::Link(from, to));
        memo(
            (self.target(Subject::Resource(links[0]), title), self.marks(&links), centre, label),
            |(target, marks, centre, label)| {
                target.around(html! {
                    <g class={classes!("count", marks.clone())} transform={at(*centre)}>
                        { pill("body", text::width(label, 11.0) + 10.0, 17.0, 8.5) }
                        <text>{ label }</text>
                    </g>
                })
            },
        )
    }

    /// One path for the idle links, and one for the busy links of each colour.
    fn bulk_links(&self) -> Html {
        let (scenario, mut busy) = (&self.props.solution.scenario, BTreeMap::<Rgb, String>::new());
        for ((from, to), _) in scenario.capacity().links() {
            if let Some(pair) = self.busy[Resource::Link(from, to)] {
                *busy.entry(Rgb::of_zone(scenario, pair.to)).or_default() += &self.line(from, to);
            }
        }
        let idle = (!self.omits_idle_links())
            .then(|| self.linked.iter().map(|&(one, other)| self.line(one, other)).collect::<String>());
        html! {
            <>
                <path class="idle-link" d={idle} />
                for (colour, d) in busy {
                    <path class="busy-link" style={colour_style(colour)} {d} />
                }
            </>
        }
    }

    fn line(&self, from: Satellite, to: Satellite) -> String {
        let [start, end] = [from, to].map(|satellite| coordinates(self.geometry.satellite(satellite).centre));
        format!("M{start}L{end}")
    }
}
