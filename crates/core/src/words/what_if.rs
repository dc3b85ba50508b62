//! What-if's answers as sentences, so that the page and the command line word them the same way.

use super::{bottlenecks, count, list, number, resource, route};
use crate::what_if::{Change, Effect, Failures, Loss, Outcome, Part, Protection, Ways};
use crate::{Bounds, Resource, Satellite, Scenario};

pub const NO_TRAFFIC: &str = "There is no traffic to schedule.";
pub const NO_STEP_YET: &str = "The next step has not been worked out.";

/// The beam with the most traffic, and its slots. There is none if there are no zones.
pub type BusiestBeam = Option<(Resource, u64)>;

impl Change {
    /// "2 links Atlantic → Pacific", whether they are added or taken away.
    pub fn describe(self, scenario: &Scenario) -> String {
        let (size, name) = (self.delta.unsigned_abs(), |satellite| scenario.satellite_name(satellite));
        match self.ways {
            _ if self.from == self.to => format!("{} on {}", count(size, "transponder"), name(self.from)),
            Ways::One => format!("{} {}", count(size, "link"), route(scenario, self.from, self.to)),
            Ways::Both => {
                format!("{} each way between {} and {}", count(size, "link"), name(self.from), name(self.to))
            }
        }
    }
}

impl Outcome {
    /// "19 slots", or "at most 19 slots" if that is not proven.
    pub fn describe(self) -> String {
        format!("{}{}", if self.is_proven() { "" } else { "at most " }, count(self.frame, "slot"))
    }

    /// "19", or "≤ 19".
    pub fn figure(self) -> String {
        format!("{}{}", if self.is_proven() { "" } else { "≤ " }, number(self.frame))
    }
}

impl Ways {
    /// "Links Atlantic → Pacific" or "Transponders on Atlantic": a heading for a cell of the capacity matrix.
    pub fn title(self, scenario: &Scenario, from: Satellite, to: Satellite) -> String {
        let name = |satellite| scenario.satellite_name(satellite);
        match self {
            _ if from == to => format!("Transponders on {}", name(from)),
            Self::One => format!("Links {}", route(scenario, from, to)),
            Self::Both => format!("Links {} ↔ {}", name(from), name(to)),
        }
    }

    /// "3 links", or "3 pairs of links".
    pub fn count(self, links: u32) -> String {
        match self {
            Self::One => count(links, "link"),
            Self::Both => format!("{} of links", count(links, "pair")),
        }
    }
}

fn additions(scenario: &Scenario, changes: &[Change]) -> String {
    list(changes.iter().map(|change| change.describe(scenario)), 8)
}

fn size(changes: &[Change]) -> u32 {
    changes.iter().map(|change| change.delta.unsigned_abs()).sum()
}

/// What sets a frame, where the paper's bound tells.
fn bottleneck_names(scenario: &Scenario, bounds: Option<&Bounds>, outcome: Outcome) -> Option<String> {
    let bounds = bounds.filter(|bounds| bounds.frame == outcome.frame)?;
    Some(list(bottlenecks(scenario, bounds).into_iter(), 2)).filter(|names| !names.is_empty())
}

/// Why no capacity can give a frame under the busiest beam's.
fn busiest_beam_clause(scenario: &Scenario, busiest: BusiestBeam) -> String {
    let guard = if scenario.guard_slots() > 0 { ", and guard time comes on top" } else { "" };
    let sentence =
        |(beam, load)| format!("{} alone needs {}{guard}", resource(scenario, beam), count(load, "slot"));
    busiest.map(sentence).unwrap_or_default()
}

pub fn best_single(
    scenario: &Scenario,
    change: Change,
    present: Outcome,
    outcome: Outcome,
    proven: bool,
) -> String {
    let found = if proven { "" } else { " found" };
    let (addition, from) = (change.describe(scenario), number(present.frame));
    format!(
        "The best single addition{found} is {addition}: the frame falls from {from} to {}.",
        outcome.describe()
    )
}

/// `found` is the outcome with the changes, or `None` if no changes were found to help.
pub fn smallest_set(
    scenario: &Scenario,
    busiest: BusiestBeam,
    bottlenecks_tie: bool,
    changes: &[Change],
    found: Option<Outcome>,
    proven: bool,
) -> String {
    let (set, frame) = (additions(scenario, changes), found.map(Outcome::describe).unwrap_or_default());
    let cause = if bottlenecks_tie { ", because bottlenecks tie" } else { "" };
    match (found, size(changes), proven) {
        (None, _, true) => {
            let link = if scenario.satellites().len() > 1 { "link or " } else { "" };
            format!("No {link}transponder can shorten the frame: {}.", busiest_beam_clause(scenario, busiest))
        }
        (None, _, false) => "No addition was found that shortens the frame, though none is ruled out.".into(),
        (_, 0, _) => format!("A schedule of {frame} turned up that needs no addition."),
        (_, 1, _) => format!("Adding {set} gives {frame}."),
        (.., true) => {
            format!("No single addition helps{cause}. The smallest set that does is {set}, for {frame}.")
        }
        (.., false) => {
            format!("No single addition was found to help. The smallest set found is {set}, for {frame}.")
        }
    }
}

