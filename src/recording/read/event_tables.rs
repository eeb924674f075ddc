//! The files of trials and epochs that come with the spikes. They are read last, since their times
//! may count the spikes' samples.

use super::columns::{Column, Table};
use super::headings;
use super::options::{Options, Refusal};
use super::paths::File;
use super::sink::Sink;
use super::table::events;
use super::timing::{Statement, Timings};
use crate::experiment::Error;
use crate::text;

pub const MAX_TABLE_BYTES: usize = 20_000_000;

#[derive(Default)]
pub struct EventTables(Vec<(File, Vec<u8>)>);

impl EventTables {
    pub fn add(&mut self, file: File, bytes: &[u8]) {
        self.0.retain(|(known, _)| known.path != file.path);
        self.0.push((file, bytes.into()));
    }

    /// Whether one has events and does not say their unit. The user's time unit is then meant for it,
    /// and must not overrule the spikes' own.
    pub fn need_time_unit(&self, options: &Options) -> bool {
        let options = Options { time_unit: None, ..options.clone() };
        let is_open = |column: &Column| column.may_be_events() && !column.has_times();
        self.0.iter().any(|(file, bytes)| {
            read(file, bytes, &options, None, &mut Timings::default())
                .is_ok_and(|(table, _)| table.columns.iter().any(is_open))
        })
    }

    pub fn read(self, sink: &mut Sink, sample_period: Option<f64>) -> Result<Vec<Table>, Refusal> {
        let one = |(file, bytes): (File, Vec<u8>)| {
            let (table, clauses) =
                read(&file, &bytes, &sink.options, sample_period, &mut sink.timings)?;
            sink.say(&file, clauses);
            Ok(table)
        };
        self.0.into_iter().map(one).collect()
    }
}

fn read(
    file: &File,
    bytes: &[u8],
    options: &Options,
    sample_period: Option<f64>,
    timings: &mut Timings,
) -> Result<(Table, Vec<String>), Refusal> {
    if bytes.len() > MAX_TABLE_BYTES {
        let limit = MAX_TABLE_BYTES / 1_000_000;
        let message = format!("is larger than the limit of {limit} MB for trials or epochs");
        return Err(Error::new(&file.name, message).into());
    }
    let text::Text { text, encoding } = text::decode(bytes);
    let spikes_rate = sample_period.map(|ticks| ((1e15 / ticks).round() / 1e6, "the spikes say"));
    let mut timing = |own: &Statement, heading: &str| {
        // Frames and ticks are more likely a camera's or a screen's.
        let counts_samples = headings::words(heading).iter().any(|word| word.starts_with("sample"));
        let is_shared = counts_samples || own.scale.is_none();
        let rate_hz = own.rate_hz.or(spikes_rate.filter(|_| is_shared));
        timings.of_events(&Statement { rate_hz, ..*own }, options)
    };
    let (table, mut clauses) = events::read(file, &text, options, &mut timing)?;
    clauses.extend(encoding.map(|encoding| format!("the text is {encoding}")));
    Ok((table, clauses))
}
