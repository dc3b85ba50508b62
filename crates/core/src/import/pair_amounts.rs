//! Adds up the traffic of each pair, and then rounds it to slots.

use super::amount::Amount;
use super::numbers::NumberReader;
use super::reading::Reading;
use super::table::{Cell, Kind};
use super::{ImportError, Result, Traffic};
use crate::words::{count, number, quoted};
use crate::{Matrix, limits};

pub struct PairAmounts {
    pub numbers: NumberReader,
    zones: usize,
    amounts: Vec<Option<Amount>>,
    repeats: u64,
    /// The pair and the row of the first repeat.
    first_repeat: Option<(usize, usize, usize)>,
}

impl PairAmounts {
    pub fn new(zones: usize, numbers: NumberReader) -> Result<Self> {
        match zones {
            0 => Err(ImportError::no_traffic()),
            _ if zones > limits::ZONES => Err(ImportError::too_many_zones()),
            _ => Ok(Self {
                numbers,
                zones,
                amounts: vec![None; zones * zones],
                repeats: 0,
                first_repeat: None,
            }),
        }
    }

    pub fn add(&mut self, from: usize, to: usize, cell: Cell) -> Result<()> {
        let entry = &mut self.amounts[from * self.zones + to];
        if entry.is_some() {
            self.repeats += 1;
            self.first_repeat.get_or_insert((from, to, cell.place.row));
        }
        let sum = *entry.insert(entry.unwrap_or_default() + self.numbers.amount(cell)?);
        if self.numbers.rate_unit.is_none() && self.numbers.size.slots(sum) > limits::SLOTS.into() {
            let rest = format!(
                "{} takes a pair over the limit of {} slots. Give a {}slot size, or lower the number.",
                quoted(cell.text),
                number(limits::SLOTS),
                if self.numbers.has_slot_size { "larger " } else { "" }
            );
            return Err(ImportError::in_cell("too-many-slots", cell.place, &rest));
        }
        Ok(())
    }

    /// The traffic from one zone or all, to one zone or all.
    pub fn sum(&self, from: Option<usize>, to: Option<usize>) -> Amount {
        let span = |zone: Option<usize>| zone.map_or(0..self.zones, |zone| zone..zone + 1);
        span(from).flat_map(|from| span(to).filter_map(move |to| self.amounts[from * self.zones + to])).sum()
    }

    /// Compares the totals that a file states with the sums that they should be, and notes the result.
    pub fn compare_totals<'t>(
        &self,
        totals: impl Iterator<Item = (Cell<'t>, Amount)>,
        reading: &mut Reading,
    ) {
        let wrong: Vec<_> =
            totals.filter(|&(cell, sum)| self.numbers.amount(cell).ok() != Some(sum)).collect();
        reading.totals_are_off = wrong.iter().any(|&(cell, sum)| {
            let exact = self.numbers.fractional_amount(cell);
            cell.kind != Kind::Unusable && !exact.is_some_and(|total| total.is_near(sum))
        });
        reading.note(match wrong.first() {
            None => "The totals agree with the traffic, and were left out.".into(),
            Some(&(cell, sum)) => format!(
                "The totals disagree with the traffic in {}, and were left out: {} has {}, but its cells add \
                 up to {}. If they are a zone, put an apostrophe before its name.",
                count(wrong.len() as u64, "cell"),
                cell.place,
                quoted(cell.text),
                self.numbers.size.show(sum)
            ),
        });
    }

    pub fn into_traffic(self, names: Option<Vec<String>>, reading: &mut Reading) -> Traffic {
        let labelled = names.is_some();
        let zones = names.unwrap_or_else(|| (1..=self.zones).map(|number| format!("Z{number}")).collect());
        if let Some((from, to, row)) = self.first_repeat {
            reading.note(format!(
                "Repeated pairs were added up: {} in all, the first {} → {} in row {row}.",
                count(self.repeats, "repeat"),
                quoted(&zones[from]),
                quoted(&zones[to])
            ));
        }
        let amount = |from: usize, to: usize| self.amounts[from * self.zones + to].unwrap_or_default();
        let most = if self.numbers.rate_unit.is_some() { 1 } else { u128::MAX };
        let slots = Matrix::from_fn(self.zones, |from, to| {
            self.numbers.size.slots(amount(from, to)).min(most) as u32
        });
        if let Some(unit) = self.numbers.rate_unit {
            reading.rates =
                self.amounts.iter().map(|amount| unit.rate(amount.unwrap_or_default().to_float())).collect();
        }
        if self.numbers.has_slot_size {
            reading.note(self.rounding_note(slots.total()));
        }
        Traffic { zones, labelled, slots }
    }

    fn rounding_note(&self, total: u64) -> String {
        let size = &self.numbers.size;
        let start = format!("At a slot size of {size}, the traffic comes to {}.", count(total, "slot"));
        let rounded = self.amounts.iter().flatten().filter(|&&amount| !size.divides(amount)).count();
        if rounded == 0 {
            return format!("{start} Nothing was rounded.");
        }
        let added = 100 * total - size.hundredths(self.sum(None, None)) as u64;
        let decimal = |hundredths: u64| {
            let text = format!("{}.{:02}", number(hundredths / 100), hundredths % 100);
            text.trim_end_matches('0').trim_end_matches('.').to_owned()
        };
        format!(
            "{start} Rounding up {} added {} {}, or {}% of that.",
            count(rounded as u64, "pair"),
            decimal(added),
            if added == 100 { "slot" } else { "slots" },
            decimal((100 * added).div_ceil(total))
        )
    }
}
