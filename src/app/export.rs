//! The files that can be saved.

use std::error::Error;

use gloo::utils::document;
use sstdma::Schedule;
use sstdma::format::{self, Export, ScheduleFile};
use sstdma_chart::{Figure, Folds, LaneKind, Theme, matrices_svg};
use sstdma_operations::json::{check_export, check_writable};
use sstdma_orbit::{Report, write_constellation};
use sstdma_state::{Action, Notice, OrbitCurve, SavedWork, Shared, Solution, Status};
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Blob, HtmlCanvasElement};
use yew::prelude::*;

use crate::platform::canvas::FastCanvas;
use crate::platform::{download, loader};

#[derive(Clone, Copy, PartialEq)]
enum File {
    Constellation,
    Orbit,
    Scenario,
    App,
    Traffic,
    ScheduleJson,
    ScheduleCsv,
    SwitchPlan,
    BurstPlan,
    Svg,
    Png,
    MatricesSvg,
    Latex,
}

const FILES: [(File, &str, &str, &str); 13] = [
    (
        File::Constellation,
        "Constellation (JSON)",
        "The orbits, the cities and their traffic, to open again.",
        ".json",
    ),
    (File::Orbit, "Orbit (CSV)", "The frame at each step of an orbit.", "-orbit.csv"),
    (File::Scenario, "Scenario (JSON)", "The cluster and its traffic, to open again.", ".json"),
    (File::App, "The app with this work (HTML)", "One file that needs no server or network.", ".html"),
    (File::Traffic, "Traffic (CSV)", "The matrix, for a spreadsheet.", "-traffic.csv"),
    (File::ScheduleJson, "Schedule (JSON)", "The switchings, for a program.", "-schedule.json"),
    (File::ScheduleCsv, "Schedule (CSV)", "A burst a row, with its transponders and link.", "-schedule.csv"),
    (
        File::SwitchPlan,
        "Switch plan (CSV)",
        "When each satellite joins which input to which output.",
        "-switch-plan.csv",
    ),
    (File::BurstPlan, "Burst plan (CSV)", "When each zone sends and receives.", "-burst-plan.csv"),
    (File::Svg, "Timeline (SVG)", "The whole frame, with a legend.", "-timeline.svg"),
    (File::Png, "Timeline (PNG)", "The same in high resolution, for slides.", "-timeline.png"),
    (File::MatricesSvg, "Matrices (SVG)", "The traffic as a sum of switchings.", "-matrices.svg"),
    (File::Latex, "Matrices (LaTeX)", "The same as a document, for lecture notes.", "-matrices.tex"),
];

const FAILED: &str = "The browser could not make the file. Try again, or choose another format.";

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub work: SavedWork,
    pub solution: Shared<Solution>,
    /// The best bound known on the frame.
    pub frame_bound: u64,
    pub curve: Option<(Shared<OrbitCurve>, Status)>,
    pub lanes: (LaneKind, Folds),
    pub theme: Theme,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn ExportMenu(props: &Props) -> Html {
    let item = |&(file, title, summary, ending): &(File, &'static str, &'static str, &'static str)| {
        let unavailable_because = props.unavailable_because(file);
        let is_missing = unavailable_because.is_some();
        let is_instant = file == File::Scenario && props.work.document.orbit().is_some();
        let (summary, ending) = if is_instant {
            ("This instant, with only the traffic that it carries.", "-instant.json")
        } else {
            (summary, ending)
        };
        let props = props.clone();
        let save = move |_| {
            if let Err(reason) =
                props.save(file, download::file_stem(props.work.document.scenario().name()) + ending)
            {
                props.refuse(&reason.to_string());
            }
        };
        html! {
            <button class="item" aria-disabled={is_missing.then_some("true")} onclick={(!is_missing).then_some(save)}>
                <b>{ title }</b>
                <small>{ unavailable_because.unwrap_or_else(|| summary.into()) }</small>
            </button>
        }
    };
    let has_orbit = props.work.document.orbit().is_some();
    let files =
        FILES.iter().filter(|(file, ..)| has_orbit || !matches!(file, File::Constellation | File::Orbit));
    let note = props.solution.not_carried_share().filter(|_| !props.solution.blocked).map(|share| {
        html! { <p class="menu-note">{ format!("{share}. The schedule and the plans have only the rest.") }</p> }
    });
    html! { <>{ note.unwrap_or_default() }{ for files.map(item) }</> }
}

