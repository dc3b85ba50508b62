//! The values of each command's `--format`. The comments on them are the help text.

use clap::ValueEnum;

#[derive(Clone, Copy, ValueEnum)]
pub enum ScheduleFormat {
    Table,
    Json,
    Csv,
    /// The timeline
    Svg,
    /// The traffic as a sum of matrices, as a picture
    MatricesSvg,
    /// The traffic as a sum of matrices, as a LaTeX document
    Latex,
    /// Each satellite's crosspoints over time, as CSV
    SwitchPlan,
    /// Each zone's bursts over time, as CSV
    BurstPlan,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum WhatIfFormat {
    Table,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum PaperFormat {
    Table,
    Csv,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum OrbitFormat {
    Table,
    Json,
    Csv,
    /// The frame and its bound over time, or what a fixed frame carries
    Svg,
    /// The mean and the worst delay over time
    DelaySvg,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum CheckFormat {
    /// A sentence for one schedule's file, and otherwise a row for each answer
    Table,
    /// A row for each answer, for a gradebook
    Csv,
    Json,
}
