//! The marks of a class. A click on a name plays that student's schedule.

use sstdma::words::{count, number};
use sstdma_jobs::teaching_files::Class;
use sstdma_operations::Mark;
use sstdma_state::{Action, Shared};
use yew::prelude::*;

use crate::platform::download;
use crate::widgets::controls::IconButton;
use crate::widgets::icon::Icon;
use crate::widgets::tip::term;

/// The CSV has the rows beyond these too.
const MOST_ROWS: usize = 2_000;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub class: Shared<Class>,
    /// The name of the schedule on show, if that came from a file.
    pub shown: Option<AttrValue>,
    pub dispatch: Callback<Action>,
}

/// Whether a mark needs a look from the teacher.
fn is_flagged(mark: &Mark) -> bool {
    mark.changed || mark.belongs_to.is_some() || !mark.identical_to.is_empty()
}

#[component]
pub fn ClassPanel(Props { class, shown, dispatch }: &Props) -> Html {
    let (marks, clicked) = (&class.marks, use_state_eq(|| None));
    let row = |(index, mark): (usize, &Mark)| {
        let (clicked_here, is_shown) =
            (clicked.setter(), *clicked == Some(index) && shown.as_deref() == Some(&mark.name));
        let play = dispatch.reform(move |_| {
            clicked_here.set(Some(index));
            Action::PlayAnswer(index)
        });
        let remark = ["Valid, and shortest possible.", "Valid."]
            .iter()
            .fold(&*mark.result, |text, plain| text.trim_start_matches(plain));
        html! {
            <tr aria-current={is_shown.then_some("true")}>
                <th scope="row">
                    if class.schedules[index].is_some() {
                        <button class="quiet" onclick={play}>{ &mark.name }</button>
                    } else {
                        <span>{ &mark.name }</span>
                    }
                    if !remark.is_empty() {
                        <small class={classes!((is_flagged(mark) || !mark.valid).then_some("flagged"))}>
                            if is_flagged(mark) {
                                { Icon::Warning.html() }
                            }
                            { " " }{ remark }
                        </small>
                    }
                </th>
                <td>{ mark.frame.map_or("–".into(), number) }</td>
                if mark.gap == Some(0) {
                    <td class="best">{ Icon::Check.html() }{ " 0" }</td>
                } else {
                    <td>{ mark.gap.map_or("–".into(), |gap| format!("+{}", number(gap))) }</td>
                }
                <td>{ mark.hints.map_or("–".into(), number) }</td>
            </tr>
        }
    };
    let export = {
        let class = class.clone();
        move |_| _ = download::save_text(&Mark::csv(&class.marks), "text/csv", "marks.csv")
    };
    let valid = marks.iter().filter(|mark| mark.valid).count() as u64;
    html! {
        <section class="panel class" aria-label="Class">
            <div class="bar">
                <h2>{ "Class" }<small>{ format!("{}, {} valid", count(marks.len() as u64, "answer"), number(valid)) }</small></h2>
                <button onclick={export}>{ "Export CSV" }</button>
                <IconButton icon={Icon::Close} label="Close the class" onclick={dispatch.reform(|_| Action::Class(None))} />
            </div>
            <div class="scroll" tabindex="0" role="group" aria-label="The marks, which scroll">
                <table aria-label="Marks">
                    <thead>
                        <tr>
                            <th scope="col">{ "Click a name to play its schedule" }</th>
                            <th scope="col">{ "Frame" }</th>
                            <th scope="col">{ term("Gap", "The slots above the shortest frame known for this student’s exercise.") }</th>
                            <th scope="col">{ term("Hints", "How often the student pressed Hint or Show me.") }</th>
                        </tr>
                    </thead>
                    <tbody>{ for marks.iter().enumerate().take(MOST_ROWS).map(row) }</tbody>
                </table>
            </div>
            if marks.len() > MOST_ROWS {
                <small>{ format!("These are the first {}. The CSV has all.", number(MOST_ROWS as u64)) }</small>
            }
            for note in &class.notes {
                <small>{ note }</small>
            }
        </section>
    }
}
