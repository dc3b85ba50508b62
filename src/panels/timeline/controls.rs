//! What pointers and the wheel do on the chart.

use std::rc::Rc;

use sstdma::Satellite;
use sstdma_chart::{Hit, Lane, Lanes, Layout, Row, Subject};
use sstdma_state::{Action, Shared, Solution, Transport, ViewAction, Zoom};
use web_sys::Element;
use yew::prelude::*;

use super::gesture::{Gesture, Motion};
use crate::panels::unit_numbers::Units;
use crate::platform::dom;

#[derive(Clone)]
pub struct Controls {
    pub solution: Shared<Solution>,
    pub units: Rc<Units>,
    pub stage: NodeRef,
    pub lanes: Rc<Lanes>,
    pub layout: Rc<Layout>,
    pub pointer: UseStateSetter<Option<(f64, f64)>>,
    pub dispatch: Callback<Action>,
}

impl Controls {
    fn point(&self, event: &MouseEvent) -> (f64, f64) {
        self.stage.cast().map_or((0.0, 0.0), |stage| dom::point_in(&stage, event))
    }

    fn subject_at(&self, (x, y): (f64, f64)) -> Option<Subject> {
        let (Solution { scenario, schedule, .. }, lanes) = (&*self.solution, &self.lanes);
        let (lane, time) = match self.layout.hit(x, y)? {
            Hit::Axis(_) => return None,
            Hit::Group(lane) => return Some(Subject::Satellite(lanes.rows[lane].satellite)),
            Hit::Label(lane) => (lane, None),
            Hit::Lane(lane, time) => (lane, Some(time as u64)),
        };
        let bar = time
            .and_then(|slot| lanes.bar_at(scenario, schedule, &self.units.assignment.borrow(), lane, slot));
        Some(match (bar, lanes.rows[lane].row) {
            (Some(bar), _) => Subject::Pair(bar.pair),
            (None, Row::Unit(resource, _)) => Subject::Resource(resource),
            (None, Row::Folded(_)) => Subject::Satellite(lanes.rows[lane].satellite),
        })
    }

    /// The satellite that a click there folds or unfolds.
    pub fn fold_at(&self, hit: Hit) -> Option<Satellite> {
        let (Hit::Group(lane) | Hit::Label(lane)) = hit else { return None };
        let Lane { satellite, row } = self.lanes.rows[lane];
        (matches!(row, Row::Folded(_)) || (hit == Hit::Group(lane) && self.lanes.is_foldable()))
            .then_some(satellite)
    }

    fn seek(&self, x: f64) {
        let time = self.layout.time_at(x.max(self.layout.left).min(self.layout.right));
        self.dispatch.emit(Action::Transport(Transport::Seek(time)));
    }

    pub fn press(&self, gesture: &mut Gesture, event: &PointerEvent) {
        if event.button() == 0 {
            let (x, y) = self.point(event);
            gesture.press(event.pointer_id(), x, y < Layout::HEADER);
            self.stage.cast::<Element>().map(|stage| stage.set_pointer_capture(event.pointer_id()));
        }
    }

    pub fn slide(&self, gesture: &mut Gesture, event: &PointerEvent) {
        let point = self.point(event);
        if !gesture.is_active() {
            self.pointer.set(Some(point));
            return self.dispatch.emit(Action::Hover(self.subject_at(point)));
        }
        let Some(motion) = gesture.slide(event.pointer_id(), point.0) else { return };
        self.pointer.set(None);
        let zoom = match motion {
            Motion::Drag(_) if gesture.scrubbing => return self.seek(point.0),
            Motion::Drag(pixels) => Zoom::Pan(-pixels / self.layout.slot_width()),
            Motion::Pinch(factor, x) => Zoom::By(factor, Some(self.layout.time_at(x))),
        };
        self.dispatch.emit(Action::Zoom(zoom));
    }

    pub fn release(&self, gesture: &mut Gesture, event: &PointerEvent) {
        if gesture.release(event.pointer_id()) {
            let point = self.point(event);
            if let Some(satellite) = self.layout.hit(point.0, point.1).and_then(|hit| self.fold_at(hit)) {
                self.pointer.set(None);
                return self.dispatch.emit(Action::View(ViewAction::ToggleFold(satellite)));
            }
            self.pointer.set(Some(point));
            self.dispatch.emit(Action::Select(self.subject_at(point)));
            if point.0 >= self.layout.left {
                self.seek(point.0);
            }
        }
    }

    pub fn leave(&self, _: &mut Gesture, event: &PointerEvent) {
        // A finger leaves as soon as it lifts, and its tooltip is to stay.
        if event.pointer_type() != "touch" {
            self.pointer.set(None);
            self.dispatch.emit(Action::Hover(None));
        }
    }

    /// The plain wheel is left to the page.
    pub fn wheel(&self, event: &WheelEvent) {
        let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 20.0 };
        let (across, down) = (event.delta_x() * unit, event.delta_y() * unit);
        let zoom = if event.ctrl_key() || event.meta_key() {
            let factor = (-down.clamp(-40.0, 40.0) / 100.0).exp();
            Zoom::By(factor, Some(self.layout.time_at(self.point(event).0)))
        } else if self.layout.viewport.is_zoomed() && (event.shift_key() || across.abs() > down.abs()) {
            Zoom::Pan((across + down) / self.layout.slot_width())
        } else {
            return;
        };
        event.prevent_default();
        self.dispatch.emit(Action::Zoom(zoom));
    }
}
