//! A grid's markup. Only the cells in view are rendered.

use sstdma_state::{GridCell, PasteMessage};
use yew::prelude::*;

use super::Listeners;
use super::cells::{Cell, Entry, Heading, Row, Sum, gap_style};
use super::controller::Controller;
use super::geometry::{Geometry, Place};
use super::model::Model;
use crate::platform::dom;
use crate::widgets::memo::{keyed_memo, memo};

/// The rows above the first row of cells: the groups, if there are any, and then the names.
fn header_rows(model: &dyn Model) -> usize {
    if model.group(0).is_some() { 2 } else { 1 }
}

fn starts_group(model: &dyn Model, index: usize) -> bool {
    model.group(index).is_some() && (index == 0 || model.group(index - 1) != model.group(index))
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
                            { for rows.iter().map(|&row| keyed_memo(row.index, self.row(model, row, &columns, &geometry), Row::html)) }
                        </div>
                        if sums > 0 {
                            { sum_row(model, &columns) }
                        }
                    </div>
                </div>
                { self.error_message(listeners) }
                { model.selection_tools(&mut self.editor.selection()) }
            </>
        }
    }

    fn row(
        &self,
        model: &dyn Model,
        Place { index: row, gap }: Place,
        columns: &[Place],
        geometry: &Geometry,
    ) -> Row {
        let (name, style) = (model.name(row).into(), model.colour(row));
        Row {
            number: header_rows(model) + row + 1,
            gap,
            starts_group: starts_group(model, row),
            heading: Heading {
                role: "rowheader",
                column: 1,
                span: None,
                name,
                style,
                room: geometry.name_room(),
            },
            cells: columns.iter().map(|&column| self.cell(model, row, column, geometry)).collect(),
            sum: (model.sum_width() > 0.0).then(|| sum(model, Some(row), None)),
        }
    }

    fn cell(&self, model: &dyn Model, row: usize, column: Place, geometry: &Geometry) -> Cell {
        let (at, editor) = (GridCell { row, column: column.index }, &self.editor);
        let is_active = at == editor.active;
        let (draft, rejected) = (editor.draft.as_ref().filter(|_| is_active), editor.rejected.get(&at));
        let mut view = model.cell_view(at, geometry.cell_width, is_active);
        view.classes.extend(starts_group(model, at.column).then_some("first"));
        if let Some(note) =
            rejected.map(|rejected| &rejected.reason).or(Some(&view.note).filter(|note| !note.is_empty()))
        {
            view.note = format!("{}: {note}", model.place(at));
        }
        let entry = draft.map(|draft| Entry::Draft { text: draft.text.clone(), label: model.place(at) });
        Cell {
            at,
            gap: column.gap,
            view,
            entry: entry.or_else(|| rejected.map(|rejected| Entry::Rejected(rejected.text.clone()))),
            is_selected: editor.is_selected(at),
            is_invalid: rejected.is_some()
                || (draft.is_some() && editor.fault(model).is_some_and(|(faulty, _)| faulty == at)),
        }
    }

    fn error_message(&self, listeners: &Listeners) -> Html {
        let model = &*listeners.model;
        if let Some(PasteMessage { text, is_refusal, offers }) = model.paste_message() {
            return html! {
                <div class={classes!("complaint", (!is_refusal).then_some("done"))} role={is_refusal.then_some("alert")} aria-live="polite">
                    <span>{ text }</span>
                    for (index, (label, _)) in offers.iter().enumerate() {
                        <button data-offer={index.to_string()} onclick={listeners.on(Self::on_answer)}>{ label }</button>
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
    let heading = |group: &[usize]| Heading {
        role: "columnheader",
        column: group[0] + 2,
        span: Some(group.len()),
        name: model.group(group[0]).unwrap_or_default().into(),
        style: format!("{};--span:{}", model.group_colour(group[0]), group.len()),
        room: geometry.cell_width * group.len() as f64 - 4.0,
    };
    let groups = indexes.chunk_by(|&one, &next| model.group(one) == model.group(next));
    memo(groups.map(heading).collect::<Vec<_>>(), |groups| {
        html! {
            <div role="row" aria-rowindex="1" class="groups">
                <div class="corner" />
                { for groups.iter().map(Heading::html) }
                <div class="sum" />
            </div>
        }
    })
}

fn name_row(model: &dyn Model, columns: &[Place], geometry: &Geometry) -> Html {
    let heading = |column: &Place| Heading {
        role: "columnheader",
        column: column.index + 2,
        span: None,
        name: model.name(column.index).into(),
        style: gap_style(column.gap, &model.colour(column.index)),
        room: geometry.heading_room(),
    };
    let sum_column = (model.sum_width() > 0.0).then(|| model.size() + 2);
    memo(
        (header_rows(model), columns.iter().map(heading).collect::<Vec<_>>(), sum_column),
        |(row, names, sum_column)| {
            html! {
                <div role="row" aria-rowindex={row.to_string()} class="names">
                    <div role="columnheader" aria-colindex="1" class="corner">{ "from \\ to" }</div>
                    { for names.iter().map(Heading::html) }
                    if let Some(column) = sum_column {
                        <div role="columnheader" aria-colindex={column.to_string()} aria-label="Sum" class="sum">{ "Σ" }</div>
                    }
                </div>
            }
        },
    )
}

fn sum_row(model: &dyn Model, columns: &[Place]) -> Html {
    let columns = columns.iter().copied().map(Some).chain([None]);
    html! {
        <div role="row" aria-rowindex={(header_rows(model) + model.size() + 1).to_string()} class="sums">
            <div role="rowheader" aria-colindex="1" aria-label="Sum"><span>{ "Σ" }</span></div>
            { for columns.map(|column| memo(sum(model, None, column), Sum::html)) }
        </div>
    }
}

fn sum(model: &dyn Model, row: Option<usize>, column: Option<Place>) -> Sum {
    Sum {
        column: column.unwrap_or(Place { index: model.size(), gap: 0.0 }),
        is_in_last_column: column.is_none(),
        view: model.sum(row, column.map(|column| column.index)),
    }
}
