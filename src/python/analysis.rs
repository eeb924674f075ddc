//! `covary analyze` on files, tables or trains. The flags are the command's own.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::mpsc::{RecvTimeoutError, channel};

use clap::Parser;
use pyo3::buffer::PyBuffer;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use super::figure::Figure;
use super::watch::{INTERVAL, Watch};
use super::{Error, from_json};
use crate::cli::analyze::{Read, Request};
use crate::cli::spike_files;
use crate::recording::read::{Entry, Reader, Reading, Refusal, Trains};

/// The name under which a table of spikes is read.
const FRAME: &str = "the data frame";

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true, color = clap::ColorChoice::Never)]
struct Flags {
    #[command(flatten)]
    request: Request,
}

/// Spikes as Python hands them over.
#[derive(FromPyObject)]
pub enum Given {
    /// CSV.
    Table(PyBackedBytes),
    /// The JSON of [`Trains`], and its two arrays.
    Trains(String, PyBuffer<f64>, PyBuffer<u32>),
    Files(Vec<PathBuf>),
}

enum Spikes {
    Table(PyBackedBytes),
    Trains(Trains),
    Files(Vec<PathBuf>),
}

/// The JSON, the figures, the CSV of all pairs, and why they could not be saved.
type Found = (String, Vec<Figure>, Option<String>, Option<String>);

/// `tables` are those of trials and epochs that are in memory, as names and CSV.
#[pyfunction]
pub fn analyse(
    py: Python,
    spikes: Given,
    tables: Vec<(String, PyBackedBytes)>,
    flags: Vec<OsString>,
    watch: Py<PyAny>,
) -> PyResult<Found> {
    let Flags { request } = Flags::try_parse_from(flags).map_err(first_paragraph)?;
    let spikes = match spikes {
        Given::Table(text) => Spikes::Table(text),
        Given::Files(paths) => Spikes::Files(paths),
        Given::Trains(description, times, units) => {
            let mut trains: Trains = from_json("trains", &description)?;
            (trains.times, trains.units) = (times.to_vec(py)?, units.to_vec(py)?);
            Spikes::Trains(trains)
        }
    };
    // An analysis cannot be stopped, so it has a thread that Ctrl-C can leave behind.
    let (sender, receiver) = channel();
    let worker = std::thread::spawn(move || {
        let read: Read = Box::new(|reader, names| read(reader, spikes, &tables, names));
        let (analysis, saved) = request.carry_out(read, &mut |_, done| _ = sender.send(done))?;
        let (json, pairs) = (analysis.to_json(), analysis.pairs_csv());
        let figures = Figure::all(analysis.view.figures, "");
        Ok::<_, crate::Error>((json, figures, pairs, saved.err().map(|error| error.to_string())))
    });
    py.detach(move || {
        let (mut watch, mut fraction) = (Watch::new(watch), 0.0);
        while watch.goes_on(fraction) {
            match receiver.recv_timeout(INTERVAL) {
                Ok(done) => fraction = done,
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
        }
        watch.finish()?;
        Ok(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?)
    })
}

/// Without the usage of a command, which is not how it was called.
fn first_paragraph(error: clap::Error) -> PyErr {
    let text = error.to_string();
    let first = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
    Error::new_err(first.split_whitespace().collect::<Vec<_>>().join(" "))
}

fn read(
    mut reader: Reader,
    spikes: Spikes,
    tables: &[(String, PyBackedBytes)],
    names: &[&str],
) -> Result<Reading, Refusal> {
    tables.iter().try_for_each(|(name, text)| reader.add_events(name, text))?;
    let mut names = names.to_vec();
    names.retain(|name| tables.iter().all(|(own, _)| own != name));
    match spikes {
        Spikes::Files(paths) => return spike_files::read(reader, &paths, &names),
        Spikes::Trains(trains) => reader.add_trains(trains),
        Spikes::Table(text) => {
            reader.choose(&[Entry { path: FRAME.into(), depth: 0, bytes: text.len() as f64 }])?;
            reader.add(0, &text)?;
        }
    }
    spike_files::add_tables(&mut reader, &names)?;
    reader.finish()
}
