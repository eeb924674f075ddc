//! Reads spike files, whatever wrote them: a simulator, a spike sorter or a spreadsheet.
//!
//! What a file leaves open is asked for, and what was taken from it is said. `select` chooses the
//! files; `table` and `arrays` read each into the `sink`, as a part with units of its own; `units`
//! then decides which of those are the same neuron, and which are kept.

mod arrays;
mod clock;
mod decimal;
mod gzip;
mod headings;
mod limits;
mod options;
mod overlay;
mod paths;
mod phrase;
mod select;
mod sink;
mod table;
#[cfg(test)]
mod tests;
mod timing;
mod units;

use std::borrow::Cow;

use arrays::{Arrays, npy};
pub use limits::{MAX_DEPTH, MAX_FILES};
pub use options::{Options, Refusal, Remedy};
pub use paths::Entry;
use paths::File;
use select::Kind;
pub use select::without_spikes;
use sink::Sink;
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
    /// Tables that contradict an option, which another file may need.
    postponed: Vec<(File, Vec<u8>)>,
    has_tables: bool,
}

impl Reader {
    pub fn new(options: Options, host: Host) -> Result<Self, Error> {
        options.check()?;
        let (files, unread, arrays, labels, postponed) = Default::default();
        let sink = Sink::new(options, host);
        Ok(Self { files, unread, bytes: 0, sink, arrays, labels, postponed, has_tables: false })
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
        let bytes: f64 = read.iter().map(|&k| entries[k].bytes).sum();
        limits::check_size(bytes as u64, self.sink.host)?;
        // A file that might hold spikes is the one to be told of, so it comes first.
        unread.compact_sort_by_key(|&k| {
            self.files[k].base().ends_with(".npy") || Kind::of(&self.files[k]) > Kind::Table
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
        let bytes: Cow<[u8]> = match bytes.starts_with(gzip::MAGIC) {
            true => gzip::unpack(bytes, self.room()).map_err(refused)?.into(),
            false => bytes.into(),
        };
        self.bytes += bytes.len() as u64;
        limits::check_size(self.bytes, self.sink.host)?;
        if let Some(kind) = foreign_kind(&bytes) {
            return Err(
                refused(format!("is {kind}; give CSV, TSV, NEST's .dat or .gdf, or .npy")).into()
            );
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

    fn add_text(&mut self, file: File, bytes: &[u8]) -> Result<(), Refusal> {
        let text = || text::decode(bytes).text;
        let is_taken = match Kind::of(&file) {
            Kind::Labels => return Ok(self.labels.add(file, &text())?),
            Kind::KlustersTimes | Kind::KlustersClusters => {
                self.arrays.add_klusters(&file, &text())?
            }
            _ => self.arrays.add_parameters(&file, bytes),
        };
        if is_taken { Ok(()) } else { self.add_table(file, bytes) }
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
        self.sink.timings.all_seen = true;
        arrays::read(postponed, &mut self.sink)?;
        for (file, bytes) in std::mem::take(&mut self.postponed) {
            self.add_table(file, &bytes)?;
        }
        if self.sink.collector.spikes().is_empty() {
            let message = "hold no spikes; give rows of a unit and a time";
            return Err(Error::new("files", message).into());
        }
        let (names, decisions) = units::decide(&self.sink, &self.labels)?;
        let mut assumed = self.sink.sentences();
        assumed.extend(self.unread.take());
        assumed.extend(self.unused_options());
        assumed.extend(decisions);
        let sample_period = self.sink.parts.iter().filter_map(|part| part.period).reduce(f64::max);
        let recording = self.sink.collector.finish_as(names);
        let repeats = recording.spikes.windows(2).filter(|two| two[0] == two[1]).count();
        if repeats > 0 {
            assumed
                .push(format!("Spikes that repeat another's unit and time are kept: {repeats}."));
        }
        Ok(Reading { recording, assumed, sample_period })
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

/// Files that people may well try, and that are not text.
fn foreign_kind(bytes: &[u8]) -> Option<&'static str> {
    let signatures: [(&[u8], &str); 10] = [
        (b"PK\x03\x04", "a zip archive, such as a workbook or .npz"),
        (b"\xd0\xcf\x11\xe0", "an Excel workbook"),
        (b"\x89HDF", "HDF5, such as NWB"),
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
