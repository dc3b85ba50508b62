//! Undoes what mail services do to the links in a message.

use percent_encoding::percent_decode_str;

/// A forwarded mail is wrapped again by each service on its way.
const MOST_WRAPPINGS: usize = 4;

/// The text with the escapes of wrapped links undone, so that each has its `#v1=` again. The wrapper's own address
/// stays before the link, and its other parameters after it.
///
/// ```
/// let wrapped = "https://mail.example/?url=https%3A%2F%2Fexample.org%2F%23v1%3DAbC&data=05";
/// assert_eq!(sstdma::link::unwrapped(wrapped), "https://mail.example/?url=https://example.org/#v1=AbC&data=05");
/// ```
pub fn unwrapped(text: &str) -> String {
    // Such escapes come of folding a long line, and are no part of the link.
    let mut text =
        ["%20", "%0A", "%0a", "%0D", "%0d"].iter().fold(text.to_owned(), |text, fold| text.replace(fold, ""));
    for _ in 0..MOST_WRAPPINGS {
        text = percent_decode_str(&without_url_defense(&text)).decode_utf8_lossy().into();
    }
    text
}

/// Proofpoint's URL Defense has escapes of its own. Its second form writes `-` for `%` and `_` for `/`. Its third writes
/// `*` for `#`, and ends the link with `__;` and a signature.
fn without_url_defense(text: &str) -> String {
    if let Some((before, link)) = text.split_once("/v2/url?u=") {
        let (link, after) = link.split_at(link.find('&').unwrap_or(link.len()));
        format!("{before}/{}{after}", link.replace('_', "/").replace('-', "%"))
    } else if let Some((before, link)) = text.split_once("/v3/__")
        && let Some((link, signature)) = link.split_once("__;")
    {
        let after = signature.split_once('$').map_or("", |(_, after)| after);
        format!("{before}/{}{after}", link.replace('*', "#"))
    } else {
        text.into()
    }
}
