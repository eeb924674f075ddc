//! Rows that cannot be read, and whether leaving them out would mend the file.

use super::cells;
use super::sample::TextTable;
use crate::recording::read::options::{Refusal, Remedy};
use crate::recording::read::phrase::Lines;
use crate::text::format::shorten;

/// So many may be slips even in a short file.
const FEW: usize = 10;

#[derive(Default)]
pub struct Faults {
    lines: Lines,
    first: Option<String>,
}

impl Faults {
    #[cold]
    pub fn push(&mut self, number: usize, line: &str, fault: &str) {
        self.lines.push(number);
        self.first.get_or_insert_with(|| {
            format!(
                "line {number}, {:?}, {fault}",
                shorten(cells::trim(line)).replace('\u{fffd}', " ")
            )
        });
    }

    /// The clause that lists `what` is left out, if the user has allowed that. Leaving out is not
    /// offered where much is bad: then the file has been misunderstood.
    pub fn settle(
        self,
        table: &TextTable,
        what: &str,
        good: usize,
        may_skip: bool,
    ) -> Result<Option<String>, Refusal> {
        let (Some(first), bad) = (self.first, self.lines.count) else { return Ok(None) };
        match may_skip && good > 0 {
            true => Ok(self.lines.clause(what)),
            false if bad <= good.min(FEW).max(good / 10) => {
                Err(Remedy::SkipBadRows.asked(&table.file.name, first))
            }
            false => Err(table.refuse(format!(
                "{first}; {bad} of {} cannot be read, so check what each column holds",
                bad + good
            ))),
        }
    }
}
