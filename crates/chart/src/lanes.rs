//! The rows of a timeline. They hold no bursts: those are looked up for the time in view.

use sstdma::words::link_number;
use sstdma::{Assignment, Pair, PerResource, Resource, Satellite, Scenario, Schedule};

use crate::{Abbreviations, Folds, LaneKind, is_mostly_idle, text};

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

/// What one row shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Row {
    /// One unit of a resource, numbered from 0, which carries one burst at a time.
    Unit(Resource, u16),
    /// This many lanes of a satellite, folded into the share of them that is busy.
    Folded(u32),
}

/// A row, and the satellite that it is grouped under.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the description names them")]
pub struct Lane {
    pub satellite: Satellite,
    pub row: Row,
}

/// The rows of a timeline, grouped by satellite.
#[derive(Clone, Debug, PartialEq)]
pub struct Lanes {
    /// What the rows stand for.
    pub kind: LaneKind,
    /// The rows, from the top.
    pub rows: Vec<Lane>,
    /// The rows that there are with nothing folded.
    pub unfolded: usize,
    /// Names for narrow places.
    pub abbreviations: Abbreviations,
    /// The widest label, in pixels.
    pub(crate) label_width: f64,
    has_units: bool,
    /// The row of each resource's unit 0, unless it is folded away.
    first_row: PerResource<Option<u32>>,
}

/// Units that carry nothing still get lanes, but only up to this count, so that a thousand spare links do not
/// fill the picture.
const MOST_IDLE_UNITS_SHOWN: u64 = 4;

impl Lanes {
    /// The rows that any schedule of the scenario needs.
    pub fn new(scenario: &Scenario, kind: LaneKind, folds: Folds) -> Self {
        // No more units are used than there are channels or bursts to hold them.
        let bursts = |(pair, slots): (Pair, u32)| (pair, slots.min(scenario.channels_between(pair)));
        let cells = (kind == LaneKind::Links).then(|| {
            if scenario.has_zone_channels() {
                PerResource::tally(scenario, scenario.demands().map(bursts))
            } else {
                scenario.cell_counts()
            }
        });
        let groups: Vec<Vec<(Resource, u16)>> = (scenario.satellites())
            .map(|satellite| {
                let zones = u64::from(scenario.channels_under(satellite));
                // A large network has no room for the idle equipment of every satellite.
                let idle =
                    if scenario.is_sparse() || is_mostly_idle(scenario) { 0 } else { MOST_IDLE_UNITS_SHOWN };
                let units = |resource| {
                    let holders = cells.as_ref().map_or(zones, |cells| cells[resource]);
                    (resource, holders.max(idle).min(scenario.capacity_of(resource).into()) as u16)
                };
                kind.resources(scenario, satellite).into_iter().map(units).collect()
            })
            .collect();
        let size =
            |group: &[(Resource, u16)]| group.iter().map(|&(_, units)| usize::from(units)).sum::<usize>();
        let unfolded = groups.iter().map(|group| size(group)).sum();

        let (mut rows, mut first_row) = (Vec::new(), PerResource::new(scenario));
        for (satellite, group) in scenario.satellites().zip(&groups) {
            if size(group) > 0 && folds.is_folded(satellite, groups.len(), unfolded) {
                rows.push(Lane { satellite, row: Row::Folded(size(group) as u32) });
                continue;
            }
            for &(resource, units) in group {
                first_row[resource] = Some(rows.len() as u32);
                rows.extend((0..units).map(|unit| Lane { satellite, row: Row::Unit(resource, unit) }));
            }
        }
        let abbreviations = Abbreviations::of(scenario);
        let has_units = kind.has_units(scenario);
        let mut lanes = Self { kind, has_units, rows, unfolded, abbreviations, label_width: 0.0, first_row };
        // A resource's last unit has the longest number.
        let resources = lanes.rows.chunk_by(|_, next| matches!(next.row, Row::Unit(_, 1..)));
        let labels = resources.map(|units| lanes.label(scenario, units[units.len() - 1].row));
        lanes.label_width = text::widest(labels, text::LANE_NAME_SIZE);
        lanes
    }

    /// Whether there are enough lanes to make folding worth offering.
    pub fn is_foldable(&self) -> bool {
        self.unfolded > 24 || self.has_folds()
    }

    /// Whether any row is folded.
    pub fn has_folds(&self) -> bool {
        self.rows.iter().any(|lane| matches!(lane.row, Row::Folded(_)))
    }

    /// Whether there are rows, and none shows single bursts.
    pub fn is_all_folded(&self) -> bool {
        self.has_folds() && self.rows.iter().all(|lane| matches!(lane.row, Row::Folded(_)))
    }

    /// Whether the rows show anything that takes an [`Assignment`].
    pub fn need_units(&self) -> bool {
        self.has_units && !self.is_all_folded()
    }

    /// Calls back with the row of each lane that a burst is in. `unit_of` gives the unit that it holds of a
    /// resource. A burst that is not numbered yet is in no lane that depends on a unit.
    #[inline]
    pub(crate) fn rows_of(
        &self,
        scenario: &Scenario,
        pair: Pair,
        unit_of: impl Fn(Resource) -> Option<u16>,
        mut found: impl FnMut(usize),
    ) {
        self.kind.for_each_held(scenario, pair, |resource| {
            let unit = if self.has_units { unit_of(resource) } else { Some(0) };
            if let (Some(first_row), Some(unit)) = (self.first_row[resource], unit) {
                found(first_row as usize + usize::from(unit));
            }
        });
    }

