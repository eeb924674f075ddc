//! Rows at the ends of a table that look like spikes and are not: a header of numbers, a footer.

use std::collections::HashSet;

use super::cells::{self, is_digits, is_numeric};

/// Fewer rows than this show no habit.
pub const MIN_ROWS: usize = 10;
/// The cells of a row that make its pattern.
const COMPARED_CELLS: usize = 4;

/// Whether a row is pandas' default header: `0,1`, or `,0,1` with its index.
pub fn is_counting(row: &[&str]) -> bool {
    let numbers = row.strip_prefix(&[""]).unwrap_or(row);
    !numbers.is_empty()
        && numbers.iter().zip(0..).all(|(cell, k)| cells::whole_number(cell) == Some(k))
}

/// What sets a row of whole numbers apart from the `rest`, whose nearest row comes first.
struct Oddities {
    /// The columns in which every other row has decimals.
    lacks_decimals: usize,
    /// A column of few values does not have the row's again.
    is_stranger: bool,
    /// A column that rises throughout does not here.
    is_out_of_order: bool,
}

impl Oddities {
    fn new(row: &[&str], rest: &[&Vec<&str>], is_first: bool) -> Option<Self> {
        row.iter().all(|cell| cells::whole_number(cell).is_some()).then_some(())?;
        let mut found = Self { lacks_decimals: 0, is_stranger: false, is_out_of_order: false };
        for (k, own) in row.iter().enumerate() {
            let column = rest.iter().filter_map(|row| row.get(k)).filter(|cell| is_numeric(cell));
            let sign = if is_first { 1.0 } else { -1.0 };
            let values: Vec<f64> =
                column.clone().filter_map(|c| cells::value(c)).map(|v| sign * v).collect();
            let (own, &nearest) = (sign * cells::value(own)?, values.first()?);
            let distinct: HashSet<u64> = values.iter().map(|value| value.to_bits()).collect();
            let has_decimals = is_digits(row[k]) && column.clone().all(|cell| !is_digits(cell));
            found.lacks_decimals += usize::from(has_decimals);
            found.is_stranger |= 4 * distinct.len() <= values.len() && !values.contains(&own);
            found.is_out_of_order |= values.len() > 2 && values.is_sorted() && own > nearest;
        }
        Some(found)
    }

    fn are_enough(&self, rows: usize) -> bool {
        rows >= MIN_ROWS && self.lacks_decimals > 0 && (self.is_stranger || self.is_out_of_order)
    }
}

/// Whether the first of the `rows` is a header of numbers: pandas' `0,1`, the numbers of units above
/// their times, or counts of rows and columns.
pub fn starts_with_header(rows: &[Vec<&str>]) -> bool {
    let [first, rest @ ..] = rows else { return false };
    let Some(odd) = Oddities::new(first, &rest.iter().collect::<Vec<_>>(), true) else {
        return false;
    };
    let is_doubtful = odd.lacks_decimals > 0 || odd.is_stranger || odd.is_out_of_order;
    (is_counting(first) && is_doubtful)
        || (first.len() > 1 && rest.len() > 2 && odd.lacks_decimals == first.len())
        || odd.are_enough(rest.len())
}

/// Whether the last of the `rows` is a footer of numbers, such as totals or `-1 -1`.
pub fn ends_with_totals(rows: &[Vec<&str>]) -> bool {
    let [rest @ .., last] = rows else { return false };
    let nearest_first: Vec<&Vec<&str>> = rest.iter().rev().collect();
    let is_alike = rest.last().is_some_and(|row| row.len() == last.len());
    is_alike
        && Oddities::new(last, &nearest_first, false).is_some_and(|odd| odd.are_enough(rest.len()))
}

/// Numbers are alike, and so are names with digits; any other word is only like itself.
fn pattern<'a>(row: &[&'a str]) -> Vec<&'a str> {
    let kind = |&cell: &&'a str| match cell {
        _ if is_numeric(cell) => "0",
        _ if cell.contains(|c: char| c.is_ascii_digit()) && cell.contains(char::is_alphabetic) => {
            "a0"
        }
        word => word,
    };
    row.iter().take(COMPARED_CELLS).map(kind).collect()
}

/// Where a footer starts among `rows`, of which blank ones are empty: after a blank row, with a
/// word, and with no row like those above or repeated as a unit's are. Axion's table of wells is one.
pub fn footer(rows: &[Vec<&str>]) -> Option<usize> {
    let patterns: Vec<Vec<&str>> = rows.iter().map(|row| pattern(row)).collect();
    let has_number = |pattern: &&Vec<&str>| pattern.contains(&"0");
    let starts_footer = |&start: &usize| {
        let (above, below) = patterns.split_at(start);
        let block =
            above.iter().rev().skip_while(|row| row.is_empty()).take_while(|row| !row.is_empty());
        let mut seen: HashSet<&Vec<&str>> = above.iter().collect();
        block.filter(has_number).count() > 2
            && below.iter().filter(has_number).all(|row| seen.insert(row))
    };
    let starts_with_word = |k: &usize| {
        let first = patterns[*k].iter().find(|cell| !cell.is_empty());
        rows[k - 1].is_empty() && first.is_some_and(|&cell| cell != "0" && cell != "a0")
    };
    (1..rows.len()).filter(starts_with_word).find(starts_footer)
}
