//! How a piece of the worker's work stands.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Status {
    /// It is under way or waits for its turn, with this share done.
    Running(f64),
    Done,
    Stopped,
    Failed,
}

impl Status {
    pub const WAITING: Self = Self::Running(0.0);

    pub fn is_running(self) -> bool {
        matches!(self, Self::Running(_))
    }
}
