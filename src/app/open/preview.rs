//! What the reader made of a file, and the choices that it leaves to the user.

use js_sys::Function;
use sstdma::import::Choice;
use sstdma::words::{self, count, number};
use sstdma::{Pair, RateUnit, Scenario, format};
use sstdma_jobs::USUAL_FRAME;
use sstdma_jobs::reader::{self, ReadOptions, Reading};
use sstdma_jobs::teaching_files::Content;
use sstdma_orbit::{read_constellation, write_constellation};
use sstdma_state::{Action, Cluster, Document, ImportedTraffic, Opening, Placement, Shared};
use yew::prelude::*;

use super::assign::assignment;
use super::source::Source;
use super::teaching::Found;
use crate::panels::traffic::unit_select;
use crate::platform::dom;
use crate::platform::worker::Worker;
use crate::widgets::controls::select;

/// This many of the traffic's first rows and columns are shown.
const CORNER: usize = 6;

const FAILED: &str = "The file could not be read. Check that it is still there and is not a folder, and that this page \
                      is still online; then choose it again.";

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub source: Source,
    pub present: Document,
    pub spawn: Function,
    pub pick: Callback<MouseEvent>,
    pub close: Callback<MouseEvent>,
    pub finish: Callback<Action>,
}

/// The last reading, and whether it is of what is asked now.
#[hook]
fn use_reading(source: &Source, spawn: &Function, asked: &ReadOptions) -> (Option<Shared<Content>>, bool) {
    let last = use_state(|| None);
    let setter = last.setter();
    let file = source.content.slice_with_f64_and_f64(0.0, reader::MOST_BYTES_READ as f64).ok();
    let spawn = spawn.clone();
    use_effect_with(asked.clone(), move |asked| {
        let request = asked.clone();
        let on_reply = Callback::from(move |reading: Option<Content>| {
            let reading = reading.unwrap_or_else(|| Content::Data(Reading::refusal(FAILED.into())));
            setter.set(Some((request.clone(), Shared::new(reading))));
        });
        let worker =
            Worker::spawn(&spawn, "reader", &on_reply).filter(|worker| worker.send(asked, file.as_ref()));
        if worker.is_none() {
            on_reply.emit(None);
        }
        move || drop(worker)
    });
    last.as_ref().map_or((None, false), |(request, reading)| (Some(reading.clone()), request == asked))
}

