//! The ways to route and schedule the traffic. [`solve`] runs any of them.

pub mod algorithm;
pub mod balance;
pub mod baselines;
pub mod classic;
pub mod fixed_frame;
pub mod mdfs;
pub mod optimize;
pub mod options;
pub mod ports;
pub mod routing;
pub mod rule;
pub mod serving;
pub mod shorthands;
pub mod solve;
pub mod stage;
pub mod start;
pub mod weight;
