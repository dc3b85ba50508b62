//! Work that is too slow for the page's own thread. It runs one job at a time, and talks in JSON.

mod codec;
mod found;
mod jobs;
mod lecture;
mod line;
mod planner;
mod protocol;
mod reader;
mod runner;
mod thread;

pub use codec::Codec;
pub use found::Found;
use line::Line;
pub use line::Run;
pub use protocol::{Answer, Contender, Figures, Job, Question, Reply, Task, Ticket};
pub use reader::{Asked, Preview, Reading, read};
pub use runner::Runner;
pub use thread::Thread;