#[component]
pub fn Preview(Props { source, present, spawn, pick, close, finish }: &Props) -> Html {
    let asked = use_state(|| ReadOptions {
        constellation: present.orbit().map(|orbit| write_constellation(&orbit.constellation)),
        beam: present.demand().bit_rate().map(|rate| rate.to_string()).unwrap_or_default(),
        frame: number(present.demand().frame_slots().unwrap_or(USUAL_FRAME)),
        sizes: source.sizes.clone(),
        file_names: source.stems(),
        scenario: format::write_scenario(present.scenario()),
        ..ReadOptions::default()
    });
    let (chosen, form) = (use_state(|| None::<Placement>), use_node_ref());
    let (content, is_current) = use_reading(source, spawn, &asked);
    let reading = if let Some(Content::Data(reading)) = content.as_deref() { Some(reading) } else { None };
    let found = use_memo(content.clone(), |content| Found::of(content.as_ref()?, present));
    // The marks of a class replace nothing, so they need no preview.
    let show = finish.clone();
    use_effect_with(content.clone(), move |content| {
        if let Some(Content::Class(class)) = content.as_deref() {
            show.emit(Action::Class(Some(Shared::new(class.clone()))));
        }
    });
    let understood = use_memo(content.clone(), |_| {
        let preview = reading?.outcome.clone().ok()?;
        Some((format::read_scenario(preview.scenario.as_bytes()).ok()?, preview))
    });
    use_effect_with((content.is_some(), form.clone()), |(_, form)| {
        let first = |form| dom::find(&form, ".wanted input, .wanted select").or(dom::find(&form, ".primary"));
        form.cast().and_then(first).map(|element| element.focus());
    });

    let imported = (*understood).as_ref().filter(|(_, preview)| !preview.has_cluster);
    let imported =
        imported.map(|(traffic, preview)| ImportedTraffic { traffic, has_names: preview.has_names, present });
    let placed = imported.map(|imported| {
        let cluster = chosen.as_ref().map(|chosen| chosen.cluster);
        let cluster = cluster.filter(|&cluster| cluster != Cluster::Present || imported.fits_the_page());
        let fresh = imported.placed(cluster.unwrap_or_else(|| imported.likeliest()));
        let names =
            |placement: &Placement| placement.zones.iter().map(|(name, _)| name.clone()).collect::<Vec<_>>();
        // Another sheet or layout may have other zones.
        (imported, (*chosen).clone().filter(|chosen| names(chosen) == names(&fresh)).unwrap_or(fresh))
    });
    let name = source.stems().into_iter().next();
    let result = match &placed {
        Some((imported, placement)) => {
            Some(imported.opening(placement, name).map_err(|error| error.to_string()))
        }
        None => (*understood).as_ref().map(|(scenario, preview)| whole_file(scenario, preview, name)),
    };
    let reason = reading
        .and_then(|reading| reading.outcome.clone().err())
        .or(result.clone().and_then(Result::err))
        .or((*found).as_ref().and_then(|found| found.as_ref().err().cloned()));
    let found = (*found).as_ref().and_then(|found| found.as_ref().ok());
    let opening = result.and_then(Result::ok);
    let ready =
        opening.clone().map(Action::Open).or(found.map(|found| found.action.clone())).filter(|_| is_current);
    let submit = {
        let (ready, finish) = (ready.clone(), finish.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            if let Some(action) = &ready {
                finish.emit(action.clone());
            }
        }
    };
    let remark = placed.as_ref().and_then(|(imported, placement)| imported.remark(placement.cluster));
    let next = opening.map(|opening| opening.document_after(present));
    let choose = Callback::from(move |placement| chosen.set(Some(placement)));
    html! {
        <form ref={form} class="preview" aria-busy={(!is_current).to_string()} onsubmit={submit}>
            <div class="body">
                if content.is_none() {
                    <p>{ "Reading…" }</p>
                }
                { found.map(Found::html).unwrap_or_default() }
                { reading.map(|reading| options(reading, &asked, imported.is_some())).unwrap_or_default() }
                if let Some(reason) = reason {
                    <div class="complaint" role="alert">{ reason }</div>
                }
                if let (Some(next), Some((_, preview))) = (&next, &*understood) {
                    { findings(next, preview) }
                    { corner(next.demand(), reading.and_then(|reading| reading.rate_unit)) }
                }
                { placed.map(|(imported, placement)| assignment(imported, &placement, &choose)).unwrap_or_default() }
                { next.map(|next| changes(present, &next, remark)).unwrap_or_default() }
            </div>
            <div class="buttons">
                <button type="button" class="quiet" onclick={pick}>{ "Choose another file…" }</button>
                <button type="button" onclick={close}>{ "Cancel" }</button>
                <button class="primary" aria-disabled={ready.is_none().then_some("true")}>{ "Import" }</button>
            </div>
        </form>
    }
}

/// What a file that has its own satellites opens as. One with no name gets the file's.
fn whole_file(
    scenario: &Scenario,
    preview: &reader::Preview,
    name: Option<String>,
) -> Result<Opening, String> {
    let name = scenario.name().map(Into::into).or(name);
    let Some(file) = &preview.constellation else {
        let mut scenario = scenario.clone();
        scenario.set_name(name);
        return Ok(Opening::Scenario(Shared::new(scenario)));
    };
    let constellation = read_constellation(file.as_bytes()).map_err(|error| error.to_string())?;
    Ok(Opening::Constellation(Shared::new(constellation.named(name.as_deref()))))
}

