//! The words for what-if's answers that speak of channels, hardware, or the traffic that a fixed frame carries.

use std::cmp::Ordering;

use super::{count, list, number, rate_share};
use crate::model::quantity::rounded;
use crate::what_if::{Carried, Consequence, Hardware, HardwareChange, Outcome, Prices, Ways};
use crate::{RateUnit, Scenario};

/// The significant digits of a rate in a table.
const DIGITS: usize = 4;

impl HardwareChange {
    /// "2 links Atlantic → Pacific" or "1 channel on London", whether they are added or taken away.
    pub fn describe(self, scenario: &Scenario) -> String {
        match self {
            Self::Capacity(change) => change.describe(scenario),
            Self::Channels(zone, delta) => {
                format!("{} on {}", count(delta.unsigned_abs(), "channel"), scenario.zone_name(zone))
            }
        }
    }
}

impl Hardware {
    /// "Hardware: 2 links, 2 terminals and 1 channel, at a price of 12.5.", unless there is none.
    pub fn describe(self, prices: Option<Prices>) -> Option<String> {
        let kinds = [
            (self.links, "link"),
            (self.terminals, "terminal"),
            (self.transponders, "transponder"),
            (self.channels, "channel"),
        ];
        let counts: Vec<String> =
            kinds.into_iter().filter(|&(some, _)| some > 0).map(|(some, kind)| count(some, kind)).collect();
        let price =
            prices.map(|prices| format!(", at a price of {}", self.price(prices))).unwrap_or_default();
        (!counts.is_empty()).then(|| format!("Hardware: {}{price}.", list(counts.into_iter(), kinds.len())))
    }
}

impl Carried {
    /// The unit of its [`amounts`](Self::amounts): "Gbit/s" or "slots".
    pub fn unit(self) -> String {
        self.rates.map_or("slots".into(), |(_, offered)| RateUnit::of(offered).to_string())
    }

    /// The traffic that is carried, and all that was offered, in its [`unit`](Self::unit).
    pub fn amounts(self) -> (f64, f64) {
        match self.rates {
            Some((rate, offered)) => [rate, offered].map(|rate| RateUnit::of(offered).amount(rate)).into(),
            None => (self.slots as f64, self.offered as f64),
        }
    }

    /// An amount in its [`unit`](Self::unit), as a table shows it.
    pub fn show(self, amount: f64) -> String {
        if self.rates.is_some() { rounded(amount, DIGITS).to_string() } else { number(amount as u64) }
    }

    /// "10.1 of 11.2 Gbit/s" or "all 950 slots", after "at least" if more may be possible.
    pub fn describe(self) -> String {
        let share = match self.rates {
            _ if self.slots == self.offered => {
                return format!("all {} {}", self.show(self.amounts().0), self.unit());
            }
            Some((rate, offered)) => rate_share(rate, offered),
            None => format!("{} of {}", number(self.slots), count(self.offered, "slot")),
        };
        format!("{}{share}", if self.is_proven { "" } else { "at least " })
    }

    /// "the traffic carried rises from 10.1 to 11.2 Gbit/s, and the least share from 70% to 100%".
    pub fn change_from(self, before: Self) -> String {
        let verb = |order| if order == Ordering::Less { "falls" } else { "rises" };
        let [from, to] = [before, self].map(|carried| carried.show(carried.amounts().0));
        let (unit, at_least) = (self.unit(), if self.is_proven { "" } else { "at least " });
        let total = match self.slots.cmp(&before.slots) {
            _ if self.slots == self.offered => {
                format!("the traffic carried rises from {from} to all {to} {unit}")
            }
            Ordering::Equal if self.least_share == before.least_share => {
                format!("the same {to} {unit} are carried, with more of a higher priority")
            }
            Ordering::Equal => format!("the traffic carried stays at {to} {unit}"),
            order if from == to => format!(
                "the traffic carried {} by {}",
                verb(order),
                count(self.slots.abs_diff(before.slots), "slot")
            ),
            order => format!("the traffic carried {} from {from} to {at_least}{to} {unit}", verb(order)),
        };
        match before
            .least_share
            .zip(self.least_share)
            .filter(|(from, to)| from != to && self.slots < self.offered)
        {
            Some((from, to)) => {
                format!("{total}, and the least share {} from {from}% to {to}%", verb(to.cmp(&from)))
            }
            None => total,
        }
    }
}

impl Consequence {
    /// "19", "≤ 19", "≥ 10.14" or "25 slots cut off".
    pub fn figure(self) -> String {
        match self {
            Self::Frame(outcome) => outcome.figure(),
            Self::Strands(slots) => format!("{} cut off", count(slots, "slot")),
            Self::Carries(carried) => {
                format!("{}{}", if carried.is_proven { "" } else { "≥ " }, carried.show(carried.amounts().0))
            }
        }
    }

