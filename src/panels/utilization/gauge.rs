//! One resource's bar.

use sstdma::words::number;
use sstdma::{Resource, Share};
use sstdma_chart::{Rgb, Subject};
use sstdma_state::Action;
use yew::prelude::*;

use crate::panels::colour::colour_style;
use crate::panels::legend::difference;

/// Up to this many units, "now" has a lamp for each.
const MOST_LAMPS: u64 = 4;

#[derive(Clone, PartialEq)]
pub struct Gauge {
    pub resource: Resource,
    pub name: String,
    pub colour: Rgb,
    /// The share of the whole frame.
    pub percent: u32,
    /// The part of that which a link relays for other satellites.
    pub relayed: u32,
    pub now: Share,
    pub has_baseline: bool,
    /// The percentage in the baseline, if that has the resource.
    pub was: Option<u32>,
    pub is_bottleneck: bool,
    pub is_lit: bool,
    pub dispatch: Callback<Action>,
}

impl Gauge {
    pub fn html(&self) -> Html {
        let &Self { ref name, percent, relayed, now, was, ref dispatch, .. } = self;
        let in_use = format!("{} of {} in use now", number(now.used), number(now.available));
        let before = was.map(|was| format!(" ({was}% in the baseline)")).unwrap_or_default();
        let parts = if relayed > 0 {
            format!(" ({}% its sender’s own, {relayed}% relayed)", percent - relayed)
        } else {
            String::new()
        };
        let subject = Some(Subject::Resource(self.resource));
        html! {
            <td
                class={classes!(self.is_bottleneck.then_some("limit"), self.is_lit.then_some("lit"))}
                style={colour_style(self.colour)}
                title={format!("{name}: {percent}% of the frame{parts}{before}, {in_use}")}
                onpointerover={dispatch.reform(move |_| Action::Hover(subject))}
                onclick={dispatch.reform(move |_| Action::Select(subject))}
            >
                <div class="gauge">
                    if now.available == 0 {
                        <span class="none">{ "none" }</span>
                    } else {
                        <span class="track">
                            <i style={format!("width:{percent}%")}>
                                if relayed > 0 {
                                    <i class="relayed" role="img" aria-label={format!("{relayed}% relayed, of")} style={format!("width:{}%", 100 * relayed / percent)} />
                                }
                            </i>
                            if let Some(was) = was {
                                <span class="was" style={format!("--at:{was}e-2")} />
                            }
                        </span>
                        <span class="percent">{ format!("{percent}%") }</span>
                        if self.has_baseline {
                            <span class="change">{ was.map(|was| difference(percent.into(), was.into())) }</span>
                        }
                        <span class="lamps" role="img" aria-label={in_use}>
                            if now.available <= MOST_LAMPS {
                                { for (0..now.available).map(|unit| html! { <i class={classes!((unit < now.used).then_some("on"))} /> }) }
                            } else {
                                <i class="level" style={format!("--level:{}%", now.percent())} />
                            }
                        </span>
                    }
                </div>
            </td>
        }
    }
}
