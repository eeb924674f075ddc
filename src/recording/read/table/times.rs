//! How the cells of times are written, and what they count.

use super::cells::{self, Delimiter};
use super::sample::TextTable;
use super::time_heading::TimeHeading;
use crate::recording::read::clock::were_single;
use crate::recording::read::decimal::Notation;
use crate::recording::read::options::{DecimalMark, Options, Refusal, Remedy, TimeUnit};
use crate::recording::read::sink::Sink;
use crate::recording::read::timing::{Scale, Statement, Timing};
use crate::text::format::shorten;

pub struct TimeCells {
    notation: Notation,
    pub timing: Timing,
}

impl TimeCells {
    /// `sample` holds cells of times. `by_format` is the unit that the file's format implies.
    pub fn new(
        table: &TextTable,
        sample: &[&str],
        heading: &str,
        by_format: Option<(Scale, &str)>,
        sink: &mut Sink,
    ) -> Result<Self, Refusal> {
        let Sink { options, timings, .. } = sink;
        Self::with(table, sample, heading, by_format, options, |own| timings.timing(own, options))
    }

    /// `timing` weighs what the cells and their heading say against the options.
    pub fn with(
        table: &TextTable,
        sample: &[&str],
        heading: &str,
        by_format: Option<(Scale, &str)>,
        options: &Options,
        timing: impl FnOnce(&Statement) -> Result<Timing, Refusal>,
    ) -> Result<Self, Refusal> {
        let in_heading = TimeHeading::new(heading);
        let notation = notation(table, sample, are_counts(in_heading, options), options)?;
        let numbers = || sample.iter().filter_map(|cell| cells::time(cell, notation));
        let in_cells = numbers().next().and_then(|(_, unit)| unit);
        if in_cells.is_some() && in_heading.scale.is_some_and(|scale| scale.factor != 1.0) {
            let (first, heading) = (shorten(sample[0]), shorten(heading));
            return Err(table.refuse(format!(
                "has times such as {first:?} under {heading:?}; give the unit once"
            )));
        }
        let all_whole = numbers().all(|(number, _)| number.whole().is_some());
        let samples = in_heading.rate_hz.filter(|_| all_whole).map(|_| TimeUnit::Samples.into());
        let scale = (in_cells.map(|unit| (unit.into(), "the cells say")))
            .or(in_heading.scale.or(samples).map(|scale| (scale, "the header says")))
            .or(by_format);
        let timing = timing(&Statement {
            file: &table.file.name,
            scale,
            rate_hz: in_heading.rate_hz.map(|rate| (rate, "the header says")),
            unclear: in_heading.is_unclear.then_some(heading),
            first: sample.first().copied().unwrap_or_default(),
            all_whole,
            single_precision: were_single(
                numbers().map(|(number, _)| (number.approximate(), number.precision())),
            ),
        })?;
        if in_cells.is_some_and(|own| own != timing.unit) {
            let fault = "which contradict the time unit that you gave; leave that out";
            return Err(
                table.refuse(format!("has times such as {:?}, {fault}", shorten(sample[0])))
            );
        }
        Ok(Self { notation, timing })
    }

    /// The error says what is wrong with the row.
    #[inline]
    pub fn tick(&self, cell: &str) -> Result<i64, &'static str> {
        let (time, unit) =
            cells::time(cell, self.notation).ok_or("has a time that is not a number")?;
        if unit.is_some_and(|unit| unit != self.timing.unit) {
            return Err("has a time in another unit than the rest");
        }
        if self.timing.unit == TimeUnit::Steps && time.whole().is_none() {
            return Err("has a time that is not a whole number of steps");
        }
        self.timing.clock.tick(time).ok_or(TOO_FAR)
    }

    pub fn remark(&self) -> Option<String> {
        (self.notation.mark == DecimalMark::Comma).then(|| "the decimal mark is a comma".into())
    }
}

pub const TOO_FAR: &str = "has a time more than 126 years from zero";

/// The notations that read the most of the cells, the likeliest first.
pub fn best_notations(sample: &[&str]) -> Vec<Notation> {
    let read =
        |notation| sample.iter().filter(|cell| cells::time(cell, notation).is_some()).count();
    let counts: Vec<(Notation, usize)> =
        Notation::all().map(|notation| (notation, read(notation))).collect();
    let most = counts.iter().map(|(_, count)| *count).max();
    counts
        .into_iter()
        .filter(|(_, count)| Some(*count) == most)
        .map(|(notation, _)| notation)
        .collect()
}

/// Whether the unit is so fine that times in it are mostly whole.
fn are_counts(heading: TimeHeading, options: &Options) -> bool {
    use TimeUnit::{Ns, Samples, Steps, Us};
    let unit = options.time_unit.or(heading.scale.map(|scale| scale.unit));
    matches!(unit, Some(Samples | Steps | Us | Ns))
        || heading.scale.is_some_and(|scale| scale.factor < 1.0)
}

fn notation(
    table: &TextTable,
    sample: &[&str],
    are_counts: bool,
    options: &Options,
) -> Result<Notation, Refusal> {
    if table.is_array {
        return Ok(Notation::PLAIN);
    }
    if let Some(mark) = options.decimal {
        return Ok(Notation { mark, grouped: true });
    }
    let best = best_notations(sample);
    let chosen = best[0];
    // Spreadsheets use these delimiters also where points separate thousands.
    let any_locale = [Delimiter::SEMICOLON, Delimiter::TAB].contains(&table.delimiter);
    // "987" and "1,234" may be thousands, but "0,987" and "1,234" are not, nor "30,600" alone
    // unless it counts something.
    let numbers = || sample.iter().filter(|cell| cells::is_numeric(cell));
    let is_marked = |cell: &&&str| cell.contains(['.', ',']);
    let is_doubtful = (chosen.mark == DecimalMark::Comma || any_locale)
        && best.iter().any(|rival| rival.mark != chosen.mark)
        && (are_counts || !numbers().all(|cell| is_marked(&cell)));
    match numbers().find(is_marked).filter(|_| is_doubtful) {
        Some(cell) => {
            let message = format!("has times such as {cell:?}, with decimals or with thousands");
            Err(Remedy::Decimal.asked(&table.file.name, message))
        }
        None => Ok(chosen),
    }
}
