//! `covary run`.

mod summary;

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};

use super::input::Source;
use super::output::{Folder, json, print, unwritable};
use crate::experiment::threads::Event;
use crate::experiment::{Error, Host, Run};
use crate::plot::Figure;
use crate::recording::write;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    /// Print the whole report as JSON instead of a table
    #[arg(long)]
    json: bool,
    /// Compute the theory and simulate nothing
    #[arg(long)]
    theory_only: bool,
    #[command(flatten)]
    threads: Threads,
    /// Also write the report, the figures as SVG and their numbers as CSV to this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Also write the spikes of the first trial to this file, in NEST's format
    #[arg(long, value_name = "FILE", conflicts_with = "theory_only")]
    spikes: Option<PathBuf>,
}

#[derive(clap::Args)]
pub struct Threads {
    /// How many jobs run at one time; it never changes a result [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), allow_hyphen_values = true)]
    threads: Option<u16>,
}

pub fn main(arguments: &Arguments) -> Result<(), Error> {
    let host = (!arguments.theory_only).then_some(Host::Native);
    let mut run = Run::new(arguments.source.experiment()?, host)?;
    let folder = arguments.out.as_deref().map(Folder::create).transpose()?;
    let live = complete(&mut run, &arguments.threads, arguments.spikes.as_deref())?;
    print(&if arguments.json { json(&run.report())? } else { summary::text(&mut run) })?;
    folder.map_or(Ok(()), |folder| save(&mut run, live, &folder).map(drop))
}

/// Runs to the end behind a progress bar, and returns the last live figures.
pub fn complete(
    run: &mut Run,
    threads: &Threads,
    spikes: Option<&Path>,
) -> Result<Vec<Figure>, Error> {
    const TICKS: f64 = 1000.0;
    let mut spikes = spikes.map(SpikeFile::create).transpose()?;
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%, {eta} left");
    let bar = ProgressBar::new(TICKS as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_message(
            run.experiment.scenario.map_or(run.experiment.info().id, |scenario| scenario.id),
        );
    let mut live = Vec::new();
    let outcome = run.complete(threads.threads.map(usize::from), spikes.is_some(), |event| {
        match event {
            Event::Progress(progress) => bar.set_position((TICKS * progress.fraction) as u64),
            Event::Live(figures) => live = figures,
            Event::Spikes(batch) => {
                spikes.iter_mut().try_for_each(|file| file.append(&write::rows(&batch)))?
            }
        }
        Ok(())
    });
    bar.finish_and_clear();
    outcome.map(|()| live)
}

/// Writes a finished run's files, and returns its figures.
pub fn save(
    run: &mut Run,
    mut figures: Vec<Figure>,
    folder: &Folder,
) -> Result<Vec<Figure>, Error> {
    let report = run.report();
    folder.write("report.json", &json(&report)?)?;
    folder.write("experiment.json", &run.experiment.to_json())?;
    figures.extend(run.view().figures);
    folder.write_figures(&figures, &report.link)?;
    Ok(figures)
}

/// Spikes go to disk as they come, so a long run needs no more memory.
struct SpikeFile<'a> {
    path: &'a Path,
    file: File,
}

impl<'a> SpikeFile<'a> {
    fn create(path: &'a Path) -> Result<Self, Error> {
        let mut spikes =
            Self { path, file: File::create(path).map_err(|error| unwritable(path, &error))? };
        spikes.append(write::HEADER)?;
        Ok(spikes)
    }

    fn append(&mut self, text: &str) -> Result<(), Error> {
        self.file.write_all(text.as_bytes()).map_err(|error| unwritable(self.path, &error))
    }
}
