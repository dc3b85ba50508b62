//! What the plots share: a canvas as wide as its place, which is painted again when its inputs change.

use yew::prelude::*;

use crate::platform::canvas::FastCanvas;
use crate::platform::size::{use_pixel_ratio, use_width};
use crate::platform::{canvas, dom};

pub struct PlotCanvas {
    frame: NodeRef,
    canvas: NodeRef,
    pub width: f64,
    height: f64,
}

/// `paint` is given the inputs, the backend, its width in CSS pixels and the pixel ratio.
#[hook]
pub fn use_plot_canvas<T, P>(inputs: T, height: f64, paint: P) -> PlotCanvas
where
    T: PartialEq + 'static,
    P: FnOnce(&T, &mut FastCanvas, f64, f64) + 'static,
{
    let (frame, canvas) = (use_node_ref(), use_node_ref());
    let (width, painted) = (use_width(&frame), canvas.clone());
    let ratio = use_pixel_ratio(&frame);
    use_effect_with((inputs, width, ratio), move |&(ref inputs, width, ratio)| {
        if let Some(mut backend) = canvas::sized(&painted, width, height, ratio) {
            paint(inputs, &mut backend, width, ratio);
        }
    });
    PlotCanvas { frame, canvas, width, height }
}

impl PlotCanvas {
    /// The `label` begins with what is plotted, up to any colon. With `choice`, it says what a click does, and reports where each one falls.
    pub fn html(&self, label: String, choice: Option<(&'static str, Callback<(f64, f64)>)>) -> Html {
        let (title, choose) = choice.unzip();
        let onclick = choose.map(|choose| {
            choose.reform(|event: MouseEvent| {
                dom::origin(&event).map_or((0.0, 0.0), |canvas| dom::point_in(&canvas, &event))
            })
        });
        html! {
            <div ref={&self.frame} class="plot" style={format!("height:{}px", self.height)}>
                <canvas ref={&self.canvas} role="img" aria-label={label} {title} {onclick} />
            </div>
        }
    }
}
