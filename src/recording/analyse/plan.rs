//! What the settings come to for one recording.

use super::blocks::Blocks;
use super::quantities as q;
use super::selection::{Population, Units};
use super::settings::{DEFAULT_BIN_MS, Settings, milliseconds, ticks};
use super::spans::{self, Remarks, Trials};
use crate::experiment::Error;
use crate::recording::TICKS_PER_MS;
use crate::recording::read::Reading;

const MAX_LAGS: u64 = 2000;
const MAX_PSTH_BINS: u64 = 10_000;
const MAX_WIDTH_MS: f64 = 1e7;

/// Checked settings, with times in ticks and units by their places among those that are kept.
pub struct Plan<'a> {
    pub reading: &'a Reading,
    pub kept: Units<'a>,
    pub blocks: Blocks<'a>,
    pub trials: Option<Trials>,
    /// In bins.
    pub longest_lag: usize,
    /// That of the synchrony index.
    pub window: u64,
    pub jitter: u64,
    pub psth_bin: u64,
    pub count_window: u64,
    pub tiling: u64,
    pub pair: [usize; 2],
    pub populations: Vec<Population>,
    pub remarks: Remarks,
}

impl<'a> Plan<'a> {
    pub fn new(reading: &'a Reading, settings: &Settings) -> Result<Self, Error> {
        let width = |field, ms: Option<f64>, default: i64, [least, most]: [f64; 2]| {
            let width = ticks(field, ms, least, most)?.unwrap_or(default * TICKS_PER_MS);
            Ok::<_, Error>(width.unsigned_abs())
        };
        let bin = width("bin_ms", settings.bin_ms, DEFAULT_BIN_MS.into(), [0.001, 60_000.0])?;
        let mut remarks = Remarks::default();
        let kept = Units::new(reading, settings.units.as_deref())?;
        remarks.assumed.extend(kept.describe());
        let (blocks, trials) = spans::choose(&kept, settings, bin, &mut remarks)?;
        let pair = kept.pair(settings.pair.as_deref())?;
        let populations = kept.populations(&settings.group, settings.count_silent)?;

        let [a, b] = pair.map(|unit| kept.name(unit));
        remarks.assumed.push(format!("The pair is A = {a} and B = {b}."));
        remarks.assumed.extend(populations.iter().map(Population::describe));
        let unused = [
            (settings.psth_ms.is_some() && trials.is_none(), "--psth-ms", "trials"),
            (settings.count_silent && populations.is_empty(), "--count-silent", "a group"),
            (settings.count_ms.is_some() && kept.count() < 2, "--count-ms", "two units"),
            (settings.jitter_ms.is_some() && pair[0] == pair[1], "--jitter-ms", "two units"),
            (settings.tiling_ms.is_some() && pair[0] == pair[1], "--tiling-ms", "two units"),
        ];
        for (_, flag, needs) in unused.into_iter().filter(|unused| unused.0) {
            remarks.note(q::NO_EFFECT, format!("{flag} has no effect without {needs}."));
        }
        Ok(Self {
            reading,
            longest_lag: longest_lag(bin as i64, settings)?,
            window: width("window_ms", settings.window_ms, 4, [0.5, 100.0])?,
            jitter: width("jitter_ms", settings.jitter_ms, 25, [0.001, 60_000.0])?,
            psth_bin: psth_bin(trials.as_ref().map(|_| blocks.spans[0].length), settings)?,
            count_window: width("count_ms", settings.count_ms, 100, [0.001, MAX_WIDTH_MS])?,
            tiling: width("tiling_ms", settings.tiling_ms, 50, [0.001, 60_000.0])?,
            kept,
            blocks,
            trials,
            pair,
            populations,
            remarks,
        })
    }

    pub fn name(&self, unit: usize) -> String {
        self.kept.name(unit)
    }

    /// The place of a unit's group, if it has one.
    pub fn group_of(&self, unit: usize) -> Option<usize> {
        self.populations.iter().position(|group| group.members.binary_search(&unit).is_ok())
    }

    pub fn bin_ms(&self) -> f64 {
        milliseconds(self.blocks.bin as f64)
    }

    /// The units that fired, and those that the groups count as silent.
    pub fn units(&self) -> f64 {
        let silent = |group: &Population| f64::from(group.size) - group.members.len() as f64;
        self.kept.count() as f64 + self.populations.iter().map(silent).sum::<f64>()
    }

    /// The lags of a correlogram, in ms.
    pub fn lags(&self) -> Vec<f64> {
        let longest = self.longest_lag as i64;
        crate::numerics::grid::multiples(-longest..=longest, self.bin_ms())
    }
}

/// For trials of this `length`, if there are trials.
fn psth_bin(length: Option<u64>, settings: &Settings) -> Result<u64, Error> {
    let [least, most] = length.map_or([1000, u64::MAX], |all| [all.div_ceil(MAX_PSTH_BINS), all]);
    let [least_ms, most_ms] = [least, most].map(|ticks| milliseconds(ticks as f64));
    let asked = ticks("psth_ms", settings.psth_ms, least_ms, most_ms.min(2.0 * MAX_WIDTH_MS))?;
    Ok(asked.unwrap_or(10 * TICKS_PER_MS).unsigned_abs().clamp(least, most))
}

fn longest_lag(bin: i64, settings: &Settings) -> Result<usize, Error> {
    let [least, most] = [2, MAX_LAGS as i64].map(|bins| milliseconds((bins * bin) as f64));
    let asked = ticks("max_lag_ms", settings.max_lag_ms, least, most).map_err(|mut error| {
        error.message += &format!(", which is 2 to {MAX_LAGS} bins");
        error
    })?;
    Ok(asked.map_or((50 * TICKS_PER_MS / bin).clamp(10, 500), |lag| lag / bin) as usize)
}
