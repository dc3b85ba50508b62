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
enum Download {
    Unasked,
    Coming,
    Failed,
    Here(Rest),
}

thread_local! {
    static FETCH: Cell<Option<Fetch<Rest>>> = const { Cell::new(None) };
    static DOWNLOAD: Cell<Download> = const { Cell::new(Download::Unasked) };
    static WAITING: RefCell<Vec<Weak<Callback<()>>>> = const { RefCell::new(Vec::new()) };
}

/// Says how to fetch the rest. Only the binary may name [`Rest::whole`], or it would be in the first download.
pub fn fetch_with(fetch: Fetch<Rest>) {
    FETCH.set(Some(fetch));
}

pub fn rest() -> Option<Rest> {
    if let Download::Here(rest) = DOWNLOAD.get() { Some(rest) } else { None }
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
    if matches!(DOWNLOAD.get(), Download::Unasked) {
        download();
    }
}

fn download() {
    let Some(fetch) = FETCH.get() else { return };
    announce(Download::Coming);
    spawn_local(async move { announce(fetch().await.map_or(Download::Failed, Download::Here)) });
}

fn announce(news: Download) {
    DOWNLOAD.set(news);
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
        if is_asked_for && matches!(DOWNLOAD.get(), Download::Unasked | Download::Failed) {
            download();
        }
    });
    match DOWNLOAD.get() {
        Download::Here(rest) => rest.show(piece),
        _ if !is_asked_for => Html::default(),
        Download::Failed => html! {
            <div class="complaint" role="alert">
                { "This part of the page could not be fetched. Check the connection." }
                <button type="button" onclick={|_| download()}>{ "Try again" }</button>
            </div>
        },
        Download::Unasked | Download::Coming => html! { <p class="loading">{ "Loading…" }</p> },
    }
}
