//! A schedule's bursts, sorted into the rows of a timeline.

use sstdma::{Assignment, Pair, PerResource, Resource, Satellite, Scenario, Schedule};

use crate::Abbreviations;

/// What each row of a timeline stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LaneKind {
    /// A zone's uplink beam.
    #[default]
    Uplinks,
    /// A zone's downlink beam.
    Downlinks,
    /// One side of one transponder.
    Transponders,
    /// One link.
    Links,
}

impl LaneKind {
    /// Every kind.
    pub const ALL: [Self; 4] = [Self::Uplinks, Self::Downlinks, Self::Transponders, Self::Links];

    /// Its name in links and on the command line.
    pub fn id(self) -> &'static str {
        match self {
            Self::Uplinks => "uplinks",
            Self::Downlinks => "downlinks",
            Self::Transponders => "transponders",
            Self::Links => "links",
        }
    }

    /// The kind with this [`id`](Self::id).
    pub fn from_id(id: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.id() == id)
    }

    /// Its name on the screen.
    pub fn title(self) -> &'static str {
        match self {
            Self::Uplinks => "Uplinks",
            Self::Downlinks => "Downlinks",
            Self::Transponders => "Transponders",
            Self::Links => "Links",
        }
    }

    fn resources(self, scenario: &Scenario, satellite: Satellite) -> Vec<Resource> {
        match self {
            Self::Uplinks => scenario.zones_of(satellite).map(Resource::Uplink).collect(),
            Self::Downlinks => scenario.zones_of(satellite).map(Resource::Downlink).collect(),
            Self::Transponders => {
                vec![Resource::TranspondersUp(satellite), Resource::TranspondersDown(satellite)]
            }
            Self::Links => {
                let others = scenario.satellites().filter(|&other| other != satellite);
                others.map(|other| Resource::Link(satellite, other)).collect()
            }
        }
    }
}

/// One burst in its lane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bar {
    /// Its first slot.
    pub start: u64,
    /// Its length.
    pub slots: u32,
    /// Who sends, and who receives.
    pub pair: Pair,
}

impl Bar {
    /// The slot after its last.
    pub fn end(&self) -> u64 {
        self.start + u64::from(self.slots)
    }
}

/// One row: a single unit of a resource, which carries one burst at a time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lane {
    /// The satellite that it is grouped under.
    pub satellite: Satellite,
    /// The resource that it is a unit of.
    pub resource: Resource,
    /// Its name within the group.
    pub label: String,
    /// Its bursts, in order of time.
    pub bars: Vec<Bar>,
}

/// The rows of a timeline, grouped by satellite.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lanes {
    /// What the rows stand for.
    pub kind: LaneKind,
    /// The rows, from the top.
    pub rows: Vec<Lane>,
    /// Names for narrow places.
    pub abbreviations: Abbreviations,
}

/// Units that carry nothing get a lane up to this count, so that a thousand spare links do not.
const SPARE_UNITS: usize = 4;

impl Lanes {
    /// Sorts the bursts of a valid schedule into lanes.
    pub fn of(scenario: &Scenario, schedule: &Schedule, kind: LaneKind) -> Self {
        let resources: Vec<(Satellite, Resource)> = (scenario.satellites())
            .flat_map(|satellite| {
                kind.resources(scenario, satellite).into_iter().map(move |r| (satellite, r))
            })
            .collect();
        let mut units: PerResource<Option<Vec<Vec<Bar>>>> = PerResource::new(scenario);
        for &(_, resource) in &resources {
            units[resource] =
                Some(vec![Vec::new(); SPARE_UNITS.min(scenario.capacity_of(resource) as usize)]);
        }

        let assignment = matches!(kind, LaneKind::Transponders | LaneKind::Links)
            .then(|| Assignment::of(scenario, schedule));
        for (position, switching) in schedule.switchings.iter().enumerate() {
            for (index, burst) in switching.bursts.iter().enumerate() {
                for resource in scenario.resources_of(burst.pair) {
                    let Some(lanes) = &mut units[resource] else { continue };
                    let unit = (assignment.as_ref())
                        .map_or(0, |all| usize::from(all.of_switching(position)[index].of(resource)));
                    if lanes.len() <= unit {
                        lanes.resize(unit + 1, Vec::new());
                    }
                    lanes[unit].push(Bar { start: switching.start, slots: burst.slots, pair: burst.pair });
                }
            }
        }

        let mut rows = Vec::new();
        for (satellite, resource) in resources {
            for (unit, bars) in units[resource].take().into_iter().flatten().enumerate() {
                rows.push(Lane { satellite, resource, label: label(scenario, resource, unit + 1), bars });
            }
        }
        Self { kind, rows, abbreviations: Abbreviations::of(scenario) }
    }

    /// What a lane's bar may be labelled with, the longest first.
    pub(crate) fn captions(&self, scenario: &Scenario, Pair { from, to }: Pair) -> Vec<String> {
        let (name, code) = (|zone| scenario.zone_name(zone), |zone| self.abbreviations.zone(zone));
        match self.kind {
            LaneKind::Uplinks => vec![name(to).into(), code(to).into()],
            LaneKind::Downlinks => vec![name(from).into(), code(from).into()],
            LaneKind::Transponders | LaneKind::Links => {
                vec![
                    format!("{} → {}", name(from), name(to)),
                    format!("{}→{}", code(from), code(to)),
                    format!("→{}", code(to)),
                ]
            }
        }
    }
}

fn label(scenario: &Scenario, resource: Resource, unit: usize) -> String {
    match resource {
        Resource::Uplink(zone) | Resource::Downlink(zone) => scenario.zone_name(zone).into(),
        Resource::TranspondersUp(_) => format!("up {unit}"),
        Resource::TranspondersDown(_) => format!("down {unit}"),
        Resource::Link(_, to) if scenario.capacity_of(resource) == 1 => {
            format!("→ {}", scenario.satellite_name(to))
        }
        Resource::Link(_, to) => format!("→ {} #{unit}", scenario.satellite_name(to)),
    }
}

impl Lane {
    /// The bars that overlap the time from `start` to `end`.
    pub fn bars_between(&self, start: f64, end: f64) -> &[Bar] {
        let first = self.bars.partition_point(|bar| bar.end() as f64 <= start);
        let rest = &self.bars[first..];
        &rest[..rest.partition_point(|bar| bar.start as f64 <= end)]
    }
}
