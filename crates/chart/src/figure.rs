//! A timeline that stands alone, with its title, legend and background: what is exported.

use plotters::prelude::{DrawingBackend, SVGBackend};
use plotters::style::text_anchor::HPos;
use sstdma::words::{self, count};
use sstdma::{Assignment, Bounds, Scenario, Schedule};

use crate::legend::Legend;
use crate::painter::{DrawResult, Painter};
use crate::{Folds, LaneKind, Lanes, Layout, Theme, Timeline, Viewport, text};

const MARGIN: f64 = 20.0;
const HEADING_HEIGHT: f64 = 50.0;

/// A picture of a whole schedule.
pub struct Figure<'a> {
    scenario: &'a Scenario,
    schedule: &'a Schedule,
    bounds: &'a Bounds,
    method: &'a str,
    theme: &'a Theme,
    lanes: Lanes,
    layout: Layout,
    legend: Legend,
}

impl<'a> Figure<'a> {
    /// Lays out a valid schedule, which was made by `method`. Short switchings get a wider picture, for their labels.
    pub fn new(
        scenario: &'a Scenario,
        schedule: &'a Schedule,
        bounds: &'a Bounds,
        method: &'a str,
        (kind, folds): (LaneKind, Folds),
        theme: &'a Theme,
    ) -> Self {
        let shortest = schedule.switchings.iter().map(|switching| switching.duration).min().unwrap_or(1);
        let width = (schedule.frame as f64 / f64::from(shortest) * 30.0 + 140.0).clamp(1000.0, 1800.0).ceil();
        let lanes = Lanes::new(scenario, kind, folds);
        let layout = Layout::new(scenario, &lanes, Viewport::whole(schedule.frame), width);
        let legend = Legend::new(scenario, schedule, &lanes, width);
        Self { scenario, schedule, bounds, method, theme, lanes, layout, legend }
    }

    /// The width and the height, in CSS pixels.
    pub fn size(&self) -> (f64, f64) {
        let height = HEADING_HEIGHT + self.layout.height + self.legend.height();
        (self.layout.width + 2.0 * MARGIN, (height + 2.0 * MARGIN).ceil())
    }

    /// Paints the picture, with `scale` of the backend's pixels to each CSS pixel.
    ///
    /// # Errors
    ///
    /// The backend fails.
    pub fn paint<B: DrawingBackend>(&self, backend: &mut B, scale: f64) -> DrawResult<B> {
        self.draw(&mut Painter::new(backend, scale))
    }

    /// The picture as an SVG file.
    pub fn svg(&self) -> String {
        // plotters places shapes on whole units, so the drawing has several to the pixel.
        const UNITS_PER_PIXEL: f64 = 4.0;
        let ((width, height), mut drawing) = (self.size(), String::new());
        let units = ((width * UNITS_PER_PIXEL) as u32, (height * UNITS_PER_PIXEL) as u32);
        // Its SVG backend shrinks all text by 1.24. Writing to a string cannot fail.
        _ = self.draw(
            &mut Painter::new(&mut SVGBackend::with_string(&mut drawing, units), UNITS_PER_PIXEL)
                .with_text_scale(1.24),
        );

        let shapes = drawing.split_once('\n').map_or("", |(_opening, rest)| rest);
        let opening = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {} {}\" role=\"img\" aria-label=\"Timeline: {}\">\n",
            units.0,
            units.1,
            self.totals()
        );
        // XML has no way to write these, and one of them would make the whole file unreadable.
        let is_xml = |&c: &char| (c >= ' ' || c == '\n') && !matches!(c, '\u{fffe}' | '\u{ffff}');
        opening.chars().chain(shapes.chars().filter(is_xml)).collect()
    }

    fn totals(&self) -> String {
        let Schedule { frame, switchings, .. } = self.schedule;
        format!(
            "{} in {}, {}",
            count(*frame, "slot"),
            count(switchings.len() as u64, "switching"),
            words::gap(self.schedule)
        )
    }

    fn draw<B: DrawingBackend>(&self, painter: &mut Painter<B>) -> DrawResult<B> {
        let &Self { scenario, schedule, bounds, theme, ref lanes, ref layout, .. } = self;
        let (width, height) = self.size();
        painter.fill((0.0, width), (0.0, height), theme.surface)?;

        painter.move_origin(MARGIN, MARGIN);
        let title = format!("{}: {}", scenario.name().unwrap_or("Schedule"), self.totals());
        let subtitle = format!("{}. {}", self.method, words::bottleneck(scenario, bounds));
        painter.text(&text::clipped(&title, 16.0, layout.width), (0.0, 9.0), HPos::Left, 16.0, theme.ink)?;
        painter.text(
            &text::clipped(&subtitle, 12.0, layout.width),
            (0.0, 30.0),
            HPos::Left,
            12.0,
            theme.muted,
        )?;

        painter.move_origin(0.0, HEADING_HEIGHT);
        let (bound, bottlenecks) = (bounds.frame, &bounds.length.bottlenecks[..]);
        let mut assignment = Assignment::new(scenario);
        assignment.advance(scenario, schedule, if lanes.need_units() { usize::MAX } else { 0 });
        Timeline {
            assignment: &assignment,
            scenario,
            schedule,
            lanes,
            layout,
            theme,
            bound,
            bottlenecks,
            former_frame: None,
            subject: None,
        }
        .draw(painter)?;

        painter.move_origin(0.0, layout.height);
        self.legend.draw(painter, theme)
    }
}
