//! The world map's canvases, and what the pointer and the keys do on them.

use sstdma::words::count;
use sstdma_chart::world::{Point, Projection};
use sstdma_orbit::{City, Place};
use sstdma_state::{Action, GlobeCentre, Notice, ViewAction};
use web_sys::Element;
use yew::prelude::*;

use super::paint::{Painter, Palette};
use super::replace;
use super::scene::Scene;
use crate::platform::listener::use_document_listener;
use crate::platform::size::{use_pixel_ratio, use_presented_height, use_width};
use crate::platform::{canvas, dom};

/// The picture takes up to this share of the window's height. It leaves this many pixels for the verdict above it, and
/// for the plot and its sentence under it.
const SHARE_OF_WINDOW: f64 = 0.42;
const HEIGHT_AROUND: f64 = 510.0;
const LEAST_HEIGHT: f64 = 190.0;

/// A press that moves further than this many pixels turns the globe, and is no click.
const LEAST_DRAG: f64 = 4.0;

/// How near a mouse, and a finger, must come to a thing, in pixels.
const MOUSE_REACH: f64 = 8.0;
const FINGER_REACH: f64 = 16.0;

const DEGREES_PER_KEY: f64 = 15.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub scene: Scene,
    pub palette: Palette,
    pub is_globe: bool,
    pub centre: GlobeCentre,
    /// A click adds a city.
    pub is_adding: bool,
    pub dispatch: Callback<Action>,
}

/// A press of the pointer: where it began, the globe's centre then, and whether it has become a drag.
#[derive(Clone, Copy)]
struct Press {
    point: Point,
    centre: GlobeCentre,
    is_drag: bool,
    is_touch: bool,
}

