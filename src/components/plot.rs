//! What the plots share: a canvas as wide as its place, which is painted again when its inputs change.

use yew::prelude::*;

use super::canvas::{self, Screen};
use crate::hooks::use_width;

pub struct Easel {
    frame: NodeRef,
    canvas: NodeRef,
    pub width: f64,
    height: f64,
}

/// `paint` is given the inputs, the screen, its width in CSS pixels and the pixel ratio.
#[hook]
pub fn use_easel<T, P>(inputs: T, height: f64, paint: P) -> Easel
where
    T: PartialEq + 'static,
    P: FnOnce(&T, &mut Screen, f64, f64) + 'static,
{
    let (frame, canvas) = (use_node_ref(), use_node_ref());
    let (width, own) = (use_width(&frame), canvas.clone());
    use_effect_with((inputs, width, canvas::pixel_ratio()), move |&(ref inputs, width, ratio)| {
        if let Some(mut screen) = canvas::sized(&own, width, height, ratio) {
            paint(inputs, &mut screen, width, ratio);
        }
    });
    Easel { frame, canvas, width, height }
}

impl Easel {
    /// With `choice`, it says what a click does, and reports how far across each one falls.
    pub fn html(&self, label: String, choice: Option<(&'static str, Callback<f64>)>) -> Html {
        let (title, choose) = choice.unzip();
        let onclick = choose.map(|choose| choose.reform(|event: MouseEvent| event.offset_x().into()));
        html! {
            <div ref={&self.frame} class="plot" style={format!("height:{}px", self.height)}>
                <canvas ref={&self.canvas} role="img" aria-label={label} {title} {onclick} />
            </div>
        }
    }
}
