//! What the user asks of an analysis.

use serde::{Deserialize, Serialize};

use crate::experiment::Error;
use crate::recording::TICKS_PER_MS;
use crate::text::format::number;

/// The bin of an analysis that names none.
pub const DEFAULT_BIN_MS: u8 = 1;

/// What to measure. Anything left out is chosen to suit the recording.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = "Analysis"))]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "AnalysisSettings", optional_fields))]
#[serde(default)]
pub struct Settings {
    /// A file with a row for each trial, or the name of such a table in the NWB file
    #[cfg_attr(feature = "cli", arg(long, value_name = "TABLE"))]
    pub trials: Option<String>,
    /// That table's column of event times
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    pub align: Option<String>,
    /// The window around each event, as in -100,600; a spike at TO is outside
    #[cfg_attr(feature = "cli", arg(long, value_name = "FROM,TO", allow_hyphen_values = true))]
    pub trial_ms: Option<String>,
    /// The column that says which trials are repeats, or several, as in angle,contrast [default: all are]
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    pub condition: Option<String>,
    /// Analyse only these start and stop times: a file, or a table in the NWB file
    #[cfg_attr(feature = "cli", arg(long, value_name = "TABLE"))]
    pub epochs: Option<String>,
    /// Keep only these units, as in 3,12-21 or location:V1
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST", allow_hyphen_values = true))]
    pub units: Option<String>,
    /// The two units of the correlograms and the count correlation [default: the first two]
    #[cfg_attr(feature = "cli", arg(long, value_name = "A,B", allow_hyphen_values = true))]
    pub pair: Option<String>,
    /// A group of units, as in e=1-800, 'v1=3,7,tt2*' or v1=location:V1; repeat it for more. The first one leads
    #[cfg_attr(feature = "cli", arg(long, value_name = "NAME=UNITS"))]
    pub group: Vec<String>,
    /// Count the numbers in a group's ranges that never fire as silent units
    #[cfg_attr(feature = "cli", arg(long))]
    pub count_silent: bool,
    /// The bin of the correlograms and covariances [default: 1]
    #[cfg_attr(feature = "cli", arg(long, value_name = "W", allow_hyphen_values = true))]
    pub bin_ms: Option<f64>,
    /// Their longest lag [default: 50, or from 10 to 500 bins]
    #[cfg_attr(feature = "cli", arg(long, value_name = "LAG", allow_hyphen_values = true))]
    pub max_lag_ms: Option<f64>,
    /// The window of the synchrony index and the response time [default: 4]
    #[cfg_attr(feature = "cli", arg(long, value_name = "W", allow_hyphen_values = true))]
    pub window_ms: Option<f64>,
    /// The window within which jitter moves a spike; timing is fine if it is finer [default: 25]
    #[cfg_attr(feature = "cli", arg(long, value_name = "W", allow_hyphen_values = true))]
    pub jitter_ms: Option<f64>,
    /// The bin of the PSTHs [default: 10]
    #[cfg_attr(feature = "cli", arg(long, value_name = "W", allow_hyphen_values = true))]
    pub psth_ms: Option<f64>,
    /// The window of the matrix of count correlations [default: 100]
    #[cfg_attr(feature = "cli", arg(long, value_name = "W", allow_hyphen_values = true))]
    pub count_ms: Option<f64>,
    /// How near two spikes are to count in the tiling coefficient [default: 50]
    #[cfg_attr(feature = "cli", arg(long, value_name = "W", allow_hyphen_values = true))]
    pub tiling_ms: Option<f64>,
    /// Where the analysis and its bins start [default: 0, or the first spike if that is far off]
    #[cfg_attr(feature = "cli", arg(long, value_name = "TIME", allow_hyphen_values = true))]
    pub from_ms: Option<f64>,
    /// Where it ends [default: the last spike]
    #[cfg_attr(feature = "cli", arg(long, value_name = "TIME", allow_hyphen_values = true))]
    pub to_ms: Option<f64>,
}

pub fn milliseconds(ticks: f64) -> f64 {
    ticks / TICKS_PER_MS as f64
}

/// A setting in ticks, if it is given and lies in its range.
pub fn ticks(field: &str, ms: Option<f64>, least: f64, most: f64) -> Result<Option<i64>, Error> {
    match ms {
        Some(ms) if !(least..=most).contains(&ms) => {
            let [ms, least, most] = [ms, least, most].map(number);
            Err(Error::new(field, format!("{ms} is not allowed; give {least} to {most}")))
        }
        _ => Ok(ms.map(|ms| (ms * TICKS_PER_MS as f64).round() as i64)),
    }
}

/// In ms, for a sentence.
pub fn quoted(ticks: i64) -> String {
    number(milliseconds(ticks as f64))
}