fn options(reading: &Reading, asked: &UseStateHandle<ReadOptions>, is_traffic: bool) -> Html {
    let choice = |Choice { topic, options, chosen }: &Choice| {
        let (topic, ids, asked) = (*topic, options.clone(), asked.clone());
        let answer = Callback::from(move |index: Option<usize>| {
            let mut next = ReadOptions::clone(&asked);
            next.answers.retain(|(other, _)| *other != topic);
            next.answers.extend(index.map(|index| (topic, ids[index].0.clone())));
            asked.set(next);
        });
        let index = options.iter().position(|(id, _)| Some(id) == chosen.as_ref());
        let titles = options.iter().enumerate().map(|(index, (_, title))| (Some(index), title.clone()));
        let titles = index.is_none().then(|| (None, "Choose…".into())).into_iter().chain(titles).collect();
        html! {
            <label key={topic.title()} class={classes!(index.is_none().then_some("wanted"))}>
                { topic.title() }
                { select(topic.title(), titles, index, &answer) }
            </label>
        }
    };
    let field = |label: &'static str,
                 hint: &'static str,
                 is_wanted: bool,
                 text: fn(&mut ReadOptions) -> &mut String| {
        let (value, asked) = (text(&mut ReadOptions::clone(asked)).clone(), asked.clone());
        let oninput = move |event: InputEvent| {
            let mut next = ReadOptions::clone(&asked);
            *text(&mut next) = dom::value(&event);
            asked.set(next);
        };
        html! {
            <label key={label} class={classes!(is_wanted.then_some("wanted"))}>
                { label }
                <input class="field amount" aria-label={label} {value} {oninput} />
                <small>{ hint }</small>
            </label>
        }
    };
    let choose_unit = {
        let asked = asked.clone();
        Callback::from(move |unit| asked.set(ReadOptions { unit, ..ReadOptions::clone(&asked) }))
    };
    let has_slot_size = reading.needs_slot_size || !asked.slot_size.is_empty();
    let on_name = {
        let asked = asked.clone();
        move |event: InputEvent| {
            asked.set(ReadOptions {
                name: dom::value(&event),
                answers: Vec::new(),
                ..ReadOptions::clone(&asked)
            });
        }
    };
    html! {
        <div class="options">
            if reading.has_satellites {
                <label>
                    { "Names with" }
                    <input class="field" aria-label="Part of the satellites’ names" value={asked.name.clone()} oninput={on_name} />
                </label>
            }
            if is_traffic || has_slot_size || reading.rate_unit.is_some() {
                <label>{ "The numbers are" }{ unit_select("The numbers are", reading.rate_unit, &choose_unit) }</label>
                if reading.rate_unit.is_some() {
                    { field("A beam carries", "such as 1 Gbit/s", asked.beam.is_empty(), |asked| &mut asked.beam) }
                    { field("The frame has", "slots", false, |asked| &mut asked.frame) }
                } else {
                    { field("Slot size", "to divide them by, if they are not slots yet", reading.needs_slot_size, |asked| &mut asked.slot_size) }
                }
            }
            { reading.choices.iter().map(choice).collect::<Html>() }
        </div>
    }
}

fn findings(next: &Document, preview: &reader::Preview) -> Html {
    let scenario = next.scenario();
    let satellites =
        preview.has_cluster.then(|| format!(", {}", count(scenario.satellites().len() as u64, "satellite")));
    let (zones, demand) = (count(scenario.zones().len() as u64, "zone"), next.demand());
    let rate = demand.total_rate().filter(|_| demand.has_rates());
    let total = rate.map_or_else(|| count(demand.traffic().total(), "slot"), |rate| format!("{rate:.4}"));
    let stranded = scenario.stranded().map(|stranded| stranded.to_string());
    // The notes on a scenario's own file already say what it leaves out.
    let not_carried = next.orbit().and_then(|_| words::not_carried(&scenario.not_carried()));
    html! {
        <div class="findings">
            <p>
                <b>{ format!("{zones}{}, {total} in all", satellites.unwrap_or_default()) }</b>
                <small>{ format!(" read as {}", preview.form) }</small>
            </p>
            <ul>
                for note in preview.notes.iter().cloned().chain(stranded).chain(not_carried) {
                    <li>{ note }</li>
                }
            </ul>
        </div>
    }
}

/// What Import will change on the page.
fn changes(present: &Document, next: &Document, remark: Option<String>) -> Html {
    let [before, after] = [present, next].map(Document::demand);
    let traffic = if before.traffic() == after.traffic() && before.has_rates() == after.has_rates() {
        "stays as it is"
    } else {
        "is replaced"
    };
    html! {
        <div class="findings" role="group" aria-label="What changes">
            <h3>{ "What changes" }</h3>
            <ul>
                <li>{ format!("The traffic {traffic}.") }</li>
                for sentence in remark.into_iter().chain(present.changes_to(next)) {
                    <li>{ sentence }</li>
                }
            </ul>
            <small>{ "All else stays, and Undo takes it all back." }</small>
        </div>
    }
}

fn corner(scenario: &Scenario, unit: Option<RateUnit>) -> Html {
    let figure = |pair| match unit.zip(scenario.rate(pair)) {
        Some((unit, rate)) => unit.amount(rate).to_string(),
        None => number(scenario.traffic()[pair]),
    };
    let (zones, more) = (scenario.zones().take(CORNER), (scenario.zones().len() > CORNER).then_some("…"));
    html! {
        <div class="scroll">
            <table aria-label="The first rows and columns">
                <tr>
                    <th>{ "from \\ to" }</th>
                    for to in zones.clone() {
                        <th scope="col">{ scenario.zone_name(to) }</th>
                    }
                    <th>{ more }</th>
                </tr>
                for from in zones.clone() {
                    <tr>
                        <th scope="row">{ scenario.zone_name(from) }</th>
                        for to in zones.clone() {
                            <td>{ figure(Pair { from, to }) }</td>
                        }
                        <td>{ more }</td>
                    </tr>
                }
            </table>
        </div>
    }
}
