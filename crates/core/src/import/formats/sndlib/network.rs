//! What an SNDlib file holds. In its traffic, nodes become zones, and demands keep the direction listed.

use std::collections::HashMap;

use crate::import::formats::graph::{Graph, Item};
use crate::import::network::NetworkForm;
use crate::import::numbers::NumberReader;
use crate::import::pair_amounts::PairAmounts;
use crate::import::reading::Reading;
use crate::import::table::{Cell, Origin};
use crate::import::{ImportError, Place, Result, Topic, Traffic, names};
use crate::limits;
use crate::words::{count, quoted};

pub struct Demand {
    pub source: String,
    pub target: String,
    pub value: String,
    /// The capacity that one unit of the value takes.
    pub routing_unit: Option<String>,
    /// Where the value stands.
    pub place: Place,
}

pub struct SndlibFile {
    nodes: Vec<String>,
    pub demands: Vec<Demand>,
    /// The nodes and the links. A fault in a link does not keep the traffic from being read.
    pub graph: Graph,
}

impl Default for SndlibFile {
    fn default() -> Self {
        Self { nodes: Vec::new(), demands: Vec::new(), graph: Graph::new(NetworkForm::Sndlib) }
    }
}

impl SndlibFile {
    /// Gives the last node its latitude or its longitude.
    pub fn set_coordinate(&mut self, name: &str, degrees: &str) {
        self.graph.nodes.last_mut().into_iter().for_each(|node| node.set(name, degrees));
    }

    pub fn add_node(&mut self, id: &str, line: usize) -> Result<()> {
        let name = names::name(id);
        if self.nodes.len() == limits::ZONES {
            return Err(ImportError::too_many_zones());
        } else if name.is_empty() || self.nodes.contains(&name) {
            return Err(ImportError::on_line(
                "bad-network",
                line,
                "a node has no id of its own. Give it one.",
            ));
        }
        let mut node = Item::on_line(line);
        node.set("id", id);
        self.graph.nodes.push(node);
        self.nodes.push(name);
        Ok(())
    }

    pub fn traffic(self, form: &str, reading: &mut Reading) -> Result<Traffic> {
        fn cell(demand: &Demand) -> Cell<'_> {
            Cell::plain(demand.value.trim(), demand.place)
        }
        reading.form = form.into();
        if self.nodes.is_empty() {
            let message = "The SNDlib file has no nodes. Use a network file, not a model or a solution.";
            return Err(ImportError::new("bad-network", message));
        }
        let zones: HashMap<&String, usize> = self.nodes.iter().zip(0..).collect();
        let numbers = NumberReader::of(self.demands.iter().map(cell), Origin::Code, reading)?;
        let mut amounts = PairAmounts::new(zones.len(), numbers)?;
        for demand in &self.demands {
            let zone = |id: &str| {
                zones.get(&names::name(id)).copied().ok_or_else(|| {
                    let rest =
                        format!("a demand names {}, which is not a node. Add it, or correct it.", quoted(id));
                    ImportError::on_line("bad-network", demand.place.row, &rest)
                })
            };
            amounts.add(zone(&demand.source)?, zone(&demand.target)?, cell(demand))?;
        }
        if self.demands.is_empty() {
            reading.note("The network has no demands, so all its traffic is 0.");
        } else if reading.answer(Topic::Direction) != Some("both-ways") {
            reading.note("Each demand is taken in the direction listed.");
        }
        self.note_routing_units(reading);
        Ok(amounts.into_traffic(Some(self.nodes), reading))
    }

    fn note_routing_units(&self, reading: &mut Reading) {
        let units = self
            .demands
            .iter()
            .filter_map(|demand| Some((demand.routing_unit.as_ref()?.trim(), demand.place)));
        let mut others = units.filter(|(unit, _)| unit.parse() != Ok(1.0));
        if let Some((unit, Place { row, .. })) = others.next() {
            reading.note(format!(
                "Routing units are not applied. The unit is not 1 for {}, and the first is {} on line {row}. \
                 To count the capacity that a demand takes, multiply its value by its unit.",
                count(1 + others.count() as u64, "demand"),
                quoted(unit)
            ));
        }
    }
}
