//! The student's finished frame, beside MDFS's and the optimum.

use sstdma::words::{count, number};
use sstdma::{Schedule, format};
use sstdma_state::Solution;
use yew::prelude::*;

use super::Props;
use crate::panels::glossary::with_terms;
use crate::platform::download;

pub fn result(Props { manual, optimized, work, .. }: &Props, mdfs: &Solution) -> Html {
    let (by_hand, optimized) =
        (&manual.exercise.schedule, optimized.as_ref().map(|optimized| &*optimized.schedule));
    let is_shortest =
        by_hand.frame == optimized.map_or(by_hand.frame_bound, |optimized| optimized.frame_bound);
    let difference = count(by_hand.frame.abs_diff(mdfs.schedule.frame), "slot");
    let against_mdfs = match by_hand.frame.cmp(&mdfs.schedule.frame) {
        std::cmp::Ordering::Less => format!("You beat MDFS by {difference}."),
        std::cmp::Ordering::Equal => "You match MDFS.".into(),
        std::cmp::Ordering::Greater => format!("MDFS is {difference} shorter."),
    };
    let rows = [
        ("Yours", Some(by_hand)),
        ("MDFS", Some(&*mdfs.schedule)),
        (
            if optimized.is_some_and(|optimized| optimized.proven_optimal) {
                "The optimum"
            } else {
                "The optimizer"
            },
            optimized,
        ),
    ];
    let longest =
        rows.iter().filter_map(|(_, schedule)| schedule.map(|schedule| schedule.frame)).max().unwrap_or(1);
    let row = |(title, schedule): (&str, Option<&Schedule>)| {
        html! {
            <tr>
                <th scope="row">{ with_terms(title) }</th>
                if let Some(Schedule { frame, switchings, .. }) = schedule {
                    <td class="track"><i style={format!("width:{:.1}%", 100.0 * *frame as f64 / longest as f64)} /></td>
                    <td><b>{ number(*frame) }</b>{ " " }<small>{ format!("in {}", count(switchings.len() as u64, "switching")) }</small></td>
                } else {
                    <td colspan="2"><small>{ "no schedule yet" }</small></td>
                }
            </tr>
        }
    };
    let (exercise, work) = (manual.exercise.clone(), work.clone());
    let save = move |_| {
        let mut text = format::write_schedule(&exercise.rest, &exercise.schedule);
        // Each student has a scenario of their own, so the file takes the link that holds it.
        let homework = work.document.homework();
        if homework.is_some() {
            text = text.replacen('{', &format!("{{\n  \"link\": \"{}\",", work.encode()), 1);
        }
        let student = homework.map(|homework| &*homework.student).filter(|student| !student.is_empty());
        download::save_text(
            &text,
            "application/json",
            &(download::file_stem(student.or(exercise.rest.name())) + "-by-hand.json"),
        );
    };
    html! {
        <div class="result">
            <p class={classes!("message", is_shortest.then_some("good"))} role="alert">
                <b>{ "All sent. " }</b>
                { against_mdfs }
                { if is_shortest { " No frame is shorter than yours." } else { "" } }
            </p>
            <table aria-label="Frames">{ for rows.map(row) }</table>
            <button onclick={save}>{ "Export your schedule" }</button>
        </div>
    }
}
