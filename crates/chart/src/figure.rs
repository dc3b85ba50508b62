//! Pictures that stand alone, with a title and a background: what is exported.

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;
use sstdma::format::{MatricesError, check_matrix_entries};
use sstdma::words::{self, count};
use sstdma::{Assignment, Bounds, Scenario, Schedule};

use crate::legend::Legend;
use crate::painter::{DrawResult, Painter};
use crate::svg::svg;
use crate::{Folds, LaneKind, Lanes, Layout, Matrices, MatricesLayout, Theme, Timeline, Viewport, text};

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
    /// Lays out a valid schedule, which was made by `method`. In a fixed frame, the scenario is the one that it
    /// [carries](Scenario::carried_by). Short switchings get a wider picture, for their labels.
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
        let layout = Layout::new(scenario, &lanes, Viewport::whole(schedule.period(scenario)), width);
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
        Painter::on(backend, scale, |painter| self.draw(painter))
    }

    /// The picture as an SVG file.
    pub fn svg(&self) -> String {
        svg(self.size(), &format!("Timeline: {}", totals(self.scenario, self.schedule)), |painter| {
            self.draw(painter);
        })
    }

    fn draw(&self, painter: &mut Painter) {
        let &Self { scenario, schedule, bounds, theme, ref lanes, ref layout, .. } = self;
        let cause = words::frame_use(scenario, schedule)
            .map_or_else(|| words::bottleneck(scenario, bounds), |(_, cause)| cause);
        let subtitle = format!("{}. {cause}", self.method);
        heading(painter, self.size(), (scenario, schedule), &subtitle, theme);
        let (bound, bottlenecks) = (bounds.frame, &bounds.limits_of(scenario, schedule)[..]);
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
        .draw(painter);

        painter.move_origin(0.0, layout.height);
        self.legend.draw(painter, theme);
    }
}

/// A picture of a valid schedule as a sum of matrices, as an SVG file. `method` says what made it.
///
/// # Errors
///
/// The matrices have too many entries to write out.
pub fn matrices_svg(
    scenario: &Scenario,
    schedule: &Schedule,
    method: &str,
    theme: &Theme,
) -> Result<String, MatricesError> {
    check_matrix_entries(scenario, schedule)?;
    let layout = MatricesLayout::unscaled(scenario, schedule, 1000.0);
    let size = (layout.width + 2.0 * MARGIN, (HEADING_HEIGHT + layout.height + 2.0 * MARGIN).ceil());
    let subtitle = format!(
        "{method}. Rows send, and columns receive in the same order. A shaded block is one satellite’s own."
    );
    Ok(svg(size, &format!("Matrices: {}", totals(scenario, schedule)), |painter| {
        heading(painter, size, (scenario, schedule), &subtitle, theme);
        Matrices::new(scenario, schedule, &layout, theme, None).draw(painter);
    }))
}

fn totals(scenario: &Scenario, schedule: &Schedule) -> String {
    let switchings = count(schedule.switchings.len() as u64, "switching");
    if let Some((heading, _)) = words::frame_use(scenario, schedule) {
        return format!("{heading}, in {switchings}");
    }
    let frame = format!("{} in {switchings}", words::duration(scenario, schedule.frame));
    let left_out = scenario.not_carried();
    match words::not_carried_share(left_out.slots(), left_out.offered) {
        Some(share) if left_out.is_all() => share,
        Some(share) => format!("{share}; the rest takes {frame}, {}", words::gap(schedule)),
        None => format!("{frame}, {}", words::gap(schedule)),
    }
}

/// Draws the background and the two lines at the top, and moves the origin to under them.
fn heading(
    painter: &mut Painter,
    (width, height): (f64, f64),
    (scenario, schedule): (&Scenario, &Schedule),
    subtitle: &str,
    theme: &Theme,
) {
    painter.fill((0.0, width), (0.0, height), theme.surface);
    painter.move_origin(MARGIN, MARGIN);
    // A long name is cut before the figures are.
    let totals = format!(": {}", totals(scenario, schedule));
    let room = (width - 2.0 * MARGIN - text::width(&totals, 16.0)).max(80.0);
    let title = format!("{}{totals}", text::clipped(scenario.name().unwrap_or("Schedule"), 16.0, room));
    for (line, y, size, ink) in [(&*title, 9.0, 16.0, theme.ink), (subtitle, 30.0, 12.0, theme.muted)] {
        painter.text(&text::clipped(line, size, width - 2.0 * MARGIN), (0.0, y), HPos::Left, size, ink);
    }
    painter.move_origin(0.0, HEADING_HEIGHT);
}
