//! The sum of matrices on a canvas. Only the terms in view are painted, and the frame around the present one is a layer
//! above them.

use sstdma::Pair;
use sstdma::words::{self, count, number, slot_range};
use sstdma_chart::{Folds, LaneKind, Lanes, Layout, Matrices, MatricesLayout, Subject, Theme, Viewport};
use sstdma_state::{Action, Shared, Solution, Transport};
use web_sys::Element;
use yew::prelude::*;

use super::scroll_area::ScrollArea;
use crate::panels::colour::zone_style;
use crate::platform::size::{use_pixel_ratio, use_presented_height, use_width};
use crate::platform::{canvas, dom};

/// The terms take as much height as the timeline that they replace, up to this. More of them scroll.
const MOST_HEIGHT: f64 = 280.0;

/// Browsers lay out nothing much taller than this, so a longer sum scrolls faster than its scroll bar.
const LONGEST_SCROLL: f64 = 8_000_000.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub solution: Shared<Solution>,
    /// The switching at the playhead.
    pub current: Option<usize>,
    pub theme: Theme,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn MatricesChart(&Props { ref solution, current, theme, subject, ref dispatch }: &Props) -> Html {
    let (scroller, stage, canvas) = (use_node_ref(), use_node_ref(), use_node_ref());
    let (width, ratio) = (use_width(&scroller), use_pixel_ratio(&scroller));
    let (scroll, pointer) = (use_state_eq(|| 0.0), use_state_eq(|| None));
    let frame = use_node_ref();
    let room = use_presented_height(&frame);
    let whole = use_memo((solution.clone(), width, room), |&(ref solution, width, _)| {
        let Solution { scenario, schedule, .. } = &**solution;
        let timeline = Layout::new(
            scenario,
            &Lanes::new(scenario, LaneKind::default(), Folds::default()),
            Viewport::whole(1),
            width,
        );
        MatricesLayout::new(scenario, schedule, (width, room.unwrap_or(timeline.height.min(MOST_HEIGHT))))
    });
    let range = whole.full_height - whole.height;
    let speed = (range / LONGEST_SCROLL).max(1.0);
    let layout = MatricesLayout::clone(&whole).scrolled(*scroll * speed);

    use_effect_with((solution.clone(), layout.clone(), theme, subject, ratio), {
        let canvas = canvas.clone();
        move |&(ref solution, ref layout, ref theme, subject, ratio)| {
            let matrices = Matrices::new(&solution.scenario, &solution.schedule, layout, theme, subject);
            canvas::sized(&canvas, layout.width, layout.height, ratio)
                .map(|mut backend| matrices.paint(&mut backend, ratio));
        }
    });
    use_effect_with((current, whole), {
        let (scroller, layout) = (scroller.clone(), layout.clone());
        move |&(current, _)| {
            let wanted = current.and_then(|index| layout.scroll_to_show(index + 1));
            scroller
                .cast::<Element>()
                .zip(wanted)
                .inspect(|(scroller, top)| scroller.set_scroll_top((top / speed).round() as i32));
        }
    });

    let hit = {
        let (stage, layout) = (stage.clone(), layout.clone());
        move |event: &MouseEvent| {
            let (x, y) = dom::point_in(&stage.cast()?, event);
            Some((x, y, layout.hit(x, y)?))
        }
    };
    let hover = {
        let (hit, pointer, solution) = (hit.clone(), pointer.setter(), solution.clone());
        move |event: PointerEvent| {
            let point = hit(&event).filter(|_| event.type_() != "pointerleave");
            let entry = point.and_then(|(x, y, (term, pair))| {
                Some((x, y, term, pair.filter(|&pair| slots(&solution, term, pair) > 0)?))
            });
            pointer.set(entry);
            Action::Hover(entry.map(|(.., pair)| Subject::Pair(pair)))
        }
    };
    let onclick = {
        let (solution, dispatch) = (solution.clone(), dispatch.clone());
        move |event: MouseEvent| {
            let switching = hit(&event)
                .and_then(|(.., (term, _))| solution.schedule.switchings.get(term.saturating_sub(1)));
            switching.inspect(|switching| {
                dispatch.emit(Action::Transport(Transport::Seek(switching.start as f64)));
            });
        }
    };
    let tip = pointer
        .filter(|&(.., term, pair)| subject == Some(Subject::Pair(pair)) && slots(solution, term, pair) > 0);
    let area = ScrollArea {
        frame,
        node: scroller,
        label: "The matrices, which scroll",
        height: layout.height,
        full_height: layout.height + range / speed,
        scroll: scroll.setter(),
        tooltip: tip.map(|(x, y, term, pair)| (x, y, details(solution, term, pair))),
    };
    area.around(html! {
        <div
            ref={stage}
            class="stage"
            style={format!("height:{}px", layout.height)}
            onpointermove={dispatch.reform(hover.clone())}
            onpointerleave={dispatch.reform(hover)}
            {onclick}
        >
            <canvas ref={canvas} role="img" aria-label={summary(solution, current)} />
            if let Some([left, top, width, height]) = current.map(|index| layout.term_box(index + 1)) {
                <div class="current" style={format!("translate:{left:.1}px {top:.1}px;width:{width:.1}px;height:{height:.1}px")} />
            }
        </div>
    })
}

/// A pair's entry in a term. Term 0 is the traffic.
fn slots(Solution { scenario, schedule, .. }: &Solution, term: usize, pair: Pair) -> u32 {
    let Some(index) = term.checked_sub(1) else {
        return scenario.traffic().get(pair.from.index(), pair.to.index()).unwrap_or(0);
    };
    let mut bursts = schedule.switchings.get(index).into_iter().flat_map(|switching| &switching.bursts);
    bursts.find(|burst| burst.pair == pair).map_or(0, |burst| burst.slots)
}

fn details(solution: &Solution, term: usize, pair: Pair) -> Html {
    let (Solution { scenario, schedule, .. }, slots) = (solution, slots(solution, term, pair));
    let length = words::duration(scenario, slots.into());
    html! {
        <>
            <b><i class="dot" style={zone_style(scenario, pair.to)} />{ words::routed_pair(scenario, pair) }</b>
            if let Some(switching) = term.checked_sub(1).map(|index| &schedule.switchings[index]) {
                <span>{ format!("{length} of its {}", number(scenario.traffic()[pair])) }</span>
                <span>{ format!("Switching {}, {}", number(term as u64), slot_range(switching.start, slots)) }</span>
            } else {
                <span>{ format!("{length} in all") }</span>
            }
            if let Some(rate) = words::pair_rate(scenario, schedule, pair) {
                <span>{ rate }</span>
            }
        </>
    }
}

fn summary(Solution { scenario, schedule, .. }: &Solution, current: Option<usize>) -> String {
    let present = current.map(|index| {
        let bursts = schedule.switchings[index].bursts.iter();
        let entries =
            bursts.map(|burst| format!("{} {}", words::pair(scenario, burst.pair), number(burst.slots)));
        format!(" Switching {} holds {}.", number(index as u64 + 1), words::list(entries, 12))
    });
    let terms = count(schedule.switchings.len() as u64, "switching");
    format!("Matrices: the traffic as the sum of {terms}.{}", present.unwrap_or_default())
}
