//! A Yew root that is used again and again. Yew never frees a root's listeners, and they hold its element, so a root
//! for each figure would keep every figure that has been removed.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::utils::document;
use web_sys::Element;
use yew::virtual_dom::VComp;
use yew::{AppHandle, Component, Context, Html, Properties, Renderer};

use crate::app::{App, AppProps};

/// The app in it is ended when this is dropped, and the root is kept for the next.
pub struct ReusableRoot(Option<Root>);

struct Root {
    element: Element,
    shell: AppHandle<Shell>,
    /// The apps that it has held. The count is the next one's key, so that Yew does not take it for the last one.
    apps: u32,
}

thread_local! {
    static UNUSED: RefCell<Vec<Root>> = const { RefCell::new(Vec::new()) };
}

impl ReusableRoot {
    /// Starts an app at the end of `parent`.
    pub fn mount(parent: &Element, app: AppProps) -> Option<Self> {
        let mut root = UNUSED.with_borrow_mut(Vec::pop).or_else(|| {
            let element = document().create_element("div").ok()?;
            let shell = Renderer::with_root_and_props(element.clone(), Props::default()).render();
            Some(Root { element, shell, apps: 0 })
        })?;
        parent.append_child(&root.element).ok()?;
        root.apps += 1;
        root.shell.update(Props { content: VComp::new::<App>(Rc::new(app), Some(root.apps.into())).into() });
        Some(Self(Some(root)))
    }
}

impl Drop for ReusableRoot {
    fn drop(&mut self) {
        if let Some(mut root) = self.0.take() {
            root.element.remove();
            root.shell.update(Props::default());
            UNUSED.with_borrow_mut(|unused| unused.push(root));
        }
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
