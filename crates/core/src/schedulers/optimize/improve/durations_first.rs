//! Chooses the durations of a schedule that would be better than the best, and then tries to [place](super::placement) the
//! cells in them.

use super::placement::Placement;
use crate::schedulers::optimize::context::Context;
use crate::schedulers::optimize::plan::{Cost, Plan, PlannedSwitching};
use crate::schedulers::optimize::problem::{Problem, sort_descending, total};
use crate::schedulers::optimize::prove::durations::DurationSearch;
use crate::schedulers::optimize::prove::proven::Proven;
use crate::schedulers::optimize::tuning;

/// The lists of durations that are drawn for one aim, and the most loaded resources that must be able to use a list.
const DRAWS: usize = 20;
const RESOURCES_ASKED: usize = 8;

pub struct DurationsFirst<'a> {
    problem: &'a Problem,
    /// Whether it has given up aiming far under the best cost, and now aims just under it.
    pub aims_near: bool,
    /// The latest attempt, and what it would cost.
    attempt: Option<(Placement<'a>, Cost)>,
}

impl<'a> DurationsFirst<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self { problem, attempt: None, aims_near: false }
    }

    /// Does one round of an attempt, and returns its plan if that succeeds.
    pub async fn advance(
        &mut self,
        best: &[PlannedSwitching],
        proven: Proven,
        search: &DurationSearch,
        context: &mut Context,
    ) -> Option<Plan> {
        let cost = proven.cost_of(best);
        if self.attempt.as_ref().is_none_or(|(placement, aim)| placement.has_stalled() || *aim >= cost) {
            context.add_work(1000);
            let (start, aim) = self.far_aim(cost, proven).or_else(|| self.near_aim(best, proven, context))?;
            let length = aim.frame - self.problem.guard * aim.switchings;
            let draw = |_| {
                let durations = vary(&start, aim.switchings as usize, length, context);
                search.suits(&durations, RESOURCES_ASKED, context).then_some(durations)
            };
            let durations = (0..DRAWS).find_map(draw);
            self.aims_near |= durations.is_none();
            self.attempt = Some((Placement::new(self.problem, durations?, context), aim));
        }
        self.attempt.as_mut()?.0.advance(context).await
    }

    /// The durations to start from, and a cost to aim at that is far under the best. The first durations are the cells of
    /// the busiest beam or link. After each placement that fails, the aim allows a few more switchings.
    fn far_aim(&self, best: Cost, proven: Proven) -> Option<(Vec<u32>, Cost)> {
        let (guard, gap) = (self.problem.guard, best.switchings - proven.switchings_at_best);
        match &self.attempt {
            _ if self.aims_near => None,
            None if gap > tuning::WIDE_GAP => {
                let lists = self.problem.traffic_by_resource.iter().zip(&self.problem.capacity);
                let busiest = lists
                    .filter(|&(_, &units)| units == 1)
                    .map(|(cells, _)| cells)
                    .max_by_key(|cells| total(cells))?;
                let length = if guard > 0 { proven.length + gap / 8 } else { best.frame };
                let switchings = proven.switchings_at_best + (tuning::SHARE_OF_WIDE_GAP * gap as f32) as u64;
                Some((busiest.clone(), Cost::new(length, switchings, guard)))
            }
            Some((placement, aim))
                if aim.switchings + 2 < best.switchings && aim.frame + guard <= best.frame =>
            {
                let switchings = aim.switchings + 1 + (best.switchings - aim.switchings) / 10;
                Some((placement.durations.clone(), Cost::new(total(&placement.durations), switchings, guard)))
            }
            _ => None,
        }
    }

    /// The durations to start from, and a cost just under the best: one switching fewer if the frame is proven, and otherwise a slightly shorter frame
    /// with about as many switchings.
    fn near_aim(
        &mut self,
        best: &[PlannedSwitching],
        proven: Proven,
        context: &mut Context,
    ) -> Option<(Vec<u32>, Cost)> {
        self.aims_near = true;
        let mut aim = proven.cost_of(best);
        aim.switchings -= 1;
        if aim.frame > proven.frame {
            aim.switchings += context.random_item(&[0, 0, 1, 1, 2]);
            aim.frame -= 1 + ((aim.frame - proven.frame) >> (2 + context.random_below(6)));
        }
        let start = match &self.attempt {
            Some((placement, _)) if context.random_fraction() < tuning::REUSE_DURATIONS_CHANCE => {
                placement.durations.clone()
            }
            _ => best.iter().map(|switching| switching.duration).collect(),
        };
        let is_possible = aim.switchings >= proven.fewest_switchings
            && aim.frame >= proven.length + self.problem.guard * aim.switchings;
        is_possible.then_some((start, aim))
    }
}

/// Splits, joins and stretches some durations at random, until at most `count` of them add up to `length`. The longest come
/// first.
fn vary(start: &[u32], count: usize, length: u64, context: &mut Context) -> Vec<u32> {
    let (mut durations, mut after_splits) = (start.to_vec(), count.max(start.len()));
    while context.random_fraction() < tuning::EXTRA_SPLIT_CHANCE {
        after_splits += 1;
    }
    let short = (tuning::SHORT_DURATION * length as f32 / count as f32) as usize;
    for _ in 0..20 * count {
        if durations.len() >= after_splits {
            break;
        }
        let place = context.random_below(durations.len());
        if durations[place] - 1 > context.random_below(short) as u32 {
            let piece = 1 + context.random_below(durations[place] as usize / 2) as u32;
            durations[place] -= piece;
            durations.push(piece);
        }
    }
    while durations.len() > count {
        let joined = durations.swap_remove(context.random_below(durations.len()));
        let other = context.random_below(durations.len());
        durations[other] = durations[other].saturating_add(joined);
    }
    for _ in 0..100 + count {
        let (sum, place) = (total(&durations), context.random_below(durations.len()));
        if sum == length {
            break;
        }
        let step = sum.abs_diff(length).div_ceil(2).min(u32::MAX.into()) as u32;
        durations[place] = if sum < length {
            durations[place].saturating_add(step)
        } else {
            durations[place].saturating_sub(step)
        };
    }
    durations.retain(|&duration| duration > 0);
    sort_descending(&mut durations);
    context.add_work(40 * count);
    durations
}
