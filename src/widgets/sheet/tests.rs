use sstdma_state::GridCell;

use super::editor::{Counts, Editor, Key, Writes};
use super::geometry::Geometry;

struct Table([[u32; 3]; 3]);

impl Counts for Table {
    fn size(&self) -> usize {
        3
    }

    fn value(&self, at: GridCell) -> f64 {
        self.0[at.row][at.column].into()
    }

    fn most(&self) -> u32 {
        9
    }

    fn has_steppers(&self) -> bool {
        true
    }
}

impl Table {
    fn write(&mut self, writes: Writes) {
        for (at, value) in writes {
            self.0[at.row][at.column] = value as u32;
        }
    }
}

const START: [[u32; 3]; 3] = [[1, 2, 3], [4, 5, 6], [7, 8, 9]];

/// Presses keys written as `Name`, `shift+Name` or `ctrl+Name`.
fn typing(keys: &str) -> (Editor, Table) {
    let (mut editor, mut table) = (Editor::default(), Table(START));
    editor.engaged = true;
    for key in keys.split_whitespace() {
        let name = key.trim_start_matches("ctrl+").trim_start_matches("shift+");
        let key = Key { name, shift: key.contains("shift+"), command: key.contains("ctrl+") };
        let writes = editor.press(key, &table);
        table.write(writes.unwrap_or_default());
    }
    (editor, table)
}

#[test]
fn keys_move_as_in_a_spreadsheet_and_stop_at_the_edges() {
    for (keys, row, column) in [
        ("ArrowUp ArrowLeft", 0, 0),
        ("ArrowDown ArrowRight", 1, 1),
        ("End ArrowRight", 0, 2),
        ("ctrl+End", 2, 2),
        ("ctrl+End Home", 2, 0),
        ("ctrl+End ctrl+Home", 0, 0),
        ("ctrl+ArrowDown", 2, 0),
        ("PageDown", 2, 0),
        ("Tab Tab Tab", 1, 0),
        ("ArrowDown shift+Tab", 0, 2),
        ("F2 ArrowRight", 0, 0),
        ("7 ArrowRight", 0, 1),
        ("7 Enter", 1, 0),
    ] {
        assert_eq!(typing(keys).0.active, GridCell { row, column }, "{keys}");
    }
}

#[test]
fn keys_change_the_cells_that_they_should() {
    for (keys, expected) in [
        ("7 Enter 0 Tab", [[7, 2, 3], [0, 5, 6], [7, 8, 9]]),
        ("7 Escape", START),
        ("x Enter", START),
        ("ArrowRight shift+ArrowRight shift+ArrowDown Delete", [[1, 0, 0], [4, 0, 0], [7, 8, 9]]),
        ("ctrl+a +", [[2, 3, 4], [5, 6, 7], [8, 9, 9]]),
        ("- -", [[0, 2, 3], [4, 5, 6], [7, 8, 9]]),
    ] {
        assert_eq!(typing(keys).1.0, expected, "{keys}");
    }
}

#[test]
fn tab_leaves_at_the_ends_after_escape_and_when_only_passing_through() {
    let tab = Key { name: "Tab", ..Key::default() };
    for keys in ["ctrl+End", "ArrowRight Escape"] {
        let (mut editor, table) = typing(keys);
        assert_eq!(editor.press(tab, &table), None, "{keys}");
    }
    assert_eq!(Editor::default().press(tab, &Table(START)), None);
}

#[test]
fn a_bad_value_stays_in_its_cell_until_it_is_given_up() {
    let (editor, table) = typing("x ArrowRight 5 Enter");
    let (at, reason) = editor.fault(&table).unwrap();
    assert_eq!((at, table.0[0]), (GridCell::default(), [1, 5, 3]));
    assert!(reason.starts_with("“x” is not a number"));
    assert_eq!(typing("x ArrowRight ArrowLeft F2").0.draft.unwrap().text, "x");
    for keys in ["x Tab Home Escape", "x Tab Home Delete"] {
        let (editor, table) = typing(keys);
        assert_eq!(editor.fault(&table), None, "{keys}");
    }
}

fn pasted(text: &str) -> Result<Vec<Vec<u32>>, String> {
    sstdma::import::read_paste(text, 9, false).unwrap().remove(0).counts.map_err(|error| error.to_string())
}

#[test]
fn a_block_is_copied_and_pasted_and_one_value_fills_the_selection() {
    let (editor, table) = typing("ctrl+End shift+ArrowUp shift+ArrowLeft");
    let copied = editor.copy(&table);
    assert_eq!(copied, "5\t6\n8\t9");
    let (mut editor, mut table) = typing("");
    let block = editor.place_paste(&pasted(&copied).unwrap(), f64::from);
    table.write(editor.accept_paste(block));
    assert_eq!(table.0, [[5, 6, 3], [8, 9, 6], [7, 8, 9]]);
    let fill = editor.place_paste(&pasted("1\r\n").unwrap(), f64::from);
    table.write(fill);
    assert_eq!(table.0, [[1, 1, 3], [1, 1, 6], [7, 8, 9]]);
}

#[test]
fn a_bad_block_names_its_cell() {
    let reason = pasted("1\t2\n3\t10").unwrap_err();
    assert_eq!(reason, "Row 2, column 2 of the pasted block: “10” is over the limit of 9.");
}

#[test]
fn a_large_grid_renders_what_is_in_view_and_the_active_cell_in_their_true_places() {
    let geometry = Geometry::new(&["Zone"; 256], 30.0, 40.0, 400.0, false);
    let columns = geometry.columns(3000.0, 7);
    let indexes: Vec<usize> = columns.iter().map(|column| column.index).collect();
    assert_eq!(indexes, [7].into_iter().chain(98..=113).collect::<Vec<_>>());
    let end: f64 = columns.iter().map(|column| column.gap + geometry.cell_width).sum();
    assert_eq!(end as usize, 114 * 30);
}