pub fn reached(scenario: &Scenario, changes: &[Change], outcome: Outcome, proven: bool) -> String {
    if changes.is_empty() {
        return format!("Nothing needs adding: the frame is {} already.", outcome.describe());
    }
    let claim = match (size(changes), proven) {
        (1, true) => "",
        (_, true) => " Fewer additions cannot do it.",
        (_, false) => " That is the fewest found, not a proven least.",
    };
    format!("Add {}, for {}.{claim}", additions(scenario, changes), outcome.describe())
}

/// `with_everything` is the outcome with everything added that could be of use.
pub fn out_of_reach(
    scenario: &Scenario,
    busiest: BusiestBeam,
    frame: u64,
    with_everything: Outcome,
) -> String {
    let asked = count(frame, "slot");
    if with_everything.bound > frame {
        let least = (scenario.guard_slots() > 0)
            .then(|| format!(" No frame is under {}.", number(with_everything.bound)));
        let links = if scenario.satellites().len() > 1 { "links or " } else { "" };
        format!(
            "No {links}transponders can give {asked}: {}.{}",
            busiest_beam_clause(scenario, busiest),
            least.unwrap_or_default()
        )
    } else {
        let best = number(with_everything.frame);
        format!(
            "No schedule of {asked} was found, though none is ruled out. With any capacity, the best found is {best}."
        )
    }
}

pub struct Placement<'a> {
    pub offered: u32,
    pub ways: Ways,
    pub changes: &'a [Change],
    pub outcome: Outcome,
    pub proven: bool,
}

impl Placement<'_> {
    /// The scenario and its bounds are those with the changes made.
    pub fn sentence(&self, scenario: &Scenario, bounds: Option<&Bounds>) -> String {
        let &Self { offered, ways, changes, outcome, proven } = self;
        let limit = bottleneck_names(scenario, bounds, outcome);
        if changes.is_empty() {
            let verb = if proven { "shortens" } else { "was found that shortens" };
            let cause = limit.map(|limit| format!(", which is set by {limit}")).unwrap_or_default();
            return format!("No placement of {} {verb} the frame{cause}.", ways.count(offered));
        }
        let spare = match offered - size(changes) {
            0 => String::new(),
            spare => format!(" That leaves {} to spare.", ways.count(spare)),
        };
        let claim = match limit {
            _ if !proven => " This is the best placement found, not a proven best.".into(),
            Some(limit) => format!(" The frame is then set by {limit}."),
            None => String::new(),
        };
        format!("Add {}, for {}.{spare}{claim}", additions(scenario, changes), outcome.describe())
    }
}

/// `scenario` has as many of the links as could be of use.
pub fn enough(scenario: &Scenario, bounds: Option<&Bounds>, links: u32, with_everything: Outcome) -> String {
    let verb = if with_everything.is_proven() { "do not help" } else { "were not found to help" };
    let cause = bottleneck_names(scenario, bounds, with_everything)
        .map(|limit| format!(", set by {limit}"))
        .unwrap_or_default();
    format!(
        "Beyond {}, more {verb}: the frame stays at {}{cause}.",
        number(links),
        count(with_everything.frame, "slot")
    )
}

impl Part {
    /// "Atlantic → Pacific", "Atlantic ↔ Pacific" or "Atlantic".
    pub fn title(self, scenario: &Scenario) -> String {
        let name = |satellite| scenario.satellite_name(satellite);
        match self {
            Self::Satellite(satellite) => name(satellite).into(),
            Self::Link(Change { from, to, ways: Ways::One, .. }) => route(scenario, from, to),
            Self::Link(Change { from, to, ways: Ways::Both, .. }) => format!("{} ↔ {}", name(from), name(to)),
        }
    }
}

impl Failures {
    /// The sentences that name the single points of failure or, if there are none, the worst loss of a link.
    pub fn describe(&self, scenario: &Scenario) -> String {
        let points: Vec<String> = self.single_points().map(|part| part.title(scenario)).collect();
        if !points.is_empty() {
            let heading = format!("{} of failure", count(points.len() as u64, "single point"));
            return format!("{heading}: {}.", list(points.into_iter(), 4));
        }
        let worst = match self.links.first() {
            Some(Loss { part, carried: Some(after), .. }) => {
                match self.carried.filter(|before| after.slots < before.slots) {
                    Some(before) => format!(
                        " The worst link to lose is {}: {}.",
                        part.title(scenario),
                        after.change_from(before)
                    ),
                    None => " Any one link can be lost at no cost to the traffic carried.".into(),
                }
            }
            Some(Loss { part, effect: Effect::Frame(outcome), .. }) if outcome.frame > self.present.frame => {
                let (part, from) = (part.title(scenario), number(self.present.frame));
                format!(
                    " The worst link to lose is {part}: the frame grows from {from} to {}.",
                    outcome.describe()
                )
            }
            Some(_) => " Any one link can be lost at no cost to the frame.".into(),
            None => String::new(),
        };
        format!("There is no single point of failure.{worst}")
    }
}

impl Protection {
    /// The sentence that says what to add.
    pub fn describe(&self, scenario: &Scenario) -> String {
        let claim = match (size(&self.changes), self.proven) {
            (0, _) => return "No one link’s loss cuts off traffic, so nothing needs adding.".into(),
            (1, _) => "",
            (_, true) => " Fewer cannot do it.",
            (_, false) => " That is the fewest found, not a proven least.",
        };
        format!("Add {}, and no one link’s loss cuts off traffic.{claim}", additions(scenario, &self.changes))
    }
}
