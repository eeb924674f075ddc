//! What a user can say about spike files, and how a reader asks for it.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use crate::experiment::Error;
use crate::text::format;

pub const SAMPLE_RATES_HZ: RangeInclusive<f64> = 0.001..=1e9;

/// Each is needed only where a file leaves it open. One that overrules a file says so.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = "Reading"))]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ReadingOptions", optional_fields))]
#[serde(default)]
pub struct Options {
    /// The unit of the times
    #[cfg_attr(feature = "cli", arg(long, value_name = "UNIT", ignore_case = true))]
    pub time_unit: Option<TimeUnit>,
    /// Samples per second, for times in samples
    #[cfg_attr(feature = "cli", arg(long, value_name = "RATE", alias = "sample-rate"))]
    #[cfg_attr(feature = "cli", arg(allow_hyphen_values = true))]
    pub sample_rate_hz: Option<f64>,
    /// NEST's time step, for times in steps
    #[cfg_attr(feature = "cli", arg(long, value_name = "H", allow_hyphen_values = true))]
    pub resolution_ms: Option<f64>,
    /// The column of the units: its heading, or its number from 1; or several, as in channel,unit
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    pub unit_column: Option<String>,
    /// The column of the times: its heading, or its number from 1
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    pub time_column: Option<String>,
    /// The column of the trials, if times start again in each and count from its event; or several, as in block,trial
    #[cfg_attr(feature = "cli", arg(long, value_name = "COLUMN"))]
    pub trial_column: Option<String>,
    /// Where no column holds the units: each row, column or file holds the times of one unit
    #[cfg_attr(feature = "cli", arg(long, value_name = "WHAT", ignore_case = true))]
    pub unit_per: Option<UnitPer>,
    /// Units of the same name in different files are different neurons, recorded together
    #[cfg_attr(feature = "cli", arg(long))]
    pub separate_files: bool,
    /// Keep only the units with these sorter labels, as in good,mua [default: all but noise]
    #[cfg_attr(feature = "cli", arg(long, value_name = "LIST"))]
    pub labels: Option<String>,
    /// The decimal mark of the times
    #[cfg_attr(feature = "cli", arg(long, value_name = "MARK", ignore_case = true))]
    pub decimal: Option<DecimalMark>,
    /// Leave out the rows that cannot be read, and say which
    #[cfg_attr(feature = "cli", arg(long))]
    pub skip_bad_rows: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum TimeUnit {
    Min,
    S,
    Ms,
    Us,
    Ns,
    Samples,
    Steps,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum DecimalMark {
    Point,
    Comma,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum UnitPer {
    Row,
    Column,
    File,
}

impl Options {
    pub(super) fn check(&self) -> Result<(), Error> {
        let within = |field, value: Option<f64>, least: f64, most: f64| match value {
            Some(value) if !(least..=most).contains(&value) => {
                let [value, least, most] = [value, least, most].map(format::number);
                Err(Error::new(field, format!("{value} is not allowed; give {least} to {most}")))
            }
            _ => Ok(()),
        };
        if self.unit_per.is_some() && self.unit_column.is_some() {
            return Err(Error::new(
                "unit_per",
                "contradicts the column of units; give one of them",
            ));
        }
        let is_wide = matches!(self.unit_per, Some(UnitPer::Row | UnitPer::Column));
        if is_wide && self.time_column.is_some() {
            return Err(Error::new(
                "unit_per",
                "contradicts the column of times; give one of them",
            ));
        }
        let (slowest, fastest) = SAMPLE_RATES_HZ.into_inner();
        within("sample_rate_hz", self.sample_rate_hz, slowest, fastest)?;
        within("resolution_ms", self.resolution_ms, 1e-6, 1000.0)
    }
}

/// The option that would get a reader past a problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Remedy {
    TimeUnit,
    SampleRate,
    Resolution,
    Columns,
    UnitColumn,
    UnitPer,
    TrialColumn,
    SeparateFiles,
    Labels,
    Decimal,
    SkipBadRows,
}

/// Why files were not read. The terminal names the remedy's flag, and the page asks.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ReadingRefusal"))]
pub struct Refusal {
    pub problem: Error,
    pub remedy: Option<Remedy>,
    /// Of the table that is asked about, for the page to offer.
    #[cfg_attr(test, ts(as = "Option<Vec<String>>", optional))]
    pub headings: Vec<String>,
}

impl Remedy {
    pub(super) fn asked(self, file: &str, message: impl Into<String>) -> Refusal {
        Refusal { remedy: Some(self), ..Error::new(file, message).into() }
    }
}

impl From<Error> for Refusal {
    fn from(problem: Error) -> Self {
        Self { problem, remedy: None, headings: Vec::new() }
    }
}
