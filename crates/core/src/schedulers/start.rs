//! Where a scheduler gets its routes.

use crate::Routes;

/// The routes that a scheduler starts from.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub enum Start<'a> {
    /// The optimizer chooses routes and schedule together, and the other algorithms take those of [`Options::routing`](crate::Options::routing).
    #[default]
    AnyRoutes,
    /// Every algorithm keeps to the scenario's present routes.
    PresentRoutes,
    /// The optimizer makes only a quick search for a short frame, from the routes of a similar scenario: see
    /// [`optimize_from`](crate::optimize_from). The other algorithms take this as [`AnyRoutes`](Self::AnyRoutes).
    FormerRoutes(&'a Routes),
}

impl Start<'_> {
    /// Whether the optimizer makes only a quick search.
    pub(crate) fn is_quick(self) -> bool {
        matches!(self, Self::FormerRoutes(_))
    }
}
