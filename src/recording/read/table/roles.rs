//! What one column holds, by its heading and its cells.

use super::cells::{self, has_fraction, is_among, is_numeric};
use super::margins::MIN_ROWS;
use super::sample::TextTable;
use crate::recording::read::headings::{self, Role, time_word};
use crate::recording::read::units::SORTER_LABELS;

/// Cells that name a kind of neuron or of spike.
const CLASSES: &str =
    "e i ex in exc inh excitatory inhibitory pyr int pyramidal interneuron true false";

pub fn holds_classes(table: &TextTable, column: usize) -> bool {
    table.cells(column).all(|cell| CLASSES.split(' ').any(|class| cell.eq_ignore_ascii_case(class)))
}

pub fn holds_labels(table: &TextTable, column: usize) -> bool {
    let is_label = |cell: &str| is_among(&SORTER_LABELS, cell);
    table.cells(column).any(is_label)
        && table.cells(column).all(|cell| is_label(cell) || cells::is_missing(cell))
}

/// The role that a column's heading claims, unless its cells say otherwise.
pub fn role(table: &TextTable, k: usize) -> Role {
    let claimed =
        if table.headings.is_empty() { Role::Unknown } else { headings::role(table.heading(k)) };
    let is_counter = || table.is_counter(k) && table.rows.len() >= MIN_ROWS;
    match claimed {
        Role::Time => claimed,
        _ if holds_labels(table, k) => Role::Class,
        // Neo and pint have a column "units" that holds "ms".
        _ if table.mostly(k, |cell| cell.len() > 1 && time_word(cell).is_some() || cell == "s")
            && table.distinct(k) == 1 =>
        {
            Role::Measure
        }
        Role::Index => index_role(table, k),
        Role::Unknown if k == 0 && is_counter() => Role::Index,
        Role::Id | Role::IdOfAnything | Role::Name if is_counter() => Role::Index,
        Role::Group | Role::Class | Role::Channel | Role::Trial
            if table.mostly(k, has_fraction) =>
        {
            Role::Measure
        }
        Role::Trial
            if headings::may_alternate(table.heading(k)) && !table.mostly(k, is_numeric) =>
        {
            Role::Unknown
        }
        _ => claimed,
    }
}

/// A column headed "index", or not at all, numbers the rows or else the neurons, as Brian's does.
fn index_role(table: &TextTable, k: usize) -> Role {
    let values = table.values(k);
    let steps_of_one = values.windows(2).filter(|two| two[1] == two[0] + 1.0).count();
    let rises = values.is_sorted_by(|a, b| a < b) && (k + 1 < table.width() || table.is_counter(k));
    let is_unheaded = table.heading(k).is_empty() || table.heading(k).starts_with("Unnamed");
    match () {
        _ if !table.mostly(k, |cell| cells::whole_number(cell).is_some()) => Role::Unknown,
        _ if rises => Role::Index,
        // Tables that were joined or sorted keep the numbers of their old rows.
        _ if 10 * steps_of_one >= 8 * values.len() && is_unheaded => Role::Index,
        _ if 10 * steps_of_one >= 8 * values.len() => Role::Class,
        _ if is_unheaded && table.distinct(k) == values.len() => Role::Class,
        _ => Role::Unknown,
    }
}
