//! Decides from a table's headings and a sample of its rows which column is which.

use super::cells;
use super::decimal::Notation;
use super::header::{is_offset, time_rank, unit_rank};
use super::{DecimalMark, Options, Refusal, Remedy};
use crate::text::format::shorten;

/// A table's headings, if it has any, and rows from both of its ends.
pub struct Sample<'a> {
    pub file: &'a str,
    pub headings: &'a [String],
    /// Never empty.
    pub rows: Vec<Vec<&'a str>>,
}

/// Places in a row.
#[derive(Clone, Copy, Debug)]
pub struct Columns {
    pub unit: usize,
    pub time: usize,
    /// NEST's precise times are the step less this, in ms.
    pub offset: Option<usize>,
    /// No row has more cells.
    pub width: usize,
}

/// A unit's number. A spreadsheet may have given it decimals.
#[inline]
pub fn unit_number(cell: &str) -> Option<i64> {
    let comma = Notation { mark: DecimalMark::Comma, grouped: false };
    Notation::PLAIN.parse(cell).or_else(|| comma.parse(cell))?.whole()
}

impl Sample<'_> {
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().filter_map(move |row| row.get(column).copied()).filter(|c| !c.is_empty())
    }

    fn count(&self, column: usize, test: impl Fn(&str) -> bool) -> usize {
        self.cells(column).filter(|cell| test(cell)).count()
    }

    fn width(&self) -> usize {
        let mut widths: Vec<usize> = self.rows.iter().map(Vec::len).collect();
        widths.sort_unstable();
        if self.headings.is_empty() { widths[(widths.len() - 1) / 2] } else { self.headings.len() }
    }

    /// `"Time (s)"`, or `column 2`.
    pub fn label(&self, column: usize) -> String {
        match self.headings.get(column).map(|heading| heading.trim()) {
            Some(heading) if !heading.is_empty() => format!("{:?}", shorten(heading)),
            _ => format!("column {}", column + 1),
        }
    }

    fn ask(&self, question: &str) -> Refusal {
        let one = |k: usize| {
            let first = self.cells(k).next().unwrap_or_default();
            format!("{} (starting {:?})", self.label(k), shorten(first))
        };
        let all: Vec<String> = (0..self.width().min(12)).map(one).collect();
        Remedy::Columns.asked(self.file, format!("{question}; it has {}", all.join(", ")))
    }

    fn named(&self, name: Option<&str>) -> Result<Option<usize>, Refusal> {
        let Some(name) = name.map(str::trim) else { return Ok(None) };
        let by_heading = self.headings.iter().position(|h| h.to_lowercase() == name.to_lowercase());
        let by_number = name.parse().ok().filter(|k| (1..=self.width()).contains(k)).map(|k| k - 1);
        let missing = || self.ask(&format!("has no column {:?}", shorten(name)));
        by_heading.or(by_number).map(Some).ok_or_else(missing)
    }

    /// The one column, other than `taken`, whose heading ranks highest.
    fn headed(&self, rank: fn(&str) -> u8, taken: Option<usize>) -> Option<usize> {
        let free = || (0..self.headings.len()).filter(|&k| Some(k) != taken);
        let best = free().map(|k| rank(&self.headings[k])).max().filter(|&best| best > 0)?;
        only(free().filter(|&k| rank(&self.headings[k]) == best))
    }

    /// Times have fractions, or stand beside names.
    fn time_by_content(&self, [a, b]: [usize; 2]) -> Option<usize> {
        let fractions = |k| self.count(k, |c| cells::is_numeric(c) && unit_number(c).is_none());
        let names = |k| 2 * self.count(k, cells::is_numeric) < self.rows.len();
        let is_time =
            |(k, other)| !names(k) && (names(other) || fractions(k) > 10 * fractions(other));
        only([(a, b), (b, a)].into_iter().filter(|&pair| is_time(pair)).map(|(k, _)| k))
    }

    /// With `unit_first`, the format fixes the order of two columns.
    pub fn columns(&self, options: &Options, unit_first: bool) -> Result<Columns, Refusal> {
        let unit = self.named(options.unit_column.as_deref())?;
        let time = self.named(options.time_column.as_deref())?;
        let time = time.or_else(|| self.headed(time_rank, unit));
        let unit = unit.or_else(|| self.headed(unit_rank, time));
        let width = self.width();
        let filled: Vec<usize> = (0..width).filter(|&k| self.cells(k).next().is_some()).collect();
        let two = <[usize; 2]>::try_from(filled).ok();
        let other =
            |k: Option<usize>| only(two?.into_iter().filter(|&c| k.is_some_and(|k| k != c)));
        let time = time
            .or_else(|| other(unit))
            .or_else(|| if unit_first { Some(two?[1]) } else { self.time_by_content(two?) });
        match (unit.or_else(|| other(time)), time) {
            (Some(unit), Some(time)) if unit != time => {
                let offset = self.headings.iter().position(|heading| is_offset(heading));
                Ok(Columns { unit, time, offset, width })
            }
            _ => Err(self.ask("does not say which column holds the units and which the times")),
        }
    }

    /// Whether units have names. A few words among numbers are more likely slips, or a footer.
    pub fn has_names(&self, unit: usize) -> bool {
        let (words, all) = (self.count(unit, |c| !cells::is_numeric(c)), self.rows.len());
        2 * words > all || (words > 2 && 50 * words > all)
    }

    /// The notation that reads the most of a column. With `any_locale`, the delimiter is one that
    /// spreadsheets also use where points separate thousands.
    pub fn notation(
        &self,
        column: usize,
        options: &Options,
        any_locale: bool,
    ) -> Result<Notation, Refusal> {
        if let Some(mark) = options.decimal {
            return Ok(Notation { mark, grouped: true });
        }
        let read = |notation| self.count(column, |cell| cells::time(cell, notation).is_some());
        let most = Notation::all().map(read).max().unwrap_or(0);
        let mut best = Notation::all().filter(|&notation| read(notation) == most);
        let chosen = best.next().unwrap_or(Notation::PLAIN);
        // "987" and "1,234" may be thousands, but "0,987" and "1,234" are not, nor "30,600" alone.
        let marked = |cell: &str| cell.contains(['.', ',']);
        let doubtful = (chosen.mark == DecimalMark::Comma || any_locale)
            && best.any(|rival| rival.mark != chosen.mark)
            && self.count(column, |cell| !marked(cell) && cells::is_numeric(cell)) > 0;
        match self.cells(column).find(|cell| doubtful && marked(cell) && cells::is_numeric(cell)) {
            Some(cell) => {
                let message =
                    format!("has times such as {cell:?}, with decimals or with thousands");
                Err(Remedy::Decimal.asked(self.file, message))
            }
            None => Ok(chosen),
        }
    }
}

fn only<T>(mut items: impl Iterator<Item = T>) -> Option<T> {
    items.next().filter(|_| items.next().is_none())
}
