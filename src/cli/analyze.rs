//! `covary analyze`.

use std::path::PathBuf;

use super::input::Source;
use super::output::{Folder, print};
use super::spike_files::read;
use super::table::Table;
use crate::experiment::{Error, Host};
use crate::recording::read::{Options, Reader, Reading, Refusal, Remedy};
use crate::recording::{Analysis, Prediction, Settings, View};
use crate::text::format::plain;

#[derive(clap::Args)]
pub struct Arguments {
    /// NEST's .dat or .gdf, CSV, TSV, .npy, .res and .clu, any of them gzipped; a folder of them, such as Phy's; or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print every quantity as JSON instead of a table
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    request: Request,
}

/// The flags that say how to read spikes and what to measure.
#[derive(clap::Args)]
pub struct Request {
    /// Also write the JSON, the figures as SVG, their numbers and all pairs as CSV to this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Draw the data over the theory of a built-in lesson, an experiment file or a link
    #[arg(long, value_name = "EXPERIMENT")]
    over: Option<String>,
    #[command(flatten)]
    settings: Settings,
    #[command(flatten)]
    options: Options,
}

/// Is given a reader and the names of the tables of trials and epochs, and reads the spikes.
pub type Read<'a> = Box<dyn FnOnce(Reader, &[&str]) -> Result<Reading, Refusal> + 'a>;

impl Request {
    /// The analysis, and whether it could be saved. If not, it is still worth showing.
    pub fn carry_out(
        &self,
        read: Read,
        progress: &mut dyn FnMut(&str, f64),
    ) -> Result<(Analysis, Result<(), Error>), Error> {
        let over = self.over.as_deref().map(|text| Source::named(text).experiment()).transpose()?;
        let reader = Reader::new(self.options.clone(), Host::Native).map_err(as_flag)?;
        let folder = self.out.as_deref().map(Folder::create).transpose()?;
        let settings @ Settings { trials, epochs, .. } = &self.settings;
        let mut tables: Vec<&str> = trials.iter().chain(epochs).map(String::as_str).collect();
        tables.dedup();
        let reading = read(reader, &tables).map_err(with_remedy)?;
        let over = over.map(|over| Prediction::of(&over, settings.bin_ms));
        let over = over.transpose().map_err(as_flag)?;
        let analysis =
            Analysis::after(None, &reading, settings, over.as_ref(), progress).map_err(as_flag)?;
        let saved = folder.map_or(Ok(()), |folder| {
            let (json, pairs) = (analysis.to_json(), analysis.pairs_csv());
            let mut documents = vec![("analysis.json", json.as_str())];
            documents.extend(pairs.as_deref().map(|pairs| ("pairs.csv", pairs)));
            folder.write_results(&documents, &analysis.view.figures, "")
        });
        Ok((analysis, saved))
    }
}

pub fn main(Arguments { files, json, request }: &Arguments) -> Result<(), Error> {
    let read: Read = Box::new(|reader, tables| read(reader, files, tables));
    let (analysis, saved) = request.carry_out(read, &mut |_, _| {})?;
    saved.and(print(&if *json { analysis.to_json() } else { summary(&analysis.view) }))
}

fn as_flag(error: Error) -> Error {
    Error::new(format!("--{}", error.field.replace('_', "-")), error.message)
}

fn with_remedy(Refusal { mut problem, remedy, .. }: Refusal) -> Error {
    let Some(remedy) = remedy else { return problem };
    problem.message += match remedy {
        Remedy::TimeUnit => {
            "; give --time-unit s, ms, us, samples (with --sample-rate-hz) or steps"
        }
        Remedy::SampleRate => "; give --sample-rate-hz, such as 30000",
        Remedy::Resolution => "; give --resolution-ms, such as 0.1",
        Remedy::Columns => {
            "; give --time-column, and --unit-column with one column or, as for a channel and its units, several"
        }
        Remedy::UnitColumn => {
            "; give --unit-column with one column or several, as in channel,unit, or --unit-per file if a file holds one unit"
        }
        Remedy::UnitPer => {
            "; if each row or column holds one unit's times, give --unit-per row or column"
        }
        Remedy::TrialColumn => {
            "; give --trial-column with one column or several, as in block,trial, and --trial-ms"
        }
        Remedy::SeparateFiles => {
            "; if these are different neurons, recorded together, give --separate-files"
        }
        Remedy::Labels => return as_flag(problem),
        Remedy::Decimal => "; give --decimal point or comma",
        Remedy::SkipBadRows => "; mend it, or give --skip-bad-rows",
    };
    problem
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
        format!("{}\n", view.verdict),
        remarks,
        "For the curves add --json, or --out DIR for figures too.\n".into(),
    ];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n")
}
