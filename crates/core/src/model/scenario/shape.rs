//! The usual shapes of a network of links.

use super::{Scenario, ScenarioError, check_linked_pairs};
use crate::{Matrix, Satellite};

/// A way to join satellites, in their order, with one link in each direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// Each satellite to every other.
    Mesh,
    /// Each to the next, and the last to the first.
    Ring,
    /// Each to the next.
    Chain,
    /// The first to every other.
    Star,
    /// Rows that are as near to a square as can be, with each satellite joined to those beside, above and below it.
    Grid,
}

impl Shape {
    /// Every shape.
    pub const ALL: &[Self] = &[Self::Mesh, Self::Ring, Self::Chain, Self::Star, Self::Grid];

    /// Its name for people.
    pub fn title(self) -> &'static str {
        match self {
            Self::Mesh => "Mesh",
            Self::Ring => "Ring",
            Self::Chain => "Chain",
            Self::Star => "Star",
            Self::Grid => "Grid",
        }
    }

    /// The satellites that it joins, with each two listed once.
    pub fn joins(self, satellites: usize) -> Vec<(Satellite, Satellite)> {
        let columns = satellites.div_ceil(satellites.isqrt().max(1));
        let later = |one: usize| match self {
            Self::Mesh => (one + 1..satellites).collect(),
            Self::Star if one == 0 => (1..satellites).collect(),
            Self::Star => Vec::new(),
            Self::Ring if one == 0 && satellites > 2 => vec![1, satellites - 1],
            Self::Ring | Self::Chain => vec![one + 1],
            Self::Grid if (one + 1).is_multiple_of(columns) => vec![one + columns],
            Self::Grid => vec![one + 1, one + columns],
        };
        let all = (0..satellites).flat_map(|one| later(one).into_iter().map(move |other| (one, other)));
        all.filter(|&(_, other)| other < satellites)
            .map(|(one, other)| (Satellite(one as u16), Satellite(other as u16)))
            .collect()
    }
}

impl Scenario {
    /// Replaces all the links with those of a shape. The transponders stay.
    ///
    /// # Errors
    ///
    /// The shape has more links than [`limits::LINKED_PAIRS`](crate::limits::LINKED_PAIRS) allows.
    pub fn set_shape(&mut self, shape: Shape) -> Result<(), ScenarioError> {
        let joins = shape.joins(self.capacity.size());
        check_linked_pairs(2 * joins.len())?;
        let transponders = self.capacity.entries().filter(|((from, to), _)| from == to);
        let links = joins.into_iter().flat_map(|(one, other)| [((one, other), 1), ((other, one), 1)]);
        *self = self.with_capacity(Matrix::from_entries(self.capacity.size(), transponders.chain(links)));
        Ok(())
    }
}
