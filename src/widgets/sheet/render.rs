//! A grid's markup. Only the cells in view are rendered.

use sstdma::words::count;
use sstdma_chart::text;
use sstdma_state::GridCell;
use yew::prelude::*;

use super::Listeners;
use super::controller::Controller;
use super::geometry::{FONT_SIZE, Geometry, Place};
use super::model::{CellView, Model};
use crate::platform::dom;

/// The rows above the first row of cells: the groups, if there are any, and then the names.
fn header_rows(model: &dyn Model) -> usize {
    if model.group(0).is_some() { 2 } else { 1 }
}

fn starts_group(model: &dyn Model, index: usize) -> bool {
    model.group(index).is_some() && (index == 0 || model.group(index - 1) != model.group(index))
}

fn column_style(column: Place, rest: &str) -> String {
    format!("margin-left:{}px;{rest}", column.gap)
}

/// Only a name that does not fit is clipped, since every clip slows the repaint.
fn label(name: &str, room: f64) -> Html {
    html! { <span class={(text::width(name, FONT_SIZE) > room).then_some("long")}>{ name }</span> }
}

impl Controller {
    pub(super) fn render(&self, listeners: &Listeners, width: f64) -> Html {
        let model = &*listeners.model;
        let names: Vec<&str> = (0..model.size()).map(|index| model.name(index)).collect();
        let geometry =
            Geometry::new(&names, model.least_cell_width(), model.sum_width(), width, model.is_long());
        let go = listeners.on(Self::on_jump).reform(move |at| (at, geometry.centring(at)));
        let columns = geometry.columns(self.scroll.0, self.editor.active.column);
        let rows = geometry.rows(self.scroll.1, self.editor.active.row);
        let sums = usize::from(model.sum_width() > 0.0);
        // The grid moves the focus itself. Left alone, the browser would move it too, and start selecting text.
        let onmousedown = |event: MouseEvent| {
            if dom::closest(&event, "[data-row]").is_some() && dom::closest(&event, "input").is_none() {
                event.prevent_default();
            }
        };
        html! {
            <>
                { model.overview(geometry.in_view(self.scroll), go) }
                <div
                    ref={self.frame.clone()}
                    class={classes!("sheet", geometry.classes(), (sums > 0).then_some("summed"))}
                    style={format!("{};--header-rows:{}", geometry.css(), header_rows(model))}
                    onscroll={listeners.on(Self::on_scroll)}
                >
                    <div
                        role="grid"
                        aria-label={model.label()}
                        aria-multiselectable="true"
                        aria-readonly={model.is_read_only().then_some("true")}
                        aria-rowcount={(header_rows(model) + model.size() + sums).to_string()}
                        aria-colcount={(1 + model.size() + sums).to_string()}
                        onkeydown={listeners.on(Self::on_key)}
                        onpointerdown={listeners.on(Self::on_press)}
                        onpointerover={listeners.on(Self::on_over)}
                        onpointermove={listeners.on(Self::on_move)}
                        onpointerleave={listeners.on(Self::on_leave)}
                        {onmousedown}
                        onclick={listeners.on(Self::on_click)}
                        oninput={listeners.on(Self::on_input)}
                        onfocusout={listeners.on(Self::on_focus_out)}
                    >
                        <div role="rowgroup" class="head">
                            if model.group(0).is_some() {
                                { group_row(model, &geometry) }
                            }
                            { name_row(model, &columns, &geometry) }
                        </div>
                        <div role="rowgroup" class="body">
                            { for rows.iter().map(|&row| self.row(model, row, &columns, &geometry)) }
                        </div>
                        if sums > 0 {
                            { sum_row(model, &columns) }
                        }
                    </div>
                </div>
                { self.error_message(listeners) }
            </>
        }
    }

    fn row(
        &self,
        model: &dyn Model,
        Place { index: row, gap }: Place,
        columns: &[Place],
        geometry: &Geometry,
    ) -> Html {
        html! {
            <div
                key={row}
                role="row"
                aria-rowindex={(header_rows(model) + row + 1).to_string()}
                class={classes!(starts_group(model, row).then_some("first"))}
                style={format!("margin-top:{gap}px")}
            >
                <div role="rowheader" aria-colindex="1" style={model.colour(row)} title={model.name(row).to_owned()}>
                    { label(model.name(row), geometry.name_room()) }
                </div>
                <>{ for columns.iter().map(|&column| self.cell(model, row, column, geometry)) }</>
                if model.sum_width() > 0.0 {
                    { sum_cell(model, Some(row), None) }
                }
            </div>
        }
    }

