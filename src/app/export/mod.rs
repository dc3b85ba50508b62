//! The Export menu, and the files that are written from the work.

mod files;
pub mod pictures;

use std::error::Error;

use sstdma::format::{self, Export, ScheduleFile};
use sstdma::{Algorithm, Schedule};
use sstdma_chart::{Figure, Folds, LaneKind, Theme, matrices_svg};
use sstdma_operations::json::{check_export, check_writable};
use sstdma_orbit::{Report, write_constellation};
use sstdma_state::{Action, Notice, OrbitCurve, SavedWork, Shared, Solution, Status, Tool};
use web_sys::HtmlCanvasElement;
use yew::prelude::*;

use crate::platform::canvas::{self, FastCanvas};
use crate::platform::{download, loader};
use files::{File, GROUPS, Item};
use pictures::Camera;

const FAILED: &str = "The browser could not make the file. Try again, or choose another format.";

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub work: SavedWork,
    pub solution: Shared<Solution>,
    /// The best bound known on the frame.
    pub frame_bound: u64,
    /// The schedule is from a file, and ends at a fault.
    pub has_flaw: bool,
    pub is_writing_lesson: bool,
    /// The app's own element, from which pictures are copied.
    pub root: NodeRef,
    pub curve: Option<(Shared<OrbitCurve>, Status)>,
    pub lanes: (LaneKind, Folds),
    pub theme: Theme,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn ExportMenu(props: &Props) -> Html {
    let item = |column: usize, &Item { file, title, summary, ending }: &Item| {
        let unavailable_because = props.unavailable_because(file);
        let is_missing = unavailable_because.is_some();
        let is_instant = file == File::Scenario && props.work.document.orbit().is_some();
        let (summary, ending) = if is_instant {
            ("This instant, with only the traffic that it carries.", "-instant.json")
        } else {
            (summary, ending)
        };
        let props = props.clone();
        let save = move |_| yew::platform::spawn_local(props.clone().save_or_refuse(file, ending));
        html! {
            <button class="item" style={format!("--column:{column}")} aria-disabled={is_missing.then_some("true")} onclick={(!is_missing).then_some(save)}>
                <b>{ title }</b>
                <small>{ unavailable_because.unwrap_or_else(|| summary.into()) }</small>
            </button>
        }
    };
    html! {
        <div class="menu exports">
            if let Some(share) = props.solution.not_carried_share().filter(|_| !props.solution.blocked && !props.has_flaw) {
                <p class="menu-note">{ format!("{share}. The schedule and the plans have only the rest.") }</p>
            }
            for (column, (heading, items)) in (1..).zip(GROUPS) {
                <h2 style={format!("--column:{column}")}>{ heading }</h2>
                { for items.iter().filter(|item| props.can_matter(item.file)).map(|listed| item(column, listed)) }
            }
        </div>
    }
}

impl Props {
    fn can_matter(&self, file: File) -> bool {
        let (has_orbit, lesson) = (self.work.document.orbit().is_some(), self.work.document.lesson());
        match file {
            File::Constellation | File::Orbit | File::World => has_orbit,
            File::Map | File::Switch => !has_orbit,
            File::Lesson => lesson.is_some(),
            File::Course => lesson.is_some_and(|lesson| lesson.course().lessons().len() > 1),
            _ => true,
        }
    }

    fn camera(&self) -> Option<Camera> {
        Some(Camera { app: self.root.cast()?, work: self.work.clone(), dispatch: self.dispatch.clone() })
    }

    /// Why a file cannot be made, if it cannot.
    fn unavailable_because(&self, file: File) -> Option<String> {
        match file {
            File::Constellation
            | File::Scenario
            | File::App
            | File::Traffic
            | File::Lesson
            | File::Course
            | File::Map
            | File::Switch
            | File::World => None,
            File::Plot => (!self.camera().is_some_and(|camera| camera.has_plot()))
                .then(|| "Open What if, Compare or Paper to have one.".into()),
            File::Orbit => (!matches!(self.curve, Some((_, Status::Done))))
                .then(|| "The orbit is not finished yet.".into()),
            _ if self.solution.blocked => Some("There is no schedule while traffic is stranded.".into()),
            _ if self.solution.is_pending() => Some("There is no schedule yet.".into()),
            File::Gif => matches!(self.work.choices.tool, Some(Tool::Steps | Tool::TryIt))
                .then(|| "Go to the Schedule tab, where the frame plays.".into()),
            _ if self.has_flaw => Some("This schedule is not valid.".into()),
            File::Svg | File::Png => None,
            File::ScheduleJson | File::ScheduleCsv | File::SwitchPlan | File::BurstPlan => {
                check_writable(&self.solution.schedule).err().map(|failure| failure.message)
            }
            File::MatricesSvg | File::Latex => {
                format::check_matrix_entries(&self.solution.scenario, &self.solution.schedule)
                    .err()
                    .map(|error| error.to_string())
            }
        }
    }

    fn method(&self) -> String {
        let (document, method) = (&self.work.document, self.solution.method(self.work.document.weight()));
        let is_by_rule =
            self.solution.scheduler(document.weight()).is_some_and(|by| by.algorithm == Algorithm::Rule);
        document.rule().filter(|_| is_by_rule).map_or(method.clone(), |rule| format!("{method}, {rule}"))
    }

