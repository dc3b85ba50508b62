//! The page's pool of workers, as the task that uses it sees it.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use sstdma_operations::{Part, Pieces, Pool};

use crate::messages::{Delivery, Message, decode, encode};
use crate::reporter::Reporter;

pub struct WorkerPool {
    reporter: Rc<Reporter>,
    delivered: RefCell<VecDeque<Delivery>>,
}

impl WorkerPool {
    pub fn new(reporter: Rc<Reporter>) -> Self {
        Self { reporter, delivered: RefCell::default() }
    }

    pub fn receive(&self, delivery: Delivery) {
        self.delivered.borrow_mut().push_back(delivery);
        self.reporter.set_waiting(false);
    }
}

impl Pool for WorkerPool {
    fn start(&self, parts: Vec<Part>) -> Pieces<'_> {
        self.reporter.post(Message::Parts(parts.iter().map(|part| encode(part).into()).collect()));
        Box::new(std::iter::from_fn(|| match self.delivered.borrow_mut().pop_front() {
            Some(Delivery::Piece(position, piece)) => Some(decode(&piece).map(|piece| (position, piece))),
            Some(Delivery::End) => None,
            None => {
                self.reporter.set_waiting(true);
                Some(None)
            }
        }))
    }
}
