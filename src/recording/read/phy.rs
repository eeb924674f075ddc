//! What Kilosort and Phy save: an array of times, an array of clusters, and `params.py`.

use super::clock::Clock;
use super::npy::Array;
use super::{Options, Refusal, Remedy, Sink, TimeUnit};
use crate::experiment::Error;

const LONGEST_PARAMETERS: usize = 100_000;
/// Floating-point numbers tell whole numbers apart up to here.
const LARGEST_CLUSTER: f64 = 9e15;

/// Which files of a Phy folder hold the spikes; `None` if this is no such folder.
pub fn relevant(names: &[&str]) -> Option<Vec<bool>> {
    let has = |wanted: &str| names.iter().any(|name| name.eq_ignore_ascii_case(wanted));
    // Until Phy has been run, Kilosort's templates are the clusters.
    let clusters =
        ["spike_clusters.npy", "spike_templates.npy"].into_iter().find(|name| has(name))?;
    let wanted = ["spike_times.npy", clusters, "params.py"];
    let is_wanted = |name: &&str| wanted.iter().any(|wanted| name.eq_ignore_ascii_case(wanted));
    has(wanted[0]).then(|| names.iter().map(is_wanted).collect())
}

#[derive(Default)]
pub struct Folder {
    arrays: Vec<(String, Array)>,
    sample_rate_hz: Option<f64>,
}

impl Folder {
    pub fn add_array(&mut self, name: &str, array: Array) -> Result<(), Error> {
        if self.arrays.len() == 2 {
            return Err(Error::new(
                name,
                "is a third array; give one of times and one of clusters",
            ));
        }
        self.arrays.push((name.into(), array));
        Ok(())
    }

    /// Takes the sample rate if `text` is Phy's `params.py`, which is read and never run.
    pub fn add_parameters(&mut self, text: &str) -> bool {
        let rate = |line: &str| {
            let value = line.trim().strip_prefix("sample_rate")?.trim_start().strip_prefix('=')?;
            value.split('#').next()?.trim().parse::<f64>().ok()
        };
        let is_python = || {
            text.lines()
                .any(|line| line.starts_with("dat_path") || line.starts_with("n_channels_dat"))
        };
        let alone = || text.trim().lines().count() == 1;
        let found = (text.len() < LONGEST_PARAMETERS && (is_python() || alone()))
            .then(|| text.lines().find_map(rate))
            .flatten();
        self.sample_rate_hz = found.or(self.sample_rate_hz);
        found.is_some()
    }

    /// Reads the arrays, if there are any, into `sink`, and says how.
    pub fn read(mut self, options: &Options, sink: &mut Sink) -> Result<Option<String>, Refusal> {
        // Names decide; failing that, the times are the larger numbers.
        self.arrays.sort_by_cached_key(|(name, array)| {
            (name.to_lowercase().contains("time"), array.values().sum::<f64>() as i64)
        });
        let [(units_file, units), (file, times)] = match &self.arrays[..] {
            [] => return Ok(None),
            [units, times] => [units, times],
            [(name, _), ..] => {
                let message = "is one array; give spike_times.npy and spike_clusters.npy together";
                return Err(Error::new(name, message).into());
            }
        };
        if units.len() != times.len() {
            let message =
                format!("has {} times, but {units_file} has {} clusters", times.len(), units.len());
            return Err(Error::new(file, message).into());
        }
        let (clock, clock_name) = self.clock(file, times, options)?;
        sink.make_room(file, times.len())?;
        for (place, (unit, time)) in units.values().zip(times.values()).enumerate() {
            let bad = |file, value, wanted| {
                Error::new(file, format!("has {value:e} at index {place}; give {wanted}"))
            };
            let tick = clock
                .nearest(time)
                .ok_or_else(|| bad(file, time, "times within 126 years of zero"))?;
            if unit.fract() != 0.0 || unit.abs() > LARGEST_CLUSTER {
                return Err(bad(units_file, unit, "whole numbers below 9e15").into());
            }
            sink.collector.numbered(unit as i64, tick);
            sink.check_units(units_file)?;
        }
        Ok(Some(format!(
            "{file}: Kilosort or Phy; units from {units_file}; times in {clock_name}."
        )))
    }

    fn clock(
        &self,
        file: &str,
        times: &Array,
        options: &Options,
    ) -> Result<(Clock, String), Refusal> {
        let whole = times.is_integer() || times.values().all(|time| time.fract() == 0.0);
        let open = || {
            Remedy::TimeUnit.asked(file, "has times with fractions, and does not say their unit")
        };
        let unit = options.time_unit.or(whole.then_some(TimeUnit::Samples)).ok_or_else(open)?;
        let sample_rate_hz = options.sample_rate_hz.or(self.sample_rate_hz);
        let known = Options { sample_rate_hz, ..options.clone() };
        known.check().map_err(|error| Remedy::SampleRate.asked("params.py", error.to_string()))?;
        let (clock, name) = Clock::new(file, unit, &known)?;
        let from_file = unit == TimeUnit::Samples && options.sample_rate_hz.is_none();
        Ok((
            clock,
            format!("{name} (as {})", if from_file { "params.py says" } else { "you said" }),
        ))
    }
}
