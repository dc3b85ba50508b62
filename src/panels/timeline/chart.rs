//! The canvas, repainted only when its picture changes, with the playhead and the tooltip as layers above it.

use sstdma::learn::Flaw;
use sstdma::words::count;
use sstdma_chart::{Hit, LaneKind, Lanes, Layout, Subject, Timeline, Viewport};
use sstdma_state::{Action, Shared, Solution, View};
use yew::prelude::*;

use super::controls::Controls;
use super::gesture::Gesture;
use super::scroll_area::ScrollArea;
use super::tooltip;
use crate::panels::unit_numbers::use_units;
use crate::platform::listener::use_listener;
use crate::platform::size::{use_pixel_ratio, use_presented_height, use_width};
use crate::platform::{canvas, dom};

/// More lanes than fit in this height scroll.
const TALLEST: f64 = 520.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub solution: Shared<Solution>,
    #[prop_or_default]
    pub flaw: Option<Shared<Flaw>>,
    pub former_frame: Option<u64>,
    pub view: View,
    pub viewport: Viewport,
    /// Where the playhead is, if there is one.
    pub position: Option<f64>,
    /// What to say while there is traffic and no schedule.
    pub waiting: Option<&'static str>,
    /// The chart shares the screen with a tool, so on a low screen its lanes are lower.
    pub is_with_tool: bool,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Chart(props: &Props) -> Html {
    let &Props {
        ref solution,
        ref flaw,
        former_frame,
        ref view,
        viewport,
        position,
        waiting,
        is_with_tool,
        subject,
        ref dispatch,
    } = props;
    let (scroller, stage, canvas) = (use_node_ref(), use_node_ref(), use_node_ref());
    let (width, scroll) = (use_width(&scroller), use_state_eq(|| 0.0));
    let (gesture, pointer) = (use_mut_ref(Gesture::default), use_state_eq(|| None));
    let picture = (solution.scenario.clone(), view.choices.lanes, view.choices.folding.folds());
    let lanes = use_memo(picture.clone(), |(scenario, kind, folds)| Lanes::new(scenario, *kind, *folds));
    let frame = use_node_ref();
    let (is_compact, room) =
        (dom::is_screen_low() && (is_with_tool || lanes.rows.len() <= 6), use_presented_height(&frame));
    let layout = use_memo(
        (picture.clone(), viewport, width, *scroll, is_compact, room),
        |&(_, viewport, width, scroll, ..)| {
            let whole = match room {
                Some(room) => Layout::filling(&solution.scenario, &lanes, viewport, (width, room)),
                None if is_compact => Layout::compact(&solution.scenario, &lanes, viewport, width),
                None => Layout::new(&solution.scenario, &lanes, viewport, width),
            };
            whole.scrolled(room.unwrap_or(TALLEST), scroll)
        },
    );
    // After a tap the pointer's place stays, but what lay there may be gone.
    let hit = pointer.filter(|_| subject.is_some()).and_then(|(x, y)| Some((x, y, layout.hit(x, y)?)));
    let is_on_burst = matches!((hit, subject), (Some((.., Hit::Lane(..))), Some(Subject::Pair(_))));
    let units = use_units(solution, lanes.need_units() || is_on_burst);

    let ratio = use_pixel_ratio(&scroller);
    let shown = (solution.clone(), picture, units.slices.get() * u32::from(lanes.need_units()));
    use_effect_with((shown, layout.clone(), former_frame, subject, view.theme(), ratio), {
        let (canvas, lanes, units) = (canvas.clone(), lanes.clone(), units.clone());
        move |&((ref solution, ..), ref layout, former_frame, subject, ref theme, ratio)| {
            let timeline = Timeline {
                scenario: &solution.scenario,
                schedule: &solution.schedule,
                assignment: &units.assignment.borrow(),
                lanes: &lanes,
                layout,
                theme,
                bound: solution.bounds.frame,
                bottlenecks: &solution.limits,
                former_frame,
                subject,
            };
            let backend = canvas::sized(&canvas, layout.width, layout.height, ratio);
            // A canvas that cannot be drawn on stays blank. The other panels say the same things.
            backend.map(|mut backend| timeline.paint(&mut backend, ratio));
        }
    });

    let controls = Controls {
        solution: solution.clone(),
        units: units.clone(),
        stage: stage.clone(),
        lanes: lanes.clone(),
        layout: layout.clone(),
        pointer: pointer.setter(),
        dispatch: dispatch.clone(),
    };
    let on = |handle: fn(&Controls, &mut Gesture, &PointerEvent)| {
        let (controls, gesture) = (controls.clone(), gesture.clone());
        Callback::from(move |event| handle(&controls, &mut gesture.borrow_mut(), &event))
    };
    let wheel = controls.clone();
    use_listener(&stage, &["wheel"], Callback::from(move |event| wheel.wheel(&event)));

    let tip = hit.and_then(|(x, y, hit)| {
        Some((x, y, tooltip::details(solution, &lanes, &units.assignment.borrow(), hit)?))
    });
    let is_on_fold = hit.is_some_and(|(.., hit)| controls.fold_at(hit).is_some());
    let area = ScrollArea {
        frame,
        node: scroller,
        label: "The lanes, which scroll",
        height: layout.height,
        full_height: layout.full_height,
        scroll: scroll.setter(),
        tooltip: tip,
    };
    area.around(html! {
        <div
            ref={stage}
            class={classes!("stage", viewport.is_zoomed().then_some("zoomed"), is_on_fold.then_some("foldable"))}
            style={format!("height:{}px", layout.height)}
            onpointerdown={on(Controls::press)}
            onpointermove={on(Controls::slide)}
            onpointerup={on(Controls::release)}
            onpointercancel={on(|_, gesture, event| _ = gesture.release(event.pointer_id()))}
            onpointerleave={on(Controls::leave)}
        >
            <canvas ref={canvas} role="img" aria-label={summary(solution, &lanes)} />
            { flaw.as_ref().map(|flaw| fault_marks(flaw, solution, &lanes, &layout)) }
            { position.map(|position| playhead(solution, &layout, position)) }
            if let Some(message) = reason_for_no_bursts(solution, &lanes).or(waiting) {
                <p class="absence" style={format!("left:max(25%,{}px)", layout.left)}><span>{ message }</span></p>
            }
        </div>
    })
}

