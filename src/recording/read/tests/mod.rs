//! One small recording, saved as many programs and people would save it.

mod arrays;
mod files;
mod layouts;
mod neurons;
mod nwb;
mod properties;
mod text;
mod times;
mod trials;

use super::options::{TimeUnit, UnitPer};
use super::*;
use crate::recording::Name;

/// The times in µs of three units that fire for some ten seconds, on a grid of 0.1 ms.
fn trains() -> Vec<Vec<i64>> {
    let mut state = 1u64;
    let mut gap = || {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        100 * (20 + (state >> 33) % 5000) as i64
    };
    let train = |spikes| {
        let mut time = 0;
        (0..spikes)
            .map(|_| {
                time += gap();
                time
            })
            .collect()
    };
    [40, 45, 34].map(train).into()
}

/// The same as (unit from 0, µs), in order of time.
fn spikes() -> Vec<(usize, i64)> {
    let of_unit = |(train, unit): (Vec<i64>, usize)| train.into_iter().map(move |us| (unit, us));
    let mut spikes: Vec<_> = trains().into_iter().zip(0..).flat_map(of_unit).collect();
    spikes.sort_by_key(|&(unit, us)| (us, unit));
    spikes
}

fn seconds(us: i64) -> String {
    format!("{:.6}", us as f64 / 1e6)
}

fn lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}

/// A table of the [`spikes`]. In `row`, `{k}` is the row's number and `{u}` the unit's, both from 0,
/// `{a}` an amplitude, and `{s}`, `{ms}`, `{us}` and `{n}` the time in those units and at 20 kHz.
/// `{x|y|z}` has a choice for each unit.
fn table(header: &str, row: &str) -> String {
    let row = |(k, (unit, us)): (usize, (usize, i64))| {
        let cell = |key: &str| match key {
            "k" => k.to_string(),
            "u" => unit.to_string(),
            "a" => (-50 - (k as i64 * 37) % 101).to_string(),
            "s" => seconds(us),
            "ms" => format!("{:.1}", us as f64 / 1e3),
            "us" => us.to_string(),
            "n" => (us / 50).to_string(),
            choices => choices.split('|').nth(unit).unwrap().into(),
        };
        let piece = |piece: &str| {
            piece.split_once('}').map_or(piece.into(), |(key, rest)| cell(key) + rest)
        };
        row.split('{').map(piece).collect::<String>()
    };
    let header = Some(header.to_owned()).filter(|header| !header.is_empty());
    lines(header.into_iter().chain(spikes().into_iter().enumerate().map(row)))
}

fn side_by_side(columns: &[Vec<String>], delimiter: &str, missing: &str) -> String {
    let row = |k: usize| {
        let cells = columns.iter().map(|column| column.get(k).map_or(missing, String::as_str));
        cells.collect::<Vec<_>>().join(delimiter)
    };
    lines((0..columns.iter().map(Vec::len).max().unwrap()).map(row))
}

fn npy(descr: &str, shape: &str, data: impl IntoIterator<Item = u8>) -> Vec<u8> {
    let header = format!("{{'descr': {descr}, 'fortran_order': False, 'shape': {shape}, }}\n");
    let start =
        [npy::MAGIC, &[1, 0], &(header.len() as u16).to_le_bytes(), header.as_bytes()].concat();
    start.into_iter().chain(data).collect()
}

fn doubles(values: impl IntoIterator<Item = f64>) -> Vec<u8> {
    let bytes: Vec<u8> = values.into_iter().flat_map(f64::to_le_bytes).collect();
    npy("'<f8'", &format!("({},)", bytes.len() / 8), bytes)
}

fn integers(values: impl IntoIterator<Item = i64>) -> Vec<u8> {
    let bytes: Vec<u8> = values.into_iter().flat_map(i64::to_be_bytes).collect();
    npy("'>i8'", &format!("({}, 1)", bytes.len() / 8), bytes)
}

