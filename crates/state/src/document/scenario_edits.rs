//! The edits that take more than one call on a scenario. Some return a remark for the user.

use std::collections::BTreeMap;
use std::error::Error;

use sstdma::words::{self, count};
use sstdma::{Pair, Satellite, Scenario, ScenarioError, random_traffic};

use super::edit::GridCell;

pub fn set_random_traffic(scenario: &mut Scenario, most: u32, seed: u32) -> Result<(), ScenarioError> {
    let traffic = random_traffic(scenario.zones().len(), most, seed.into());
    for from in scenario.zones() {
        for pair in scenario.zones().map(|to| Pair { from, to }) {
            scenario.set_traffic(pair, traffic[pair])?;
        }
    }
    Ok(())
}

/// The size of the smallest grid that has all these cells.
fn size_for<T>(cells: &[(GridCell, T)]) -> usize {
    cells.iter().map(|(at, _)| at.row.max(at.column) + 1).max().unwrap_or(0)
}

/// Gives cells of the traffic grid their slots, their rates or their priorities.
pub fn set_cells<T: Copy>(
    scenario: &mut Scenario,
    cells: &[(GridCell, T)],
    set: fn(&mut Scenario, Pair, T) -> Result<(), ScenarioError>,
) -> Result<(), Box<dyn Error>> {
    // Under the last satellite, new zones are shown last, which is where the cells expect them.
    let last = Satellite(scenario.satellites().len() as u16 - 1);
    for _ in scenario.zones().len()..size_for(cells) {
        scenario.add_zone(last)?;
    }
    let zones = scenario.grouped_zones();
    for &(at, value) in cells {
        set(scenario, Pair { from: zones[at.row], to: zones[at.column] }, value)?;
    }
    Ok(())
}

/// Sets or clears the frame or the beams' bit rate. Rates need both, so without one the traffic keeps its slots.
pub fn set_unit<T>(
    scenario: &mut Scenario,
    value: Option<T>,
    set: fn(&mut Scenario, Option<T>) -> Result<(), ScenarioError>,
) -> Result<Option<String>, Box<dyn Error>> {
    let loses_rates = value.is_none() && scenario.has_rates();
    if loses_rates {
        scenario.forget_rates();
    }
    set(scenario, value)?;
    Ok(loses_rates.then(|| "Rates need a fixed frame and a beam’s rate, so the traffic is now in slots. Undo brings the rates back.".into()))
}

pub fn set_capacity(
    scenario: &mut Scenario,
    cells: &[(GridCell, u32)],
    equal_both_ways: bool,
) -> Result<(), Box<dyn Error>> {
    for _ in scenario.satellites().len()..size_for(cells) {
        scenario.add_satellite()?;
    }
    let given: BTreeMap<GridCell, u32> = cells.iter().copied().collect();
    for &(GridCell { row, column }, links) in cells {
        let (from, to) = (Satellite(row as u16), Satellite(column as u16));
        scenario.set_capacity(from, to, links)?;
        if equal_both_ways {
            if let Some(back) = given
                .get(&GridCell { row: column, column: row })
                .filter(|&&back| row != column && back != links)
            {
                return Err(format!(
                    "That would give {} {}, but {back} the other way. Turn off “Equal both ways” first.",
                    words::route(scenario, from, to),
                    count(links, "link"),
                )
                .into());
            }
            scenario.set_capacity(to, from, links)?;
        }
    }
    Ok(())
}

/// The links that are fewer than those in the other direction.
pub fn unequal_links(scenario: &Scenario) -> Vec<(Satellite, Satellite)> {
    let capacity = scenario.capacity();
    scenario.listed_cells().filter(|&(from, to)| capacity[(from, to)] < capacity[(to, from)]).collect()
}

/// Raises rather than lowers, because lowering could strand traffic.
pub fn equalize_links(scenario: &mut Scenario) -> Result<Option<String>, Box<dyn Error>> {
    let raised = unequal_links(scenario);
    for &(from, to) in &raised {
        scenario.set_capacity(from, to, scenario.capacity()[(to, from)])?;
    }
    let routes = words::list(raised.iter().map(|&(from, to)| words::route(scenario, from, to)), 3);
    Ok((!raised.is_empty()).then(|| format!("Raised {routes} to match the other way.")))
}

pub fn remove_satellite(
    scenario: &mut Scenario,
    satellite: Satellite,
) -> Result<Option<String>, Box<dyn Error>> {
    let name = scenario.satellite_name(satellite).to_owned();
    let zones: Vec<String> =
        scenario.zones_of(satellite).map(|zone| scenario.zone_name(zone).into()).collect();
    let successor = scenario.remove_satellite(satellite)?;
    Ok(Some(if zones.is_empty() {
        format!("Removed {name}.")
    } else {
        let zones = words::list(zones.into_iter(), 3);
        format!("Removed {name}. {} now covers {zones}.", scenario.satellite_name(successor))
    }))
}
