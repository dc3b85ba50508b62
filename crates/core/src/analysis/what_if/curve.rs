//! The frame against the count of some links.

use super::answers::{Curve, Point};
use super::change::Links;
use super::inquiry::{Inquiry, Runner};
use super::question::Answer;
use super::variant::Variant;
use crate::Bounds;
use crate::words::what_if as words;

/// The curve goes this far past the count that is enough, to show that it stays flat.
const POINTS_PAST_ENOUGH: u32 = 2;

/// The count at which a curve ends. The `present` count is shown too, unless it is far along the flat part.
pub fn last_point(present: Option<u32>, enough: u32) -> u32 {
    present.filter(|&count| count <= 2 * enough + 8).unwrap_or(0).max(enough + POINTS_PAST_ENOUGH)
}

impl<R: Runner<Answer>> Inquiry<'_, R> {
    pub async fn curve(&mut self, links: Links) -> Option<Curve> {
        let (cells, base) = (links.cells(&self.what_if.scenario), self.what_if.scenario.capacity().clone());
        let at = |count: u32| Variant::new(&base, cells.iter().map(|&cell| (cell, count)));
        let useful = cells.iter().map(|&cell| self.what_if.loads.useful.get(cell)).max().unwrap_or(0).max(1);
        self.outcome(&at(useful)).await?;
        let mut last = 1;
        while self.outcome(&at(last)).await?.frame > self.what_if.known(&at(useful)).frame && last < useful {
            let points = self.points(at, last).await?;
            self.share = f64::from(last) / f64::from(useful);
            self.show(Answer::Curve(Curve { points, ..Curve::default() })).await?;
            last += 1;
        }

        let with_everything = self.what_if.known(&at(useful));
        let is_enough = |point: &Point| point.outcome.frame == with_everything.frame;
        let enough =
            self.points(at, last).await?.into_iter().find(is_enough).map_or(last, |point| point.count);
        let last = last_point(links.count(&self.what_if.scenario), enough);
        let limit = self.what_if.scenario_with(&at(useful));
        Some(Curve {
            points: self.points(at, last).await?,
            enough: Some(enough),
            sentence: words::enough(
                &limit,
                self.follow(Bounds::paced(&limit)).await?.ok().as_ref(),
                enough,
                with_everything,
            ),
        })
    }

    /// What is known at each count from 1 to `last`, where `at` gives the capacity for a count.
    async fn points(&mut self, at: impl Fn(u32) -> Variant, last: u32) -> Option<Vec<Point>> {
        let mut points = Vec::new();
        for count in 1..=last {
            let (capacity, what_if) = (at(count), &self.what_if);
            points.push(Point {
                count,
                outcome: what_if.known(&capacity),
                bound: what_if.loads.bound(&capacity),
            });
            self.pause().await?;
        }
        Some(points)
    }
}
