//! Two things that a short table of trials needs and a long one of spikes does not: cells that span
//! lines, as a spreadsheet's notes do, and a decimal mark that only another column shows.

use super::cells::{self, Delimiter, line_end};
use super::time_heading::TimeHeading;
use super::times::best_notations;
use crate::recording::read::decimal::Notation;
use crate::recording::read::options::{DecimalMark, Options, TimeUnit};

/// A quote that is not closed within so many lines is a stray one.
const MAX_LINES_OF_A_ROW: usize = 20;
/// Stands in for a line that was joined to the one above, so that the others keep their numbers.
pub const JOINED: &str = "#";

/// The text with each row on one line.
pub fn rows_on_one_line(text: &str) -> String {
    let lines: Vec<&str> =
        text.split(line_end(text)).map(|line| line.trim_end_matches('\r')).collect();
    let is_odd = |line: &&str| line.matches('"').count() % 2 == 1;
    let is_edge = |c: char| ",;\t|".contains(c);
    // The quote opens a cell, and the next odd one closes it. Others are marks of inches.
    let opens = |line: &str| {
        let bare = line.replace("\"\"", "");
        bare.rsplit_once('"')
            .is_some_and(|(before, _)| before.is_empty() || before.ends_with(is_edge))
    };
    let closes = |line: &str| {
        let bare = line.replace("\"\"", "");
        bare.split_once('"')
            .is_some_and(|(_, after)| after.is_empty() || after.starts_with(is_edge))
    };
    let (mut rows, mut rest) = (Vec::new(), &lines[..]);
    while let [first, later @ ..] = rest {
        let end = later.iter().take(MAX_LINES_OF_A_ROW).position(is_odd);
        let more =
            end.filter(|&k| is_odd(first) && opens(first) && closes(later[k])).map_or(0, |k| k + 1);
        rows.push(rest[..=more].join(" "));
        rows.extend(std::iter::repeat_n(JOINED.to_owned(), more));
        rest = &later[more..];
    }
    rows.join("\n")
}

/// The decimal mark that some cells need and none rules out.
pub fn evident_mark<'a>(all: impl Iterator<Item = &'a str>) -> Option<DecimalMark> {
    let needed = |cell: &str| {
        let reads =
            |&mark: &DecimalMark| cells::time(cell, Notation { mark, grouped: true }).is_some();
        let mut marks = [DecimalMark::Point, DecimalMark::Comma].into_iter().filter(reads);
        marks.next().filter(|_| marks.next().is_none())
    };
    let mut marks = all.filter_map(needed);
    marks.next().filter(|&first| marks.all(|mark| mark == first))
}

/// The options for a column of times, with the table's mark if its own cells, such as "2,000", allow
/// either. The error is such a cell, if nothing tells and thousands are likely.
pub fn with_mark<'a>(
    options: &Options,
    evident: Option<DecimalMark>,
    (heading, delimiter): (&str, Delimiter),
    sample: &[&'a str],
) -> Result<Options, &'a str> {
    let best = best_notations(sample);
    let is_open = options.decimal.is_none() && best.iter().any(|own| own.mark != best[0].mark);
    let Some(&cell) = sample.iter().find(|cell| is_open && cell.contains(['.', ','])) else {
        return Ok(options.clone());
    };
    let unit = TimeHeading::new(heading).scale.map(|scale| scale.unit).or(options.time_unit);
    let may_be_thousands = match delimiter {
        Delimiter::COMMA | Delimiter::SPACE => cell.contains(','),
        _ => unit == Some(TimeUnit::Ms),
    };
    match evident {
        None if may_be_thousands => Err(cell),
        decimal => Ok(Options { decimal, ..options.clone() }),
    }
}
