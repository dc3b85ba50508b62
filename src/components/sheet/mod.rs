//! A square grid that behaves like a spreadsheet and follows the ARIA grid pattern.

mod editor;
mod geometry;
mod model;
mod render;
#[cfg(test)]
mod tests;

use std::marker::PhantomData;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use sstdma::words::count;
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element, HtmlInputElement, Node};
use yew::prelude::*;

pub use editor::{Counts, Writes};
pub use model::{Face, Model};

use crate::dom;
use crate::hooks::Resizes;
use crate::state::{Action, At};
use editor::{Editor, Key};

#[derive(Properties, PartialEq)]
pub struct Props<M: Model> {
    pub model: Rc<M>,
    pub dispatch: Callback<Action>,
}

pub enum Message {
    Key(KeyboardEvent),
    Press(PointerEvent),
    Over(PointerEvent),
    Click(MouseEvent),
    Input(String),
    FocusOut(FocusEvent),
    Clipboard(ClipboardEvent),
    Scroll,
    Resize(f64),
    Grow,
    Dismiss,
}

/// A paste that was not carried out.
struct Refusal {
    reason: String,
    /// The block, if it would fit once the grid had grown by so many rows.
    overflow: Option<(usize, Writes)>,
}

pub struct Sheet<M> {
    editor: Editor,
    refusal: Option<Refusal>,
    frame: NodeRef,
    width: f64,
    scroll: (f64, f64),
    /// The focus belongs in the active cell once it has been rendered.
    wants_focus: bool,
    /// The mouse went down on a cell, and selects as it moves.
    dragging: bool,
    /// A finger went down, and its tap is to open the cell.
    touched: bool,
    subscriptions: Option<(Option<Resizes>, [EventListener; 3])>,
    model: PhantomData<M>,
}

impl<M: Model> Component for Sheet<M> {
    type Message = Message;
    type Properties = Props<M>;

    fn create(_: &Context<Self>) -> Self {
        Self {
            editor: Editor::default(),
            refusal: None,
            frame: NodeRef::default(),
            width: 0.0,
            scroll: (0.0, 0.0),
            wants_focus: false,
            dragging: false,
            touched: false,
            subscriptions: None,
            model: PhantomData,
        }
    }

