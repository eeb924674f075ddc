//! Reports on disk, as `seedN/SCENARIO/report.json`.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use crate::cli::output::Folder;
use crate::evidence::ReportData;
use crate::experiment::{Error, Experiment};

const FILE: &str = "report.json";

fn folder(root: &Path, id: &str, experiment: &Experiment) -> PathBuf {
    root.join(format!("seed{}", experiment.seed)).join(id)
}

pub fn parse(name: &str, text: &str) -> Result<ReportData, Error> {
    serde_json::from_str(text).map_err(|error| Error::new(name, format!("is no report: {error}")))
}

/// The saved report of this very experiment, unless it is absent or unfinished. Any other file in
/// its place is an error, and is left as it is.
pub fn load(root: &Path, id: &str, experiment: &Experiment) -> Result<Option<ReportData>, Error> {
    let path = folder(root, id, experiment).join(FILE);
    let name = path.display().to_string();
    let text = match std::fs::read_to_string(&path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        read => read.map_err(|error| Error::new(&name, format!("cannot be read: {error}")))?,
    };
    let report = parse(&name, &text)?;
    let same =
        text.parse::<Experiment>().is_ok_and(|saved| saved.to_json() == experiment.to_json());
    let fault = if !same {
        format!("is not a report of {id} as it stands, with seed {}", experiment.seed)
    } else if report.experiment.engine != experiment.info().engine {
        "comes from another revision of the simulator".into()
    } else if report.complete && !report.is_simulated() {
        "holds theory only".into()
    } else {
        return Ok(report.complete.then_some(report));
    };
    Err(Error::new(name, format!("{fault}; remove it to run it again")))
}

pub fn save(root: &Path, id: &str, experiment: &Experiment, text: &str) -> Result<(), Error> {
    Folder::create(&folder(root, id, experiment))?.write(FILE, text)
}