impl Props {
    /// Why a file cannot be made, if it cannot.
    fn unavailable_because(&self, file: File) -> Option<String> {
        match file {
            File::Constellation | File::Scenario | File::App | File::Traffic => None,
            File::Orbit => (!matches!(self.curve, Some((_, Status::Done))))
                .then(|| "The orbit is not finished yet.".into()),
            _ if self.solution.blocked => Some("There is no schedule while traffic is stranded.".into()),
            _ if self.solution.is_pending() => Some("There is no schedule yet.".into()),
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
        self.solution.method(self.work.document.weight())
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

    fn refuse(&self, reason: &str) {
        self.dispatch.emit(Action::Notify(Notice::Refused(reason.into())));
    }

    fn save(&self, file: File, name: String) -> Result<(), Box<dyn Error>> {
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
            File::App => {
                yew::platform::spawn_local(self.clone().save_app(name));
                return Ok(());
            }
            File::Traffic => (format::write_traffic_csv(self.work.document.demand()), "text/csv"),
            File::ScheduleJson => (self.schedule_file(ScheduleFile::Json)?, "application/json"),
            File::ScheduleCsv => (self.schedule_file(ScheduleFile::Csv)?, "text/csv"),
            File::Svg => (self.svg(), "image/svg+xml"),
            File::Png => return Ok(self.with_figure(|figure| self.save_png(figure, name))?),
            File::SwitchPlan => (self.schedule_file(ScheduleFile::SwitchPlan)?, "text/csv"),
            File::BurstPlan => (self.schedule_file(ScheduleFile::BurstPlan)?, "text/csv"),
            File::MatricesSvg => {
                (matrices_svg(scenario, &self.pictured(), &method, &self.theme)?, "image/svg+xml")
            }
            File::Latex => (format::write_latex(scenario, schedule, &method)?, "application/x-tex"),
        };
        Ok(download::blob(&text, media_type).and_then(|blob| download::save(&blob, &name)).ok_or(FAILED)?)
    }

    fn schedule_file(&self, file: ScheduleFile) -> Result<String, String> {
        let mut export = Export::new(&self.solution.scenario, &self.solution.schedule);
        export.proof = self.solution.proof();
        check_export(&export, file).map_err(|failure| failure.message)?;
        Ok(export.text(file))
    }

    async fn save_app(self, name: String) {
        let file = loader::one_file_with(&self.work.encode()).await;
        if file.and_then(|file| download::save(&file, &name)).is_none() {
            self.refuse(
                "The site’s file sstdma.html could not be fetched. Check the connection, and try again.",
            );
        }
    }

    fn save_png(&self, figure: &Figure, name: String) -> Result<(), &'static str> {
        // A larger canvas fails silently on some phones.
        const MOST_PIXELS: f64 = 4096.0 * 4096.0;
        let (width, height) = figure.size();
        let scale = (MOST_PIXELS / (width * height)).sqrt().min(3.0);
        if scale < 1.0 {
            return Err("This timeline has too many lanes for a PNG. Fold them, or export it as SVG.");
        }
        let canvas: HtmlCanvasElement = document().create_element("canvas").or(Err(FAILED))?.unchecked_into();
        canvas.set_width((width * scale) as u32);
        canvas.set_height((height * scale) as u32);
        figure.paint(&mut FastCanvas::of(canvas.clone()).ok_or(FAILED)?, scale).or(Err(FAILED))?;
        let props = self.clone();
        let save = Closure::once_into_js(move |blob: Option<Blob>| {
            if blob.and_then(|blob| download::save(&blob, &name)).is_none() {
                props.refuse(FAILED);
            }
        });
        canvas.to_blob(save.unchecked_ref()).or(Err(FAILED))
    }
}
