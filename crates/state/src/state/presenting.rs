//! The panels of a presentation, and what a clicker's keys do to them.

use sstdma::learn::Term;
use sstdma_chart::Subject;
use sstdma_jobs::orbit_span;

use super::State;
use crate::action::Action;
use crate::choices::Selected;
use crate::document::Edit;
use crate::host::Panel;
use crate::opening::Opening;
use crate::playback::Transport;
use crate::tools::Tool;
use crate::tools::compare::compared_schedulers;
use crate::tools::manual::{HintStatus, ManualEdit};
use crate::tools::orbit::OrbitCommand;
use crate::tools::paper::Measure;
use crate::tools::steps::Phase;
use crate::view::{Presented, ViewAction};

/// The item after the present one, or before it, going round at the ends. With no present one, it is the first or the last.
fn next_in<T: PartialEq + Copy>(all: &[T], present: Option<T>, is_back: bool) -> Option<T> {
    let place = all.iter().position(|&item| Some(item) == present);
    let next = if is_back {
        place.unwrap_or(0) + all.len().checked_sub(1)?
    } else {
        place.map_or(0, |place| place + 1)
    };
    all.get(next.checked_rem(all.len())?).copied()
}

impl State {
    /// The two panels that a presentation begins with: the open tool and the pictures, as far as the host shows them.
    pub(super) fn panels_in_view(&self) -> Presented {
        let (pictures, allowed) = (self.choices().pictures, self.host.presentable());
        let tool = self.host.open_tool(self.choices().tool);
        if self.document().orbit().is_some() && tool.is_none() && allowed.contains(&Panel::Map) {
            return [Some(Panel::Map), None];
        }
        let mut panels: Vec<Panel> = tool.map(Panel::Tool).into_iter().collect();
        let first_allowed = |choices: [Panel; 3]| choices.into_iter().find(|panel| allowed.contains(panel));
        panels.extend(first_allowed([pictures.of_schedule(), Panel::Timeline, Panel::Matrices]));
        panels.extend(first_allowed([pictures.of_cluster(), Panel::Map, Panel::Switch]));
        for &panel in &allowed {
            if panel.tool().is_none() && !panels.contains(&panel) {
                panels.push(panel);
            }
        }
        // Only the tools that build a schedule need a second panel, to show it in. A large cluster needs the whole width.
        let stands_alone = match tool {
            Some(tool) => !matches!(tool, Tool::Steps | Tool::TryIt),
            None => {
                self.document().scenario().zones().len() > 8
                    || self.document().scenario().satellites().len() > 3
            }
        };
        [panels.first().copied(), panels.get(1).copied().filter(|_| !stands_alone)]
    }

    /// A presentation shows the panels of the lesson that has just been opened, and its words if it showed the last one's.
    pub(super) fn present_lesson(&mut self) {
        if let Some(before) = self.view.presented {
            let [first, second] = self.panels_in_view();
            let has_words = before.contains(&Some(Panel::Lesson));
            self.view.presented =
                Some(if has_words { [Some(Panel::Lesson), first] } else { [first, second] });
        }
    }

    /// Moves what is on show. Past its end comes the next lesson, or else its start.
    pub(super) fn advance(&mut self, is_back: bool) {
        let next_lesson = || Some(Action::Open(Opening::lesson(self.document().lesson()?.neighbour(1)?)));
        let start = Action::Transport(Transport::Seek(0.0));
        match self.next_move(is_back) {
            Some(action) => self.update(action),
            None if is_back => {}
            None => self.update(next_lesson().filter(|_| !self.host.is_read_only()).unwrap_or(start)),
        }
    }

    fn next_move(&self, is_back: bool) -> Option<Action> {
        let (document, derived) = (self.document(), &self.derived);
        let (scenario, shown) = (&derived.solution.scenario, self.view.presented.unwrap_or_default());
        let transport = Some(Action::Transport(if is_back { Transport::Previous } else { Transport::Next }));
        let select_next = |all: Vec<Subject>| {
            next_in(&all, self.choices().selected.map(|Selected(subject)| subject), is_back)
                .map(|next| Action::Select(Some(next)))
        };
        match derived.tool {
            Some(Tool::Steps) => transport
                .filter(|_| is_back || derived.step.as_ref().is_some_and(|step| step.phase() != Phase::Done)),
            Some(Tool::TryIt) => self.next_by_hand(is_back),
            Some(Tool::Compare) => {
                let all = compared_schedulers(document.scenario(), document.weight(), document.rule());
                let next = next_in(&all, Some(document.scheduler(document.algorithm())), is_back)?;
                Some(Action::Edit(document.choice_of(next)))
            }
            Some(Tool::Paper) => {
                let next = next_in(
                    &[Measure::Surplus, Measure::Length, Measure::Switchings],
                    Some(self.choices().measure),
                    is_back,
                );
                next.map(|measure| Action::View(ViewAction::Measure(measure)))
            }
            Some(Tool::Why) => select_next(
                Term::all(scenario)
                    .into_iter()
                    .flatten()
                    .map(|term| Subject::Resource(term.resource))
                    .collect(),
            ),
            Some(Tool::WhatIf) => select_next(
                scenario.capacity().entries().map(|((from, to), _)| Subject::of_capacity(from, to)).collect(),
            ),
            None if shown == [Some(Panel::Lesson), None] => {
                Some(Action::View(ViewAction::ShowAnswer(!is_back)))
                    .filter(|_| self.choices().shows_answer == is_back)
            }
            None if document.orbit().is_some()
                && shown.iter().flatten().all(|panel| matches!(panel, Panel::Map | Panel::Lesson)) =>
            {
                let (orbit, steps) = (document.orbit()?, if is_back { -1.0 } else { 1.0 });
                let span = orbit_span(&orbit.constellation);
                let at = ((self.clock.moving_at().unwrap_or(orbit.instant.at) / span.step()).round() + steps)
                    * span.step();
                Some(Action::Orbit(OrbitCommand::Clock(
                    at.rem_euclid(span.at(span.count() - 1) + span.step()),
                )))
            }
            None => transport.filter(|_| is_back || self.playback().slot() < derived.solution.schedule.frame),
        }
    }

    /// Try it goes through a hint, the cells that it names, and the switching.
    fn next_by_hand(&self, is_back: bool) -> Option<Action> {
        let (manual, made) = (self.derived.manual.as_ref()?, self.document().manual_switchings());
        Some(match manual.hint {
            _ if is_back => Action::Edit(Edit::ManualSwitchings(made.split_last()?.1.into())),
            _ if manual.exercise.is_finished() => return None,
            _ if !manual.picked().is_empty() => Action::AddSwitching,
            HintStatus::Given(_) => Action::Manual(ManualEdit::TakeHint),
            _ => Action::Manual(ManualEdit::AskHint),
        })
    }
}
