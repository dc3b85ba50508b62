//! A Yew root that is used again and again. Yew never frees a root's listeners, and they hold its element, so a root
//! for each figure would keep every figure that has been removed.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::utils::document;
use web_sys::Element;
use yew::virtual_dom::VComp;
use yew::{AppHandle, Component, Context, Html, Properties, Renderer};

use crate::components::{App, AppProps};

pub struct Berth {
    root: Element,
    shell: AppHandle<Shell>,
    /// The apps that it has held, which keeps the next from being taken for the last.
    guests: u32,
}

thread_local! {
    static VACANT: RefCell<Vec<Berth>> = const { RefCell::new(Vec::new()) };
}

impl Berth {
    /// Starts an app at the end of `parent`.
    pub fn take(parent: &Element, app: AppProps) -> Option<Self> {
        let mut berth = VACANT.with_borrow_mut(Vec::pop).or_else(Self::new)?;
        parent.append_child(&berth.root).ok()?;
        berth.guests += 1;
        berth
            .shell
            .update(Props { content: VComp::new::<App>(Rc::new(app), Some(berth.guests.into())).into() });
        Some(berth)
    }

    fn new() -> Option<Self> {
        let root = document().create_element("div").ok()?;
        let shell = Renderer::with_root_and_props(root.clone(), Props::default()).render();
        Some(Self { root, shell, guests: 0 })
    }

    /// Ends the app.
    pub fn leave(mut self) {
        self.root.remove();
        self.shell.update(Props::default());
        VACANT.with_borrow_mut(|vacant| vacant.push(self));
    }
}

#[derive(Default, Properties, PartialEq)]
struct Props {
    content: Html,
}

struct Shell;

impl Component for Shell {
    type Message = ();
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self
    }

    fn view(&self, context: &Context<Self>) -> Html {
        context.props().content.clone()
    }
}
