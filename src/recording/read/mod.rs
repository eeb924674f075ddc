//! Reads spike files, whatever wrote them: a simulator, a spike sorter or a spreadsheet.
//!
//! What a file leaves open is asked for, and what was taken from it is said. `select` chooses the
//! files; `table` and `arrays` read each into the `sink`, as a part with units of its own; `units`
//! then decides which of those are the same neuron, and which are kept.

mod arrays;
mod by_trial;
mod clock;
mod columns;
mod decimal;
mod event_tables;
mod gzip;
mod headings;
mod limits;
mod nwb;
mod options;
mod overlay;
mod paths;
pub(super) mod phrase;
mod select;
mod sink;
mod table;
#[cfg(test)]
mod tests;
mod timing;
#[cfg(feature = "python")]
mod trains;
mod units;

use std::borrow::Cow;
use std::ops::Range;

use arrays::{Arrays, npy};
pub use by_trial::ByTrial;
#[cfg(test)]
pub use columns::Values;
pub use columns::{Column, Table};
use event_tables::{EventTables, MAX_TABLE_BYTES};
pub use limits::{MAX_DEPTH, MAX_FILES};
pub use nwb::ByteRanges;
pub use options::{Options, Refusal, Remedy};
pub use paths::Entry;
use paths::File;
use select::Kind;
pub use select::{is_read_in_ranges, without_spikes};
use sink::Sink;
#[cfg(feature = "python")]
pub use trains::Trains;
use units::Labels;

use crate::experiment::{Error, Host};
use crate::numerics::sort::CompactSort;
use crate::recording::Recording;
use crate::text;

/// Spikes as they were read.
pub struct Reading {
    pub recording: Recording,
    /// How the files were understood, in sentences.
    pub assumed: Vec<String>,
    /// The ticks in a sample or a step, if the files count time in those; of several, the longest.
    pub sample_period: Option<f64>,
    /// The tables of trials and epochs that were given, then those within the files.
    pub tables: Vec<Table>,
    /// A row for each of the recording's names, and columns of text. If any unit has a sorter's
    /// label, all do, in the column `label`.
    pub units: Table,
    /// The labels in the files, with those of the units that are left out.
    #[cfg_attr(
        not(target_arch = "wasm32"),
        allow(dead_code, reason = "only the page offers them")
    )]
    pub labels: Vec<String>,
    /// For each of those names: when the unit was observed, if a file says, in order and apart.
    pub observed: Vec<Option<Vec<Range<i64>>>>,
    /// With [`Options::trial_column`], each spike's trial.
    pub by_trial: Option<ByTrial>,
}

impl From<Recording> for Reading {
    /// Spikes about which nothing else is known.
    fn from(recording: Recording) -> Self {
        let (assumed, sample_period, tables, labels, by_trial) = Default::default();
        let units = Table::new("the units' table", Vec::new());
        let observed = vec![None; recording.names.len()];
        Self { recording, assumed, sample_period, tables, units, labels, observed, by_trial }
    }
}

impl Reading {
    /// The table of this name. The error is a clause that lists those there are.
    pub fn table(&self, name: &str) -> Result<&Table, String> {
        self.tables.iter().find(|table| table.name == name).ok_or_else(|| {
            let name = text::format::shorten(name);
            match phrase::list_all(self.tables.iter().map(|table| &table.name)) {
                all if all.is_empty() => format!("there is no file or table {name:?}"),
                all => format!("there is no file or table {name:?}; the recording has {all}"),
            }
        })
    }
}

/// Makes one recording of files: [`Self::choose`], then [`Self::add`] each, then [`Self::finish`].
pub struct Reader {
    files: Vec<File>,
    /// A sentence on the files that are not read.
    unread: Option<String>,
    bytes: u64,
    sink: Sink,
    arrays: Arrays,
    labels: Labels,
    event_tables: EventTables,
    /// Tables that contradict an option, which another file may need.
    postponed: Vec<(File, Vec<u8>)>,
    /// Those that were not given as such, though their headings show it.
    found_tables: Vec<(File, Vec<u8>)>,
    nwb: Vec<(File, Box<dyn ByteRanges>)>,
    #[cfg(feature = "python")]
    trains: Option<Trains>,
    has_tables: bool,
}

