//! Lessons and courses, and the examples and the course that are built in. Each of our lessons is a file in `www/lessons`.

mod course;
mod lesson;

use std::sync::LazyLock;

use sstdma::{Scenario, format};

pub use course::{Course, OpenLesson};
pub use lesson::{Lesson, Subject, Words};

const FILES: &[&str] = &[
    include_str!("../../../../www/lessons/one-satellite.json"),
    include_str!("../../../../www/lessons/matrices.json"),
    include_str!("../../../../www/lessons/transponders.json"),
    include_str!("../../../../www/lessons/birkhoff.json"),
    include_str!("../../../../www/lessons/two-classics.json"),
    include_str!("../../../../www/lessons/one-link.json"),
    include_str!("../../../../www/lessons/weight.json"),
    include_str!("../../../../www/lessons/own-rule.json"),
    include_str!("../../../../www/lessons/out-of-reach.json"),
    include_str!("../../../../www/lessons/anomaly.json"),
    include_str!("../../../../www/lessons/guard-time.json"),
    include_str!("../../../../www/lessons/real-units.json"),
    include_str!("../../../../www/lessons/general-2.json"),
    include_str!("../../../../www/lessons/general-3.json"),
    include_str!("../../../../www/lessons/general-4.json"),
    include_str!("../../../../www/lessons/going-round.json"),
    include_str!("../../../../www/lessons/ring.json"),
    include_str!("../../../../www/lessons/around-the-world.json"),
    include_str!("../../../../www/lessons/handover.json"),
    include_str!("../../../../www/lessons/choosing.json"),
    include_str!("../../../../www/lessons/seam.json"),
    include_str!("../../../../www/lessons/delay.json"),
    include_str!("../../../../www/lessons/gateway.json"),
    include_str!("../../../../www/lessons/short-frame.json"),
    include_str!("../../../../www/lessons/fair-or-most.json"),
];

fn built_in<T, E>(value: Result<T, E>) -> T {
    value.ok().expect("the examples and the lessons are built in, and tested")
}

pub static COURSE: LazyLock<Course> =
    LazyLock::new(|| built_in(Course::read(FILES.iter().map(|&file| ("", file)))));

/// What the page opens on.
pub fn opening() -> Scenario {
    built_in(format::read_scenario(include_bytes!("../../../../www/examples/three-oceans.json")))
}

/// The example in real units.
pub fn busy_hour() -> Scenario {
    built_in(format::read_scenario(include_bytes!("../../../../www/examples/busy-hour.json")))
}

/// The built-in lesson that has this name or number in addresses.
pub fn named(name: &str) -> Option<OpenLesson> {
    COURSE.lessons().find(|lesson| lesson.is_named(name))
}

impl OpenLesson {
    pub fn is_built_in(&self) -> bool {
        *self.course() == *COURSE
    }
}
