//! One pass through the residual traffic: a beam search over the switchings that the chooser proposes.

use std::ops::ControlFlow;

use super::chooser::{Chooser, Outlook};
use super::dice::Dice;
use super::plan::{Cost, Step};
use super::problem::Cell;
use super::residual::Residual;
use super::tuning;
use crate::pace::at_once;

/// The work between two reports of a sweep.
const PACE: u64 = 1_000_000;

/// How a long sweep through the traffic stands.
#[derive(Clone, Copy, Debug)]
pub struct Sweeping {
    /// Roughly the share that is done, from 0 to 1.
    pub share: f64,
    /// The bursts that it holds.
    pub bursts: usize,
}

/// What a pass is after, and how hard it looks.
#[derive(Clone, Copy)]
pub struct Aim {
    /// The length to aim at. Theorem 1's bound takes its place wherever that is greater.
    pub length: u64,
    /// The pass gives up once it is sure to cost more than this.
    pub limit: Option<Cost>,
    /// It also gives up when the work runs to this.
    pub deadline: u64,
    /// How many partial schedules it keeps, and how many next switchings it tries for each.
    pub width: usize,
    pub choices: usize,
    /// How much finishing cells counts, beside keeping resources busy.
    pub thrift: f32,
    /// The share of each resource's slack that is held back. Without it, a large cluster spends all its slack
    /// early, and ends in a puzzle that no greedy choice can solve.
    pub reserve: f32,
}

impl Aim {
    /// A quick pass that cares most for the length.
    pub fn at(length: u64) -> Self {
        Self {
            length,
            limit: None,
            deadline: u64::MAX,
            width: 1,
            choices: 2,
            thrift: tuning::LOW_THRIFT,
            reserve: 0.0,
        }
    }
}

/// A partial schedule: a switching, after those of its parent. The root is at 0, and is its own parent.
struct Node {
    parent: usize,
    step: Step,
    length: u64,
    merit: f32,
    /// A fingerprint of the traffic sent, which tells the same switchings in another order.
    sent: u64,
}

/// Schedules the chooser's residual traffic, or gives up. Either way none is left.
pub fn sweep(chooser: &mut Chooser, aim: Aim, dice: &mut Dice) -> Option<Vec<Step>> {
    at_once(sweep_paced(chooser, aim, dice, &mut async |_| ControlFlow::Continue(())))
}

/// [`sweep`], with a `watch` that may wait, or have it give up.
pub async fn sweep_paced(
    chooser: &mut Chooser<'_>,
    aim: Aim,
    dice: &mut Dice,
    watch: &mut impl AsyncFnMut(Sweeping) -> ControlFlow<()>,
) -> Option<Vec<Step>> {
    chooser.residual.tidy();
    let (bound, fewest) = chooser.residual.bounds();
    let whole = Outlook { to_go: bound.max(aim.length), fewest };
    chooser.reserve(aim.reserve, whole);

    let mut tree = vec![Node { parent: 0, step: Step::new(Vec::new()), length: 0, merit: 0.0, sent: 0 }];
    let (mut beam, mut here, mut depth) = (0..1, 0, 0);
    let mut found: Option<(Cost, usize)> = None;
    let (mut bursts, mut next_report) = (0, dice.work + PACE);
    while !beam.is_empty() && dice.work < aim.deadline {
        if dice.work >= next_report {
            next_report = dice.work + PACE;
            // The slots run out early and the cells late, so each counts for half.
            let (to_go, cells) = chooser.residual.bounds();
            let left = f64::midpoint(to_go as f64 / bound as f64, cells as f64 / fewest as f64);
            if watch(Sweeping { share: 1.0 - left, bursts }).await.is_break() {
                break;
            }
        }
        let mut options = Vec::new();
        for tip in beam {
            travel(&mut chooser.residual, &tree, std::mem::replace(&mut here, tip), tip, dice);
            let (bound, fewest) = chooser.residual.bounds();
            let Node { length, merit, sent, .. } = tree[tip];
            let least = Cost::new(length + bound, depth + fewest, chooser.residual.problem.guard);
            if aim.limit.is_some_and(|limit| least > limit) || found.is_some_and(|(cost, _)| least >= cost) {
                continue;
            }
            if bound == 0 {
                found = Some((least, tip));
                continue;
            }
            let outlook = Outlook { to_go: bound.max(aim.length.saturating_sub(length)), fewest };
            let overrun = (length + outlook.to_go - whole.to_go) as f32 / whole.usual();
            let handicap = tuning::STEP_AHEAD * fewest as f32 + tuning::OVERRUN * overrun;
            for (gain, step) in chooser.choose(outlook, aim.thrift, aim.choices, dice) {
                let (length, merit) = (length + u64::from(step.duration), merit * tuning::MEMORY + gain);
                let sent = step.bursts.iter().copied().map(fingerprint).fold(sent, u64::wrapping_add);
                options.push((merit - handicap, Node { parent: tip, step, length, merit, sent }));
            }
        }
        let first = tree.len();
        tree.extend(survivors(options, aim.width));
        bursts += tree[first..].iter().map(|node| node.step.bursts.len()).sum::<usize>();
        (beam, depth) = (first..tree.len(), depth + 1);
    }
    chooser.residual.clear();
    let path = std::iter::successors(Some(found?.1), |&node| Some(tree[node].parent));
    Some(path.take_while(|&node| node > 0).map(|node| tree[node].step.clone()).collect())
}

fn fingerprint((cell, slots): (Cell, u32)) -> u64 {
    let mixed = (u64::from(cell) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29);
    mixed.wrapping_mul(0xbf58_476d_1ce4_e5b9).wrapping_mul(slots.into())
}

/// The best options that differ enough, with siblings together, which keeps the way between them short.
fn survivors(mut options: Vec<(f32, Node)>, width: usize) -> Vec<Node> {
    options.sort_by(|one, other| other.0.total_cmp(&one.0));
    let mut kept: Vec<Node> = Vec::new();
    for (_, node) in options {
        let twins = kept.iter().filter(|other| (other.parent, other.length) == (node.parent, node.length));
        if kept.len() < width && twins.count() < 2 && kept.iter().all(|other| other.sent != node.sent) {
            kept.push(node);
        }
    }
    kept.sort_by_key(|node| node.parent);
    kept
}

/// Turns the residual of one node into that of another, by way of their common ancestor.
fn travel(residual: &mut Residual, tree: &[Node], mut from: usize, mut to: usize, dice: &mut Dice) {
    let mut descent = Vec::new();
    while from != to {
        if from > to {
            tree[from].step.bursts.iter().for_each(|&(cell, slots)| residual.add(cell, slots));
            dice.spend(8 * tree[from].step.bursts.len());
            from = tree[from].parent;
        } else {
            descent.push(&tree[to].step);
            to = tree[to].parent;
        }
    }
    for &(cell, slots) in descent.into_iter().flat_map(|step| &step.bursts) {
        residual.send(cell, slots);
        dice.spend(8);
    }
    residual.tidy();
}