fn summary(Solution { schedule, .. }: &Solution, lanes: &Lanes) -> String {
    format!(
        "Timeline of {}: {} over {}",
        lanes.kind.id(),
        count(schedule.switchings.len() as u64, "switching"),
        count(schedule.frame, "slot")
    )
}

/// Why there is nothing to see, if there is not.
fn reason_for_no_bursts(solution: &Solution, lanes: &Lanes) -> Option<&'static str> {
    if solution.blocked {
        Some("Nothing is scheduled while traffic is stranded.")
    } else if solution.scenario.not_carried().is_all() {
        Some("None of the traffic is carried.")
    } else if solution.bounds.frame == 0 {
        Some("Type some traffic into the grid to see it scheduled.")
    } else {
        (lanes.kind == LaneKind::Links && lanes.rows.is_empty()).then_some("This cluster has no links.")
    }
}

/// A band over the faulty switching, with a box on each lane that one of its clashing bursts needs.
fn fault_marks(flaw: &Flaw, Solution { scenario, .. }: &Solution, lanes: &Lanes, layout: &Layout) -> Html {
    let Some((left, right)) =
        flaw.slots.map(|(start, end)| layout.span_of(start, end)).filter(|(left, right)| left < right)
    else {
        return Html::default();
    };
    let across = format!("left:{left:.1}px;width:{:.1}px", right - left);
    let needs = |lane: &usize| {
        flaw.pairs
            .iter()
            .flat_map(|&pair| scenario.resources_of(pair))
            .any(|held| lanes.shows(scenario, lanes.rows[*lane], held))
    };
    html! {
        <>
            <div class="fault" style={across.clone()} />
            for (top, bottom) in layout.visible_lanes().filter(needs).map(|lane| layout.lane_span(lane)) {
                <div class="clash" style={format!("{across};top:{top}px;height:{}px", bottom - top)} />
            }
        </>
    }
}

fn playhead(Solution { schedule, .. }: &Solution, layout: &Layout, position: f64) -> Html {
    let current = schedule.switching_at(position as u64).map(|index| &schedule.switchings[index]);
    let band = current.map(|switching| layout.span_of(switching.start, switching.end()));
    let x = layout.x_of(position);
    html! {
        <>
            if let Some((left, right)) = band.filter(|(left, right)| left < right) {
                <div class="band" style={format!("left:{left:.1}px;width:{:.1}px", right - left)} />
            }
            if schedule.frame > 0 && (layout.left - 0.5..=layout.right + 0.5).contains(&x) {
                <div class="playhead" style={format!("transform:translateX({x:.1}px)")} />
            }
        </>
    }
}