    fn cell(&self, model: &dyn Model, row: usize, column: Place, geometry: &Geometry) -> Html {
        let at = GridCell { row, column: column.index };
        let editor = &self.editor;
        let CellView { mut class, style, content, note } =
            model.cell_view(at, geometry.cell_width, at == editor.active);
        let draft = editor.draft.as_ref().filter(|_| at == editor.active);
        let rejected = editor.rejected.get(&at);
        let invalid = rejected.is_some()
            || (draft.is_some() && editor.fault(model).is_some_and(|(faulty, _)| faulty == at));
        class.push(starts_group(model, at.column).then_some("first"));
        let note = rejected.map_or(note, |rejected| rejected.reason.clone());
        html! {
            <div
                key={at.column}
                role="gridcell"
                {class}
                style={column_style(column, &style)}
                tabindex={if at == editor.active { "0" } else { "-1" }}
                title={(!note.is_empty()).then(|| format!("{}: {note}", model.place(at)))}
                aria-colindex={(at.column + 2).to_string()}
                aria-selected={editor.is_selected(at).to_string()}
                aria-invalid={invalid.then_some("true")}
                data-row={row.to_string()}
                data-column={at.column.to_string()}
            >
                if let Some(draft) = draft {
                    <input
                        value={draft.text.clone()}
                        inputmode="numeric"
                        autocomplete="off"
                        aria-label={model.place(at)}
                        aria-invalid={invalid.to_string()}
                    />
                } else if let Some(rejected) = rejected {
                    <span class="value">{ &rejected.text }</span>
                } else {
                    { content }
                }
            </div>
        }
    }

    fn error_message(&self, listeners: &Listeners) -> Html {
        let model = &*listeners.model;
        if let Some(refusal) = &self.refusal {
            return html! {
                <div class="complaint" role="alert">
                    <span>{ format!("Nothing was pasted. {}", refusal.reason) }</span>
                    if let Some((more, _)) = refusal.overflow {
                        <button class="grow" onclick={listeners.on(Self::on_answer)}>
                            { format!("Add {} and paste", count(more as u64, model.noun())) }
                        </button>
                    }
                    <button onclick={listeners.on(Self::on_answer)}>{ "Dismiss" }</button>
                </div>
            };
        }
        let Some((at, reason)) = self.editor.fault(model) else { return Html::default() };
        html! {
            <div class="complaint" role="alert">
                { format!("{}: {reason} The schedule still uses {}.", model.place(at), model.value(at)) }
            </div>
        }
    }
}

fn group_row(model: &dyn Model, geometry: &Geometry) -> Html {
    let indexes: Vec<usize> = (0..model.size()).collect();
    let groups = indexes.chunk_by(|&one, &next| model.group(one) == model.group(next)).map(|group| {
        let name = model.group(group[0]).unwrap_or_default();
        html! {
            <div
                role="columnheader"
                aria-colindex={(group[0] + 2).to_string()}
                aria-colspan={group.len().to_string()}
                style={format!("{};--span:{}", model.colour(group[0]), group.len())}
                title={name.to_owned()}
            >
                { label(name, geometry.cell_width * group.len() as f64 - 4.0) }
            </div>
        }
    });
    html! {
        <div role="row" aria-rowindex="1" class="groups">
            <div class="corner" />
            { for groups }
            <div class="sum" />
        </div>
    }
}

fn name_row(model: &dyn Model, columns: &[Place], geometry: &Geometry) -> Html {
    let name = |&column: &Place| {
        html! {
            <div
                role="columnheader"
                aria-colindex={(column.index + 2).to_string()}
                style={column_style(column, &model.colour(column.index))}
                title={model.name(column.index).to_owned()}
            >
                { label(model.name(column.index), geometry.heading_room()) }
            </div>
        }
    };
    html! {
        <div role="row" aria-rowindex={header_rows(model).to_string()} class="names">
            <div role="columnheader" aria-colindex="1" class="corner">{ "from \\ to" }</div>
            { for columns.iter().map(name) }
            if model.sum_width() > 0.0 {
                <div role="columnheader" aria-colindex={(model.size() + 2).to_string()} aria-label="Sum" class="sum">
                    { "Σ" }
                </div>
            }
        </div>
    }
}

fn sum_row(model: &dyn Model, columns: &[Place]) -> Html {
    html! {
        <div role="row" aria-rowindex={(header_rows(model) + model.size() + 1).to_string()} class="sums">
            <div role="rowheader" aria-colindex="1" aria-label="Sum"><span>{ "Σ" }</span></div>
            { for columns.iter().map(|&column| sum_cell(model, None, Some(column))) }
            { sum_cell(model, None, None) }
        </div>
    }
}

fn sum_cell(model: &dyn Model, row: Option<usize>, column: Option<Place>) -> Html {
    let CellView { class, content, note, .. } = model.sum(row, column.map(|column| column.index));
    html! {
        <div
            role="gridcell"
            aria-readonly="true"
            aria-colindex={(column.map_or(model.size(), |column| column.index) + 2).to_string()}
            class={classes!(class, column.is_none().then_some("sum"))}
            style={column.map(|column| column_style(column, ""))}
            title={note}
        >
            <span class="value">{ content }</span>
        </div>
    }
}