    fn changed(&mut self, context: &Context<Self>, old: &Props<M>) -> bool {
        let (old, new) = (&*old.model, &*context.props().model);
        let stays =
            |at: At| at.row.max(at.column) < old.size().min(new.size()) && old.place(at) == new.place(at);
        self.editor.rejected.retain(|&at, _| stays(at) && old.value(at) == new.value(at));
        let Editor { active, anchor, .. } = self.editor;
        if [active, anchor].iter().any(|at| at.row.max(at.column) >= new.size()) {
            self.wants_focus = self.has_focus();
            self.editor.draft = None;
            self.editor.go(active, false, new);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let Props { model, dispatch } = context.props();
        let model = &**model;
        let writes = match message {
            Message::Key(event) => self.on_key(&event, model, dispatch),
            Message::Press(event) => self.on_press(&event, model),
            Message::Over(event) => self.on_over(&event, model, dispatch),
            Message::Click(event) => self.on_click(&event, model),
            Message::Input(text) => self.editor.draft.as_mut().map(|draft| {
                draft.text = text;
                Writes::new()
            }),
            Message::FocusOut(event) => self.on_focus_out(&event, model, dispatch),
            Message::Clipboard(event) => self.on_clipboard(&event, model),
            Message::Scroll => self.frame.cast::<Element>().map(|frame| {
                self.scroll = (frame.scroll_left().into(), frame.scroll_top().into());
                Writes::new()
            }),
            Message::Resize(width) => return std::mem::replace(&mut self.width, width).ne(&width),
            Message::Grow | Message::Dismiss => {
                self.wants_focus = true;
                let overflow = self.refusal.take().and_then(|refusal| refusal.overflow);
                let block = overflow.filter(|_| matches!(message, Message::Grow));
                Some(block.map(|(_, writes)| self.editor.accept_paste(writes)).unwrap_or_default())
            }
        };
        let Some(writes) = writes else { return false };
        if !writes.is_empty() {
            self.refusal = None;
            dispatch.emit(Action::Edit(M::edit(writes)));
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        self.render(context)
    }

    fn rendered(&mut self, context: &Context<Self>, first: bool) {
        if first {
            // Browsers differ on where a clipboard event goes when the focus is not in a text field.
            let listeners = ["copy", "cut", "paste"].map(|name| {
                let (link, options) =
                    (context.link().clone(), EventListenerOptions::enable_prevent_default());
                EventListener::new_with_options(&gloo::utils::document(), name, options, move |event| {
                    link.send_message(Message::Clipboard(event.clone().unchecked_into()));
                })
            });
            let resizes = Resizes::of(&self.frame, context.link().callback(Message::Resize));
            self.subscriptions = Some((resizes, listeners));
        }
        if std::mem::take(&mut self.wants_focus) {
            self.focus();
        }
    }
}

/// Each handler returns the cells to write, or `None` if the event changed nothing.
impl<M: Model> Sheet<M> {
    fn on_key(&mut self, event: &KeyboardEvent, model: &M, dispatch: &Callback<Action>) -> Option<Writes> {
        if event.is_composing() || (event.alt_key() && !event.ctrl_key()) {
            return None;
        }
        let name = event.key();
        let key = Key { name: &name, shift: event.shift_key(), command: dom::is_command(event) };
        let Some(writes) = self.editor.press(key, model) else {
            if self.editor.draft.is_some() {
                // Undo and the space bar are the text field's while a cell is open.
                event.stop_propagation();
            }
            return None;
        };
        dom::consume(event);
        (self.wants_focus, self.refusal) = (true, None);
        dispatch.emit(Action::Hover(self.editor.engaged.then(|| model.subject(self.editor.active))));
        Some(writes)
    }

    fn on_press(&mut self, event: &PointerEvent, model: &M) -> Option<Writes> {
        let at = cell_of(event).filter(|_| event.button() == 0 && dom::closest(event, "input").is_none())?;
        self.touched = event.pointer_type() == "touch";
        if self.touched {
            // A finger may be starting to scroll, so it selects nothing until it has tapped.
            return None;
        }
        (self.dragging, self.wants_focus, self.editor.engaged) = (true, true, true);
        Some(self.editor.go(at, event.shift_key(), model))
    }

    fn on_over(&mut self, event: &PointerEvent, model: &M, dispatch: &Callback<Action>) -> Option<Writes> {
        let at = cell_of(event).filter(|at| at.row.max(at.column) < model.size());
        dispatch.emit(Action::Hover(at.map(|at| model.subject(at))));
        self.dragging &= event.buttons() == 1;
        let at = at.filter(|_| self.dragging)?;
        self.wants_focus = true;
        Some(self.editor.go(at, true, model))
    }

    fn on_click(&mut self, event: &MouseEvent, model: &M) -> Option<Writes> {
        let at = cell_of(event).filter(|_| dom::closest(event, "input").is_none())?;
        let step = dom::closest(event, "[data-step]").and_then(|button| number_in(&button, "data-step"));
        if step.is_none() && !self.touched && event.detail() < 2 {
            return None;
        }
        let mut writes = self.editor.go(at, false, model);
        match step {
            Some(by) => writes.extend(self.editor.step(by, model)),
            None => self.editor.open(model),
        }
        self.wants_focus = true;
        Some(writes)
    }

    fn on_focus_out(&mut self, event: &FocusEvent, model: &M, dispatch: &Callback<Action>) -> Option<Writes> {
        let next = event.related_target().and_then(|target| target.dyn_into::<Node>().ok());
        // Closing a cell removes its text field, which some browsers report as the focus leaving.
        if self.wants_focus || self.frame.get()?.contains(next.as_ref()) || self.has_focus() {
            return None;
        }
        self.editor.engaged = false;
        dispatch.emit(Action::Hover(None));
        Some(self.editor.close(model))
    }

    fn on_clipboard(&mut self, event: &ClipboardEvent, model: &M) -> Option<Writes> {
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
        event.prevent_default();
        (self.editor.draft, self.wants_focus) = (None, true);
        let block = self.editor.read_paste(&text, model).map_err(|reason| Refusal { reason, overflow: None });
        match block.and_then(|writes| Self::fitted(writes, model)) {
            Ok(writes) => return Some(self.editor.accept_paste(writes)),
            Err(refusal) => self.refusal = Some(refusal),
        }
        Some(Writes::new())
    }

    fn fitted(writes: Writes, model: &M) -> Result<Writes, Refusal> {
        let needed = writes.last().map_or(0, |(at, _)| at.row.max(at.column) + 1);
        let (kind, limit) = (M::KIND, M::KIND.limit());
        if needed <= model.size() {
            return Ok(writes);
        }
        let need = format!("From this cell, the block needs {}", count(needed as u64, &kind.to_string()));
        Err(if needed > limit {
            Refusal { reason: format!("{need}: the limit is {limit}. Paste it further up."), overflow: None }
        } else {
            let reason = format!("{need}, and the grid has {}.", model.size());
            Refusal { reason, overflow: Some((needed - model.size(), writes)) }
        })
    }

    /// Whether the focus is in the grid, even if the window has lost it.
    fn has_focus(&self) -> bool {
        self.frame.get().is_some_and(|frame| frame.contains(dom::focused(&frame).as_deref()))
    }

    fn focus(&self) -> Option<()> {
        let cell = dom::find(&self.frame.cast::<Element>()?, "[tabindex='0']")?;
        match dom::find(&cell, "input").map(JsCast::unchecked_into::<HtmlInputElement>) {
            Some(input) if !dom::matches(&input, ":focus") => {
                input.focus().ok()?;
                let end = input.value().encode_utf16().count() as u32;
                // On a phone there is no typing over a cell, so a tap selects the text to be replaced.
                input.set_selection_range(if self.touched { 0 } else { end }, end).ok()
            }
            Some(_) => None,
            None => dom::reveal(&cell),
        }
    }
}

fn number_in<T: std::str::FromStr>(element: &Element, attribute: &str) -> Option<T> {
    element.get_attribute(attribute)?.parse().ok()
}

fn cell_of(event: &Event) -> Option<At> {
    let cell = dom::closest(event, "[data-row]")?;
    Some(At { row: number_in(&cell, "data-row")?, column: number_in(&cell, "data-column")? })
}
