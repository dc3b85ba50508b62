//! The panel that edits a constellation's orbits, links and transponders.

use sstdma::Scenario;
use sstdma::words::{capitalized, count, list, quoted};
use sstdma_orbit::{Constellation, Design, Orbits, Serving, Walker};
use sstdma_state::{Action, Edit, Notice, OrbitEdit, Shared, lost_by_taking_out};
use yew::prelude::*;

use super::replace;
use crate::panels::capacity::settings;
use crate::panels::glossary::with_terms;
use crate::widgets::controls::{IconButton, select};
use crate::widgets::field::Field;
use crate::widgets::icon::Icon;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub constellation: Shared<Constellation>,
    /// The scenario of the instant on show.
    pub scenario: Shared<Scenario>,
    pub read_only: bool,
    pub dispatch: Callback<Action>,
}

/// Writes a number into a design.
type Setter = fn(&mut Design, f64);

fn with_walker(design: &mut Design, change: impl FnOnce(&mut Walker)) {
    if let Orbits::Walker(walker) = &mut design.orbits {
        let size = (walker.planes, walker.per_plane);
        change(walker);
        // The satellites get their names from their places in the pattern.
        design.out_of_service.retain(|_| size == (walker.planes, walker.per_plane));
    }
}

/// Planes that have a spacing of their own go on covering the same angle.
fn set_planes(walker: &mut Walker, planes: f64) {
    let spaced = |spacing: f64| {
        ((spacing * f64::from(walker.planes) / planes.max(1.0) * 100.0).round() / 100.0).min(360.0)
    };
    (walker.plane_spacing_deg, walker.planes) = (walker.plane_spacing_deg.map(spaced), planes as u32);
}

/// The angle between planes, to a thousandth of a degree.
fn spacing(walker: Walker) -> f64 {
    walker.plane_spacing_deg.unwrap_or((360_000.0 / f64::from(walker.planes)).round() / 1000.0)
}

fn replaced(constellation: &Constellation, design: Design) -> Result<Action, String> {
    constellation.with_design(design).map(replace).map_err(|error| capitalized(&error.reason))
}

#[component]
pub fn DesignPanel(props @ Props { constellation, scenario, read_only, dispatch }: &Props) -> Html {
    let (design, has_planes) = (constellation.design(), constellation.planes() > 1);
    let (links, minutes) = (design.links, (constellation.period() / 60.0).round() as u64);
    let is_closed = links.closed;
    let toggle = props.on_click(|design, _| design.links.closed = !design.links.closed);
    let rules = Serving::ALL.iter().map(|&rule| (rule, rule.id().to_owned())).collect();
    let choose_rule = {
        let constellation = constellation.clone();
        dispatch.reform(move |rule| replace(Constellation::clone(&constellation).with_serving(Some(rule))))
    };
    html! {
        <section class="panel capacity design">
            <div class="bar">
                <h2>
                    { "Constellation" }
                    <small>{ format!("{}, {} an orbit", count(scenario.satellites().len() as u64, "satellite"), count(minutes, "minute")) }</small>
                </h2>
                if !read_only {
                    <button class="quiet" data-tip={format!("Go on with this instant as a plain scenario. {}", lost_by_taking_out(scenario).unwrap_or_default())} onclick={dispatch.reform(|_| Action::Edit(Edit::Orbit(OrbitEdit::TakeOut)))}>
                        { "Keep this instant only" }
                    </button>
                }
            </div>
            <fieldset class="numbers" disabled={*read_only}>
                if let Orbits::Walker(walker) = design.orbits {
                    { props.notation(walker) }
                    { props.stepper("Planes", walker.planes, |design, planes| with_walker(design, |walker| set_planes(walker, planes))) }
                    { props.stepper("Satellites a plane", walker.per_plane, |design, many| with_walker(design, |walker| walker.per_plane = many as u32)) }
                    { props.field("Altitude, km", walker.altitude_km, |design, height| with_walker(design, |walker| walker.altitude_km = height)) }
                    { props.field("Inclination, °", walker.inclination_deg, |design, angle| with_walker(design, |walker| walker.inclination_deg = angle)) }
                    if has_planes {
                        { props.stepper("Phasing", walker.phasing, |design, lead| with_walker(design, |walker| walker.phasing = lead as u32)) }
                        { props.field("Plane spacing, °", spacing(walker), |design, angle| with_walker(design, |walker| walker.plane_spacing_deg = Some(angle))) }
                    }
                    { props.field("First longitude, °", walker.longitude_deg, |design, angle| with_walker(design, |walker| walker.longitude_deg = angle)) }
                }
                { props.field("Least elevation, °", design.min_elevation_deg, |design, angle| design.min_elevation_deg = angle) }
                <div class="number">
                    <span>{ with_terms("Serving satellite") }</span>
                    { select("Serving satellite", rules, design.serving, &choose_rule) }
                </div>
                { props.stepper("Transponders", design.transponders, |design, many| design.transponders = many as u32) }
                if let Some(listed) = &design.link_list {
                    <div class="number wide">
                        <span>{ format!("A fixed list links {} of satellites", count(listed.len() as u64, "pair")) }</span>
                        <button class="quiet" onclick={props.on_click(|design, _| design.link_list = None)}>{ "Use the pattern" }</button>
                    </div>
                } else {
                    { props.stepper("Links in the plane", links.in_plane, |design, many| design.links.in_plane = many as u32) }
                }
                if has_planes && design.link_list.is_none() {
                    { props.stepper("Links across planes", links.cross_plane, |design, many| design.links.cross_plane = many as u32) }
                    { props.field("Latitude limit, °", links.max_latitude_deg, |design, angle| design.links.max_latitude_deg = angle) }
                    { props.stepper(if is_closed { "More at the seam" } else { "Links at the seam" }, links.seam, |design, many| design.links.seam = many as u32) }
                    <button class="quiet switch" role="switch" aria-checked={is_closed.to_string()} onclick={toggle}>{ "The last plane is linked to the first like any other" }</button>
                }
                if !design.out_of_service.is_empty() {
                    <div class="number wide">
                        <span>{ format!("Out of service: {}", list(design.out_of_service.iter().cloned(), 3)) }</span>
                        <button class="quiet" onclick={props.on_click(|design, _| design.out_of_service.clear())}>{ "Restore" }</button>
                    </div>
                }
                if let Some(start) = constellation.start().filter(|_| matches!(design.orbits, Orbits::Elements(_))) {
                    <div class="number wide">{ format!("The clock starts at {start} UTC.") }</div>
                }
            </fieldset>
            { settings(scenario, *read_only, dispatch) }
        </section>
    }
}

