//! The form that sets the exercise as homework: one link for everybody, or a link for each student.

use sstdma::format::read_count;
use sstdma::link::Homework;
use sstdma::words::count;
use sstdma_operations::Assigned;
use sstdma_state::{Action, HomeworkForm, HomeworkRun, SavedWork, Status};
use yew::prelude::*;

use crate::panels::glossary::with_terms;
use crate::panels::share::Share;
use crate::platform::download;
use crate::widgets::controls::{switch, text_box};
use crate::widgets::field::Field;

const PURPOSE: &str = "With no names, everybody gets this one exercise, without your switchings, baseline, algorithm or lesson.";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub run: HomeworkRun,
    pub work: SavedWork,
    pub home: AttrValue,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn HomeworkPanel(props @ Props { run: HomeworkRun { form, .. }, work, home, dispatch }: &Props) -> Html {
    let unasked = HomeworkForm { site: None, ..form.clone() };
    let set_text = |part: fn(&mut HomeworkForm) -> &mut String| {
        let form = unasked.clone();
        dispatch.reform(move |text| {
            let mut next = form.clone();
            *part(&mut next) = text;
            Action::Homework(next)
        })
    };
    let set_hints = {
        let form = unasked.clone();
        dispatch.reform(move |hints| Action::Homework(HomeworkForm { hints, ..form.clone() }))
    };
    html! {
        <div class="homework">
            <div class="form">
                { text_box("Question", &form.question, 2, Homework::QUESTION, &set_text(|form| &mut form.question)) }
                { text_box("Students", &form.names, 3, "A name on each line. Each gets other traffic, with the same shortest frame.", &set_text(|form| &mut form.names)) }
                { switch("Allow hints, and count them", form.hints, &set_hints) }
                if !form.names.trim().is_empty() {
                    { for_each_student(props, unasked) }
                }
            </div>
            if form.names.trim().is_empty() {
                <Share work={work.as_homework(&form.question, form.hints)} {home} purpose={PURPOSE} />
            }
        </div>
    }
}

fn for_each_student(Props { run, work, home, dispatch }: &Props, unasked: HomeworkForm) -> Html {
    let make = Action::Homework(HomeworkForm { site: Some(home.to_string()), ..unasked.clone() });
    let stop = Action::Homework(unasked.clone());
    let read_seed = move |text: String| {
        let seed = read_count(&text, u32::MAX).map_err(|error| error.to_string())?;
        Ok(Action::Homework(HomeworkForm { seed, ..unasked.clone() }))
    };
    let (made, name) = (
        run.outcome.clone().and_then(Result::ok),
        download::file_stem(work.document.scenario().name()) + "-homework.csv",
    );
    // One button throughout, so that it keeps the focus.
    let (label, onclick) = match (made.clone(), run.status) {
        (Some(made), _) => (
            "Save the links (CSV)",
            Callback::from(move |_| {
                _ = download::save_text(&Assigned::csv(&made.assigned), "text/csv", &name);
            }),
        ),
        (None, Some(Status::Running(_))) => ("Stop", dispatch.reform(move |_| stop.clone())),
        (None, _) => ("Make the exercises", dispatch.reform(move |_| make.clone())),
    };
    html! {
        <>
            <div class="buttons">
                { with_terms("Seed") }
                <Field<Action> label="Seed of the homework" value={run.form.seed.to_string()} numeric=true read={Callback::from(read_seed)} {dispatch} />
                <button class="primary" {onclick}>{ label }</button>
            </div>
            <div aria-live="polite">
                if let Some(made) = made {
                    <p>{ format!("{} ready. {} Drop the answers on this page to mark them.", count(made.assigned.len() as u64, "exercise"), made.notes.join(" ")) }</p>
                    if home.starts_with("file:") {
                        <p class="complaint">{ "These links lead to a file on this computer. Make them on a site that your students can reach." }</p>
                    }
                } else if let Some(Err(reason)) = &run.outcome {
                    <div class="complaint" role="alert">{ reason }</div>
                } else if let Some(Status::Running(share)) = run.status {
                    <progress value={share.to_string()} aria-label="The exercises" />
                } else if run.status == Some(Status::Failed) {
                    <div class="complaint" role="alert">{ "The worker could not run. Reload the page, and try again." }</div>
                }
            </div>
        </>
    }
}