impl Reader {
    pub fn new(options: Options, host: Host) -> Result<Self, Error> {
        options.check()?;
        let (files, unread, arrays, labels, event_tables, postponed, found_tables, nwb) =
            Default::default();
        let sink = Sink::new(options, host);
        Ok(Self {
            files,
            unread,
            bytes: 0,
            sink,
            arrays,
            labels,
            event_tables,
            postponed,
            found_tables,
            nwb,
            #[cfg(feature = "python")]
            trains: None,
            has_tables: false,
        })
    }

    /// The places of the entries that are to be added. It refuses them if they are too large.
    pub fn choose(&mut self, entries: &[Entry]) -> Result<Vec<usize>, Error> {
        if entries.len() > MAX_FILES {
            return Err(Error::new("files", format!("are more than the limit of {MAX_FILES}")));
        }
        self.files = File::all(entries);
        let wanted = select::wanted(entries, &self.files)?;
        let (read, mut unread): (Vec<usize>, Vec<usize>) =
            (0..entries.len()).partition(|&k| wanted[k]);
        let whole = read.iter().map(|&k| &entries[k]).filter(|own| !is_read_in_ranges(&own.path));
        let bytes: f64 = whole.map(|entry| entry.bytes).sum();
        limits::check_size(bytes as u64, self.sink.host)?;
        // A file that might hold spikes is the one to be told of, so it comes first.
        unread.compact_sort_by_key(|&k| {
            self.files[k].base().ends_with(".npy") || Kind::of(&self.files[k]) > Kind::Nwb
        });
        let names = phrase::list(unread.iter().map(|&k| &self.files[k].name));
        self.unread = (!unread.is_empty()).then(|| format!("Not read: {names}."));
        Ok(read)
    }

    /// How many more bytes may be added. A pipe has no size beforehand.
    pub fn room(&self) -> u64 {
        limits::max_bytes(self.sink.host).saturating_sub(self.bytes)
    }

    /// Reads the entry at `place`.
    pub fn add(&mut self, place: usize, bytes: &[u8]) -> Result<(), Refusal> {
        let file = self.files[place].clone();
        let refused = |why: String| Error::new(&file.name, why);
        let bytes = self.unpack(&file, bytes)?;
        if bytes.starts_with(nwb::MAGIC) {
            self.add_ranges(place, Box::new(bytes.into_owned()));
            return Ok(());
        }
        if let Some(kind) = foreign_kind(&bytes) {
            return Err(refused(format!(
                "is {kind}; give NWB, CSV, TSV, NEST's .dat or .gdf, or .npy"
            ))
            .into());
        }
        if !bytes.starts_with(npy::MAGIC) {
            return self.add_text(file, &bytes);
        }
        let array = npy::read(&bytes).map_err(refused)?;
        if let Some(column) = array.column() {
            self.arrays.add(file, column);
            return Ok(());
        }
        self.add_table(file, &bytes)
    }

    /// In place of [`Self::add`], for an entry that [`is_read_in_ranges`].
    pub fn add_ranges(&mut self, place: usize, file: Box<dyn ByteRanges>) {
        self.nwb.push((self.files[place].clone(), file));
    }

    /// In place of any files of spikes.
    #[cfg(feature = "python")]
    pub fn add_trains(&mut self, trains: Trains) {
        self.trains = Some(trains);
    }

