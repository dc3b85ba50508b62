//! Turns a grid's DOM events into calls on its [`Editor`].

use sstdma_state::{GridCell, Paste};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element, Node};
use yew::prelude::*;

use super::editor::{Editor, Key, Writes};
use super::model::Model;
use super::paste::paste_of;
use crate::platform::dom;
use crate::platform::input_method::Composition;

#[derive(Default)]
pub struct Controller {
    pub editor: Editor,
    /// The element that scrolls, and how far it has.
    pub frame: NodeRef,
    pub scroll: (f64, f64),
    /// The focus belongs in the active cell once it has been rendered.
    pub wants_focus: bool,
    /// A finger went down, and its tap is to open the cell.
    pub touched: bool,
    /// An input method is writing the open cell's text. It would stop if the focus moved to the text field.
    pub is_composing: bool,
    mouse: Mouse,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Mouse {
    #[default]
    Pointing,
    /// It went down on a cell, and selects as it moves.
    Dragging,
    /// It has not moved since a key was pressed.
    AtRest,
}

/// Each handler returns the cells to write, or `None` if the event changed nothing.
impl Controller {
    pub fn on_key(&mut self, event: &KeyboardEvent, model: &dyn Model) -> Option<Writes> {
        if dom::is_composing(event) || (event.alt_key() && !event.ctrl_key()) {
            return None;
        }
        let name = dom::key(event);
        // Tab leaves the grid for the buttons that answer a paste's question.
        if name == "Tab" && model.paste_message().is_some_and(|message| !message.offers.is_empty()) {
            return None;
        }
        let key = Key { name: &name, shift: event.shift_key(), command: dom::is_command(event) };
        // A quick typist's second key can arrive before the text field does.
        let early = dom::closest(event, "input").is_none() && !key.command && name.chars().count() == 1;
        if let Some(draft) = self.editor.draft.as_mut().filter(|_| early) {
            draft.text.push_str(&name);
            dom::consume(event);
            return Some(Writes::new());
        }
        let Some(writes) = self.editor.press(key, model) else {
            if self.editor.draft.is_some() {
                // Undo and the space bar are the text field's while a cell is open.
                event.stop_propagation();
            }
            return None;
        };
        dom::consume(event);
        (self.wants_focus, self.mouse) = (true, Mouse::AtRest);
        dismiss_paste_message(model);
        model.point_at(self.editor.engaged.then_some(self.editor.active));
        Some(writes)
    }

    pub fn on_press(&mut self, event: &PointerEvent, model: &dyn Model) -> Option<Writes> {
        let at = cell_of(event).filter(|_| event.button() == 0 && dom::closest(event, "input").is_none())?;
        self.touched = event.pointer_type() == "touch";
        if self.touched {
            // A finger may be starting to scroll, so it selects nothing until it has tapped.
            return None;
        }
        (self.mouse, self.wants_focus, self.editor.engaged) = (Mouse::Dragging, true, true);
        Some(self.editor.go(at, event.shift_key(), model))
    }

    pub fn on_over(&mut self, event: &PointerEvent, model: &dyn Model) -> Option<Writes> {
        // A mouse at rest is reported again whenever what lies under it changes, and must not take the light from the keys.
        if self.mouse == Mouse::AtRest && event.pointer_type() == "mouse" {
            return None;
        }
        let at = cell_of(event).filter(|at| at.row.max(at.column) < model.size());
        model.point_at(at);
        if self.mouse == Mouse::AtRest || event.buttons() != 1 {
            self.mouse = Mouse::Pointing;
        }
        let at = at.filter(|_| self.mouse == Mouse::Dragging)?;
        self.wants_focus = true;
        Some(self.editor.go(at, true, model))
    }

    #[expect(clippy::unused_self, reason = "every handler has this signature")]
    pub fn on_leave(&mut self, _: &PointerEvent, model: &dyn Model) -> Option<Writes> {
        model.point_at(None);
        None
    }

    pub fn on_move(&mut self, event: &PointerEvent, model: &dyn Model) -> Option<Writes> {
        (self.mouse == Mouse::AtRest).then(|| self.mouse = Mouse::Pointing)?;
        self.on_over(event, model)
    }

    pub fn on_click(&mut self, event: &MouseEvent, model: &dyn Model) -> Option<Writes> {
        let at = cell_of(event).filter(|_| dom::closest(event, "input").is_none())?;
        let step = dom::closest(event, "[data-step]").and_then(|button| number_in(&button, "data-step"));
        if step.is_none() && !self.touched && event.detail() < 2 {
            return None;
        }
        dismiss_paste_message(model);
        let mut writes = self.editor.go(at, false, model);
        match step {
            Some(by) => writes.extend(self.editor.step(by, model)),
            None => self.editor.open(model),
        }
        self.wants_focus = true;
        Some(writes)
    }

