//! What the user asks of an analysis, and what that comes to for one recording.

use serde::Deserialize;

use super::blocks::{Blocks, Span};
use super::selection::{self, Population};
use crate::experiment::Error;
use crate::recording::{LATEST_TICK, Name, Recording, Spike, TICKS_PER_MS};
use crate::text::format::{number, shorten};

const MAX_LAGS: u64 = 2000;
/// The recording is taken to start at 0 if its first spike comes within so many mean intervals.
const PLAUSIBLE_WAIT: i64 = 10;

/// What to measure. Anything left out is chosen to suit the recording.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::Args), command(next_help_heading = "Analysis"))]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "AnalysisSettings", optional_fields))]
#[serde(default)]
pub struct Settings {
    /// The two units of the correlograms and the count correlation [default: the first two]
    #[cfg_attr(feature = "cli", arg(long, value_name = "A,B", allow_hyphen_values = true))]
    pub pair: Option<String>,
    /// A group of units, as in e=1-800 or 'v1=3,7,tt2*'; repeat it for more. The first one leads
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
    /// Where the analysis and its bins start [default: 0, or the first spike if that is far off]
    #[cfg_attr(feature = "cli", arg(long, value_name = "TIME", allow_hyphen_values = true))]
    pub from_ms: Option<f64>,
    /// Where it ends [default: the last spike]
    #[cfg_attr(feature = "cli", arg(long, value_name = "TIME", allow_hyphen_values = true))]
    pub to_ms: Option<f64>,
}

/// Checked settings, with times in ticks and units by their places in `names`.
pub struct Plan<'a> {
    pub names: &'a [Name],
    pub blocks: Blocks<'a>,
    /// In bins.
    pub longest_lag: usize,
    pub window: u64,
    pub pair: [usize; 2],
    pub populations: Vec<Population>,
    pub assumed: Vec<String>,
}

pub fn milliseconds(ticks: f64) -> f64 {
    ticks / TICKS_PER_MS as f64
}

fn ticks(field: &str, ms: Option<f64>, least: f64, most: f64) -> Result<Option<i64>, Error> {
    match ms {
        Some(ms) if !(least..=most).contains(&ms) => {
            let [ms, least, most] = [ms, least, most].map(number);
            Err(Error::new(field, format!("{ms} is not allowed; give {least} to {most}")))
        }
        _ => Ok(ms.map(|ms| (ms * TICKS_PER_MS as f64).round() as i64)),
    }
}

fn quoted(ticks: i64) -> String {
    number(milliseconds(ticks as f64))
}

impl<'a> Plan<'a> {
    pub fn new(recording: &'a Recording, settings: &Settings) -> Result<Self, Error> {
        let names = &recording.names[..];
        let bin = ticks("bin_ms", settings.bin_ms, 0.001, 60_000.0)?.unwrap_or(TICKS_PER_MS);
        let window = ticks("window_ms", settings.window_ms, 0.5, 100.0)?;
        let blocks = Blocks::new(span(&recording.spikes, bin, settings)?, &recording.spikes);
        let [start, end] = [blocks.span.start, blocks.span.end()].map(quoted);
        if blocks.spikes.is_empty() {
            let (first, last) = ends(&recording.spikes);
            let [first, last] = [first, last].map(quoted);
            let message = format!(
                "no spike lies between {start} and {end} ms; they run from {first} to {last} ms"
            );
            return Err(Error::new(
                if settings.from_ms.is_some() { "from_ms" } else { "to_ms" },
                message,
            ));
        }
        let pair = selection::pair(names, settings.pair.as_deref())?;
        let populations = selection::populations(names, &settings.group, settings.count_silent)?;

        let [a, b] = pair.map(|unit| shorten(&names[unit].to_string()));
        let outside = match recording.spikes.len() - blocks.spikes.len() {
            0 => String::new(),
            outside => format!(" Spikes outside it are left out: {outside}."),
        };
        let mut assumed = vec![
            format!(
                "The recording runs from {start} to {end} ms, in bins of {} ms.{outside}",
                quoted(bin)
            ),
            format!("The pair is A = {a} and B = {b}."),
        ];
        assumed.extend(populations.iter().map(Population::describe));
        Ok(Self {
            names,
            blocks,
            longest_lag: longest_lag(bin, settings)?,
            window: window.unwrap_or(4 * TICKS_PER_MS).unsigned_abs(),
            pair,
            populations,
            assumed,
        })
    }

    pub fn bin_ms(&self) -> f64 {
        milliseconds(self.blocks.span.bin as f64)
    }

    /// The units that fired, and those that the groups count as silent.
    pub fn units(&self) -> f64 {
        let silent = |group: &Population| f64::from(group.size) - group.members.len() as f64;
        self.names.len() as f64 + self.populations.iter().map(silent).sum::<f64>()
    }

    /// The lags of a correlogram, in ms.
    pub fn lags(&self) -> Vec<f64> {
        let longest = self.longest_lag as i64;
        crate::numerics::grid::multiples(-longest..=longest, self.bin_ms())
    }
}

/// The first and the last tick.
pub fn ends(spikes: &[Spike]) -> (i64, i64) {
    (spikes.first().map_or(0, |spike| spike.tick), spikes.last().map_or(0, |spike| spike.tick))
}

/// Files do not say when recording began or ended. Unless the user does, bins are aligned to 0.
fn span(spikes: &[Spike], bin: i64, settings: &Settings) -> Result<Span, Error> {
    let latest = milliseconds(LATEST_TICK as f64);
    let from = ticks("from_ms", settings.from_ms, -latest, latest)?;
    let to = ticks("to_ms", settings.to_ms, -latest, latest)?;
    let (first, last) = ends(spikes);
    let soon = (0..=(last - first) / spikes.len() as i64).contains(&(first / PLAUSIBLE_WAIT));
    let start = from.unwrap_or(if soon && first >= 0 { 0 } else { first.div_euclid(bin) * bin });
    let bins = to.map_or(((last - start) / bin).max(0) + 1, |to| (to - start) / bin);
    if bins < 1 {
        let [to, least] = [to.unwrap_or(last), start + bin].map(quoted);
        return Err(Error::new(
            "to_ms",
            format!("{to} leaves no whole bin; give at least {least}"),
        ));
    }
    Ok(Span { start, bin: bin.unsigned_abs(), bins: bins.unsigned_abs() })
}

fn longest_lag(bin: i64, settings: &Settings) -> Result<usize, Error> {
    let [least, most] = [2, MAX_LAGS as i64].map(|bins| milliseconds((bins * bin) as f64));
    let asked = ticks("max_lag_ms", settings.max_lag_ms, least, most).map_err(|mut error| {
        error.message += &format!(", which is 2 to {MAX_LAGS} bins");
        error
    })?;
    Ok(asked.map_or((50 * TICKS_PER_MS / bin).clamp(10, 500), |lag| lag / bin) as usize)
}