impl Props {
    /// The edit that gives the design a number, or why it cannot have that.
    fn edit(&self, set: Setter) -> impl Fn(f64) -> Result<Action, String> + Clone + use<> {
        let constellation = self.constellation.clone();
        move |value| {
            let mut design = constellation.design().clone();
            set(&mut design, value);
            replaced(&constellation, design)
        }
    }

    /// A click that makes an edit which needs no number.
    fn on_click(&self, set: Setter) -> Callback<MouseEvent> {
        let edit = self.edit(set);
        self.dispatch
            .reform(move |_| edit(0.0).unwrap_or_else(|reason| Action::Notify(Notice::Refused(reason))))
    }

    fn notation(&self, walker: Walker) -> Html {
        let constellation = self.constellation.clone();
        let read = move |text: String| {
            let (mut design, named) = (constellation.design().clone(), walker.with_notation(&text));
            let named = named.map_err(|error| error.reason)?;
            with_walker(&mut design, |walker| *walker = named);
            replaced(&constellation, design)
        };
        html! {
            <div class="number notation">
                <span>{ with_terms("Pattern") }</span>
                <Field<Action> label="Pattern" value={walker.notation()} read={Callback::from(read)} dispatch={&self.dispatch} />
            </div>
        }
    }

    fn input(&self, label: &'static str, value: f64, is_count: bool, set: Setter) -> Html {
        let edit = self.edit(set);
        let read = move |text: String| match text.trim().parse::<f64>() {
            Ok(value) if value.is_finite() && (!is_count || (value >= 0.0 && value.fract() == 0.0)) => {
                edit(value)
            }
            _ if is_count => {
                Err(format!("{} is not a count. Give a whole number, 0 or more.", quoted(&text)))
            }
            _ => Err(format!(
                "{} is not a number. Write one such as 780 or 86.4, with no unit and no comma.",
                quoted(&text)
            )),
        };
        html! { <Field<Action> {label} value={value.to_string()} numeric={is_count} read={Callback::from(read)} dispatch={&self.dispatch} /> }
    }

    fn field(&self, label: &'static str, value: f64, set: Setter) -> Html {
        html! {
            <div class="number">
                <span>{ with_terms(label) }</span>
                { self.input(label, value, false, set) }
            </div>
        }
    }

    fn stepper(&self, label: &'static str, value: u32, set: Setter) -> Html {
        let button = |icon, word: &str, next: f64| {
            let (edit, dispatch) = (self.edit(set), self.dispatch.clone());
            let onclick = Callback::from(move |_| {
                dispatch.emit(edit(next).unwrap_or_else(|reason| Action::Notify(Notice::Refused(reason))));
            });
            html! { <IconButton {icon} label={format!("{label}: one {word}")} disabled={next < 0.0} {onclick} /> }
        };
        html! {
            <div class="number">
                <span>{ with_terms(label) }</span>
                { button(Icon::Minus, "fewer", f64::from(value) - 1.0) }
                { self.input(label, value.into(), true, set) }
                { button(Icon::Plus, "more", f64::from(value) + 1.0) }
            </div>
        }
    }
}
