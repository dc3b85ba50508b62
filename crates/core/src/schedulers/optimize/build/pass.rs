//! A pass schedules all the remaining traffic, by a beam search over the candidates for each next switching.

use std::ops::ControlFlow;

use super::candidates::{CandidateFinder, TimeLeft};
use crate::schedulers::optimize::context::Context;
use crate::schedulers::optimize::plan::{Cost, Plan, PlannedSwitching};
use crate::schedulers::optimize::problem::Cell;
use crate::schedulers::optimize::remaining_traffic::RemainingTraffic;
use crate::schedulers::optimize::tuning;

pub const WORK_BETWEEN_REPORTS: u64 = 1_000_000;

/// A large cluster with next to no slack could take hours to meet its bound. So a pass that has done this much work
/// gives the rest of the traffic a thousandth of the length as slack, and does so again from time to time.
const WORK_BEFORE_ADDING_SLACK: u64 = 800_000_000;

/// What a pass aims at, and how hard it looks.
#[derive(Clone, Copy)]
pub struct PassSettings {
    /// The length to aim at. Theorem 1's bound takes its place wherever that is greater.
    pub length: u64,
    /// The pass gives up once it is sure to cost more than this.
    pub limit: Option<Cost>,
    /// It also gives up when the work reaches this.
    pub deadline: u64,
    /// How many partial schedules it keeps, and how many next switchings it tries for each.
    pub width: usize,
    pub choices: usize,
    /// How much finishing cells counts, beside keeping resources busy.
    pub finish_weight: f32,
    /// The share of each resource's slack that is reserved. Without a reserve, a large cluster spends all its
    /// slack early, and no greedy choice can then finish within the bound.
    pub reserve: f32,
}

impl PassSettings {
    /// A quick pass that cares most about the length.
    pub fn quick(length: u64) -> Self {
        Self {
            length,
            limit: None,
            deadline: u64::MAX,
            width: 1,
            choices: 2,
            finish_weight: tuning::LOW_FINISH_WEIGHT,
            reserve: 0.0,
        }
    }
}

/// A partial schedule: a switching, after those of its parent. The root is at 0, and is its own parent.
struct Node {
    parent: usize,
    switching: PlannedSwitching,
    length: u64,
    score: f32,
    /// A fingerprint of the traffic sent, which is the same for the same switchings in another order.
    fingerprint: u64,
}

/// Schedules the finder's remaining traffic, or gives up. Either way it leaves the finder with no traffic.
pub async fn make_pass(
    finder: &mut CandidateFinder<'_>,
    settings: PassSettings,
    context: &mut Context,
) -> Option<Plan> {
    make_pass_with_reports(finder, settings, context, &mut async |_, _| ControlFlow::Continue(())).await
}