    /// The schedule with the verdict's bound, for a picture. The JSON keeps the bound that its own proof shows.
    fn pictured(&self) -> Schedule {
        let mut schedule = Schedule::clone(&self.solution.schedule);
        schedule.raise_bound(self.frame_bound);
        schedule
    }

    fn with_figure<T>(&self, draw: impl FnOnce(&Figure) -> T) -> T {
        let (solution, schedule, method) = (&self.solution, self.pictured(), self.method());
        draw(&Figure::new(&solution.scenario, &schedule, &solution.bounds, &method, self.lanes, &self.theme))
    }

    #[expect(clippy::redundant_closure_for_method_calls, reason = "the method alone is for one lifetime")]
    fn svg(&self) -> String {
        self.with_figure(|figure| figure.svg())
    }

    /// Draws the timeline as SVG, if there is a schedule.
    pub fn picture(&self) -> Option<Callback<(), String>> {
        let props = self.unavailable_because(File::Svg).is_none().then(|| self.clone())?;
        Some(Callback::from(move |()| props.svg()))
    }

    async fn save_or_refuse(self, file: File, ending: &str) {
        let lesson = self.work.document.lesson().filter(|_| matches!(file, File::Lesson | File::Course));
        let first = lesson
            .map(|lesson| if file == File::Course { lesson.course().lesson(0) } else { lesson.clone() });
        let stem = download::file_stem(
            first.as_ref().map(|lesson| &*lesson.title).or(self.work.document.scenario().name()),
        );
        if let Err(reason) = self.save(file, &(stem + ending)).await {
            self.dispatch.emit(Action::Notify(Notice::Refused(reason.to_string())));
        }
    }

    async fn save(&self, file: File, name: &str) -> Result<(), Box<dyn Error>> {
        let (whole, Solution { scenario, schedule, .. }) = (self.work.document.scenario(), &*self.solution);
        let method = self.method();
        let (text, media_type) = match file {
            File::Constellation | File::Orbit => {
                let (orbit, (curve, _)) =
                    self.work.document.orbit().zip(self.curve.as_ref()).ok_or(FAILED)?;
                match file {
                    File::Orbit => (Report::new(curve.steps.clone()).to_csv(), "text/csv"),
                    _ => (write_constellation(&orbit.constellation), "application/json"),
                }
            }
            File::Scenario => (format::write_scenario(whole), "application/json"),
            File::Lesson | File::Course => {
                let lesson = self.work.lesson_to_save(self.is_writing_lesson).ok_or(FAILED)?;
                (
                    if file == File::Course { lesson.course().file() } else { lesson.file() },
                    "application/json",
                )
            }
            File::App => {
                let unfetched =
                    "The site’s file sstdma.html could not be fetched. Check the connection, and try again.";
                let page = loader::one_file_with(&self.work.encode()).await.ok_or(unfetched)?;
                return Ok(download::save(&page, name).ok_or(FAILED)?);
            }
            File::Map | File::Switch | File::World | File::Plot | File::Gif => {
                return Ok(self.camera().ok_or(FAILED)?.save(file, schedule, name).await.ok_or(FAILED)?);
            }
            File::Traffic => (format::write_traffic_csv(self.work.document.demand()), "text/csv"),
            File::ScheduleJson => (self.schedule_file(ScheduleFile::Json)?, "application/json"),
            File::ScheduleCsv => (self.schedule_file(ScheduleFile::Csv)?, "text/csv"),
            File::Svg => (self.svg(), "image/svg+xml"),
            File::Png => {
                return Ok(download::save_png(&self.with_figure(painted)?, name).await.ok_or(FAILED)?);
            }
            File::SwitchPlan => (self.schedule_file(ScheduleFile::SwitchPlan)?, "text/csv"),
            File::BurstPlan => (self.schedule_file(ScheduleFile::BurstPlan)?, "text/csv"),
            File::MatricesSvg => {
                (matrices_svg(scenario, &self.pictured(), &method, &self.theme)?, "image/svg+xml")
            }
            File::Latex => (format::write_latex(scenario, schedule, &method)?, "application/x-tex"),
        };
        Ok(download::save_text(&text, media_type, name).ok_or(FAILED)?)
    }

    fn schedule_file(&self, file: ScheduleFile) -> Result<String, String> {
        let mut export = Export::new(&self.solution.scenario, &self.solution.schedule);
        export.proof = self.solution.proof();
        check_export(&export, file).map_err(|failure| failure.message)?;
        Ok(export.text(file))
    }
}

fn painted(figure: &Figure) -> Result<HtmlCanvasElement, &'static str> {
    // A larger canvas fails silently on some phones.
    const MOST_PIXELS: f64 = 4096.0 * 4096.0;
    let (width, height) = figure.size();
    let scale = (MOST_PIXELS / (width * height)).sqrt().min(3.0);
    if scale < 1.0 {
        return Err(
            "This timeline has too many lanes for a PNG. Choose “One lane a satellite”, or export it as SVG.",
        );
    }
    let canvas = canvas::detached(width * scale, height * scale).ok_or(FAILED)?;
    figure.paint(&mut FastCanvas::of(canvas.clone()).ok_or(FAILED)?, scale).or(Err(FAILED))?;
    Ok(canvas)
}
