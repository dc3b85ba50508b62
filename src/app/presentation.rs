//! Present: the verdict and one or two panels on the whole screen, large enough for a hall.

use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use gloo::utils::document;
use sstdma_state::lessons::OpenLesson;
use sstdma_state::{Action, Panel, Presented, ViewAction};
use web_sys::Element;
use yew::prelude::*;

use crate::panels::lesson::next_lesson_button;
use crate::platform::dom;
use crate::platform::size::{Magnification, use_height, use_width};
use crate::tools::tabs::title_and_purpose;
use crate::widgets::controls::{IconButton, select};
use crate::widgets::icon::Icon;

/// The page is laid out at this size or more, and magnified to fill the screen. On one of 1280 × 720, that makes its smallest
/// text, of 11 pixels, 18 pixels high.
const LEAST_SIZE: (f64, f64) = (782.0, 440.0);

#[derive(Properties, PartialEq)]
pub struct Props {
    pub presented: Presented,
    pub choices: Vec<Panel>,
    pub lesson: Option<OpenLesson>,
    pub transport: Html,
    pub dispatch: Callback<Action>,
    /// The verdict and the panels.
    pub children: Html,
}

#[component]
pub fn Presentation(props: &Props) -> Html {
    let screen = use_node_ref();
    use_effect_with((), {
        let (screen, leave) =
            (screen.clone(), props.dispatch.reform(|()| Action::View(ViewAction::Present(None))));
        move |()| {
            let full_screen = screen.cast().and_then(|screen| FullScreen::begin(&screen, leave));
            move || drop(full_screen)
        }
    });
    // The last lesson has no button for the next, and the keys must not go with it.
    use_effect_with((props.lesson.clone(), screen.clone()), |(_, screen)| {
        let app = screen.cast::<Element>().and_then(|screen| screen.closest(".app").ok()?);
        app.as_ref().map(dom::focus);
    });
    let (width, height) = (use_width(&screen), use_height(&screen));
    let times = (width / LEAST_SIZE.0).min(height / LEAST_SIZE.1).max(1.0);
    html! {
        <div ref={screen} class="presentation" role="group" aria-label="Presentation">
            <div class="magnified" style={format!("width:{}px;height:{}px;scale:{times}", width / times, height / times)}>
                <ContextProvider<Magnification> context={Magnification(times)}>{ props.children.clone() }</ContextProvider<Magnification>>
                <div class="presenter">
                    { props.transport.clone() }
                    { panel_choice(props, 0) }
                    { panel_choice(props, 1) }
                    { props.lesson.as_ref().map(|lesson| next_lesson_button(lesson, &props.dispatch)) }
                    <IconButton icon={Icon::Close} label="Leave the presentation" onclick={props.dispatch.reform(|_| Action::View(ViewAction::Present(None)))} />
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
