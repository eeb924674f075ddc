//! The experiment that a command line names.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use serde_json::Value;

use super::output::eprint;
use crate::experiment::{Error, Experiment, MAX_BYTES, Values};
use crate::text::decode;
use crate::text::format;

#[derive(clap::Args)]
pub struct Source {
    /// A built-in lesson's id, a lesson file, an experiment file, a saved report, a link, or - for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    experiment: String,
    /// Change a parameter, as in delay_ms=2 or 'sizes[0]=500'; the value is JSON or a word
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<String>,
    /// Sweep a parameter, as in delay_ms=1,2,3; each use adds an axis, and they replace any sweep
    #[arg(long, value_name = "NAME=VALUES")]
    sweep: Vec<String>,
    /// The seed of the noise
    #[arg(long, allow_hyphen_values = true)]
    seed: Option<String>,
}

impl Source {
    /// An experiment as it stands.
    pub fn named(experiment: &str) -> Self {
        Self { experiment: experiment.into(), set: Vec::new(), sweep: Vec::new(), seed: None }
    }

    pub fn experiment(&self) -> Result<Experiment, Error> {
        let mut experiment = open(&self.experiment)?;
        let axis = |text: &String| {
            let (name, values) = assignment("--sweep", text)?;
            let values =
                values.strip_prefix('[').and_then(|v| v.strip_suffix(']')).unwrap_or(values);
            let words = || values.split(',').map(value).collect();
            let values = serde_json::from_str(&format!("[{values}]")).unwrap_or_else(|_| words());
            Ok(Value::from(Values::from_iter([(name, values)])))
        };
        let sweep: Vec<Value> = self.sweep.iter().map(axis).collect::<Result<_, Error>>()?;
        let change =
            |text: &String| assignment("--set", text).map(|(name, text)| (name, value(text)));
        let changes: Values = self.set.iter().map(change).collect::<Result<_, _>>()?;
        if !(sweep.is_empty() && changes.is_empty()) {
            experiment = experiment
                .changed_with_sweep(&changes, (!sweep.is_empty()).then(|| sweep.into()))?;
        }
        if let Some(pinned) = experiment.pinned_run() {
            eprint(format!(
                "Note: this also holds a pinned run, which only the lab draws. The link keeps it, \
                 and this command runs it by itself:\n  covary run '{}'",
                pinned.link()
            ));
        }
        match &self.seed {
            Some(seed) => experiment.seeded(&value(seed)),
            None => Ok(experiment),
        }
    }
}

/// The experiment in a file of this name, or else in the argument itself.
pub fn open(argument: &str) -> Result<Experiment, Error> {
    let text = text_of(argument)?;
    match argument.to_lowercase().ends_with(".md") {
        true => Experiment::of_lesson_file(&text),
        false => text.parse(),
    }
}

fn text_of(name: &str) -> Result<String, Error> {
    let path = Path::new(name);
    let is_link = name.contains('#') || ["v1.", "v2."].iter().any(|start| name.starts_with(start));
    let names_a_file = name.contains(['/', '\\', '.']) && !is_link && !name.starts_with(['{', '+']);
    let bytes = match name {
        "-" => read_at_most(std::io::stdin()),
        _ if path.is_file() || names_a_file => File::open(path).and_then(read_at_most),
        _ => return Ok(name.into()),
    };
    let failed = |why: String| Error::new(name, why);
    let bytes = bytes.map_err(|error| failed(format!("cannot be read: {error}")))?;
    if bytes.len() > MAX_BYTES {
        return Err(failed(format!("is larger than the limit of {} MiB", MAX_BYTES >> 20)));
    }
    Ok(decode(&bytes).text.into())
}

/// Stops just past the limit, so that an endless input is refused too.
fn read_at_most(source: impl Read) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn assignment<'a>(flag: &str, text: &'a str) -> Result<(String, &'a str), Error> {
    let (name, value) = text.split_once('=').ok_or_else(|| {
        Error::new(flag, format!("{:?} is not allowed; give NAME=VALUE", format::shorten(text)))
    })?;
    Ok((name.trim().into(), value.trim()))
}

/// JSON, a number as people type it (`.5`, `+1`), or else a word.
fn value(text: &str) -> Value {
    let number = || text.trim().parse::<f64>().ok().filter(|x| x.is_finite()).map(Value::from);
    serde_json::from_str(text).ok().or_else(number).unwrap_or_else(|| text.trim().into())
}
