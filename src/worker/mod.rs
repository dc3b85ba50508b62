//! Work that is too slow for the page's own thread. It runs one job at a time, and talks in JSON.

mod jobs;
mod protocol;
mod runner;

pub use jobs::serve;
pub use protocol::{Contender, Figures, Found, Job, Reply, Task};
pub use runner::Runner;
