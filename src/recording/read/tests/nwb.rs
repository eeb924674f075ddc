//! NWB files, as `tests/nwb/write.py` writes them.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::trials::texts;
use super::*;

const MS: i64 = 1_000_000;

fn fixture(name: &str) -> Vec<u8> {
    let path = format!("{}/tests/nwb/{name}.nwb.gz", env!("CARGO_MANIFEST_DIR"));
    gzip::unpack(&std::fs::read(path).unwrap(), u64::MAX).unwrap()
}

fn open(file: impl ByteRanges) -> Result<Reading, Refusal> {
    let mut reader = Reader::new(Options::default(), Host::Browser)?;
    reader.choose(&[Entry { path: "a.nwb".into(), depth: 0, bytes: file.size() as f64 }])?;
    reader.add_ranges(0, Box::new(file));
    reader.finish()
}

#[test]
fn the_spikes_are_the_same_however_they_are_stored() {
    let trains = [&[700, 2500, 4250][..], &[100, 700, 3000], &[1500], &[200, 3500]];
    let trains = trains.map(|train| train.iter().map(|ms| ms * 1000).collect::<Vec<i64>>());
    for name in ["packed", "narrow", "processing"] {
        for reading in [open(fixture(name)), read(&[("-", fixture(name))], Options::default())] {
            let reading = reading.unwrap();
            assert_eq!(names(&reading), ["7", "30", "41", "950"], "{name}");
            assert_eq!(trains_of(&reading), trains, "{name}");
            assert_says(&reading, "silent: 1 unit (12)");
            assert_says(&reading, "NaN: 1 spike time");
        }
    }
}

#[test]
fn units_have_their_labels_places_and_observed_intervals() {
    let reading = open(fixture("everything")).unwrap();
    assert_says(&reading, "Left out as noise: 1 unit (41)");
    let column = |reading: &Reading, name| texts(reading.units.column(name).unwrap());
    assert_eq!(column(&reading, "label"), ["good", "mua", "good"]);
    assert_eq!(column(&reading, "location"), ["V1", "LM", "LM"]);
    assert_eq!(column(&reading, "electrode_group"), ["shank0", "shank1", "shank1"]);
    assert_eq!(column(&reading, "is_fast"), ["false", "true", "false"]);
    assert_eq!(column(&reading, "tags"), ["", "a, é", "a"]);
    assert_eq!(reading.observed[0], Some(vec![0..1000 * MS, 2000 * MS..5000 * MS]));
    assert_eq!(column(&open(fixture("processing")).unwrap(), "location"), ["CA1"; 4]);
    assert_eq!(column(&open(fixture("narrow")).unwrap(), "area"), ["V1", "LM", "", "CA1"]);
}

#[test]
fn every_interval_table_is_read() {
    let reading = open(fixture("everything")).unwrap();
    let trials = reading.table("trials").unwrap();
    assert_eq!(trials.times("cue_time").unwrap().ticks, [Some(250 * MS), None, Some(3250 * MS)]);
    assert_eq!(trials.times("delay_ms").unwrap().ticks[1], Some(250 * MS));
    let column = |name| texts(trials.column(name).unwrap());
    assert_eq!(column("contrast"), ["0.1", "0.3", "0.1"]);
    assert_eq!(column("side"), ["left", "right", "left"]);
    assert_eq!(column("correct"), ["true", "false", "true"]);
    assert!(trials.times("licks").unwrap_err().contains("several values"));
    let epochs = reading.table("epochs").unwrap();
    assert_eq!(epochs.intervals().unwrap().0, [0..2000 * MS, 3000 * MS..4500 * MS]);
    assert!(epochs.column("timeseries").unwrap_err().contains("neither numbers nor text"));
    assert!(reading.table("sleep").unwrap_err().contains("trials, epochs, flashes"));
}

#[test]
fn a_file_without_readable_spikes_says_what_it_is() {
    for (name, words) in [
        ("no-units", "no units table"),
        ("emptied", "HDF5 but not NWB"),
        ("first-format", "NWB 1"),
        ("zstandard", "compressed with Zstandard"),
        ("newest", "newest layout"),
        ("huge", "declares 1000000000000 values"),
        ("backwards", "index that goes backwards"),
    ] {
        assert_refused(open(fixture(name)), None, words);
    }
    let whole = fixture("everything");
    for length in [9, 100, 2000, whole.len() - 1] {
        assert_refused(open(whole[..length].to_vec()), None, "cut short");
    }
    assert_refused(open(b"unit,time_s\n1,2\n".to_vec()), None, "not an HDF5 file");
    assert_refused(read(&[("/a.nwb.zarr/units/id/0", "")], Options::default()), None, "Zarr");
    let two = [("a.nwb", &whole), ("b.nwb", &whole)];
    assert_refused(read(&two, Options::default()), Some(Remedy::SeparateFiles), "sessions");
}

#[test]
fn damage_anywhere_ends_in_spikes_or_a_message() {
    let whole = fixture("everything");
    let used: Vec<usize> = (0..whole.len()).filter(|&k| whole[k] != 0).collect();
    let refused = used.iter().step_by(used.len() / 150).filter(|&&place| {
        let mut damaged = whole.clone();
        damaged[place..].iter_mut().take(6).for_each(|byte| *byte = 0xfe);
        open(damaged).is_err()
    });
    assert!(refused.count() > 0);
}

/// A file that goes on with zeros, and counts what is read of it.
struct Padded(Vec<u8>, Arc<AtomicU64>);

impl ByteRanges for Padded {
    fn size(&self) -> u64 {
        20_000_000_000
    }

    fn read(&self, offset: u64, buffer: &mut [u8]) -> Result<(), String> {
        self.1.fetch_add(buffer.len() as u64, Ordering::Relaxed);
        let bytes = self.0.iter().skip(offset as usize).chain(std::iter::repeat(&0));
        buffer.iter_mut().zip(bytes).for_each(|(own, byte)| *own = *byte);
        Ok(())
    }
}

#[test]
fn only_ranges_of_a_large_file_are_read() {
    let bytes = Arc::new(AtomicU64::new(0));
    let reading = open(Padded(fixture("everything"), bytes.clone())).unwrap();
    assert_eq!(reading.recording.spikes.len(), 8);
    assert!(bytes.load(Ordering::Relaxed) < 1_000_000);
}
