//! What the page's address points to.

use gloo::utils::window;

use crate::state::is_link;

pub const LESSON: &str = "#lesson=";

pub fn is_address_work() -> bool {
    link().is_some() || fragment().starts_with(LESSON)
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

pub fn link() -> Option<String> {
    fragment().strip_prefix('#').filter(|text| is_link(text)).map(String::from)
}

/// The page's address, without its fragment.
pub fn address() -> String {
    let href = window().location().href().unwrap_or_default();
    href.split('#').next().unwrap_or_default().into()
}
