//! `covary run`.

mod summary;

use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};

use super::input::Source;
use super::interrupt;
use super::output::{Folder, SpikeFile, json, print};
use crate::experiment::threads::RunOptions;
use crate::experiment::work::Event;
use crate::experiment::{Error, Host, Run};
use crate::plot::Figure;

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
    /// How many threads to use; it never changes a result [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), allow_hyphen_values = true)]
    threads: Option<u16>,
}

pub fn main(arguments: &Arguments) -> Result<(), Error> {
    let host = (!arguments.theory_only).then_some(Host::Native);
    let mut run = Run::new(arguments.source.experiment()?, host)?;
    let folder = arguments.out.as_deref().map(Folder::create).transpose()?;
    let live = run_until_stopped(&mut run, &arguments.threads, arguments.spikes.as_deref())?;
    // If one of the two outputs fails, the other still gets the results.
    let saved = folder.map_or(Ok(()), |folder| save(&mut run, live, &folder).map(drop));
    let printed =
        print(&if arguments.json { json(&run.report())? } else { summary::text(&mut run) });
    saved.and(printed).and(ensure_done(&run))
}

/// Runs to the end, writes the files to any `folder`, and returns the figures. After Ctrl-C it
/// writes the report so far, and fails.
pub fn complete(
    run: &mut Run,
    threads: &Threads,
    folder: Option<&Folder>,
) -> Result<Vec<Figure>, Error> {
    let live = run_until_stopped(run, threads, None)?;
    let figures = folder.map_or(Ok(Vec::new()), |folder| save(run, live, folder))?;
    ensure_done(run).map(|()| figures)
}

fn ensure_done(run: &Run) -> Result<(), Error> {
    let progress = run.progress();
    if progress.done {
        Ok(())
    } else {
        Err(Error::new("interrupted", summary::stopped_at(&progress)))
    }
}

/// Runs behind a progress bar until the end or Ctrl-C, and returns the last live figures.
fn run_until_stopped(
    run: &mut Run,
    threads: &Threads,
    spikes: Option<&Path>,
) -> Result<Vec<Figure>, Error> {
    const TICKS: f64 = 1000.0;
    let mut spikes = spikes.map(SpikeFile::create).transpose()?;
    let options = RunOptions {
        threads: threads.threads.map(usize::from),
        record_spikes: spikes.is_some(),
        cancel: Some(interrupt::watch()),
    };
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%, {eta} left");
    let bar = ProgressBar::new(TICKS as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_message(run.experiment.scenario().unwrap_or(run.experiment.info().id));
    let mut live = Vec::new();
    let outcome = run.complete(&options, |event| {
        match event {
            Event::Progress(progress) => bar.set_position((TICKS * progress.fraction) as u64),
            Event::Live(figures) => live = figures,
            Event::Spikes(batch) => spikes.iter_mut().try_for_each(|file| file.append(&batch))?,
            Event::SpikesEnded => spikes.take().map_or(Ok(()), SpikeFile::finish)?,
        }
        Ok(())
    });
    bar.finish_and_clear();
    outcome?;
    spikes.into_iter().for_each(SpikeFile::abandon);
    Ok(live)
}

/// Writes a run's files, and returns its figures. An unfinished run gets none: they would look
/// complete, and their link would not remake them.
fn save(run: &mut Run, mut figures: Vec<Figure>, folder: &Folder) -> Result<Vec<Figure>, Error> {
    let report = run.report();
    let (text, experiment) = (json(&report)?, run.experiment.to_json());
    let documents = [("report.json", text.as_str()), ("experiment.json", &experiment)];
    if !report.complete {
        return folder.write_incomplete(&documents).map(|()| Vec::new());
    }
    figures.extend(run.view().figures);
    folder.write_results(&documents, &figures, &report.link)?;
    Ok(figures)
}
