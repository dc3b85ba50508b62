//! Present: the verdict and one or two panels on the whole screen, as large as they will fit.

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::document;
use sstdma_state::{Action, Panel, Presented, ViewAction};
use web_sys::Element;
use yew::prelude::*;

use crate::platform::dom;
use crate::platform::size::{Magnification, use_height, use_width};
use crate::tools::tabs::title_and_purpose;
use crate::widgets::controls::{IconButton, select};
use crate::widgets::icon::Icon;

/// The narrowest that the page is laid out before it is magnified, for one panel and for two.
const LEAST_WIDTHS: [f64; 2] = [720.0, 860.0];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub presented: Presented,
    pub choices: Vec<Panel>,
    /// The numbers of zones and of satellites. The magnification is chosen again when they change.
    pub size: (usize, usize),
    pub transport: Html,
    pub dispatch: Callback<Action>,
    /// The verdict and the panels.
    pub children: Html,
}

#[component]
pub fn Presentation(props: &Props) -> Html {
    let (screen, content) = (use_node_ref(), use_node_ref());
    use_effect_with((), {
        let (screen, leave) =
            (screen.clone(), props.dispatch.reform(|()| Action::View(ViewAction::Present(None))));
        move |()| {
            let full_screen = screen.cast().and_then(|screen| FullScreen::begin(&screen, leave));
            move || drop(full_screen)
        }
    });
    let (width, height, needed) = (use_width(&screen), use_height(&screen), use_height(&content));
    let largest = (width / LEAST_WIDTHS[usize::from(props.presented[1].is_some())]).max(1.0);

    // The magnification starts at the largest, and steps down until all is in view. It does not go back up when a panel
    // shrinks, or the picture would jump at every step of a lecture.
    let (situation, reduced) = ((props.presented, props.size, width, height), use_state_eq(|| None));
    let times =
        reduced.filter(|(measured_in, _)| *measured_in == situation).map_or(largest, |(_, times)| times);
    use_effect_with((situation, times, needed), move |_| {
        let is_too_tall = needed * times > height + 1.0;
        let smaller = (height / needed).max(times * 0.94).max(1.0);
        // The panels take a moment to follow a new width.
        let timer = is_too_tall.then(|| Timeout::new(60, move || reduced.set(Some((situation, smaller)))));
        move || drop(timer)
    });

    html! {
        <div ref={screen} class="presentation" role="group" aria-label="Presentation">
            <div style={format!("height:{}px", needed * times)}>
                <div ref={content} class="magnified" style={format!("width:{}px;min-height:{}px;scale:{times}", width / times, (height / times).floor())}>
                    <ContextProvider<Magnification> context={Magnification(times)}>{ props.children.clone() }</ContextProvider<Magnification>>
                    <div class="presenter">
                        { props.transport.clone() }
                        { panel_choice(props, 0) }
                        { panel_choice(props, 1) }
                        <IconButton icon={Icon::Close} label="Leave the presentation" onclick={props.dispatch.reform(|_| Action::View(ViewAction::Present(None)))} />
                    </div>
                </div>
            </div>
        </div>
    }
}

/// The list for one of the two places. It leaves out the other place's panel, and only one tool can be open.
fn panel_choice(&Props { presented, ref choices, ref dispatch, .. }: &Props, place: usize) -> Html {
    let other = presented[1 - place];
    let is_free =
        |panel: &&Panel| Some(**panel) != other && panel.tool().and(other.and_then(Panel::tool)).is_none();
    let panels = choices.iter().filter(is_free).map(|&panel| (Some(panel), title(panel).into()));
    let options: Vec<_> =
        (place == 1).then(|| (None, "Nothing else".into())).into_iter().chain(panels).collect();
    let choose = dispatch.reform(move |panel| {
        let mut panels = presented;
        panels[place] = panel;
        Action::View(ViewAction::Present(Some(panels)))
    });
    html! {
        if options.len() > 1 {
            { select(["First panel", "Second panel"][place], options, presented[place], &choose) }
        }
    }
}

fn title(panel: Panel) -> &'static str {
    match panel {
        Panel::Lesson => "Lesson",
        Panel::Traffic => "Traffic",
        Panel::Capacity => "Links",
        Panel::Cluster => "Zones",
        Panel::Verdict => "Verdict",
        Panel::Timeline => "Timeline",
        Panel::Matrices => "Matrices",
        Panel::Map | Panel::World => "Map",
        Panel::Switch => "Switch",
        Panel::Utilization => "Utilization",
        Panel::Tool(tool) => title_and_purpose(Some(tool)).0,
    }
}

/// The app has the whole screen and the keys until this is dropped. Where the browser does not allow that, the style
/// sheet still gives it the whole window.
struct FullScreen {
    app: Element,
    _listener: EventListener,
}

impl FullScreen {
    /// The browser keeps Escape to itself in full screen, so `leave` is called when that ends.
    fn begin(inside: &Element, leave: Callback<()>) -> Option<Self> {
        let app = inside.closest(".app").ok()??;
        dom::focus(&app);
        dom::call_if_allowed(&app, "requestFullscreen");
        let watched = app.clone();
        let listener = EventListener::new(&app, "fullscreenchange", move |_| {
            if !dom::matches(&watched, ":fullscreen") {
                leave.emit(());
            }
        });
        Some(Self { app, _listener: listener })
    }
}

impl Drop for FullScreen {
    fn drop(&mut self) {
        if dom::matches(&self.app, ":fullscreen") {
            dom::call_if_allowed(&document(), "exitFullscreen");
        }
        // The button comes back with the next render.
        let app = self.app.clone();
        Timeout::new(0, move || _ = dom::find(&app, "button.present").and_then(|button| dom::focus(&button)))
            .forget();
    }
}

/// The button that begins a presentation.
pub fn present_button(dispatch: &Callback<Action>) -> Html {
    html! {
        <button class="quiet present" aria-label="Present" data-tip="Full screen and large, for a lecture" onclick={dispatch.reform(|_| Action::Present)}>
            { Icon::Screen.html() }
            <span>{ "Present" }</span>
        </button>
    }
}