    /// Takes a CSV or TSV file with a row for each trial or epoch, which [`Reading::table`] will know
    /// by `name`.
    pub fn add_events(&mut self, name: &str, bytes: &[u8]) -> Result<(), Refusal> {
        let file = File { path: name.into(), name: text::format::shorten(paths::last_part(name)) };
        let bytes = self.unpack(&file, bytes)?;
        let array = bytes.starts_with(npy::MAGIC).then_some("a NumPy array");
        let hdf5 =
            bytes.starts_with(nwb::MAGIC).then_some("HDF5, whose own tables go by their names");
        if let Some(kind) = foreign_kind(&bytes).or(array).or(hdf5) {
            let message = format!("is {kind}; give trials and epochs as CSV or TSV");
            return Err(Error::new(name, message).into());
        }
        self.has_tables = true;
        self.event_tables.add(file, &bytes);
        Ok(())
    }

    fn unpack<'a>(&mut self, file: &File, bytes: &'a [u8]) -> Result<Cow<'a, [u8]>, Error> {
        let bytes: Cow<[u8]> = match bytes.starts_with(gzip::MAGIC) {
            true => {
                gzip::unpack(bytes, self.room()).map_err(|why| Error::new(&file.name, why))?.into()
            }
            false => bytes.into(),
        };
        self.bytes += bytes.len() as u64;
        limits::check_size(self.bytes, self.sink.host)?;
        Ok(bytes)
    }

    fn add_text(&mut self, file: File, bytes: &[u8]) -> Result<(), Refusal> {
        let text = || text::decode(bytes).text;
        let is_taken = match Kind::of(&file) {
            Kind::Labels => return Ok(self.labels.add(file, &text())?),
            Kind::KlustersTimes | Kind::KlustersClusters => {
                self.arrays.add_klusters(&file, &text())?
            }
            _ => self.arrays.add_parameters(&file, bytes),
        };
        if is_taken {
            return Ok(());
        }
        let may_be_events = self.files.len() > 1 && bytes.len() <= MAX_TABLE_BYTES;
        if may_be_events && table::events::is_table_of_events(&file, &text()) {
            self.found_tables.push((file, bytes.into()));
            return Ok(());
        }
        self.add_table(file, bytes)
    }

    fn add_table(&mut self, file: File, bytes: &[u8]) -> Result<(), Refusal> {
        self.has_tables = true;
        let outcome = if bytes.starts_with(npy::MAGIC) {
            let table =
                npy::read(bytes).and_then(|array| array.table(limits::max_bytes(self.sink.host)));
            let (headings, text) = table.map_err(|why| Error::new(&file.name, why))?;
            table::read_array(&file, headings, &text, &mut self.sink)
        } else {
            let text::Text { text, encoding } = text::decode(bytes);
            let said = encoding.map(|encoding| format!("the text is {encoding}"));
            table::read(&file, &text, &mut self.sink).map(|()| self.sink.say(&file, said))
        };
        if std::mem::take(&mut self.sink.timings.postponed) {
            self.postponed.push((file, bytes.into()));
            return Ok(());
        }
        outcome
    }

    pub fn finish(mut self) -> Result<Reading, Refusal> {
        let sources = std::mem::take(&mut self.arrays).sources(&mut self.sink)?;
        let postponed = arrays::read(sources, &mut self.sink)?;
        for (file, bytes) in std::mem::take(&mut self.found_tables) {
            self.sink.say(&file, ["taken for trials or epochs, and not for spikes".into()]);
            self.event_tables.add(File { path: file.name.clone(), ..file }, &bytes);
        }
        self.sink.timings.all_seen = true;
        let options = &self.sink.options;
        self.sink.timings.unit_needed |=
            options.time_unit.is_some() && self.event_tables.need_time_unit(options);
        arrays::read(postponed, &mut self.sink)?;
        for (file, bytes) in std::mem::take(&mut self.postponed) {
            self.add_table(file, &bytes)?;
        }
        self.read_nwb()?;
        #[cfg(feature = "python")]
        self.trains.take().map_or(Ok(()), |trains| trains.read(&mut self.sink))?;
        if self.sink.collector.spikes().is_empty() {
            let message = "hold no spikes; give rows of a unit and a time";
            return Err(Error::new("files", message).into());
        }
        let sample_period = self.sink.parts.iter().filter_map(|part| part.period).reduce(f64::max);
        let mut tables =
            std::mem::take(&mut self.event_tables).read(&mut self.sink, sample_period)?;
        tables.append(&mut self.sink.tables);
        let (names, described, decisions) = units::decide(&self.sink, &self.labels)?;
        let mut assumed = self.sink.sentences();
        assumed.extend(self.unread.take());
        assumed.extend(self.unused_options());
        assumed.extend(decisions);
        let Sink { collector, mut trials, options, .. } = self.sink;
        let (recording, by_trial) = match &options.trial_column {
            None => (collector.finish_as(names), None),
            Some(heading) => {
                let (table, said) = trials.finish(heading);
                assumed.push(said);
                let (recording, of_spike) = collector.finish_by_trial(names, trials.of_spike);
                (recording, Some(ByTrial { of_spike, table }))
            }
        };
        let spike = |k: usize| (recording.spikes[k], by_trial.as_ref().map(|own| own.of_spike[k]));
        let repeats = (1..recording.spikes.len()).filter(|&k| spike(k - 1) == spike(k)).count();
        if repeats > 0 {
            assumed
                .push(format!("Spikes that repeat another's unit and time are kept: {repeats}."));
        }
        let (units, observed) =
            (described.table(&recording.names), described.observed(&recording.names));
        let labels = described.labels;
        Ok(Reading { recording, assumed, sample_period, tables, units, labels, observed, by_trial })
    }

    fn read_nwb(&mut self) -> Result<(), Refusal> {
        if self.nwb.len() > 1 && !self.sink.options.separate_files {
            let names = phrase::list(self.nwb.iter().map(|(file, _)| &file.name));
            let message =
                format!("{names} may be different sessions, to be analysed one at a time");
            return Err(Remedy::SeparateFiles.asked("files", message));
        }
        self.nwb.drain(..).try_for_each(|(file, bytes)| nwb::read(&file, bytes, &mut self.sink))
    }

    fn unused_options(&self) -> impl Iterator<Item = String> {
        let options = &self.sink.options;
        let for_tables = options.unit_column.is_some()
            || options.time_column.is_some()
            || options.decimal.is_some()
            || options.unit_per.is_some_and(|per| per != options::UnitPer::File);
        let sentence =
            "What you said of rows, columns or decimals is not used: no file is a table.";
        let unused = (for_tables && !self.has_tables).then(|| sentence.into());
        self.sink.timings.unused(options).chain(unused)
    }
}

/// Whether a file would be taken for trials or epochs if it came among the spikes.
#[cfg(target_arch = "wasm32")]
pub fn is_table_of_events(name: &str, bytes: &[u8]) -> bool {
    let file = File { path: name.into(), name: name.into() };
    table::events::is_table_of_events(&file, &text::decode(bytes).text)
}

/// Files that people may well try, and that are not text.
fn foreign_kind(bytes: &[u8]) -> Option<&'static str> {
    let signatures: [(&[u8], &str); 9] = [
        (b"PK\x03\x04", "a zip archive, such as a workbook or .npz"),
        (b"\xd0\xcf\x11\xe0", "an Excel workbook"),
        (b"MATLAB ", "a MATLAB file"),
        (b"PAR1", "a Parquet file"),
        (b"PLEX", "a Plexon recording"),
        (b"NEX1", "a NeuroExplorer file"),
        (b"\xfd7zXZ", "compressed with xz"),
        (b"\x28\xb5\x2f\xfd", "compressed with Zstandard"),
        (gzip::MAGIC, "compressed twice"),
    ];
    signatures.into_iter().find(|(start, _)| bytes.starts_with(start)).map(|(_, kind)| kind)
}
