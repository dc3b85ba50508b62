//! The ways to run an operation's independent parts. Its result is the same with any of them.

use std::num::NonZeroUsize;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use crate::part::{Part, Piece};

/// The pieces as they come, each with the position of its part. An item is `None` when there is no new piece yet, so that
/// the reader is never kept waiting for long. Dropping this stops the parts.
pub type Pieces<'a> = Box<dyn Iterator<Item = Option<(usize, Piece)>> + 'a>;

/// Something that runs parts.
pub trait Pool {
    /// Begins these parts, the first ones first.
    fn start(&self, parts: Vec<Part>) -> Pieces<'_>;
}

/// Runs one part after another, on the caller's thread.
pub struct InTurn;

impl Pool for InTurn {
    fn start(&self, parts: Vec<Part>) -> Pieces<'_> {
        Box::new(parts.into_iter().enumerate().flat_map(numbered_pieces))
    }
}

fn numbered_pieces((position, part): (usize, Part)) -> impl Iterator<Item = Option<(usize, Piece)>> {
    part.pieces().map(move |piece| Some((position, piece?)))
}

/// Runs the parts on up to this many threads, which all end with the work.
pub struct Threads(NonZeroUsize);

impl Threads {
    /// A pool of this size.
    pub fn new(count: NonZeroUsize) -> Self {
        Self(count)
    }

    /// As many threads as the machine can run at once.
    pub fn for_every_core() -> Self {
        Self(thread::available_parallelism().unwrap_or(NonZeroUsize::MIN))
    }
}

impl Pool for Threads {
    fn start(&self, parts: Vec<Part>) -> Pieces<'_> {
        let (count, (sender, receiver)) = (self.0.get().min(parts.len()), mpsc::channel());
        let waiting = Arc::new(Mutex::new(parts.into_iter().enumerate()));
        let next_part = move || waiting.lock().unwrap_or_else(PoisonError::into_inner).next();
        let is_wanted = Arc::new(());
        let spawn = |_| {
            let (next_part, sender, is_wanted) =
                (next_part.clone(), sender.clone(), Arc::downgrade(&is_wanted));
            let work = move || {
                let pieces = std::iter::from_fn(next_part).flat_map(numbered_pieces);
                pieces
                    .take_while(|_| is_wanted.strong_count() > 0)
                    .flatten()
                    .for_each(|piece| _ = sender.send(piece));
            };
            thread::Builder::new().spawn(work).ok()
        };
        let threads: Vec<_> = (0..count).filter_map(spawn).collect();
        if threads.is_empty() {
            return Box::new(std::iter::from_fn(next_part).flat_map(numbered_pieces));
        }
        Box::new(Running { receiver, threads, is_wanted: Some(is_wanted) })
    }
}

/// The longest wait for a piece, after which the operation reports its progress and may be stopped.
const LONGEST_WAIT: Duration = Duration::from_millis(50);

struct Running {
    receiver: Receiver<(usize, Piece)>,
    threads: Vec<JoinHandle<()>>,
    /// The threads work for as long as this exists.
    is_wanted: Option<Arc<()>>,
}

impl Iterator for Running {
    type Item = Option<(usize, Piece)>;

    fn next(&mut self) -> Option<Self::Item> {
        match self.receiver.recv_timeout(LONGEST_WAIT) {
            Ok(piece) => Some(Some(piece)),
            Err(RecvTimeoutError::Timeout) => Some(None),
            Err(RecvTimeoutError::Disconnected) => None,
        }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.is_wanted = None;
        for thread in self.threads.drain(..) {
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
    }
}
