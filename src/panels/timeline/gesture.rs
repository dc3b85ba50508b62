//! Turns the movements of up to two pointers into taps, drags and pinches.

/// A pointer that moves less than this, in pixels, is tapping.
const TAP_TOLERANCE: f64 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Motion {
    /// This many pixels to the right.
    Drag(f64),
    /// Apart by a factor, about a point.
    Pinch(f64, f64),
}

#[derive(Debug, Default)]
pub struct Gesture {
    /// The id and the last x of each pointer that is down.
    pointers: Vec<(i32, f64)>,
    moved: bool,
    /// It began on the axis, so that dragging moves the playhead and not the view.
    pub scrubbing: bool,
}

impl Gesture {
    pub fn is_active(&self) -> bool {
        !self.pointers.is_empty()
    }

    pub fn press(&mut self, id: i32, x: f64, on_axis: bool) {
        self.pointers.retain(|&(other, _)| other != id);
        self.moved = self.is_active();
        self.scrubbing = on_axis && !self.is_active();
        self.pointers.push((id, x));
    }

    pub fn slide(&mut self, id: i32, x: f64) -> Option<Motion> {
        let index = self.pointers.iter().position(|&(other, _)| other == id)?;
        let last = self.pointers[index].1;
        self.moved |= (x - last).abs() > TAP_TOLERANCE;
        self.moved.then(|| self.pointers[index].1 = x)?;
        Some(match self.pointers.iter().find(|&&(other, _)| other != id) {
            // Fingers that are nearly one above the other would zoom wildly.
            Some(&(_, other)) => {
                Motion::Pinch((x - other).abs().max(24.0) / (last - other).abs().max(24.0), other)
            }
            None => Motion::Drag(x - last),
        })
    }

    /// Whether the pointer tapped.
    pub fn release(&mut self, id: i32) -> bool {
        let was_down = self.pointers.iter().any(|&(other, _)| other == id);
        self.pointers.retain(|&(other, _)| other != id);
        was_down && !self.moved
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_wobble_is_a_tap_and_a_longer_move_is_a_drag() {
        let mut gesture = Gesture::default();
        gesture.press(1, 100.0, false);
        assert_eq!(gesture.slide(1, 103.0), None);
        assert!(gesture.release(1));
        gesture.press(1, 100.0, false);
        assert_eq!(gesture.slide(1, 90.0), Some(Motion::Drag(-10.0)));
        assert!(!gesture.release(1));
    }

    #[test]
    fn two_fingers_zoom_about_the_one_that_stays() {
        let mut gesture = Gesture::default();
        gesture.press(1, 100.0, false);
        gesture.press(2, 200.0, false);
        assert_eq!(gesture.slide(2, 300.0), Some(Motion::Pinch(2.0, 100.0)));
        assert!(!gesture.release(2) && !gesture.release(1));
    }
}
