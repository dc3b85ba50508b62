//! What the page is, its keys and its terms.

use yew::prelude::*;

use crate::panels::glossary::TERMS;

const KEYS: [(&str, &[(&str, &str)]); 4] = [
    (
        "Anywhere",
        &[
            ("Space", "Play or pause"),
            ("← →", "Previous or next switching"),
            ("+ − 0", "Zoom in, zoom out, fit"),
            ("Ctrl + wheel", "Zoom the timeline; drag to pan"),
            ("Ctrl + Z, Y", "Undo, redo"),
            ("Ctrl + V", "Open a pasted table or scenario"),
            ("?", "This list"),
        ],
    ),
    (
        "In Step by step and Try it",
        &[
            ("← →", "Previous or next step; with Shift, switching"),
            ("Arrows, Space", "Move among the cells; pick one"),
        ],
    ),
    (
        "In a presentation",
        &[
            ("Page Down, Page Up", "Move what is on show: a switching, a step, or the clock"),
            ("Escape", "Leave"),
        ],
    ),
    (
        "In a grid",
        &[
            ("Arrows, Home, End", "Move; with Shift, select"),
            ("Tab", "Next cell; after Escape, leave the grid"),
            ("Digits", "Replace the value"),
            ("Enter, F2", "Edit; Escape gives up"),
            ("Delete", "Set to 0"),
            ("+ −", "One more or fewer link or transponder"),
            ("Ctrl + C, X, V", "Copy, cut or paste a block"),
        ],
    ),
];

#[component]
pub fn Help() -> Html {
    html! {
        <div class="prose" translate="yes" tabindex="0">
            <p>
                { "Each satellite connects the ground zones under it, and reaches the others over links. \
                   A schedule cuts the traffic into switchings: sets of bursts that can be sent at the same time. \
                   The shorter the frame, the more often it repeats. Point at any dotted word for its meaning." }
            </p>
            for (title, keys) in KEYS {
                <h2>{ title }</h2>
                <dl>
                    for (key, effect) in keys {
                        <dt>{ *key }</dt>
                        <dd>{ *effect }</dd>
                    }
                </dl>
            }
            <details>
                <summary>{ "Glossary" }</summary>
                <dl class="glossary">
                    for (spellings, meaning) in TERMS {
                        <dt>{ spellings[0] }</dt>
                        <dd>{ *meaning }</dd>
                    }
                </dl>
            </details>
        </div>
    }
}