    /// "19 slots", "10.1 of 11.2 Gbit/s" or "cuts off 25 slots".
    pub fn describe(self) -> String {
        match self {
            Self::Frame(outcome) => outcome.describe(),
            Self::Strands(slots) => format!("cuts off {}", count(slots, "slot")),
            Self::Carries(carried) => carried.describe(),
        }
    }

    /// Whether its figure is above or below the one `before`, and by how much, unless they are the same.
    pub fn difference(self, before: Self) -> Option<(Ordering, String)> {
        let (order, size) = match (before, self) {
            (Self::Frame(before), Self::Frame(after)) => {
                (after.frame.cmp(&before.frame), number(after.frame.abs_diff(before.frame)))
            }
            (Self::Carries(before), Self::Carries(after)) => {
                let (from, to) = (before.amounts().0, after.amounts().0);
                (
                    to.total_cmp(&from),
                    after.show(rounded((to - from).abs(), if after.rates.is_some() { 3 } else { 15 })),
                )
            }
            _ => return None,
        };
        order.is_ne().then_some((order, size))
    }

    /// Whether it is better than the one `before`, or worse.
    pub fn compare(self, before: Self) -> Ordering {
        match (before, self) {
            (Self::Frame(before), Self::Frame(after)) => before.frame.cmp(&after.frame),
            (Self::Carries(before), Self::Carries(after)) => after.compare(before),
            _ => Ordering::Less,
        }
    }
}

fn additions(scenario: &Scenario, changes: &[HardwareChange]) -> String {
    list(changes.iter().map(|change| change.describe(scenario)), 8)
}

fn size(changes: &[HardwareChange]) -> u32 {
    changes.iter().map(|change| change.delta().unsigned_abs()).sum()
}

pub fn best_addition(
    scenario: &Scenario,
    change: HardwareChange,
    present: Carried,
    after: Carried,
    proven: bool,
) -> String {
    let found = if proven { "" } else { " found" };
    format!(
        "The best single addition{found} is {}: {}.",
        change.describe(scenario),
        after.change_from(present)
    )
}

/// `set` says what carries all the traffic.
pub fn no_single_addition(present: Carried, set: &str) -> String {
    format!(
        "No single addition {} more. {set}",
        if present.is_proven { "carries" } else { "was found that carries" }
    )
}

pub fn one_channel(scenario: &Scenario, change: HardwareChange, present: Outcome, after: Outcome) -> String {
    format!(
        "Add {}, and the frame falls from {} to {}.",
        change.describe(scenario),
        number(present.frame),
        after.describe()
    )
}

/// `set` says what shortens the frame.
pub fn channels_in_a_set(set: &str) -> String {
    format!("One channel alone does not help. {set}")
}

/// The result has the traffic carried if the frame that was asked for is the fixed one.
pub fn purchase(
    scenario: &Scenario,
    changes: &[HardwareChange],
    (outcome, carried): (Outcome, Option<Carried>),
    has_prices: bool,
    proven: bool,
) -> String {
    let result = match (carried, changes) {
        (Some(carried), []) => {
            return format!("Nothing needs adding: the frame carries {} already.", carried.describe());
        }
        (None, []) => return format!("Nothing needs adding: the frame is {} already.", outcome.describe()),
        (Some(carried), _) => format!("to carry {}", carried.describe()),
        (None, _) => format!("for {}", outcome.describe()),
    };
    let claim = match (has_prices, proven) {
        (true, true) => " Nothing cheaper does it.",
        (true, false) => " That is the cheapest found, not a proven least.",
        (false, true) if size(changes) == 1 => "",
        (false, true) => " Fewer additions cannot do it.",
        (false, false) => " That is the fewest found, not a proven least.",
    };
    format!("Add {}, {result}.{claim}", additions(scenario, changes))
}

pub fn no_purchase(frame: u64, is_fixed_frame: bool) -> String {
    let result = if is_fixed_frame {
        "carry all the traffic".into()
    } else {
        format!("give {}", count(frame, "slot"))
    };
    format!("No links, transponders or channels were found that {result}.")
}

pub fn placed(
    scenario: &Scenario,
    (offered, ways): (u32, Ways),
    changes: &[HardwareChange],
    (present, after): (Carried, Carried),
    proven: bool,
) -> String {
    if present.fits {
        return format!("No link is needed: the frame carries {} already.", present.describe());
    } else if changes.is_empty() {
        let verb = if proven { "carries" } else { "was found that carries" };
        return format!("No placement of {} {verb} more.", ways.count(offered));
    }
    let spare = match offered - size(changes) {
        0 => String::new(),
        spare => format!(" That leaves {} to spare.", ways.count(spare)),
    };
    let claim = if proven { "" } else { " This is the best placement found, not a proven best." };
    format!("Add {}, and {}.{spare}{claim}", additions(scenario, changes), after.change_from(present))
}

/// `most` is what is carried with as many of the links as could be of use.
pub fn enough(links: u32, most: Carried) -> String {
    let verb = if most.is_proven { "do not help" } else { "were not found to help" };
    format!("Beyond {}, more {verb}: the frame carries {}.", number(links), most.describe())
}
