//! Where a satellite is, and in which plane.

use glam::DVec3;

/// A satellite at an instant.
#[derive(Clone, Copy)]
pub struct State {
    pub position: DVec3,
    /// The direction at right angles to its plane.
    pub normal: DVec3,
}
