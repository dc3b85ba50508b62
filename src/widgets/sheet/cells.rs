//! A grid's rows and cells as plain data, and the markup of each.

use sstdma_chart::text;
use sstdma_state::GridCell;
use yew::prelude::*;

use super::geometry::{FONT_SIZE, Place};
use super::model::{CellView, Steppers};
use crate::widgets::icon::Icon;
use crate::widgets::memo::{keyed_memo, memo};

/// The name of a row, of a column or of a group.
#[derive(Clone, PartialEq)]
pub struct Heading {
    pub role: &'static str,
    /// Counted from 1, with the column of names.
    pub column: usize,
    /// The columns that a group's name stands over.
    pub span: Option<usize>,
    pub name: String,
    pub style: String,
    pub room: f64,
}

impl Heading {
    pub fn html(&self) -> Html {
        // Only a name that does not fit is clipped, since every clip slows the repaint.
        let is_long = text::width(&self.name, FONT_SIZE) > self.room;
        html! {
            <div
                role={self.role}
                aria-colindex={self.column.to_string()}
                aria-colspan={self.span.map(|span| span.to_string())}
                style={self.style.clone()}
                title={self.name.clone()}
            >
                <span class={is_long.then_some("long")}>{ &self.name }</span>
            </div>
        }
    }
}

/// What a cell shows in place of its value.
#[derive(Clone, PartialEq)]
pub enum Entry {
    /// A text field, with its text and its name.
    Draft { text: String, label: String },
    /// Text that was not a count.
    Rejected(String),
}

#[derive(Clone, PartialEq)]
pub struct Cell {
    pub at: GridCell,
    pub gap: f64,
    pub view: CellView,
    pub entry: Option<Entry>,
    pub is_selected: bool,
    pub is_invalid: bool,
}

pub fn gap_style(gap: f64, rest: &str) -> String {
    format!("margin-left:{}px;{rest}", gap as u32)
}

impl Cell {
    fn html(&self) -> Html {
        let Self { at, view, .. } = self;
        html! {
            <div
                role="gridcell"
                class={view.classes.clone()}
                style={gap_style(self.gap, &view.style)}
                tabindex="-1"
                title={(!view.note.is_empty()).then(|| view.note.clone())}
                aria-colindex={(at.column + 2).to_string()}
                aria-selected={self.is_selected.to_string()}
                aria-invalid={self.is_invalid.then_some("true")}
                data-row={at.row.to_string()}
                data-column={at.column.to_string()}
            >
                { match &self.entry {
                    Some(Entry::Draft { text, label }) => html! {
                        <input
                            value={text.clone()}
                            inputmode="decimal"
                            autocomplete="off"
                            aria-label={label.clone()}
                            aria-invalid={self.is_invalid.to_string()}
                        />
                    },
                    Some(Entry::Rejected(text)) => html! { <span class="value">{ text }</span> },
                    None => content(view),
                } }
            </div>
        }
    }
}

fn content(CellView { value, suffix, steppers, .. }: &CellView) -> Html {
    let value = html! {
        <span class="value">
            { value }
            if let Some(suffix) = suffix {
                <small>{ suffix }</small>
            }
        </span>
    };
    let Some(Steppers { subject, can_lower, can_raise, are_hidden }) = steppers else { return value };
    let stepper = |step: &'static str, icon: Icon, word: &str, is_enabled: bool| {
        html! {
            <button
                class="quiet"
                tabindex="-1"
                hidden={*are_hidden}
                data-step={step}
                aria-label={format!("One {word} {subject}")}
                aria-disabled={(!is_enabled).then_some("true")}
            >
                { icon.html() }
            </button>
        }
    };
    html! {
        <>
            { stepper("-1", Icon::Minus, "fewer", *can_lower) }
            { value }
            { stepper("1", Icon::Plus, "more", *can_raise) }
        </>
    }
}

/// The sum of a column, or in the last column the sum of a row or of everything.
#[derive(Clone, PartialEq)]
pub struct Sum {
    pub column: Place,
    pub is_in_last_column: bool,
    pub view: CellView,
}

impl Sum {
    pub fn html(&self) -> Html {
        html! {
            <div
                role="gridcell"
                aria-readonly="true"
                aria-colindex={(self.column.index + 2).to_string()}
                class={classes!(self.view.classes.clone(), self.is_in_last_column.then_some("sum"))}
                style={(!self.is_in_last_column).then(|| gap_style(self.column.gap, ""))}
                title={self.view.note.clone()}
            >
                <span class="value">{ &self.view.value }</span>
            </div>
        }
    }
}

#[derive(PartialEq)]
pub struct Row {
    /// Counted from 1, with the rows of names.
    pub number: usize,
    pub gap: f64,
    pub starts_group: bool,
    pub heading: Heading,
    pub cells: Vec<Cell>,
    pub sum: Option<Sum>,
}

impl Row {
    pub fn html(&self) -> Html {
        html! {
            <div
                role="row"
                aria-rowindex={self.number.to_string()}
                class={classes!(self.starts_group.then_some("first"))}
                style={format!("margin-top:{}px", self.gap as u32)}
            >
                { memo(self.heading.clone(), Heading::html) }
                <>{ for self.cells.iter().map(|cell| keyed_memo(cell.at.column, cell.clone(), Cell::html)) }</>
                { self.sum.clone().map(|sum| memo(sum, Sum::html)).unwrap_or_default() }
            </div>
        }
    }
}