/// [`make_pass`], with a `watch` that gets roughly the share that is done and the bursts held, and may stop the pass.
pub async fn make_pass_with_reports(
    finder: &mut CandidateFinder<'_>,
    mut settings: PassSettings,
    context: &mut Context,
    watch: &mut impl AsyncFnMut(f64, usize) -> ControlFlow<()>,
) -> Option<Plan> {
    finder.remaining.drop_finished_resources();
    let (bound, fewest_switchings) = finder.remaining.bounds();
    let at_start = TimeLeft { slots_to_go: bound.max(settings.length), fewest_switchings };
    finder.reserve(settings.reserve, at_start);

    let guard = finder.remaining.problem.guard;
    let short_enough = if guard == 0 { settings.length } else { 0 };

    let switching = PlannedSwitching::new(Vec::new());
    let mut tree = vec![Node { parent: 0, switching, length: 0, score: 0.0, fingerprint: 0 }];
    let (mut beam, mut here, mut depth) = (0..1, 0, 0);
    let mut found: Option<(Cost, usize)> = None;
    let (mut bursts, mut next_report) = (0, context.work + WORK_BETWEEN_REPORTS);
    let mut next_added_slack = context.work + WORK_BEFORE_ADDING_SLACK;
    while !beam.is_empty() && context.work < settings.deadline {
        if context.work >= next_report {
            next_report = context.work + WORK_BETWEEN_REPORTS;
            // The slots run out early and the cells late, so each counts for half.
            let (slots_to_go, cells) = finder.remaining.bounds();
            let left =
                f64::midpoint(slots_to_go as f64 / bound as f64, cells as f64 / fewest_switchings as f64);
            if watch(1.0 - left, bursts).await.is_break() {
                break;
            }
        }
        if context.work >= next_added_slack && !finder.remaining.problem.only_ends_run_out {
            next_added_slack += WORK_BEFORE_ADDING_SLACK / 2;
            let (bound, fewest_switchings) = finder.remaining.bounds();
            let slots_to_go = bound + at_start.slots_to_go.div_ceil(1000);
            settings.length = settings.length.max(tree[here].length + slots_to_go);
            finder.reserve(settings.reserve, TimeLeft { slots_to_go, fewest_switchings });
        }
        let mut children = Vec::new();
        for leaf in beam {
            move_between(&mut finder.remaining, &tree, std::mem::replace(&mut here, leaf), leaf, context);
            let (bound, fewest_switchings) = finder.remaining.bounds();
            let Node { length, score, fingerprint, .. } = tree[leaf];
            let least = Cost::new((length + bound).max(short_enough), depth + fewest_switchings, guard);
            if settings.limit.is_some_and(|limit| least > limit)
                || found.is_some_and(|(cost, _)| least >= cost)
            {
                continue;
            }
            if bound == 0 {
                found = Some((least, leaf));
                continue;
            }
            let time_left = TimeLeft {
                slots_to_go: bound.max(settings.length.saturating_sub(length)),
                fewest_switchings,
            };
            let overrun =
                (length + time_left.slots_to_go - at_start.slots_to_go) as f32 / at_start.mean_duration();
            let penalty =
                tuning::SWITCHING_PENALTY * fewest_switchings as f32 + tuning::OVERRUN_PENALTY * overrun;
            let candidates =
                finder.candidates(time_left, settings.finish_weight, settings.choices, context).await;
            for (gain, switching) in candidates {
                let length = length + u64::from(switching.duration);
                let score = score * tuning::SCORE_DECAY + gain;
                let fingerprint = switching.bursts.iter().copied().fold(fingerprint, add_to_fingerprint);
                let child = Node { parent: leaf, switching, length, score, fingerprint };
                children.push((score - penalty, child));
            }
        }
        let first = tree.len();
        tree.extend(best_distinct(children, settings.width));
        bursts += tree[first..].iter().map(|node| node.switching.bursts.len()).sum::<usize>();
        (beam, depth) = (first..tree.len(), depth + 1);
    }
    finder.remaining.clear();
    let path = std::iter::successors(Some(found?.1), |&node| Some(tree[node].parent));
    Some(path.take_while(|&node| node > 0).map(|node| tree[node].switching.clone()).collect())
}

fn add_to_fingerprint(fingerprint: u64, (cell, slots): (Cell, u32)) -> u64 {
    let mixed = (u64::from(cell) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
    fingerprint.wrapping_add(mixed.wrapping_mul(0xbf58_476d_1ce4_e5b9).wrapping_mul(slots.into()))
}

/// The best nodes that differ enough from each other. Siblings are kept together, so that moving from each
/// node to the next is cheap.
fn best_distinct(mut children: Vec<(f32, Node)>, width: usize) -> Vec<Node> {
    children.sort_by(|one, other| other.0.total_cmp(&one.0));
    let mut kept: Vec<Node> = Vec::new();
    for (_, node) in children {
        let similar = kept.iter().filter(|other| (other.parent, other.length) == (node.parent, node.length));
        if kept.len() < width
            && similar.count() < 2
            && kept.iter().all(|other| other.fingerprint != node.fingerprint)
        {
            kept.push(node);
        }
    }
    kept.sort_by_key(|node| node.parent);
    kept
}

/// Turns the remaining traffic of one node into that of another, by way of their common ancestor.
fn move_between(
    remaining: &mut RemainingTraffic,
    tree: &[Node],
    mut from: usize,
    mut to: usize,
    context: &mut Context,
) {
    let mut descent = Vec::new();
    while from != to {
        if from > to {
            tree[from].switching.bursts.iter().for_each(|&(cell, slots)| remaining.add(cell, slots));
            context.add_work(8 * tree[from].switching.bursts.len());
            from = tree[from].parent;
        } else {
            descent.push(&tree[to].switching);
            to = tree[to].parent;
        }
    }
    for &(cell, slots) in descent.into_iter().flat_map(|switching| &switching.bursts) {
        remaining.send(cell, slots);
        context.add_work(8);
    }
    remaining.drop_finished_resources();
}