    pub fn on_focus_out(&mut self, event: &FocusEvent, model: &dyn Model) -> Option<Writes> {
        let next = event.related_target().and_then(|target| target.dyn_into::<Node>().ok());
        // Closing a cell removes its text field, which some browsers report as the focus leaving.
        if self.wants_focus || self.frame.get()?.contains(next.as_ref()) || self.has_focus() {
            return None;
        }
        self.editor.engaged = false;
        model.point_at(None);
        Some(self.editor.close(model))
    }

    pub fn on_clipboard(&mut self, event: &ClipboardEvent, model: &dyn Model) -> Option<Writes> {
        let data = event.clipboard_data().filter(|_| self.has_focus())?;
        if event.type_() != "paste" {
            self.editor.draft.is_none().then(|| event.prevent_default())?;
            data.set_data("text/plain", &self.editor.copy(model)).ok()?;
            let delete = Key { name: "Delete", ..Key::default() };
            return (event.type_() == "cut").then(|| self.editor.press(delete, model))?;
        }
        let text = data.get_data("text/plain").unwrap_or_default();
        if self.editor.draft.is_some() && !text.trim().contains(['\t', '\n']) {
            return None;
        }
        // A whole file is left for the dialog that opens files.
        let paste =
            paste_of(&text, &self.editor, model, model.passes_files_on() && self.editor.draft.is_none())?;
        event.prevent_default();
        (self.editor.draft, self.wants_focus) = (None, true);
        Some(self.carry_out(paste, model))
    }

    /// The model writes the cells itself, together with the message, so none is left to write.
    fn carry_out(&mut self, paste: Paste, model: &dyn Model) -> Writes {
        let writes = self.editor.accept_paste(paste.writes);
        model.paste(Paste { writes, ..paste });
        Writes::new()
    }

    pub fn on_input(&mut self, event: &InputEvent, _: &dyn Model) -> Option<Writes> {
        self.editor.draft.as_mut()?.text = dom::value(event);
        Some(Writes::new())
    }

    /// An input method has written in a cell that was only selected.
    pub fn on_compose(
        &mut self,
        (at, composition): &(GridCell, Composition),
        model: &dyn Model,
    ) -> Option<Writes> {
        self.is_composing = !composition.is_finished;
        (*at == self.editor.active).then(|| self.editor.type_over(&composition.text, model))?;
        (self.wants_focus, self.editor.engaged) = (composition.is_finished, true);
        Some(Writes::new())
    }

    pub fn on_scroll(&mut self, _: &Event, _: &dyn Model) -> Option<Writes> {
        let frame = self.frame.cast::<Element>()?;
        self.scroll = (frame.scroll_left().into(), frame.scroll_top().into());
        Some(Writes::new())
    }

    /// Goes to a cell, at this scroll.
    pub fn on_jump(
        &mut self,
        &(at, (left, top)): &(GridCell, (f64, f64)),
        model: &dyn Model,
    ) -> Option<Writes> {
        self.frame.cast::<Element>()?.scroll_to_with_x_and_y(left, top);
        (self.scroll, self.wants_focus, self.editor.engaged) = ((left, top), true, true);
        Some(self.editor.go(at, false, model))
    }

    /// A click on one of the buttons in the message about a paste.
    pub fn on_answer(&mut self, event: &MouseEvent, model: &dyn Model) -> Option<Writes> {
        self.wants_focus = true;
        let offers = &model.paste_message()?.offers;
        let chosen = dom::closest(event, "[data-offer]")
            .and_then(|button| offers.get(number_in::<usize>(&button, "data-offer")?));
        Some(self.carry_out(chosen.map(|(_, paste)| paste.clone()).unwrap_or_default(), model))
    }

    /// Lets go of what no longer applies once the matrix has changed.
    pub fn reconcile(&mut self, old: &dyn Model, new: &dyn Model) {
        let within = |at: GridCell, model: &dyn Model| at.row.max(at.column) < model.size();
        let stays = |at: GridCell| within(at, old) && within(at, new) && old.place(at) == new.place(at);
        self.editor.rejected.retain(|&at, _| stays(at) && old.value(at).to_bits() == new.value(at).to_bits());
        let Editor { active, anchor, .. } = self.editor;
        if !within(active, new) || !within(anchor, new) {
            self.wants_focus = self.has_focus();
            self.editor.draft = None;
            self.editor.go(active, false, new);
        }
    }

    /// Whether the focus is in the grid, even if the window has lost it.
    fn has_focus(&self) -> bool {
        self.frame.get().is_some_and(|frame| frame.contains(dom::focused(&frame).as_deref()))
    }
}

fn dismiss_paste_message(model: &dyn Model) {
    if model.paste_message().is_some() {
        model.paste(Paste::default());
    }
}

fn number_in<T: std::str::FromStr>(element: &Element, attribute: &str) -> Option<T> {
    element.get_attribute(attribute)?.parse().ok()
}

fn cell_of(event: &Event) -> Option<GridCell> {
    let cell = dom::closest(event, "[data-row]")?;
    Some(GridCell { row: number_in(&cell, "data-row")?, column: number_in(&cell, "data-column")? })
}
