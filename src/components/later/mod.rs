//! The parts of the page that the first screen does without. A release build moves their code to a file of its own,
//! which is fetched when someone first reaches for the page, or when a part is to be shown.

mod piece;

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use yew::platform::spawn_local;
use yew::prelude::*;

pub use piece::{Piece, Rest};

use crate::decoder::Fetch;

#[derive(Clone, Copy)]
enum Arrival {
    Unasked,
    Coming,
    Failed,
    Here(Rest),
}

thread_local! {
    static FETCH: Cell<Option<Fetch<Rest>>> = const { Cell::new(None) };
    static ARRIVAL: Cell<Arrival> = const { Cell::new(Arrival::Unasked) };
    static WAITING: RefCell<Vec<Weak<Callback<()>>>> = const { RefCell::new(Vec::new()) };
}

/// Says how to fetch the rest. Only the binary may name [`Rest::whole`], or it would be in the first download.
pub fn fetch_with(fetch: Fetch<Rest>) {
    FETCH.set(Some(fetch));
}

pub fn rest() -> Option<Rest> {
    if let Arrival::Here(rest) = ARRIVAL.get() { Some(rest) } else { None }
}

/// Calls back once, when the download next begins or ends, unless the callback has been dropped.
pub fn watch(redraw: &Rc<Callback<()>>) {
    let own = Rc::downgrade(redraw);
    WAITING.with_borrow_mut(|waiting| {
        waiting.retain(|other| other.strong_count() > 0 && !other.ptr_eq(&own));
        waiting.extend(rest().is_none().then_some(own));
    });
}

/// Begins the download, unless it has been tried.
pub fn prefetch() {
    if matches!(ARRIVAL.get(), Arrival::Unasked) {
        download();
    }
}

fn download() {
    let Some(fetch) = FETCH.get() else { return };
    announce(Arrival::Coming);
    spawn_local(async move { announce(fetch().await.map_or(Arrival::Failed, Arrival::Here)) });
}

fn announce(arrival: Arrival) {
    ARRIVAL.set(arrival);
    WAITING.take().iter().filter_map(Weak::upgrade).for_each(|redraw| redraw.emit(()));
}

/// Whether the rest is here. Until it is, the component is drawn again at each piece of news.
#[hook]
pub fn use_rest() -> bool {
    let redraw = use_force_update();
    watch(&use_memo((), |()| Callback::from(move |()| redraw.force_update())));
    rest().is_some()
}

impl Piece {
    pub fn html(self) -> Html {
        html! { <Later piece={self} /> }
    }
}

#[derive(Properties, PartialEq)]
struct Props {
    piece: Piece,
}

#[component]
fn Later(Props { piece }: &Props) -> Html {
    use_rest();
    let is_asked_for = !matches!(piece, Piece::Styles);
    use_effect_with((), move |()| {
        if is_asked_for && matches!(ARRIVAL.get(), Arrival::Unasked | Arrival::Failed) {
            download();
        }
    });
    match ARRIVAL.get() {
        Arrival::Here(rest) => rest.show(piece),
        _ if !is_asked_for => Html::default(),
        Arrival::Failed => html! {
            <div class="complaint" role="alert">
                { "This part of the page could not be fetched. Check the connection." }
                <button type="button" onclick={|_| download()}>{ "Try again" }</button>
            </div>
        },
        Arrival::Unasked | Arrival::Coming => html! { <p class="loading">{ "Loading…" }</p> },
    }
}
