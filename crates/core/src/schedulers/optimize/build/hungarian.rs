//! The cheapest way to give each row of a square a column of its own, by shortest augmenting paths (the Hungarian method).
//!
//! The search solves millions of small squares, so this keeps its space from one to the next, and stops as soon as some row
//! is left without a column. The crates that do this job do neither.

/// The cost of a cell that may not be chosen. All other costs must be far smaller.
pub const FORBIDDEN: i32 = 1 << 28;

const NONE: usize = usize::MAX;

pub struct Hungarian {
    /// For each column, the row that has it.
    pub rows: Vec<usize>,
    column_prices: Vec<i32>,
    /// For each column, the cheapest path to it so far, and the column before it on that path.
    distances: Vec<i32>,
    previous: Vec<usize>,
    /// All columns. Those whose distance is final are at the end.
    columns: Vec<usize>,
    /// The last row that could not be given a column, and the number of columns that it could not reach.
    stuck: (usize, usize),
}

impl Hungarian {
    pub fn new(size: usize) -> Self {
        let (rows, zeros) = (vec![NONE; size], vec![0; size]);
        Self {
            previous: rows.clone(),
            rows,
            column_prices: zeros.clone(),
            distances: zeros,
            columns: (0..size).collect(),
            stuck: (0, 0),
        }
    }

    /// Fills `rows` for these costs, given row by row, and says whether that can be done. The cells that it reads are added
    /// to `work`.
    pub fn solve(&mut self, costs: &[i32], work: &mut u64) -> bool {
        self.rows.fill(NONE);
        self.column_prices.fill(0);
        (0..self.rows.len()).all(|row| self.add_row(row, costs, work))
    }

    /// After a failure, the places of some forbidden cells. There is no solution until one of them is allowed.
    pub fn blocking(&self) -> impl Iterator<Item = usize> {
        let (unreached, reached) = self.columns.split_at(self.stuck.1);
        let rows = reached.iter().map(|&column| self.rows[column]).chain([self.stuck.0]);
        rows.flat_map(move |row| unreached.iter().map(move |column| row * self.rows.len() + column))
    }

    fn add_row(&mut self, new_row: usize, costs: &[i32], work: &mut u64) -> bool {
        let size = self.rows.len();
        self.distances.fill(i32::MAX);
        let (mut row, mut column, mut offset, mut open) = (new_row, NONE, 0, size);
        while row != NONE {
            let (row_costs, mut nearest) = (&costs[row * size..][..size], (i32::MAX, 0));
            for (place, &next) in self.columns[..open].iter().enumerate() {
                let distance = offset + row_costs[next] - self.column_prices[next];
                if distance < self.distances[next] {
                    (self.distances[next], self.previous[next]) = (distance, column);
                }
                if self.distances[next] < nearest.0 {
                    nearest = (self.distances[next], place);
                }
            }
            *work += open as u64;
            if nearest.0 > FORBIDDEN / 2 {
                self.stuck = (new_row, open);
                return false;
            }
            open -= 1;
            self.columns.swap(nearest.1, open);
            column = self.columns[open];
            row = self.rows[column];
            if row != NONE {
                offset = nearest.0 - costs[row * size + column] + self.column_prices[column];
            }
        }
        for &reached in &self.columns[open..] {
            self.column_prices[reached] += self.distances[reached] - self.distances[column];
        }
        while column != NONE {
            let previous = self.previous[column];
            self.rows[column] = if previous == NONE { new_row } else { self.rows[previous] };
            column = previous;
        }
        true
    }
}

#[test]
fn it_finds_the_cheapest_of_all_permutations_or_that_there_is_none() {
    fn cheapest(costs: &[i32], size: usize, taken: u32) -> Option<i32> {
        let row = taken.count_ones() as usize;
        let open = (0..size).filter(|column| {
            row < size && taken >> column & 1 == 0 && costs[row * size + column] != FORBIDDEN
        });
        let totals = open.filter_map(|column| {
            Some(costs[row * size + column] + cheapest(costs, size, taken | 1 << column)?)
        });
        if row == size { Some(0) } else { totals.min() }
    }
    let mut random = oorandom::Rand32::new(1);
    for size in (1..=6).cycle().take(600) {
        let cost =
            |_| Some(random.rand_range(0..90) as i32 - 40).filter(|&cost| cost < 15).unwrap_or(FORBIDDEN);
        let (costs, mut hungarian): (Vec<i32>, _) =
            ((0..size * size).map(cost).collect(), Hungarian::new(size));
        let is_possible = hungarian.solve(&costs, &mut 0);
        let found =
            is_possible.then(|| (0..size).map(|column| costs[hungarian.rows[column] * size + column]).sum());
        assert_eq!(found, cheapest(&costs, size, 0), "{costs:?}");
        if !is_possible {
            let mut others_allowed = vec![0; costs.len()];
            hungarian.blocking().for_each(|place| others_allowed[place] = costs[place]);
            assert_eq!(cheapest(&others_allowed, size, 0), None, "{costs:?}");
        }
    }
}
