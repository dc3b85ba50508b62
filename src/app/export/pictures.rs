//! The pictures that are copied from the page: the map, the switch, the world, a plot, and the frame as it plays.

use std::time::Duration;

use sstdma::Schedule;
use sstdma_chart::Animation;
use sstdma_state::{Action, Pictures, SavedWork, Tool, Transport, ViewAction};
use web_sys::{HtmlCanvasElement, HtmlElement};
use yew::Callback;
use yew::platform::time::sleep;

use super::files::File;
use crate::platform::snapshot::snapshot;
use crate::platform::{canvas, dom, download};

/// The pixels of a picture, and of an animation, for each CSS pixel.
pub const SCALE: f64 = 3.0;
const ANIMATION_SCALE: f64 = 1.5;

/// A longer frame has this many pictures, evenly spaced.
const MOST_PICTURES: u64 = 60;

/// A tool's plot comes before the orbit's. One that has a legend beside it marks the element around both.
const PLOTS: [&str; 3] = [".tools [data-picture]", ".tools .plot", ".orbit .curve"];

pub struct Camera {
    pub app: HtmlElement,
    pub work: SavedWork,
    pub dispatch: Callback<Action>,
}

impl Camera {
    fn plot(&self) -> Option<HtmlElement> {
        PLOTS.into_iter().find_map(|selector| dom::find(&self.app, selector))
    }

    pub fn has_plot(&self) -> bool {
        self.plot().is_some()
    }

    /// Brings the picture into view, saves it, and puts the view back.
    pub async fn save(&self, file: File, schedule: &Schedule, name: &str) -> Option<()> {
        let (choices, view) = (&self.work.choices, |action| self.dispatch.emit(Action::View(action)));
        let hides_pictures = file != File::Plot && matches!(choices.tool, Some(Tool::Compare | Tool::Paper));
        let switch = file == File::Switch || (file != File::Map && choices.pictures.switch);
        self.dispatch.emit(Action::SetPlaying(false));
        self.dispatch.emit(Action::Hover(None));
        view(ViewAction::Capturing(true));
        view(ViewAction::Tool(choices.tool.filter(|_| !hides_pictures)));
        view(ViewAction::Pictures(Pictures { switch, ..choices.pictures }));
        // A new panel is drawn once it has been measured.
        sleep(Duration::from_millis(200)).await;
        let saved = match file {
            File::Gif => self.save_animation(schedule, name).await,
            _ => self.save_picture(file, name).await,
        };
        view(ViewAction::Pictures(choices.pictures));
        view(ViewAction::Tool(choices.tool));
        view(ViewAction::Capturing(false));
        saved
    }

    async fn save_picture(&self, file: File, name: &str) -> Option<()> {
        let part =
            if file == File::Plot { self.plot() } else { dom::find(&self.app, ".panel:is(.map, .world)") };
        download::save_png(&snapshot(&self.app, &[part?], SCALE).await?, name).await
    }

    /// Like the page, it plays about a switching a second.
    async fn save_animation(&self, schedule: &Schedule, name: &str) -> Option<()> {
        let (count, seek) = (schedule.frame.clamp(1, MOST_PICTURES), |slot| {
            self.dispatch.emit(Action::Transport(Transport::Seek(slot)));
        });
        let hundredths = (100 * (schedule.switchings.len() as u64).clamp(6, 30) / count) as u16;
        let mut animation = None;
        for picture in 0..count {
            seek((picture as f64 + 0.5) * schedule.frame as f64 / count as f64);
            sleep(Duration::from_millis(10)).await;
            let shot = snapshot(
                &self.app,
                &dom::find_all(&self.app, ".panel:is(.timeline, .map, .world)"),
                ANIMATION_SCALE,
            )
            .await?;
            // A legend may take another line in a later picture, which is then cut to the size of the first.
            let (animation, size) = match &mut animation {
                Some(begun) => begun,
                None => animation.insert(begin(&shot)?),
            };
            let pixels =
                canvas::context(&shot)?.get_image_data(0.0, 0.0, size.0.into(), size.1.into()).ok()?;
            animation.add(&pixels.data(), hundredths)?;
        }
        seek(self.work.place.position);
        download::save_bytes(&animation?.0.finish()?, name)
    }
}

fn begin(first: &HtmlCanvasElement) -> Option<(Animation, (u16, u16))> {
    let size = (first.width().try_into().ok()?, first.height().try_into().ok()?);
    Some((Animation::new(size)?, size))
}
