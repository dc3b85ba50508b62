//! What the timeline and the matrices have around their canvas: an area that scrolls, and a tooltip above it.

use yew::prelude::*;

use crate::platform::dom;

pub struct ScrollArea {
    /// The box around it, and the area itself.
    pub frame: NodeRef,
    pub node: NodeRef,
    /// The name that a screen reader gives the area when it scrolls.
    pub label: &'static str,
    pub height: f64,
    /// The height that the scroll bar stands for.
    pub full_height: f64,
    /// Is told how far the area has scrolled.
    pub scroll: UseStateSetter<f64>,
    /// The pointer's place, and what to say there.
    pub tooltip: Option<(f64, f64, Html)>,
}

impl ScrollArea {
    pub fn around(self, stage: Html) -> Html {
        let Self { frame, node, label, height, full_height, scroll, tooltip } = self;
        let scrolls = height < full_height;
        let onscroll =
            move |event: Event| scroll.set(dom::origin(&event).map_or(0.0, |area| area.scroll_top().into()));
        html! {
            <div ref={frame} class="chart">
                <div
                    ref={node}
                    class="scroller"
                    style={format!("height:{height}px")}
                    tabindex={scrolls.then_some("0")}
                    role={scrolls.then_some("group")}
                    aria-label={scrolls.then_some(label)}
                    {onscroll}
                >
                    <div style={format!("height:{full_height}px")}>{ stage }</div>
                </div>
                if let Some((x, y, details)) = tooltip {
                    <div class="tooltip" role="tooltip" style={format!("--x:{x}px;top:{}px", y + 18.0)}>{ details }</div>
                }
            </div>
        }
    }
}
