//! Work that is too slow for the page's own thread. It runs one job at a time, and talks in JSON.

mod jobs;
mod lecture;
mod planner;
mod protocol;
mod reader;
mod runner;
mod thread;

pub use jobs::serve;
pub use protocol::{Answer, Contender, Figures, Found, Job, Question, Reply, Task};
pub use reader::{Asked, Preview, Reading, read};
pub use runner::Runner;
pub use thread::Thread;
