//! Markup that is made again only when its input has changed.
//!
//! Making and comparing Yew's virtual nodes is most of the script time of an edit, and most of them come out the
//! same. Comparing a few plain values first is far quicker.

use std::marker::PhantomData;

use yew::prelude::*;

/// `render(&input)`, which is skipped while the input stays equal. A function pointer can capture nothing, so the
/// markup cannot depend on anything else.
pub fn memo<T: PartialEq + 'static>(input: T, render: fn(&T) -> Html) -> Html {
    html! { <Memo<T> {input} {render} /> }
}

/// [`memo`], for an item of a list whose items come and go.
pub fn keyed_memo<T: PartialEq + 'static>(key: usize, input: T, render: fn(&T) -> Html) -> Html {
    html! { <Memo<T> {key} {input} {render} /> }
}

#[derive(Properties)]
struct Props<T: PartialEq> {
    input: T,
    render: fn(&T) -> Html,
}

impl<T: PartialEq> PartialEq for Props<T> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::fn_addr_eq(self.render, other.render) && self.input == other.input
    }
}

/// A function component would allocate room for hooks in each of a grid's cells.
struct Memo<T>(PhantomData<T>);

impl<T: PartialEq + 'static> Component for Memo<T> {
    type Message = ();
    type Properties = Props<T>;

    fn create(_: &Context<Self>) -> Self {
        Self(PhantomData)
    }

    fn view(&self, context: &Context<Self>) -> Html {
        (context.props().render)(&context.props().input)
    }
}

/// The names whose conditions hold. As an input to [`memo`], it is far quicker to make and compare than `Classes`.
pub fn present<const N: usize>(names: [(bool, &'static str); N]) -> Vec<&'static str> {
    names.into_iter().filter_map(|(is_present, name)| is_present.then_some(name)).collect()
}
