//! The questions that what-if takes, and the kind of answer that each gets.

use serde::{Deserialize, Serialize};

use super::answers::{Advice, Curve, Failures, Table};
use super::change::{Links, Ways};
use super::prices::Prices;
use super::proposal::{Alternatives, CarriedCurve, Proposal};

/// Something to [`ask`](super::WhatIf::ask). In a fixed frame the answers are in the traffic carried: the table is then
/// [`Answer::Alternatives`], a placement [`Answer::Proposal`], and a curve [`Answer::CarriedCurve`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Question {
    /// What is the next step, and what does one more or one fewer of everything do?
    Table(Ways),
    /// Where are this many more links best placed?
    Place(u32, Ways),
    /// What are the fewest additions that give a frame of at most this many slots?
    Reach(u64, Ways),
    /// How does the frame fall as the count of these links grows?
    Curve(Links),
    /// What does the loss of each link and each satellite do?
    Failures(Ways),
    /// What does one more channel do to the frame where a beam is the limit, and what does one fewer do? In a fixed
    /// frame, the table says that.
    Channels(Ways),
    /// What are the cheapest additions, channels among them, that send all the traffic in at most this many slots?
    /// Without prices, what are the fewest?
    Purchase(u64, Ways, Option<Prices>),
}

/// The answer to a [`Question`], or as much of it as is known.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Answer {
    /// The table and the next step. The step is known before the first row, and is revised if a row does better.
    Table(Table, Option<Advice>),
    /// Where links go, or what reaches a frame.
    Advice(Advice),
    /// The frame at each count.
    Curve(Curve),
    /// The losses of links and satellites.
    Failures(Failures),
    /// Nothing is known yet.
    Pending,
    /// Changes to the channels, or all the changes in a fixed frame.
    Alternatives(Alternatives),
    /// What to buy, or where links go in a fixed frame.
    Proposal(Proposal),
    /// The traffic that a fixed frame carries at each count.
    CarriedCurve(CarriedCurve),
}