#[component]
pub fn Picture(&Props { ref scene, palette, is_globe, centre, is_adding, ref dispatch }: &Props) -> Html {
    let (frame, earth, sky, cities) = (use_node_ref(), use_node_ref(), use_node_ref(), use_node_ref());
    let (width, ratio) = (use_width(&frame), use_pixel_ratio(&frame));
    let turn_to = dispatch.reform(|centre| Action::View(ViewAction::GlobeCentre(centre)));
    let (pointer, press) = (use_state_eq(|| None), use_mut_ref(|| None::<Press>));

    let window = gloo::utils::window().inner_height().ok().and_then(|height| height.as_f64()).unwrap_or(0.0);
    let on_page = (SHARE_OF_WINDOW * window).min(window - HEIGHT_AROUND).max(LEAST_HEIGHT);
    let on_page = (if is_globe { width } else { width / Projection::FLAT_SHAPE }).min(on_page).round();
    let size = (width, use_presented_height(&frame).unwrap_or(on_page));
    let projection = if is_globe {
        Projection::globe(size, (centre.lat, centre.lon), scene.reach())
    } else {
        Projection::flat(size)
    };

    let (picture, shown) = ((projection, palette, size, ratio), scene.clone());
    let layer = move |node: &NodeRef, draw: &dyn Fn(&Painter)| {
        if let Some(context) = canvas::cleared(node, size, ratio).filter(|_| width > 0.0) {
            draw(&Painter { context, projection: &projection, palette: &palette, size });
        }
    };
    use_effect_with((picture, earth.clone()), move |(_, earth)| layer(earth, &|painter| painter.earth()));
    use_effect_with((picture, sky.clone(), shown), move |(_, sky, scene)| {
        layer(sky, &|painter| painter.sky(scene));
    });
    let covered: Vec<bool> = scene.zones().map(|zone| scene.serving(zone).is_some()).collect();
    use_effect_with((picture, scene.constellation.clone(), scene.solution.clone(), covered), {
        let (cities, scene) = (cities.clone(), scene.clone());
        move |_| layer(&cities, &|painter| painter.cities(&scene))
    });

    let point_of = {
        let frame = frame.clone();
        move |event: &MouseEvent| {
            frame.cast::<Element>().map_or((0.0, 0.0), |frame| dom::point_in(&frame, event))
        }
    };
    let onpointerdown = {
        let (press, point_of) = (press.clone(), point_of.clone());
        move |event: PointerEvent| {
            let is_touch = event.pointer_type() == "touch";
            *press.borrow_mut() = Some(Press { point: point_of(&event), centre, is_drag: false, is_touch });
        }
    };
    let onpointermove = {
        let (press, scene, dispatch, point_of) =
            (press.clone(), scene.clone(), dispatch.clone(), point_of.clone());
        let (turn_to, pointer) = (turn_to.clone(), pointer.setter());
        move |event: PointerEvent| {
            let (point, held) = (point_of(&event), press.borrow().filter(|_| event.buttons() == 1));
            if let Some((held, (_, radius))) = held.zip(projection.disc()) {
                let (right, down) = (point.0 - held.point.0, point.1 - held.point.1);
                if held.is_drag || right.hypot(down) > LEAST_DRAG {
                    press.replace(Some(Press { is_drag: true, ..held }));
                    pointer.set(None);
                    return turn_to.emit(
                        held.centre.turned((down / radius).to_degrees(), (-right / radius).to_degrees()),
                    );
                }
            }
            let subject = scene.subject_at(&projection, point, MOUSE_REACH).filter(|_| scene.is_scheduled);
            pointer.set(subject.map(|subject| (point, subject)));
            dispatch.emit(Action::Hover(subject));
        }
    };
    let onpointerleave = {
        let pointer = pointer.setter();
        dispatch.reform(move |_| {
            pointer.set(None);
            Action::Hover(None)
        })
    };
    // A finger cannot rest on a thing, so a tap shows its tip, until the next press anywhere.
    let hide_tip = pointer.setter();
    use_document_listener(&["pointerdown"], Callback::from(move |_: Event| hide_tip.set(None)));
    let onclick = {
        let (scene, dispatch, pointer) = (scene.clone(), dispatch.clone(), pointer.setter());
        move |event: MouseEvent| {
            let (was_drag, was_touch) =
                press.take().map_or((false, false), |press| (press.is_drag, press.is_touch));
            let point = point_of(&event);
            match projection.place_at(point).filter(|_| is_adding) {
                _ if was_drag => {}
                Some(place) => dispatch.emit(add_city(&scene, place)),
                None => {
                    let subject = scene.subject_at(
                        &projection,
                        point,
                        if was_touch { FINGER_REACH } else { MOUSE_REACH },
                    );
                    pointer.set(subject.filter(|_| scene.is_scheduled).map(|subject| (point, subject)));
                    dispatch.emit(Action::Select(subject));
                }
            }
        }
    };
    let onkeydown = move |event: KeyboardEvent| {
        let (north, east) = match event.key().as_str() {
            "ArrowUp" => (1.0, 0.0),
            "ArrowDown" => (-1.0, 0.0),
            "ArrowLeft" => (0.0, -1.0),
            "ArrowRight" => (0.0, 1.0),
            _ => return,
        };
        dom::consume(&event);
        turn_to.emit(centre.turned(north * DEGREES_PER_KEY, east * DEGREES_PER_KEY));
    };

    let tip = pointer.and_then(|((x, y), subject): (Point, _)| {
        let side = if x < width / 2.0 { format!("left:{:.0}px", x + 12.0) } else { format!("right:{:.0}px", width - x + 12.0) };
        Some(html! { <div class="world-tip" role="tooltip" style={format!("{side};top:{:.0}px", y + 12.0)}>{ scene.describe(subject)? }</div> })
    });
    html! {
        <div
            ref={frame}
            class={classes!("picture", is_globe.then_some("globe"), is_adding.then_some("adding"))}
            style={format!("height:{}px", size.1)}
            {onpointerdown}
            {onpointermove}
            {onpointerleave}
            {onclick}
        >
            <canvas ref={earth} aria-hidden="true" />
            <canvas ref={sky} role="img" aria-label={label(scene, is_globe)} tabindex={is_globe.then_some("0")} onkeydown={is_globe.then_some(onkeydown)} />
            <canvas ref={cities} aria-hidden="true" />
            { tip.unwrap_or_default() }
        </div>
    }
}

fn label(scene: &Scene, is_globe: bool) -> String {
    let (satellites, covered) =
        (scene.instant.positions.len() as u64, scene.zones().filter_map(|zone| scene.serving(zone)).count());
    format!(
        "{} of {} and {}, which cover {covered} of the {} cities.",
        if is_globe { "Globe, which the arrow keys turn," } else { "World map" },
        count(satellites, "satellite"),
        count(scene.instant.links.len() as u64, "linked pair"),
        scene.zones().count()
    )
}

/// A built-in city within about 150 km is taken. Any other place is named by its degrees.
fn add_city(scene: &Scene, place: Place) -> Action {
    let is_new =
        |city: &&City| scene.zones().all(|zone| scene.constellation.demand().zone_name(zone) != city.name);
    let near =
        City::all().iter().filter(is_new).find(|city| city.place.up().distance(place.up()) < 0.024).cloned();
    let degrees = |angle: f64, [positive, negative]: [char; 2]| {
        format!("{:.1}°{}", angle.abs(), if angle < 0.0 { negative } else { positive })
    };
    let city = near.unwrap_or_else(|| {
        City::new(&format!("{} {}", degrees(place.lat, ['N', 'S']), degrees(place.lon, ['E', 'W'])), place)
    });
    scene
        .constellation
        .with_city(&city)
        .map_or_else(|error| Action::Notify(Notice::Refused(error.to_string())), replace)
}