/// Phy's three files, with the [`spikes`] moved by `shift` µs.
fn phy(folder: &str, shift: i64) -> Vec<(String, Vec<u8>)> {
    let files = [
        ("spike_times.npy", integers(spikes().iter().map(|(_, us)| (us + shift) / 50))),
        ("spike_clusters.npy", integers(spikes().iter().map(|&(unit, _)| unit as i64))),
        ("params.py", b"dat_path = 'raw.bin'\nsample_rate = 20_000.\n".into()),
    ];
    files.map(|(name, bytes)| (format!("{folder}{name}"), bytes)).into()
}

/// A path that starts with `/` lies in a folder that was given, which is its first part.
fn read(
    files: &[(impl AsRef<str>, impl AsRef<[u8]>)],
    options: Options,
) -> Result<Reading, Refusal> {
    read_with(Reader::new(options, Host::Native)?, files)
}

fn read_with(
    mut reader: Reader,
    files: &[(impl AsRef<str>, impl AsRef<[u8]>)],
) -> Result<Reading, Refusal> {
    let entry = |path: &str, bytes: &[u8]| {
        let depth = if path.starts_with('/') { path.matches('/').count() - 1 } else { 0 };
        Entry { path: path.into(), depth, bytes: bytes.len() as f64 }
    };
    let entries: Vec<Entry> =
        files.iter().map(|(path, bytes)| entry(path.as_ref(), bytes.as_ref())).collect();
    for place in reader.choose(&entries)? {
        reader.add(place, files[place].1.as_ref())?;
    }
    reader.finish()
}

fn of_text(text: &str, options: Options) -> Result<Reading, Refusal> {
    read(&[("a.txt", text)], options)
}

fn unit(time_unit: TimeUnit) -> Options {
    Options { time_unit: Some(time_unit), ..Options::default() }
}

fn rate(hz: f64) -> Options {
    Options { sample_rate_hz: Some(hz), ..Options::default() }
}

/// Each spike's unit and time in µs.
fn listed(reading: &Reading) -> Vec<(String, i64)> {
    let Recording { names, spikes } = &reading.recording;
    spikes.iter().map(|s| (names[s.unit as usize].to_string(), s.tick / 1000)).collect()
}

fn names(reading: &Reading) -> Vec<String> {
    reading.recording.names.iter().map(Name::to_string).collect()
}

/// Each unit's times in µs. One that is a tick off is made negative, so that it shows.
fn trains_of(reading: &Reading) -> Vec<Vec<i64>> {
    let mut trains = vec![Vec::new(); reading.recording.names.len()];
    for spike in &reading.recording.spikes {
        trains[spike.unit as usize].push(if spike.tick % 1000 == 0 {
            spike.tick / 1000
        } else {
            -spike.tick
        });
    }
    trains
}

fn start_of(text: &str) -> String {
    text.chars().take(150).collect()
}

/// Checks that the reading has the three [`trains`].
#[track_caller]
fn assert_trains(reading: Result<Reading, Refusal>, case: &str) -> Reading {
    let reading = reading.unwrap_or_else(|refusal| panic!("{:?}: {refusal:?}", start_of(case)));
    assert!(
        trains_of(&reading) == trains(),
        "{:?}: {:?}, {:?}",
        start_of(case),
        names(&reading),
        reading.assumed
    );
    reading
}

#[track_caller]
fn assert_text(text: &str, options: Options) -> Reading {
    assert_trains(of_text(text, options), text)
}

#[track_caller]
fn assert_says(reading: &Reading, words: &str) {
    assert!(
        reading.assumed.iter().any(|line| line.contains(words)),
        "{:#?} lacks {words:?}",
        reading.assumed
    );
}

#[track_caller]
fn assert_refused(reading: Result<Reading, Refusal>, remedy: Option<Remedy>, words: &str) {
    match reading {
        Ok(reading) => panic!("not refused for {words:?}: {:#?}", reading.assumed),
        Err(found) => assert!(
            found.remedy == remedy && found.problem.to_string().contains(words),
            "{words:?}: {found:?}"
        ),
    }
}

#[track_caller]
fn refusal(text: &str) -> Refusal {
    of_text(text, Options::default()).err().unwrap_or_else(|| panic!("{text:?} was read"))
}
