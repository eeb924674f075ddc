//! `covary analyze`.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::input::Source;
use super::output::{Folder, print};
use super::table::Table;
use crate::experiment::{Error, Host};
use crate::recording::read::{self, Options, Reader, Reading, Refusal, Remedy};
use crate::recording::{Analysis, Settings, View};
use crate::text::format::plain;

#[derive(clap::Args)]
pub struct Arguments {
    /// NEST's .dat or .gdf, CSV, TSV, Phy's .npy, a folder of NEST's or Phy's, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print every quantity as JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Also write the JSON, the figures as SVG and their numbers as CSV to this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Draw the data over the theory of a scenario, an experiment file or a link
    #[arg(long, value_name = "EXPERIMENT")]
    over: Option<String>,
    #[command(flatten)]
    settings: Settings,
    #[command(flatten)]
    options: Options,
}

pub fn main(arguments: &Arguments) -> Result<(), Error> {
    let over =
        arguments.over.as_deref().map(|text| Source::named(text).experiment()).transpose()?;
    let reader = Reader::new(arguments.options.clone(), Host::Native).map_err(as_flag)?;
    let folder = arguments.out.as_deref().map(Folder::create).transpose()?;
    let reading = read(reader, &arguments.files).map_err(with_remedy)?;
    let analysis = Analysis::new(&reading, &arguments.settings, over.as_ref()).map_err(as_flag)?;
    let saved = folder.map_or(Ok(()), |folder| {
        folder.write_results(&[("analysis.json", &analysis.to_json())], &analysis.view.figures, "")
    });
    saved.and(print(&if arguments.json { analysis.to_json() } else { summary(&analysis.view) }))
}

fn as_flag(error: Error) -> Error {
    Error::new(format!("--{}", error.field.replace('_', "-")), error.message)
}

fn with_remedy(Refusal { mut problem, remedy }: Refusal) -> Error {
    problem.message += remedy.map_or("", |remedy| match remedy {
        Remedy::TimeUnit => "; give --time-unit s, ms, us, samples or steps",
        Remedy::SampleRate => "; give --sample-rate-hz, such as 30000",
        Remedy::Resolution => "; give --resolution-ms, such as 0.1",
        Remedy::Columns => "; give --unit-column and --time-column",
        Remedy::Decimal => "; give --decimal point or comma",
        Remedy::SkipBadRows => "; mend it, or give --skip-bad-rows",
    });
    problem
}

fn unreadable(path: &Path, error: &std::io::Error) -> Error {
    Error::new(path.display().to_string(), format!("cannot be read: {error}"))
}

fn name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into()
}

/// Those of the files that hold spikes, if they are a Phy folder's; otherwise all.
fn relevant(paths: &[PathBuf]) -> Vec<PathBuf> {
    let names: Vec<String> = paths.iter().map(|path| name(path)).collect();
    let wanted = read::relevant(&names.iter().map(String::as_str).collect::<Vec<_>>());
    paths.iter().zip(wanted).filter(|(_, wanted)| *wanted).map(|(path, _)| path.clone()).collect()
}

/// A file itself, or what NEST or Phy wrote in a folder.
fn expand(path: &Path) -> Result<Vec<PathBuf>, Error> {
    if !path.is_dir() {
        return Ok(vec![path.into()]);
    }
    let entries =
        path.read_dir().and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = entries.map_err(|error| unreadable(path, &error))?;
    paths.sort();
    let mut paths = relevant(&paths);
    if !paths.iter().any(|path| name(path) == "spike_times.npy") {
        paths.retain(|path| path.extension().is_some_and(|end| end == "dat" || end == "gdf"));
    }
    if paths.is_empty() {
        let message = "holds no .dat, .gdf or spike_times.npy; name the files themselves";
        return Err(Error::new(path.display().to_string(), message));
    }
    Ok(paths)
}

fn read(mut reader: Reader, given: &[PathBuf]) -> Result<Reading, Refusal> {
    let paths = given.iter().map(|path| expand(path)).collect::<Result<Vec<_>, _>>()?;
    let paths = relevant(&paths.concat());
    let sizes = paths.iter().filter_map(|path| path.metadata().ok()).map(|file| file.len());
    read::check_size(sizes.sum(), Host::Native)?;
    // A pipe has no size beforehand.
    let mut total = 0;
    for path in &paths {
        let bytes = content(path, read::most_bytes(Host::Native) - total + 1);
        let bytes = bytes.map_err(|error| unreadable(path, &error))?;
        total += bytes.len() as u64;
        read::check_size(total, Host::Native)?;
        reader.add(&name(path), &bytes)?;
    }
    reader.finish()
}

fn content(path: &Path, most: u64) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(path.metadata().map_or(0, |file| file.len() as usize));
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(std::io::stdin())
    } else {
        Box::new(File::open(path)?)
    };
    source.take(most).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn summary(view: &View) -> String {
    let with_theory = view.readouts.iter().any(|readout| readout.theory.is_some());
    let columns = |cells: [&str; 4]| -> Vec<String> {
        let shown = (0..4).filter(|&k| with_theory || k != 2);
        shown.map(|k| cells[k].into()).collect()
    };
    let mut table = Table::new(columns(["quantity", "data", "theory", "unit"]));
    let mut remarks = String::new();
    for readout in &view.readouts {
        let [data, theory] =
            [&readout.simulation, &readout.theory].map(|side| side.as_deref().unwrap_or_default());
        table.row(columns([&readout.name, data, theory, &readout.unit]));
        remarks.extend(
            readout.reason.iter().map(|why| format!("{}: {}.\n", readout.name, plain(why))),
        );
    }
    remarks.extend(view.notes.iter().map(|note| format!("Note: {}\n", plain(note))));
    let parts = [
        view.assumed.join("\n") + "\n",
        table.aligned(),
        remarks,
        "For the curves add --json, or --out DIR for figures too.\n".into(),
    ];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
}
