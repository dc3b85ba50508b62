//! The present document, and the steps to undo and redo.

use std::collections::VecDeque;

use sstdma::{Satellite, words};

use crate::document::Document;
use crate::jobs::have_same_traffic;

/// At 256 zones a step takes about 270 KB, so this many stay under 140 MB.
const MOST_STEPS: usize = 500;

pub struct History {
    present: Document,
    /// The latest comes first.
    past: VecDeque<Document>,
    future: Vec<Document>,
    /// The present document comes from a slider that has not been let go.
    is_dragging: bool,
}

impl History {
    pub fn new(present: Document) -> Self {
        Self { present, past: VecDeque::new(), future: Vec::new(), is_dragging: false }
    }

    pub fn present(&self) -> &Document {
        &self.present
    }

    /// Makes a document the present one, as a step to undo. All the edits of one drag share a step.
    pub fn push(&mut self, document: Document, is_drag: bool) {
        let replaced = std::mem::replace(&mut self.present, document);
        if !(std::mem::replace(&mut self.is_dragging, is_drag) && is_drag) {
            self.future.clear();
            self.past.truncate(MOST_STEPS - 1);
            self.past.push_front(replaced);
        }
    }

    /// Changes the present document without adding a step.
    pub fn amend(&mut self, document: Document) {
        self.present = document;
    }

    pub fn is_dragging(&self) -> bool {
        self.is_dragging
    }

    pub fn end_drag(&mut self) {
        self.is_dragging = false;
    }

    pub fn undo(&mut self) {
        if let Some(document) = self.past.pop_front() {
            self.future.push(std::mem::replace(&mut self.present, document));
            self.end_drag();
        }
    }

    pub fn redo(&mut self) {
        if let Some(document) = self.future.pop() {
            self.past.push_front(std::mem::replace(&mut self.present, document));
            self.end_drag();
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// The links that have fallen to 0 since all the traffic last had a route, if only the capacity has changed since.
    pub fn links_lost(&self) -> Option<Vec<(Satellite, Satellite)>> {
        let now = self.present.scenario();
        let mut past =
            self.past.iter().map(Document::scenario).take_while(|past| have_same_traffic(past, now));
        let then = past.find(|past| past.hops_needed().is_some_and(|hops| hops <= now.max_hops()))?;
        Some(
            then.capacity().links().map(|(cell, _)| cell).filter(|&cell| now.capacity()[cell] == 0).collect(),
        )
    }

    /// The count that a cell of the capacity had when it was last above 0, as long as it joined the same satellites.
    pub fn last_count(&self, from: Satellite, to: Satellite) -> Option<u32> {
        let now = self.present.scenario();
        let route = words::route(now, from, to);
        (self.past.iter().map(Document::scenario))
            .take_while(|past| past.satellites().len() == now.satellites().len())
            .take_while(|past| words::route(past, from, to) == route)
            .map(|past| past.capacity()[(from, to)])
            .find(|&count| count > 0)
    }
}
