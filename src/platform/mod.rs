//! The browser: its DOM, canvas, storage, address, downloads and workers.

pub mod address;
pub mod canvas;
pub mod dom;
pub mod double_click;
pub mod download;
pub mod input_method;
pub mod job_runner;
pub mod listener;
pub mod loader;
pub mod size;
pub mod snapshot;
pub mod storage;
pub mod worker;
mod worker_pool;
