//! Share links and autosave. Both hold the same thing, a [`work::SavedWork`].

pub mod autosave;
pub mod link;
pub mod work;
