//! The items of the Export menu.

#[derive(Clone, Copy, PartialEq)]
pub enum File {
    Constellation,
    Scenario,
    Lesson,
    Course,
    App,
    Traffic,
    ScheduleJson,
    ScheduleCsv,
    SwitchPlan,
    BurstPlan,
    Orbit,
    Svg,
    Png,
    MatricesSvg,
    Latex,
    Map,
    Switch,
    World,
    Plot,
    Gif,
}

pub struct Item {
    pub file: File,
    pub title: &'static str,
    pub summary: &'static str,
    /// What follows the work's name in the file's.
    pub ending: &'static str,
}

const fn item(file: File, title: &'static str, summary: &'static str, ending: &'static str) -> Item {
    Item { file, title, summary, ending }
}

pub const GROUPS: [(&str, &[Item]); 3] = [
    (
        "To open again",
        &[
            item(
                File::Constellation,
                "Constellation (JSON)",
                "The orbits, the cities and their traffic.",
                ".json",
            ),
            item(File::Scenario, "Scenario (JSON)", "The cluster and its traffic.", ".json"),
            item(File::Lesson, "Lesson (JSON)", "This lesson, with its scenario and view.", "-lesson.json"),
            item(File::Course, "Course (JSON)", "All the lessons of this course.", "-course.json"),
            item(
                File::App,
                "The app with this work (HTML)",
                "One file that needs no server or network.",
                ".html",
            ),
        ],
    ),
    (
        "Data",
        &[
            item(File::Traffic, "Traffic (CSV)", "The matrix, for a spreadsheet.", "-traffic.csv"),
            item(File::ScheduleJson, "Schedule (JSON)", "The switchings, for a program.", "-schedule.json"),
            item(
                File::ScheduleCsv,
                "Schedule (CSV)",
                "A burst a row, with the equipment it uses.",
                "-schedule.csv",
            ),
            item(
                File::SwitchPlan,
                "Switch plan (CSV)",
                "When each input is joined to which output.",
                "-switch-plan.csv",
            ),
            item(
                File::BurstPlan,
                "Burst plan (CSV)",
                "When each zone sends and receives.",
                "-burst-plan.csv",
            ),
            item(File::Orbit, "Orbit (CSV)", "The frame at each step of an orbit.", "-orbit.csv"),
        ],
    ),
    (
        "For slides and notes",
        &[
            item(
                File::Gif,
                "Playing frame (GIF)",
                "An animation that any slide program plays.",
                "-frame.gif",
            ),
            item(File::Svg, "Timeline (SVG)", "The whole frame, with a legend.", "-timeline.svg"),
            item(File::Png, "Timeline (PNG)", "The same in high resolution.", "-timeline.png"),
            item(File::MatricesSvg, "Matrices (SVG)", "The traffic as a sum of switchings.", "-matrices.svg"),
            item(File::Latex, "Matrices (LaTeX)", "The same as a document.", "-matrices.tex"),
            item(File::Map, "Map (PNG)", "The cluster, at the playhead.", "-map.png"),
            item(File::Switch, "Switch (PNG)", "The switches on board, at the playhead.", "-switch.png"),
            item(File::World, "World (PNG)", "The world map or the globe, as it is now.", "-world.png"),
            item(File::Plot, "Plot (PNG)", "The plot that is on show.", "-plot.png"),
        ],
    ),
];