    /// Counts the lanes of each satellite that a pair's burst is in.
    #[inline]
    pub(crate) fn count_busy_lanes(&self, scenario: &Scenario, pair: Pair, busy: &mut [u32]) {
        self.kind.for_each_held(scenario, pair, |resource| {
            if let Some(satellite) = self.kind.satellite_of(scenario, resource) {
                busy[satellite.index()] += 1;
            }
        });
    }

    /// How many of a satellite's lanes are busy during a slot.
    pub fn busy_at(&self, scenario: &Scenario, schedule: &Schedule, satellite: Satellite, slot: u64) -> u32 {
        let mut busy = vec![0; scenario.satellites().len()];
        schedule.sending_at(slot).for_each(|pair| self.count_busy_lanes(scenario, pair, &mut busy));
        busy[satellite.index()]
    }

    /// Whether it is known which lanes a switching's bursts are in. A long schedule is numbered bit by bit.
    pub fn knows(&self, assignment: &Assignment, switching: usize) -> bool {
        !self.need_units() || !assignment.of_switching(switching).is_empty()
    }

    /// The burst that a row carries during a slot.
    pub fn bar_at(
        &self,
        scenario: &Scenario,
        schedule: &Schedule,
        assignment: &Assignment,
        row: usize,
        slot: u64,
    ) -> Option<Bar> {
        self.burst_at(scenario, schedule, assignment, row, slot).map(|(_, bar)| bar)
    }

    /// [`bar_at`](Self::bar_at), after the position of its burst in its switching.
    pub fn burst_at(
        &self,
        scenario: &Scenario,
        schedule: &Schedule,
        assignment: &Assignment,
        row: usize,
        slot: u64,
    ) -> Option<(usize, Bar)> {
        let index = schedule.switching_at(slot)?;
        let switching = &schedule.switchings[index];
        let mut bar = None;
        for (position, burst) in switching.bursts.iter().enumerate() {
            let unit_of = |resource| assignment.unit(index, position, resource);
            self.rows_of(scenario, burst.pair, unit_of, |carrier| {
                if carrier == row {
                    bar = Some((
                        position,
                        Bar { start: switching.start, slots: burst.slots, pair: burst.pair },
                    ));
                }
            });
        }
        bar.filter(|(_, bar)| slot < bar.end())
    }

    /// A row's name within its group.
    pub fn label(&self, scenario: &Scenario, row: Row) -> String {
        let (resource, number) = match row {
            Row::Unit(resource, unit) => (resource, unit + 1),
            Row::Folded(lanes) => return self.kind.count(lanes),
        };
        match resource {
            Resource::Uplink(zone) | Resource::Downlink(zone) if scenario.channels(zone) == 1 => {
                scenario.zone_name(zone).into()
            }
            Resource::Uplink(zone) | Resource::Downlink(zone) => {
                format!("{} #{number}", scenario.zone_name(zone))
            }
            Resource::TranspondersUp(_) => format!("up {number}"),
            Resource::TranspondersDown(_) => format!("down {number}"),
            Resource::Link(_, to) if scenario.capacity_of(resource) == 1 => {
                format!("→ {}", scenario.satellite_name(to))
            }
            Resource::Link(_, to) => {
                format!("→ {} #{}", scenario.satellite_name(to), link_number(scenario, number - 1))
            }
        }
    }

    /// Gives each row's [`label`](Self::label), with the name in it [shortened](text::shortened) if that is wider than `space`.
    pub(crate) fn labels_within(&self, scenario: &Scenario, space: f64) -> impl Fn(Row) -> String {
        let size = text::LANE_NAME_SIZE;
        let is_cut = self.label_width > space + 0.01;
        let names = match self.kind {
            LaneKind::Uplinks | LaneKind::Downlinks if is_cut => {
                let number = if self.has_units { text::width(" #00", size) } else { 0.0 };
                text::shortened(scenario.zones().map(|zone| scenario.zone_name(zone)), size, space - number)
            }
            LaneKind::Links if is_cut => {
                let number = |lane: &Lane| if let Row::Unit(_, unit) = lane.row { unit + 1 } else { 1 };
                let most = self.rows.iter().map(number).max().filter(|&most| most > 1);
                let around =
                    most.map_or("→ ".into(), |most| format!("→  #{}", link_number(scenario, most - 1)));
                let names = scenario.satellites().map(|satellite| scenario.satellite_name(satellite));
                text::shortened(names, size, space - text::width(&around, size))
            }
            _ => Vec::new(),
        };
        move |row| {
            let label = self.label(scenario, row);
            let (name, short) = match row {
                _ if text::width(&label, size) <= space + 0.01 => return label,
                Row::Unit(Resource::Uplink(zone) | Resource::Downlink(zone), _) => {
                    (scenario.zone_name(zone), names.get(zone.index()))
                }
                Row::Unit(Resource::Link(_, to), _) => (scenario.satellite_name(to), names.get(to.index())),
                _ => ("", None),
            };
            short.map_or_else(|| text::clipped(&label, size, space), |short| label.replacen(name, short, 1))
        }
    }

    /// Whether a row stands for a resource, alone or among others.
    pub fn shows(&self, scenario: &Scenario, lane: Lane, resource: Resource) -> bool {
        match lane.row {
            Row::Unit(shown, _) => shown == resource,
            Row::Folded(_) => self.kind.satellite_of(scenario, resource) == Some(lane.satellite),
        }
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
