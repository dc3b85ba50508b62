//! What crosses between the page and its workers. Each message is one array of bytes.
//!
//! A task whose work falls into parts sends them to the page. The page hands each to a worker of its pool, and delivers the
//! pieces back to the task. It never reads a part or a piece.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use crate::protocol::{Reply, Task};

/// What the page sends to a worker that is free.
#[derive(Serialize, Deserialize)]
pub enum Request {
    Task(Box<Task>),
    Part(ByteBuf),
}

/// What a worker sends to the page. A part ends with [`Reply::Done`], as a task does.
#[derive(Serialize, Deserialize)]
pub enum Message {
    Reply(Reply),
    Parts(Vec<ByteBuf>),
    Piece(ByteBuf),
}

/// What the page sends to a task that waits for its parts.
#[derive(Serialize, Deserialize)]
pub enum Delivery {
    /// A piece of the part at this position.
    Piece(usize, ByteBuf),
    /// Every part has ended.
    End,
}

pub fn encode(message: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(message).unwrap_or_default()
}

pub fn decode<T: DeserializeOwned>(bytes: &[u8]) -> Option<T> {
    postcard::from_bytes(bytes).ok()
}
