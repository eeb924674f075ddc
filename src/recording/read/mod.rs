//! Reads spike files, whatever wrote them: NEST, a spreadsheet, or Kilosort and Phy.
//!
//! What a file leaves open is asked for, and what was taken from it is said.

mod cells;
mod clock;
mod columns;
mod decimal;
mod header;
mod npy;
mod options;
mod phy;
mod table;
#[cfg(test)]
mod tests;

pub use options::{DecimalMark, Options, Refusal, Remedy, TimeUnit};

use crate::experiment::{Error, Host};
use crate::recording::{Collector, Recording};
use crate::text::{self, format};

const MOST_UNITS: usize = 2_000_000;

/// The most bytes in all the files together.
pub fn most_bytes(host: Host) -> u64 {
    match host {
        Host::Browser => 500_000_000,
        Host::Native => 4_000_000_000,
    }
}

fn most_spikes(host: Host) -> usize {
    match host {
        Host::Browser => 25_000_000,
        Host::Native => 200_000_000,
    }
}

/// Whether a file among these is worth reading. Of a Phy folder, most are not.
pub fn relevant(names: &[&str]) -> Vec<bool> {
    phy::relevant(names).unwrap_or_else(|| vec![true; names.len()])
}

/// Refuses files that are too large, before any is read.
pub fn check_size(bytes: u64, host: Host) -> Result<(), Error> {
    if bytes <= most_bytes(host) {
        return Ok(());
    }
    let [size, limit] = [bytes, most_bytes(host)].map(|n| n.div_ceil(1_000_000));
    Err(too_large("files", &format!("hold {size} MB"), &format!("{limit} MB"), host))
}

fn too_large(field: &str, found: &str, limit: &str, host: Host) -> Error {
    let place = if host == Host::Browser { " in a browser; covary analyze takes more" } else { "" };
    Error::new(field, format!("{found}, and the limit is {limit}{place}"))
}

/// Spikes as they were read.
pub struct Reading {
    pub recording: Recording,
    /// How the files were understood, in sentences.
    pub assumed: Vec<String>,
}

/// Merges files into one recording, one file at a time.
pub struct Reader {
    options: Options,
    sink: Sink,
    phy: phy::Folder,
    /// Each sentence with the files that it is true of.
    assumed: Vec<(String, Vec<String>)>,
}

/// Where a format puts its spikes.
struct Sink {
    collector: Collector,
    host: Host,
}

impl Sink {
    fn make_room(&mut self, file: &str, spikes: usize) -> Result<(), Error> {
        let (total, most) = (self.collector.spikes() + spikes, most_spikes(self.host));
        if total > most {
            let found = format!("brings the number of rows to {total}");
            return Err(too_large(file, &found, &most.to_string(), self.host));
        }
        self.collector.reserve(spikes);
        Ok(())
    }

    #[inline]
    fn check_units(&self, file: &str) -> Result<(), Error> {
        if self.collector.units() <= MOST_UNITS {
            return Ok(());
        }
        Err(Error::new(file, format!("has more units than the limit of {MOST_UNITS}")))
    }
}

impl Reader {
    pub fn new(options: Options, host: Host) -> Result<Self, Error> {
        options.check()?;
        let sink = Sink { collector: Collector::default(), host };
        Ok(Self { options, sink, phy: phy::Folder::default(), assumed: Vec::new() })
    }

    pub fn add(&mut self, name: &str, bytes: &[u8]) -> Result<(), Refusal> {
        let name = &format::shorten(name);
        if bytes.starts_with(npy::MAGIC) {
            let array = npy::read(bytes).map_err(|why| Error::new(name, why))?;
            return Ok(self.phy.add_array(name, array)?);
        }
        if let Some(kind) = foreign_kind(bytes) {
            let message = format!("is {kind}; give CSV, TSV, NEST's .dat or .gdf, or Phy's .npy");
            return Err(Error::new(name, message).into());
        }
        let decoded = text::decode(bytes);
        if !self.phy.add_parameters(&decoded.text) {
            let mut said = table::read(name, &decoded.text, &self.options, &mut self.sink)?;
            said.extend(decoded.encoding.map(|encoding| format!("the text is {encoding}")));
            said.into_iter().for_each(|sentence| self.assume(name, sentence));
        }
        Ok(())
    }

    fn assume(&mut self, file: &str, sentence: String) {
        match self.assumed.iter_mut().find(|(known, _)| *known == sentence) {
            Some((_, files)) => files.push(file.into()),
            None => self.assumed.push((sentence, vec![file.into()])),
        }
    }

    pub fn finish(mut self) -> Result<Reading, Refusal> {
        let sorted = self.phy.read(&self.options, &mut self.sink)?;
        let line = |(sentence, files): (String, Vec<String>)| match &files[..] {
            [first, _, _, ..] => format!("{first} and {} more: {sentence}.", files.len() - 1),
            _ => format!("{}: {sentence}.", files.join(" and ")),
        };
        let mut assumed: Vec<String> = self.assumed.into_iter().map(line).chain(sorted).collect();
        let recording = self.sink.collector.finish();
        if recording.spikes.is_empty() {
            let message = "hold no spikes; give rows of a unit and a time";
            return Err(Error::new("files", message).into());
        }
        let repeats = recording.spikes.windows(2).filter(|two| two[0] == two[1]).count();
        if repeats > 0 {
            assumed
                .push(format!("Spikes that repeat another's unit and time are kept: {repeats}."));
        }
        Ok(Reading { recording, assumed })
    }
}

/// Files that people may well try, and that are not text.
fn foreign_kind(bytes: &[u8]) -> Option<&'static str> {
    let signatures: [(&[u8], &str); 5] = [
        (b"PK\x03\x04", "a zip archive, such as a workbook or .npz"),
        (b"\xd0\xcf\x11\xe0", "an Excel workbook"),
        (b"\x89HDF", "HDF5, such as NWB"),
        (b"MATLAB ", "a MATLAB file"),
        (b"\x1f\x8b", "compressed with gzip"),
    ];
    signatures.into_iter().find(|(start, _)| bytes.starts_with(start)).map(|(_, kind)| kind)
}
