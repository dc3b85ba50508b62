//! The workers that run a task's parts. There is one for each core, and each is started when it is first needed.

use std::collections::VecDeque;

use gloo::utils::window;
use sstdma_jobs::{ByteBuf, Request};

use super::worker::Worker;

/// Each worker has a memory of its own, so a machine with more cores than this does not use them all.
const MOST_WORKERS: usize = 8;

#[derive(Default)]
pub struct WorkerPool {
    members: [Member; MOST_WORKERS],
    waiting: VecDeque<(usize, ByteBuf)>,
}

#[derive(Default)]
struct Member {
    worker: Option<Worker>,
    /// The position of the part that it is running.
    part: Option<usize>,
}

impl WorkerPool {
    pub fn begin(&mut self, parts: Vec<ByteBuf>) {
        self.waiting = parts.into_iter().enumerate().collect();
    }

    /// Gives a waiting part to each free worker. The result is `None` if one could not be started.
    pub fn hand_out(&mut self, spawn: impl Fn(usize) -> Option<Worker>) -> Option<()> {
        let cores = (window().navigator().hardware_concurrency() as usize).max(1);
        for (index, member) in self.members.iter_mut().enumerate().take(cores) {
            if member.part.is_none()
                && let Some((position, part)) = self.waiting.pop_front()
            {
                member.worker = member.worker.take().or_else(|| spawn(index));
                member.part = Some(position);
                member.worker.as_ref()?.send(&Request::Part(part), None).then_some(())?;
            }
        }
        Some(())
    }

    pub fn part_of(&self, member: usize) -> Option<usize> {
        self.members[member].part
    }

    pub fn end_part(&mut self, member: usize) {
        self.members[member].part = None;
    }

    /// Ends a member's worker, and says whether it had a part.
    pub fn remove(&mut self, member: usize) -> bool {
        std::mem::take(&mut self.members[member]).part.is_some()
    }

    pub fn is_idle(&self) -> bool {
        self.members.iter().all(|member| member.part.is_none())
    }

    /// Drops the waiting parts, and ends the workers that have one.
    pub fn stop(&mut self) {
        self.waiting.clear();
        self.members
            .iter_mut()
            .filter(|member| member.part.is_some())
            .for_each(|member| *member = Member::default());
    }
}
