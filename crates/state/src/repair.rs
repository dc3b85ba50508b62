//! The edit that gives stranded traffic the links and transponders that it lacks.

use sstdma::{Resource, Satellite, Stranded};

use crate::document::GridCell;
use crate::history::History;

#[derive(Clone, Debug, PartialEq)]
pub struct Repair {
    pub cells: Vec<(GridCell, u32)>,
    /// The cells that were not above 0 in any step to undo. Without any, the repair only restores.
    pub added: Vec<(Satellite, Satellite)>,
}

impl Repair {
    /// Traffic that has no route lacks no link in particular. It gets back the links that were last taken away, or else
    /// direct ones.
    pub(crate) fn of(stranded: &Stranded, history: &History) -> Self {
        let resources = stranded.shortages.iter().map(|shortage| shortage.resource);
        let mut cells: Vec<_> = resources.filter_map(Resource::capacity_cell).collect();
        let relays = history.present().scenario().relays();
        if let Some(lost) = relays.then(|| history.links_lost()).flatten().filter(|lost| !lost.is_empty()) {
            cells.retain(|(from, to)| from == to);
            cells.extend(lost);
        }
        cells.sort_unstable();
        cells.dedup();
        let mut repair = Self { cells: Vec::new(), added: Vec::new() };
        for (from, to) in cells {
            let count = history.last_count(from, to);
            repair.added.extend(count.is_none().then_some((from, to)));
            repair.cells.push((GridCell { row: from.index(), column: to.index() }, count.unwrap_or(1)));
        }
        repair
    }
}
