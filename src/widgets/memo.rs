//! Markup that is made again only when its input has changed.
//!
//! Making and comparing Yew's virtual nodes is most of the script time of an edit, and most of them come out the
//! same. Comparing a few plain values first is far quicker.

use std::any::Any;
use std::rc::Rc;

use yew::prelude::*;

/// `render(&input)`, which is skipped while the input stays equal. A function pointer can capture nothing, so the
/// markup cannot depend on anything else.
pub fn memo<T: PartialEq + 'static>(input: T, render: fn(&T) -> Html) -> Html {
    html! { <Memo call={Rc::new((input, render)) as Rc<dyn Call>} /> }
}

/// [`memo`], for an item of a list whose items come and go.
pub fn keyed_memo<T: PartialEq + 'static>(key: usize, input: T, render: fn(&T) -> Html) -> Html {
    html! { <Memo {key} call={Rc::new((input, render)) as Rc<dyn Call>} /> }
}

/// An input with its function. Hiding their types lets one component serve them all, which keeps the download small.
trait Call: Any {
    fn equals(&self, other: &dyn Any) -> bool;
    fn html(&self) -> Html;
}

impl<T: PartialEq + 'static> Call for (T, fn(&T) -> Html) {
    fn equals(&self, other: &dyn Any) -> bool {
        other
            .downcast_ref::<Self>()
            .is_some_and(|other| std::ptr::fn_addr_eq(self.1, other.1) && self.0 == other.0)
    }

    fn html(&self) -> Html {
        self.1(&self.0)
    }
}

#[derive(Properties)]
struct Props {
    call: Rc<dyn Call>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        self.call.equals(&*other.call)
    }
}

struct Memo;

impl Component for Memo {
    type Message = ();
    type Properties = Props;

    fn create(_: &Context<Self>) -> Self {
        Self
    }

    fn view(&self, context: &Context<Self>) -> Html {
        context.props().call.html()
    }
}

/// The names whose conditions hold. As an input to [`memo`], it is far quicker to make and compare than `Classes`.
pub fn present<const N: usize>(names: [(bool, &'static str); N]) -> Vec<&'static str> {
    names.into_iter().filter_map(|(is_present, name)| is_present.then_some(name)).collect()
}
