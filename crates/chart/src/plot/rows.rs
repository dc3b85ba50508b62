//! A figure for each row of the paper's tables, measured or published.

use plotters::prelude::DrawingBackend;
use sstdma::paper::{Estimate, ROWS, Row};

use super::axes::{Axes, FONT_SIZE};
use crate::painter::{DrawResult, Painter};
use crate::{Rgb, Theme, text};

/// One column of the tables.
pub struct Series {
    /// The colour of its dots.
    pub colour: Rgb,
    /// A published figure is a ring. A measured one is a dot, with a bar of one standard error each way.
    pub published: bool,
    /// The figures of the rows, from the first. The list may stop before the last.
    pub points: Vec<Option<Estimate>>,
}

/// The rows from left to right, grouped by cluster.
#[derive(Clone, Copy)]
pub struct RowPlot<'a> {
    /// What the figures are.
    pub title: &'a str,
    /// The last is drawn on top.
    pub series: &'a [Series],
    /// The size of the picture, in CSS pixels.
    pub size: (f64, f64),
    /// The colours.
    pub theme: &'a Theme,
}

impl RowPlot<'_> {
    /// Paints the picture, with `scale` of the backend's pixels to each CSS pixel.
    ///
    /// # Errors
    ///
    /// The backend fails.
    pub fn paint<B: DrawingBackend>(&self, backend: &mut B, scale: f64) -> DrawResult<B> {
        Painter::on(backend, scale, |painter| self.draw(painter))
    }

    fn draw(&self, painter: &mut Painter) {
        let points = self.series.iter().flat_map(|series| series.points.iter().flatten());
        let highest = points.map(|point| point.mean + point.error.unwrap_or(0.0)).fold(1.0, f64::max);
        let theme = self.theme;
        let axes = Axes::new(self.size, (-0.05 * highest, 1.05 * highest), theme);
        let share = |row: f64| row / ROWS.len() as f64;
        let column = axes.x(share(1.0)) - axes.left;

        let cluster = |row: &Row| (row.table, row.satellites, row.zones);
        let groups = ROWS.chunk_by(|one, next| cluster(one) == cluster(next)).scan(0.0, |start, rows| {
            let first = std::mem::replace(start, *start + rows.len() as f64);
            Some((first, first.midpoint(*start), cluster(&rows[0])))
        });
        let groups: Vec<_> = groups.collect();
        let is_wide = 3.0 * column > text::width("T1: S=2, M=12", FONT_SIZE);
        let label =
            |(table, s, m)| if is_wide { format!("T{table}: S={s}, M={m}") } else { format!("{s}/{m}") };
        axes.paint(
            painter,
            self.title,
            groups.iter().map(|&(_, middle, cluster)| (share(middle), label(cluster))),
        );
        for x in groups.iter().skip(1).map(|&(first, ..)| axes.x(share(first))) {
            painter.fill((x, x + 1.0), (axes.top, axes.bottom), theme.line);
        }

        let radius = (column / 4.0).clamp(3.0, 5.5);
        for Series { colour, published, points } in self.series {
            for (row, Estimate { mean, error }) in
                points.iter().enumerate().filter_map(|(row, point)| Some((row, (*point)?)))
            {
                let (x, y, error) = (axes.x(share(row as f64 + 0.5)), axes.y(mean), error.unwrap_or(0.0));
                if *published {
                    painter.dot((x, y), radius, *colour);
                    painter.dot((x, y), radius - 1.5, theme.surface);
                } else {
                    painter.fill((x - 0.5, x + 0.5), (axes.y(mean + error), axes.y(mean - error)), *colour);
                    painter.dot((x, y), radius * 0.55, *colour);
                }
            }
        }
    }
}
